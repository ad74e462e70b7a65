"""The exact tools that polycert is measured against, on any linear job that they can express."""
import math
import subprocess
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Callable

from timing import CAP, Cost, best, run


@dataclass
class Task:
    kind: str  # reduce, project, facets or optimize
    path: Path
    kept: int


Peer = Callable[[Task, float], Cost]


def matrix_of(path: Path) -> tuple[list[list[str]], list[int]]:
    """The rows of the last matrix in a cdd or lrs file, and which of them are linear."""
    text = path.read_text()
    head, _, rest = text.rpartition("begin")
    lines = [line.split() for line in rest.partition("end")[0].splitlines()[2:]]
    listed = head.rpartition("linearity")[2].split("\n")[0].split() if "linearity" in head else []
    return [line for line in lines if line], [int(word) for word in listed[1:]]


def keep_columns(source: Path, target: Path, kept: int) -> None:
    rows, linear = matrix_of(source)
    lines = [" ".join(row[:kept + 1]) for row in rows]
    lines = lines if linear else list(dict.fromkeys(lines))
    linearity = f"linearity {len(linear)} {' '.join(map(str, linear))}\n" if linear else ""
    target.write_text(f"V-representation\n{linearity}begin\n{len(lines)} {kept + 1} rational\n"
                      + "\n".join(lines) + "\nend\n")


def through_vertices(task: Task, cap: float, convert: Callable[[Path, Path, float], Cost]) -> Cost:
    """Projection for tools that only convert: list the vertices, drop columns, convert back."""
    vertices, shadow = task.path.with_suffix(".out"), task.path.with_name("shadow.ext")
    cost = convert(task.path, vertices, cap)
    if math.isinf(cost.seconds):
        return cost
    keep_columns(vertices, shadow, task.kept)
    return cost + convert(shadow, vertices, cap - cost.seconds)


def lrs(task: Task, cap: float) -> Cost:
    def convert(source: Path, target: Path, left: float) -> Cost:
        return run(["lrs", source], left, str(target))

    if task.kind == "project":
        return through_vertices(task, cap, convert)
    if task.kind == "optimize":
        alone = task.path.with_name("lp.ine")
        alone.write_text(task.path.read_text() + "lponly\n")
        return run(["lrs", alone], cap)
    return run(["redund" if task.kind == "reduce" else "lrs", task.path], cap)


def cddlib(task: Task, cap: float) -> Cost:
    def convert(source: Path, target: Path, left: float) -> Cost:
        return run(["cddexec_gmp", "--rep"], left, str(target), str(source))

    if task.kind == "project":
        return through_vertices(task, cap, convert)
    if task.kind == "optimize":
        return run(["scdd_gmp", task.path], cap)
    return run(["cddexec_gmp", "--redcheck" if task.kind == "reduce" else "--rep"], cap,
               source=str(task.path))


def normaliz(task: Task, cap: float) -> Cost:
    if task.kind == "optimize":
        return Cost(math.inf)
    rows, linear = matrix_of(task.path)
    width = len(rows[0])
    sections: dict[str, list[str]] = {}
    for number, row in enumerate(rows, 1):
        scale = math.lcm(*(Fraction(entry).denominator for entry in row))
        entries = [str(Fraction(entry) * scale) for entry in row[1:] + row[:1]]
        if task.kind == "facets":
            name, entries = ("cone", entries[:-1]) if row[0] == "0" else ("vertices", entries)
        else:
            name = "inhom_equations" if number in linear else "inhom_inequalities"
        sections.setdefault(name, []).append(" ".join(entries))
    text = f"amb_space {width - 1}\n"
    for name, lines in sections.items():
        text += f"{name} {len(lines)}\n" + "\n".join(lines) + "\n"
    if task.kind == "project":
        marks = ["1" if column < task.kept else "0" for column in range(width - 1)]
        text += f"projection_coordinates\n{' '.join(marks)}\nProjectCone\n"
    else:
        text += "SupportHyperplanes\n"
    problem = task.path.with_suffix(".in")
    problem.write_text(text)
    return run(["normaliz", "-x=1", problem], cap)


TOOLS: dict[str, Peer] = {"lrs": lrs, "cddlib": cddlib, "Normaliz": normaliz}


def split(binaries: Path, job: Path, folder: Path) -> list[Task]:
    done = subprocess.run([binaries / "split-job", job, folder], capture_output=True, text=True)
    lines = [] if done.returncode else [line.split() for line in done.stdout.splitlines()]
    return [Task(kind, Path(path), int(kept)) for kind, path, kept in lines]


def time_tasks(peer: Peer, tasks: list[Task], folder: Path) -> Cost:
    """These tools take one problem a run. Starting up is charged once, as it is for a job."""
    trivial = folder / "trivial.ine"
    trivial.write_text("H-representation\nbegin\n2 2 rational\n1 1\n1 -1\nend\n")
    starts = len(tasks) + sum(task.kind == "project" and peer is not normaliz for task in tasks)
    start_up = best(lambda: peer(Task("reduce", trivial, 1), CAP), 0.02).seconds

    def attempt() -> Cost:
        total = Cost(start_up * (1 - starts))
        for number, task in enumerate(tasks):
            spent = total.seconds + start_up * starts * (1 - number / len(tasks))
            total += peer(task, CAP - spent + 2 * start_up)
            if math.isinf(total.seconds):
                break
        return Cost(max(total.seconds, start_up), total.megabytes)

    return best(attempt, 0.25 / len(tasks))
