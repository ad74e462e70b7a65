"""Seeded linear jobs."""
import random
from typing import Callable, Sequence

Vector = list[int]


def names(count: int) -> str:
    return ", ".join(f"x{k}" for k in range(1, count + 1))


def term(coefficients: Sequence[int], first: int = 1) -> str:
    return " + ".join(f"{c}*x{k}" for k, c in enumerate(coefficients, first) if c) or "0"


def literal(name: str, rows: Sequence[tuple[Vector, int]]) -> str:
    return f"{name} := {{\n" + ",\n".join(f"  {term(a)} <= {b}" for a, b in rows) + "\n}\n"


def normal(rng: random.Random, variables: int) -> Vector:
    return [rng.randint(-50, 50) * (rng.random() < 0.7) for _ in range(variables)]


def polytope(rng: random.Random, rows: int, variables: int) -> list[tuple[Vector, int]]:
    return [(normal(rng, variables), 20) for _ in range(rows)]


def reduction(rng: random.Random, rows: int, variables: int, needed: int = 0) -> str:
    """`needed` rows, or half of them, are random. The rest are loosened sums of those."""
    base = polytope(rng, needed or rows // 2, variables)
    extra = []
    for _ in range(rows - len(base)):
        chosen = [(rng.randint(1, 5), rng.choice(base)[0]) for _ in range(3)]
        extra.append(([sum(m * a[k] for m, a in chosen) for k in range(variables)],
                      20 * sum(m for m, _ in chosen) + rng.randint(0, 20)))
    both = base + extra
    rng.shuffle(both)
    return literal("P", both) + "R := reduce P\nprint R\n"


def projection(rng: random.Random, rows: int, variables: int, kept: int) -> str:
    return (literal("P", polytope(rng, rows, variables))
            + f"Q := project P onto {names(kept)}\nprint Q\n")


def hull(rng: random.Random, rows: int, variables: int) -> str:
    shift = [rng.randint(-1, 1) for _ in range(variables)]
    moved = [(a, b + sum(c * s for c, s in zip(a, shift)))
             for a, b in polytope(rng, rows, variables)]
    return (literal("A", polytope(rng, rows, variables)) + literal("B", moved)
            + "H := hull A, B\nprint H\n")


def boxes(rng: random.Random, variables: int) -> str:
    text = ""
    for name in "AB":
        ends = [sorted(rng.sample(range(-50, 51), 2)) for _ in range(variables)]
        rows = ", ".join(f"{low} <= x{k} <= {high}" for k, (low, high) in enumerate(ends, 1))
        text += f"{name} := {{ {rows} }}\n"
    return text + "H := hull A, B\nprint H\n"


def trace(rng: random.Random, variables: int, branches: int) -> str:
    """An analyser's run over if-statements, each within one group of four variables."""
    start = "S := { " + ", ".join(f"0 <= x{k} <= 10" for k in range(1, variables + 1)) + " }\n"
    text = ""
    for step in range(branches):
        first = 1 + step % (variables // 4) * 4
        a, b, c = (f"x{first + k}" for k in rng.sample(range(4), 3))
        limit = rng.randint(-3, 6)
        text += start * (step % variables == 0) + (
            f"T := guard S with {a} - {b} <= {limit}\nE := guard S with {a} - {b} >= {limit + 1}\n"
            f"is_empty T\nT := assign T with {c} := {a} + {rng.randint(-3, 3)}\n"
            f"E := assign E with {b} := {b} + {rng.randint(1, 3)}\nJ := hull T, E\nsubset J, S\n"
            f"maximize {a} - {c} over J\nS := eliminate {rng.choice([a, b, c])} from J\n")
    return text + "print S\n"


def repeated(count: int, make: Callable[..., str], *shape: int) -> str:
    rng = random.Random(f"{make.__name__} {shape}")
    return "".join(make(rng, *shape) for _ in range(count))


def suites() -> dict[str, dict[str, str]]:
    def jobs(make: Callable[..., str], *shapes: tuple[int, ...]) -> dict[str, str]:
        return {f"{make.__name__}-{'x'.join(map(str, shape))}": repeated(count, make, *shape)
                for count, *shape in shapes}

    return {
        "reduce and project": {
            **jobs(reduction, (100, 50, 5), (4, 120, 10), (1, 400, 20), (1, 2000, 6)),
            **jobs(projection, (200, 12, 5, 3), (20, 19, 8, 3), (10, 19, 8, 6), (2, 24, 12, 4),
                   (1, 50, 12, 3), (1, 100, 30, 2))},
        "hull and trace": {
            **jobs(hull, (100, 10, 3), (10, 12, 5)), **jobs(boxes, (50, 6), (2, 12), (1, 30)),
            **jobs(trace, (1, 4, 600), (1, 8, 300), (1, 16, 64))}}
