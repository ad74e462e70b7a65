"""Time linear programs on one thread, beside QSopt_ex and GLPK in the same run.

Without a folder of MPS files it runs seeded programs. Then it compares the methods of --bound.
"""
import argparse
import json
import math
import statistics
import sys
import tempfile
import time
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Optional, Sequence

import lp_workloads
from timing import CAP, Cost, best, geometric_mean, run

PATIENCE = 600.0
METHODS = ["auto", "float-fm", "safebound", "errorbound", "coho"]
Result = dict[str, str]


@dataclass
class Line:
    name: str
    solve: Cost
    prove: float
    check: float
    esolver: Optional[float]  # None if it refuses the file
    bound: float
    glpsol: Optional[float]
    gap: float


def timed(command: Sequence[object], output: Path) -> Cost:
    cost = best(lambda: run(command, PATIENCE, str(output)))
    if math.isinf(cost.seconds):
        raise SystemExit(f"failed: {' '.join(map(str, command))}")
    return cost


def time_peer(command: Sequence[object], cap: float) -> Optional[float]:
    """A peer that is stopped counts as the cap. One that fails before that does not count."""
    start = time.perf_counter()
    seconds = best(lambda: run(command, cap)).seconds
    return None if math.isinf(seconds) and time.perf_counter() - start < cap else min(seconds, cap)


def results(path: Path) -> list[Result]:
    return [json.loads(line) for line in path.read_text().splitlines()]


def relative_gap(exact: Result, bound: Result) -> float:
    if exact["status"] != "optimal":
        return 0.0
    optimum = Fraction(exact["value"])
    return float(abs(Fraction(bound["value"]) - optimum) / (abs(optimum) or 1))


def measure(job: Path, binaries: Path, scratch: Path, cap: float) -> Line:
    certificate, exact, bound = scratch / "job.cert", scratch / "exact", scratch / "bound"
    solve = [binaries / "polycert", "solve", "--threads", 1, "--json", job]
    return Line(job.stem, timed(solve, exact),
                timed([binaries / "polycert", "prove", "--threads", 1, job], certificate).seconds,
                timed([binaries / "polycert-check", job, certificate], bound).seconds,
                time_peer(["esolver", job], cap), timed([*solve, "--bound"], bound).seconds,
                time_peer(["glpsol", "--mps", job], cap),
                relative_gap(results(exact)[0], results(bound)[0]))


def print_row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def print_heading(*cells: str) -> None:
    print_row(*cells)
    print("|---" * len(cells) + "|")


def print_summary(lines: list[Line], cap: float) -> None:
    rivals = [(line, line.esolver) for line in lines if line.esolver]
    print(f"\nAgainst esolver, stopped at {cap:g} s, on {len(rivals)} of {len(lines)} programs: "
          f"solve is {geometric_mean(peer / line.solve.seconds for line, peer in rivals):.1f} "
          f"times faster in geometric mean and "
          f"{sum(peer for _, peer in rivals) / sum(line.solve.seconds for line, _ in rivals):.1f} "
          f"in total, in at most {max(line.solve.megabytes for line in lines):.0f} MB.")
    ratios = {line.name: min(peer, CAP) / (line.prove + line.check) for line, peer in rivals}
    worst = min(ratios, key=ratios.__getitem__)
    print(f"With esolver counted as at most {CAP:g} s, prove plus check is "
          f"{geometric_mean(ratios.values()):.1f} times faster in geometric mean, and "
          f"{ratios[worst]:.2f} at worst ({worst}). Checking takes "
          f"{sum(line.check for line in lines) / sum(line.prove for line in lines):.2f} of the "
          f"time of proving.")
    print(f"solve --bound takes "
          f"{geometric_mean(line.bound / line.glpsol for line in lines if line.glpsol):.2f} of "
          f"glpsol's time in geometric mean. Its widest relative gap is "
          f"{max(line.gap for line in lines):.1e}.\n")


def compare_solvers(jobs: list[Path], binaries: Path, scratch: Path, cap: float) -> None:
    print_heading("program", "solve ms", "prove ms", "check ms", "esolver ms", "--bound ms",
                  "glpsol ms", "relative gap")
    lines = []
    for job in jobs:
        lines.append(line := measure(job, binaries, scratch, cap))
        times = [line.solve.seconds, line.prove, line.check, line.esolver, line.bound, line.glpsol]
        print_row(line.name, *("fails" if t is None else f"{1000 * t:.1f}" for t in times),
                  f"{line.gap:.0e}")
    print_summary(lines, cap)


def compare_methods(name: str, text: str, binaries: Path, scratch: Path) -> None:
    """A method that finds no bound ends in the exact solver, whose time is then included."""
    job, output = scratch / "job.poly", scratch / "output"
    job.write_text(text)
    solve = [binaries / "polycert", "solve", "--threads", 1, "--json", job]
    seconds = {"exact": timed(solve, output).seconds}
    exact = results(output)
    finite = sum(result["status"] == "optimal" for result in exact)
    gaps = {}
    for method in METHODS:
        seconds[method] = timed([*solve, "--bound", "--method", method], output).seconds
        gaps[method] = [relative_gap(*pair) if pair[1]["status"] == "bounded" else math.inf
                        for pair in zip(exact, results(output))]
    tightest = [min(column) for column in zip(*gaps.values())]
    print_row(name, "exact", finite, "", "", "", f"{1000 * seconds['exact'] / len(exact):.3f}")
    for method, own in gaps.items():
        found = [gap for gap in own if gap < math.inf]
        print_row(name, method, len(found), sum(a == b < math.inf for a, b in zip(own, tightest)),
                  *(f"{pick(found):.0e}" if found else "" for pick in (statistics.median, max)),
                  f"{1000 * seconds[method] / len(exact):.3f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--bin", type=Path, default=Path("build"))
    parser.add_argument("--cap", type=float, default=20, metavar="SECONDS",
                        help="stop a peer after this long, and count that")
    parser.add_argument("--problems", type=int, default=30, metavar="N",
                        help="in each size class of the methods; 0 leaves that comparison out")
    parser.add_argument("folder", nargs="?", type=Path)
    options = parser.parse_args()
    getattr(sys, "set_int_max_str_digits", lambda _: None)(0)
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        for title, model in ({} if options.folder else lp_workloads.programs()).items():
            (scratch / f"{title}.mps").write_text(model.mps())
        jobs = sorted((options.folder or scratch).glob("*.mps"))
        if not jobs:
            parser.error(f"there is no .mps file in {options.folder}")
        compare_solvers(jobs, options.bin, scratch, options.cap)
        if not options.problems:
            return
        print_heading("class", "method", "finite", "tightest", "median gap", "widest gap",
                      "ms a problem")
        compare_methods("problem 9", lp_workloads.PROBLEM_9, options.bin, scratch)
        for title in lp_workloads.SIZE_CLASSES:
            compare_methods(title, lp_workloads.size_class(title, options.problems), options.bin,
                            scratch)


if __name__ == "__main__":
    main()
