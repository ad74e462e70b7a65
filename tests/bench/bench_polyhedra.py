"""Time prove plus check, on one thread, beside PPL, lrs, cddlib and Normaliz in the same run.

Without folders it runs seeded workloads. Each folder of jobs is one suite.
"""
import argparse
import math
import tempfile
from dataclasses import dataclass
from pathlib import Path

import polyhedra_peers as peers
import workloads
from timing import CAP, Cost, best, geometric_mean, run

PATIENCE = 600.0
PEERS = ["PPL", *peers.TOOLS]


@dataclass
class Line:
    name: str
    prove: Cost
    check: Cost
    search: Cost  # against the null factory
    certificate: int
    printed: int
    rivals: dict[str, float]

    @property
    def seconds(self) -> float:
        return (self.prove + self.check).seconds

    @property
    def rival(self) -> float:
        return min([CAP, *self.rivals.values()])

    @property
    def ratio(self) -> float:
        return self.rival / self.seconds


def measure(job: Path, binaries: Path, chosen: list[str], flags: list[str]) -> Line:
    with tempfile.TemporaryDirectory() as scratch:
        certificate, printed = Path(scratch, "job.cert"), Path(scratch, "job.out")
        prove = [binaries / "polycert", "prove", "--threads", 1, *flags, job]
        check = [binaries / "polycert-check", *flags, job, certificate]
        costs = [best(lambda: run(prove, PATIENCE, str(certificate))),
                 best(lambda: run(check, PATIENCE, str(printed))),
                 best(lambda: run([*prove, "--no-proof"], PATIENCE))]
        if any(math.isinf(cost.seconds) for cost in costs):
            raise SystemExit(f"polycert failed on {job}")
        rivals = {}
        if "PPL" in chosen:
            rivals["PPL"] = best(lambda: run([binaries / "ppl-job", job], CAP)).seconds
        tasks = peers.split(binaries, job, Path(scratch))
        for name, peer in peers.TOOLS.items():
            if tasks and name in chosen:
                rivals[name] = peers.time_tasks(peer, tasks, Path(scratch)).seconds
        return Line(job.stem, costs[0], costs[1], costs[2], certificate.stat().st_size,
                    printed.stat().st_size, rivals)


def milliseconds(seconds: float) -> str:
    return f"over {CAP:.0f} s" if seconds >= CAP else f"{1000 * seconds:.1f}"


def print_line(line: Line) -> None:
    cells = [line.name, f"{1000 * line.prove.seconds:.1f}", f"{1000 * line.check.seconds:.1f}",
             *(milliseconds(line.rivals[name]) if name in line.rivals else "" for name in PEERS),
             f"{line.ratio:.1f}", f"{line.certificate / line.printed:.1f}"]
    print("| " + " | ".join(cells) + " |", flush=True)


def print_summary(suite: str, lines: list[Line]) -> None:
    worst = min(lines, key=lambda line: line.ratio)
    proving = sum(line.prove.seconds for line in lines)
    price = geometric_mean(line.seconds / line.search.seconds for line in lines)
    print(f"{suite}, {len(lines)} jobs: {geometric_mean(line.ratio for line in lines):.1f} times "
          f"faster in geometric mean, {worst.ratio:.2f} at worst ({worst.name}). "
          f"Checking takes {sum(line.check.seconds for line in lines) / proving:.2f} of the time "
          f"of proving. Both take {price:.1f} times the search alone. Longest job "
          f"{max(line.seconds for line in lines):.2f} s, memory at most "
          f"{max((line.prove + line.check).megabytes for line in lines):.0f} MB.\n")


def jobs_in(folders: str) -> list[Path]:
    return sorted(path for folder in folders.split(",") for path in Path(folder).rglob("*")
                  if path.suffix in (".poly", ".ine", ".ext"))


def write_workloads(folder: Path) -> dict[str, list[Path]]:
    suites = workloads.suites()
    for jobs in suites.values():
        for name, text in jobs.items():
            (folder / f"{name}.poly").write_text(text)
    return {suite: [folder / f"{name}.poly" for name in jobs] for suite, jobs in suites.items()}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--bin", type=Path, default=Path("build"))
    parser.add_argument("--peers", default=",".join(PEERS), help="which to run, with commas")
    parser.add_argument("--over", type=float, default=0, metavar="SECONDS",
                        help="summarise only the jobs on which the fastest peer needs more")
    parser.add_argument("folders", nargs="*", help="commas join folders into one suite")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        suites = {name: jobs_in(name) for name in options.folders} or write_workloads(Path(scratch))
        for suite, jobs in suites.items():
            print(f"| job | prove ms | check ms | {' | '.join(PEERS)} | times faster "
                  "| certificate / result |\n" + "|---" * (len(PEERS) + 5) + "|")
            lines = []
            for job in jobs:
                lines.append(measure(job, options.bin, options.peers.split(","), []))
                print_line(lines[-1])
            print()
            print_summary(suite, [line for line in lines if line.rival > options.over])


if __name__ == "__main__":
    main()
