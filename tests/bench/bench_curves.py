"""Plot the time of prove plus check against rows, variables and projection ratio, beside peers."""
import argparse
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Callable, Sequence

import matplotlib
from bench_polyhedra import PEERS, measure
from matplotlib.figure import Figure
from timing import CAP
from workloads import projection, reduction, repeated


@dataclass
class Curve:
    title: str
    axis: str
    values: Sequence[int]
    job: Callable[[int], str]


CURVES = [
    Curve("reduce, 10 variables, half redundant", "rows", [20, 40, 80, 160, 320, 640],
          lambda rows: repeated(3, reduction, rows, 10)),
    Curve("reduce, 60 rows, half redundant", "variables", [2, 4, 8, 12, 20, 30],
          lambda variables: repeated(3, reduction, 60, variables)),
    Curve("project, 8 variables onto 4", "rows", [12, 16, 24, 32, 48, 64],
          lambda rows: repeated(3, projection, rows, 8, 4)),
    Curve("project, 20 rows in 10 variables", "% of variables eliminated", [10, 30, 50, 70, 90],
          lambda ratio: repeated(3, projection, 20, 10, 10 - ratio // 10)),
]


def trace(curve: Curve, binaries: Path) -> dict[str, list[float]]:
    """Seconds by tool. A peer's list stops where it first needs more than the cap."""
    seconds: dict[str, list[float]] = {name: [] for name in ["polycert", *PEERS]}
    with tempfile.TemporaryDirectory() as scratch:
        job = Path(scratch, "job.poly")
        for done, value in enumerate(curve.values):
            job.write_text(curve.job(value))
            running = [name for name in PEERS if len(seconds[name]) == done]
            line = measure(job, binaries, running, [])
            for name, time in {**line.rivals, "polycert": line.seconds}.items():
                if time < CAP:
                    seconds[name].append(time)
    return seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--bin", type=Path, default=Path("build"))
    parser.add_argument("picture", type=Path)
    options = parser.parse_args()
    matplotlib.rcParams["svg.fonttype"] = "none"
    figure = Figure(figsize=(9, 6.5), layout="constrained")
    for number, curve in enumerate(CURVES, 1):
        axes = figure.add_subplot(2, 2, number, title=curve.title, xlabel=curve.axis, yscale="log",
                                  ylabel="seconds for three problems", ylim=(5e-4, CAP))
        for name, seconds in trace(curve, options.bin).items():
            axes.plot(curve.values[:len(seconds)], seconds, marker="o", label=name)
    figure.axes[0].legend()
    options.picture.parent.mkdir(parents=True, exist_ok=True)
    figure.savefig(options.picture, metadata={"Date": None, "Creator": None})
    print(f"The plots are in {options.picture}.\n")


if __name__ == "__main__":
    main()
