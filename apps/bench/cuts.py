"""The quality of the cuts."""

from harness import Bench, print_header, print_row


def rounds(bench: Bench) -> None:
    """What the perturbed rounds of SpeeDP-MC add to rounding with 1-opt."""
    references = bench.references()
    print_header("graph", "record", "rounding and 1-opt", "10 perturbed rounds", "100")
    for name in ["G1", "G14", "G22", "G32", "G55", "G70", "G81"]:
        path = bench.public(f"gset/{name}")
        record = int(references[f"gset/{name}"]["value"])
        cuts = [
            bench.certicut("cut", path, f"--threads 1 --rounds {k}", once=True).result["objective"]
            for k in (0, 10, 100)
        ]
        print_row(name, record, *[f"{cut} ({cut / record - 1:+.2%})" for cut in cuts])
