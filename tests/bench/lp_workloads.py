"""Seeded linear programs."""
import random
from dataclasses import dataclass, field

from workloads import Vector, literal, term

Entries = dict[int, float]


@dataclass
class Model:
    """Minimises over columns from 0 up. A row is a type, entries and a right-hand side."""
    costs: list[float]
    rows: list[tuple[str, Entries, float]]
    uppers: Entries = field(default_factory=dict)

    def mps(self) -> str:
        def card(code: str, owner: str, name: str, value: float) -> str:
            return f" {code:2} {owner:8}  {name:8}  {value:12.4f}"

        columns = [[card("", f"C{j}", "COST", cost)] for j, cost in enumerate(self.costs)]
        for i, (_, entries, _) in enumerate(self.rows):
            for j, value in entries.items():
                columns[j].append(card("", f"C{j}", f"R{i}", value))
        return "\n".join([
            "NAME          SEEDED", "ROWS", " N  COST",
            *(f" {row[0]}  R{i}" for i, row in enumerate(self.rows)),
            "COLUMNS", *(line for column in columns for line in column),
            "RHS", *(card("", "RHS", f"R{i}", row[2]) for i, row in enumerate(self.rows)),
            "BOUNDS", *(card("UP", "BOUND", f"C{j}", value) for j, value in self.uppers.items()),
            "ENDATA\n"])


def decimals(rng: random.Random, count: int) -> list[float]:
    return [rng.randint(1, 999) / 100 for _ in range(count)]


def transport(rng: random.Random, size: int) -> Model:
    amounts = [rng.randint(1, 50) for _ in range(size)]
    supply = [("L", {i * size + j: 1.0 for j in range(size)}, 30.0) for i in range(size)]
    demand = [("G", {i * size + j: 1.0 for i in range(size)}, min(amounts[j], 30.0))
              for j in range(size)]
    return Model(decimals(rng, size * size), supply + demand)


def covering(rng: random.Random, size: int) -> Model:
    rows = [("G", dict(zip(rng.sample(range(2 * size), 6), decimals(rng, 6))), 10.0)
            for _ in range(size)]
    return Model(decimals(rng, 2 * size), rows, {j: 40 for j in range(0, 2 * size, 3)})


def staircase(rng: random.Random, periods: int, goods: int = 10) -> Model:
    """Each period makes, stores and buys goods, with two resources and a loss in storage."""
    rows: list[tuple[str, Entries, float]] = []
    for first in range(0, 3 * goods * periods, 3 * goods):
        for made in range(first, first + 3 * goods, 3):
            carried = {made + 1 - 3 * goods: 0.97} if first else {}
            rows.append(("E", {made: 1, made + 1: -1, made + 2: 1, **carried}, rng.randint(0, 20)))
        rows += [("L", dict(zip(range(first, first + 3 * goods, 3), decimals(rng, goods))), 450)
                 for _ in range(2)]
    prices = decimals(rng, 3 * goods * periods)
    return Model([price * (1, 0.1, 9)[j % 3] for j, price in enumerate(prices)], rows)


def programs() -> dict[str, Model]:
    sizes = [(transport, [30, 120]), (covering, [100, 400, 1000]), (staircase, [10, 100, 400])]
    return {f"{make.__name__}-{size}": make(random.Random(size), size)
            for make, listed in sizes for size in listed}


def small_dense(rng: random.Random, variables: int, count: int) -> list[tuple[Vector, int]]:
    """Nonnegative variables, and rows that hold at some point."""
    point = [rng.randint(0, 5) for _ in range(variables)]
    normals = [[rng.randint(-10, 10) for _ in point] for _ in range(count)]
    return [*(([0] * k + [-1], 0) for k in range(variables)),
            *((a, sum(c * x for c, x in zip(a, point)) + rng.randint(0, 20)) for a in normals)]


def two_a_row(rng: random.Random, variables: int, count: int) -> list[tuple[Vector, int]]:
    """A polygon on each two neighbouring variables."""
    signs = [(1, 1), (1, -1), (-1, 1), (-1, -1)]
    return [([0] * k + [sign * rng.randint(1, 20) for sign in signs[i % 4]], rng.randint(20, 60))
            for k in range(variables - 1) for i in range(max(4, count // variables))]


# The ranges of variables and rows. The first four are those of Wang, Chen, Chen, Fan and Wang.
SIZE_CLASSES = {"few variables, few rows": (small_dense, (4, 9), (6, 14)),
                "few variables, many rows": (small_dense, (4, 9), (15, 25)),
                "many variables, few rows": (small_dense, (10, 12), (12, 14)),
                "many variables, many rows": (small_dense, (10, 18), (15, 25)),
                "two variables a row": (two_a_row, (4, 12), (20, 60))}


def size_class(name: str, problems: int) -> str:
    make, variable_range, row_range = SIZE_CLASSES[name]
    rng = random.Random(name)
    job = ""
    for _ in range(problems):
        variables = rng.randint(*variable_range)
        job += literal("P", make(rng, variables, rng.randint(*row_range)))
        job += f"minimize {term([rng.randint(-10, 10) for _ in range(variables)])} over P\n"
    return job


PROBLEM_9 = """P := { 3*x - 8*y + 5*z <= -14, -5*x - 2*y + 6*z <= 17, 5*x + 2*y - 6*z <= -17,
  -2*x + 4*y <= 19, x >= 0, y >= 0, z >= 0 }
minimize -9*x + 6*y - 4*z over P
"""
