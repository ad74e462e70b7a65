"""Large seeded jobs: how time and memory grow, and what a second core gives."""
import argparse
import math
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Sequence

from bench_polyhedra import PATIENCE
from timing import Cost, run
from workloads import boxes, hull, projection, reduction, repeated, trace

JOBS = {
    "project 150 rows, 18 variables onto 3": lambda: repeated(1, projection, 150, 18, 3),
    "project 150 rows, 18 variables onto 4": lambda: repeated(1, projection, 150, 18, 4),
    "project 150 rows, 12 variables onto 4": lambda: repeated(1, projection, 150, 12, 4),
    "project 600 rows, 70 variables onto 2": lambda: repeated(1, projection, 600, 70, 2),
    "reduce 100,000 rows in 10 variables": lambda: repeated(1, reduction, 100000, 10, 200),
    "reduce 200,000 rows in 10 variables": lambda: repeated(1, reduction, 200000, 10, 200),
    "reduce 20,000 rows in 10 variables": lambda: repeated(1, reduction, 20000, 10),
    "reduce 20,000 strict rows": lambda: repeated(1, reduction, 20000, 10).replace("<=", "<"),
    "hull of two 19-row polytopes in 7 variables": lambda: repeated(1, hull, 19, 7),
    "hull of two 16-row polytopes in 8 variables": lambda: repeated(1, hull, 16, 8),
    "hull of two boxes in 30 variables": lambda: repeated(1, boxes, 30),
    "Minkowski sum of two 18-row polytopes in 7 variables":
        lambda: repeated(1, hull, 18, 7).replace("hull", "minkowski"),
    "400 projections, 24 rows, 12 variables onto 4": lambda: repeated(400, projection, 24, 12, 4),
    "trace of 3,000 branches": lambda: repeated(1, trace, 8, 3000),
    "trace of 30,000 branches": lambda: repeated(1, trace, 8, 30000),
}


def weigh(command: Sequence[object], output: Path) -> Cost:
    """Through GNU time, since a child of this process would inherit its peak memory."""
    peak = output.with_suffix(".peak")
    cost = run(["time", "-f", "%M", "-o", peak, *command], PATIENCE, str(output))
    return Cost(cost.seconds, int(peak.read_text().split()[-1]) / 1024)


def time_two_copies(command: Sequence[object], output: Path) -> Cost:
    """Two runs at once show what the machine can gain from its second core."""
    with ThreadPoolExecutor(2) as pool:
        costs = list(pool.map(lambda copy: run(command, PATIENCE, f"{output}.{copy}"), (1, 2)))
    return Cost(max(cost.seconds for cost in costs))


def measure(job: Path, binaries: Path, runs: int) -> tuple[list[Cost], int]:
    """The best of prove on one thread and on two, of check, and of two copies of prove, in turns;
    and the rows printed."""
    certificate, printed = job.with_suffix(".cert"), job.with_suffix(".out")
    commands = [([binaries / "polycert", "prove", "--threads", threads, job], certificate)
                for threads in (1, 2)]
    commands.append(([binaries / "polycert-check", job, certificate], printed))
    turns = [[weigh(command, output) for command, output in commands]
             + [time_two_copies(*commands[0])] for _ in range(runs)]
    if any(math.isinf(cost.seconds) for turn in turns for cost in turn):
        raise SystemExit("polycert failed")
    with printed.open() as lines:
        rows = sum(line.startswith("  ") for line in lines)
    return [min(costs, key=lambda cost: cost.seconds) for costs in zip(*turns)], rows


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--bin", type=Path, default=Path("build"))
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--only", default="", help="the jobs whose names have this text")
    options = parser.parse_args()
    print("| job | job MB | rows printed | prove s | check s | memory MB "
          "| two threads, times faster | two copies at once, times faster |\n" + "|---" * 8 + "|")
    for name in (name for name in JOBS if options.only in name):
        with tempfile.TemporaryDirectory() as scratch:
            job = Path(scratch, "job.poly")
            size = job.write_text(JOBS[name]())
            (alone, shared, check, copies), rows = measure(job, options.bin, options.runs)
        print(f"| {name} | {size / 1e6:.2f} | {rows:,} | {alone.seconds:.2f} | {check.seconds:.2f} "
              f"| {(alone + check).megabytes:.0f} | {alone.seconds / shared.seconds:.2f} "
              f"| {2 * alone.seconds / copies.seconds:.2f} |", flush=True)
    print()


if __name__ == "__main__":
    main()
