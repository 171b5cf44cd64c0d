"""Our results beside Tables 2, 4 and 5 of the SpeeDP paper (Grippo et al.)."""

from harness import Bench, print_header, print_row

# Table 2: the dual values of SpeeDP and of DSDP, which ran out of memory on the last two.
TABLE_2 = {
    "mcp100": (226.157303, 226.15735), "mcp124-1": (141.990494, 141.99048),
    "mcp124-2": (269.880890, 269.88017), "mcp124-3": (467.750092, 467.75012),
    "mcp124-4": (864.411682, 864.41187), "mcp250-1": (317.264313, 317.26435),
    "mcp250-2": (531.930115, 531.93009), "mcp250-3": (981.172607, 981.17257),
    "mcp250-4": (1681.959595, 1681.96011), "mcp500-1": (598.148499, 598.14852),
    "mcp500-2": (1070.056152, 1070.05677), "mcp500-3": (1847.970093, 1847.97003),
    "mcp500-4": (3566.766357, 3566.73806), "G1": (12083.197266, 12083.19770),
    "G11": (629.146118, 629.16478), "G14": (3191.656982, 3191.56681),
    "G22": (14136.145508, 14135.94570), "G32": (1567.605591, 1567.63965),
    "G35": (8014.738770, 8014.73972), "G36": (8005.962891, 8005.96379),
    "G43": (7032.221680, 7032.22185), "G48": (6000.0, 6000.0),
    "G51": (4006.248291, 4006.25553), "G52": (4009.672363, 4009.63877),
    "G55": (11039.45898, 11039.46050), "G57": (3885.317871, 3885.48917),
    "G58": (20136.17383, 20136.18980), "G60": (15222.267578, 15222.26810),
    "G62": (5430.506348, 5430.91042), "G63": (28244.458984, 28244.41790),
    "G64": (10469.678711, 10465.90440), "G65": (6205.268555, 6205.53820),
    "G66": (7076.871582, 7077.21373), "G67": (7744.033203, 7744.43649),
    "G70": (9861.485352, 9861.52455), "G72": (7808.015137, 7808.53926),
    "G77": (11044.983398, None), "G81": (15655.122070, None),
}
# Tables 4 and 5: seconds, bound and cut.
TABLES_4_AND_5 = {
    "random 100,001": (15_044, 4_113_227.8, 3_959_852),
    "random 100,001, 1 to 100": (15_142, 212_076_831.2, 203_236_495),
    "random 100,001, ±1000": (15_919, 21_006_071_437.9, 20_129_935_523),
    "unit torus 101³": (4_723, 3_090_133, 3_060_300),
    "torus 101³, 1 to 10": (22_042, 15_454_739, 15_338_007),
    "torus 101³, 1 to 1000": (29_072, 1_545_550_679, 1_534_441_294),
    "spin glass 101³": (47_491, 57_288_795, 49_111_079),
}


def table2(bench: Bench) -> None:
    """The basic bound at tolerance 1e-6 on one thread. A star marks a value below a feasible one."""
    print_header("graph", "feasible", "certified", "seconds", "SpeeDP's dual", "DSDP's dual")
    for name, duals in TABLE_2.items():
        file = f"gset/{name}" if name.startswith("G") else f"sdplib/{name}.dat-s"
        if file not in bench.references():
            continue
        run = bench.on_reference("bound", file, "--relaxation basic --tolerance 1e-6 --threads 1", once=True)
        feasible = run.result["sdp"]["feasible_value"]
        print_row(name, f"{feasible - 5e-5:.4f}", f"{run.result['bound'] + 5e-5:.4f}", f"{run.seconds:.2f}",
                  *["-" if dual is None else f"{dual:.4f}" + "\\*" * (dual < feasible - 1e-4) for dual in duals])


def tables45(bench: Bench) -> None:
    """`solve` for 30 s on two threads, on graphs of the paper's kinds."""
    print_header("graph", "cut", "bound", "gap", "paper's cut", "bound", "gap", "seconds")
    for name, (seconds, bound, cut) in TABLES_4_AND_5.items():
        result = bench.certicut("solve", bench.generated(name), "--threads 2 --time-limit 30", once=True).result
        print_row(name, f"{result['objective']:,}", f"{result['bound'] + 0.49:,.0f}", f"{result['gap']:.2%}",
                  f"{cut:,}", f"{bound:,.0f}", f"{bound / cut - 1:.2%}", f"{seconds:,}")
