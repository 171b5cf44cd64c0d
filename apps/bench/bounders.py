"""The bounders beside each other, and beside their papers."""

import math
import re
import sys
from pathlib import Path

from figures import draw_profile
from harness import Bench, print_header, print_row, proven

FOR_CUTS = ["lowrank", "admm", "bundle", "cycles", "cut-and-price"]
FOR_SIZES = ["lowrank", "admm", "bundle", "cqb", "cqb-eigenvalue"]
INSTANCES = ["rudy/g05_60.0", "rudy/g05_80.0", "rudy/pm1s_100.0", "rudy/pw01_100.0", "ising/t2g15_5555",
             "ising/t3g6_5555", "gset/G11", "bisection/debr5.txt", "bisection/debr6.txt",
             "bisection/G124.02.txt", "kcluster/kcluster40_050_20_1.txt"]
LIMIT = 6
# A longer run counts as this long.
BIQBIN_LIMIT = 100.0
# The upper bounds of Krishnan and Mitchell's Table 1.
TABLE_1 = {"mcp124-1": 137.45, "mcp124-2": 258.60, "mcp124-3": 458.90, "mcp124-4": 850.08, "mcp250-1": 307.83}


def bounders(bench: Bench) -> None:
    """Seconds (nodes) of a proof on two threads, or the gap that is left after six seconds."""
    names = list(dict.fromkeys(["auto", *FOR_CUTS, *FOR_SIZES]))
    seconds: dict[str, list[float]] = {bounder: [] for bounder in names}
    print_header("instance", *[f"`{bounder}`" for bounder in names])
    for name in INSTANCES:
        usable = ["auto", *(FOR_SIZES if "--problem" in bench.references()[name]["options"] else FOR_CUTS)]
        cells = []
        for bounder in names:
            seconds[bounder].append(math.inf)
            if bounder not in usable:
                cells.append("")
                continue
            run = bench.on_reference("exact", name, f"--threads 2 --time-limit {LIMIT} --bounder {bounder}", once=True)
            if run.result["status"] == "optimal":
                seconds[bounder][-1] = run.seconds
                cells.append(f"{run.seconds:.2f} ({run.result['nodes']})")
            else:
                cells.append(f"*{run.result['gap']:.1%}*")
        print_row(Path(name).name.removesuffix(".txt"), *cells)
    draw_profile(bench, "bounders", seconds)


def bundle(bench: Bench) -> None:
    """The bundle method on one core (peer: biqbin, with the parameters beside its binary)."""
    print_header("graph", "`bundle` (nodes)", "`auto` (nodes)", "BiqBin")
    for name in ("rudy/g05_80.0", "rudy/g05_100.4"):
        runs = [proven(bench.on_reference("exact", name, f"--threads 1 --bounder {bounder}", once=True))
                for bounder in ("bundle", "auto")]
        theirs = "-"
        if binary := bench.peers.get("biqbin"):
            run = bench.run(binary, bench.public(name), binary.with_name("params"), timeout=BIQBIN_LIMIT)
            found = re.findall(r"Maximum value = (\d+)", run.output)
            if found and int(found[0]) != runs[0].result["objective"]:
                sys.exit(f"{name}: BiqBin disagrees: {run.output}")
            theirs = f"{run.seconds:.1f}" if found else f"> {BIQBIN_LIMIT:.0f}"
        print_row(Path(name).name, *[f"{run.seconds:.2f} ({run.result['nodes']})" for run in runs], theirs)


def price(bench: Bench) -> None:
    """The root of cut and price on one thread, beside Table 1 of its paper."""
    print_header("graph", "bound", "paper", "seconds")
    for name, published in TABLE_1.items():
        run = bench.on_reference("bound", f"sdplib/{name}.dat-s", "--threads 1 --method cut-and-price", once=True)
        print_row(name, f"{run.result['bound'] + 0.005:.2f}", f"{published:.2f}", f"{run.seconds:.1f}")
