"""Seeded SMT-LIB scripts. Each kind has satisfiable and unsatisfiable ones."""
import random
from fractions import Fraction
from math import factorial
from typing import Callable, Sequence


def number(value: Fraction | int) -> str:
    size = abs(Fraction(value))
    text = f"(/ {size.numerator} {size.denominator})" if size.denominator > 1 else str(size)
    return f"(- {text})" if value < 0 else text


def script(logic: str, names: Sequence[str], assertions: Sequence[str]) -> str:
    return "\n".join([f"(set-logic {logic})",
                      *(f"(declare-const {name} Real)" for name in names),
                      *(f"(assert {term})" for term in assertions), "(check-sat)\n"])


def series(coefficients: Sequence[Fraction], argument: str) -> str:
    text = number(coefficients[-1])
    for coefficient in reversed(coefficients[:-1]):
        text = f"(+ {number(coefficient)} (* {argument} {text}))"
    return text


def taylor(rng: random.Random) -> str:
    """A bound on truncated series of sine, cosine and exp, at a point and at a square root."""
    def truncated(argument: str) -> str:
        cycle = rng.choice([(0, 1, 0, -1), (1, 0, -1, 0), (1, 1, 1, 1), (1, -1, 1, -1)])
        return series([Fraction(cycle[k % 4], factorial(k)) for k in range(rng.randint(4, 12))],
                      argument)
    level = number(Fraction(rng.randint(-10, 40), 10))
    return script("QF_NRA", ["x", "y", "r"], [
        f"(< 0 x y {rng.randint(1, 3)})", "(>= r 0)", f"(= (* r r) (+ {rng.randint(0, 2)} x))",
        f"(> (- (* {truncated('x')} {truncated('r')}) (* x {truncated('y')})) {level})"])


def quadrics(rng: random.Random) -> str:
    """Balls that may overlap, outside of which a saddle may lie."""
    names = ["x", "y", "z"][:rng.randint(2, 3)]

    def ball() -> str:
        offsets = [f"(- {name} {number(rng.randint(-4, 4))})" for name in names]
        return f"(<= (+ {' '.join(f'(* {o} {o})' for o in offsets)}) {rng.randint(9, 30)})"
    return script("QF_NRA", names, [
        ball(), ball(), f"(or {ball()} (not {ball()}))", f"(> (* x y) {rng.randint(0, 12)})"])


def network(rng: random.Random, width: int = 8) -> str:
    """Whether the output of a ReLU network with two hidden layers can pass a level."""
    layer = names = ["x0", "x1", "x2"]
    assertions = [f"(<= (- 1) {name} 1)" for name in names]

    def affine() -> str:
        terms = (f"(* {number(Fraction(rng.randint(-9, 9), 10))} {name})" for name in layer)
        return f"(+ {' '.join(terms)} {number(Fraction(rng.randint(-5, 5), 10))})"
    for depth in range(2):
        units = [f"h{depth}_{k}" for k in range(width)]
        assertions += [f"(let ((s {affine()})) (= {unit} (ite (>= s 0) s 0)))" for unit in units]
        layer, names = units, names + units
    return script("QF_LRA", names, [*assertions, f"(> {affine()} 1)"])


def schedule(rng: random.Random, jobs: int = 5, machines: int = 4) -> str:
    """Whether a job shop can finish by a deadline."""
    lengths = {f"t{j}_{m}": rng.randint(1, 9) for j in range(jobs) for m in range(machines)}

    def before(task: str, time: str) -> str:
        return f"(<= (+ {task} {lengths[task]}) {time})"
    assertions = [f"(or {before(f't{j}_{m}', f't{k}_{m}')} {before(f't{k}_{m}', f't{j}_{m}')})"
                  for m in range(machines) for j in range(jobs) for k in range(j)]
    for j in range(jobs):
        route = [f"t{j}_{m}" for m in rng.sample(range(machines), machines)]
        assertions += [f"(>= {route[0]} 0)",
                       *map(before, route, [*route[1:], str(5 * (jobs + machines) - 8)])]
    return script("QF_LRA", list(lengths), assertions)


KINDS: list[Callable[[random.Random], str]] = [taylor, quadrics, network, schedule]


def suites(count: int) -> dict[str, list[str]]:
    return {kind.__name__: [kind(random.Random(seed)) for seed in range(count)] for kind in KINDS}
