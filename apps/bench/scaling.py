"""How time and memory follow the threads, the size and a time limit."""

from harness import PROGRAMS, Bench, print_header, print_row

SMALL, LARGE = "spin glass 101³", "spin glass 216³"
BASIC = "--relaxation basic --tolerance 1e-3"


def kernels(bench: Bench) -> None:
    """The sweep and the Lanczos step beside the memory bandwidth."""
    chosen = "--benchmark_filter=bandwidth|(sweep|lanczos)/side:(101|216)/threads:.(/rank:32)?/real"
    run = bench.run(PROGRAMS / "certicut_kernels", chosen, "--benchmark_format=json",
                    "--benchmark_min_time=2")
    print_header("kernel", "ms", "GB/s")
    for row in run.result["benchmarks"]:
        print_row(row["name"].removesuffix("/real_time"), f"{row['real_time']:.1f}",
                  f"{row['bytes_per_second'] / 1e9:.0f}")


def scaling(bench: Bench) -> None:
    """One thread against two, and one million vertices against ten."""
    print_header("graph", "threads", "steps", "seconds", "MB")
    for name, threads in [(SMALL, 1), (SMALL, 2), (LARGE, 2)]:
        run = bench.certicut("bound", bench.generated(name), f"{BASIC} --threads {threads}")
        print_row(name, threads, run.result["sdp"]["iterations"], f"{run.seconds:.2f}",
                  f"{run.megabytes:.0f}")


def limits(bench: Bench) -> None:
    """The wall time and the gap of `solve` under time limits."""
    print_header("graph", "limit", "seconds", "gap")
    for name, seconds in [(SMALL, (1, 2, 5, 10)), ("random 100,001", (2, 5)), (LARGE, (5, 10, 30))]:
        for limit in seconds:
            run = bench.certicut("solve", bench.generated(name), f"--time-limit {limit}", once=True)
            print_row(name, limit, f"{run.seconds:.2f}", f"{run.result['gap']:.1%}")
