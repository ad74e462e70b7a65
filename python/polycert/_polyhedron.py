"""Polyhedra as immutable values. Column k is the variable x(k+1) of the library."""
from __future__ import annotations

import operator
import re
from fractions import Fraction
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, Iterable, NamedTuple, Sequence

from ._errors import BadInput
from ._library import FilePath, c_path, lib
from ._numbers import Answer, Matrix, Number, Vector, matrices, spell, vector
from ._session import Session, open_session

Numbers = Iterable[Number]
Rows = Iterable[Numbers]
ZERO = Fraction(0)


class FloatRows(NamedTuple):
    """A x <= b and A_eq x = b_eq, rounded. The largest coefficient of each row is 1 or -1."""

    A: list[list[float]]
    b: list[float]
    A_eq: list[list[float]]
    b_eq: list[float]


class Optimum(NamedTuple):
    """`status` is "optimal", "infeasible" or "unbounded".

    If strict rows keep the value from being reached, `x` lies in the closure of the set. If the
    objective is unbounded, it improves without end from `x` along `ray`.
    """

    status: str
    value: Fraction | None
    x: Vector | None
    ray: Vector | None
    reached: bool


def _names(columns: Iterable[int]) -> list[str]:
    return [f"x{column + 1}" for column in columns]


def _dense(entries: dict[str, Fraction], names: Sequence[str]) -> Vector:
    return tuple(entries.get(name, ZERO) for name in names)


def _sum(row: Vector) -> str:
    return " + ".join(f"{spell(entry)}*x{k + 1}" for k, entry in enumerate(row) if entry) or "0"


def _rounded(rows: Matrix, bounds: Vector) -> tuple[list[list[float]], list[float]]:
    scales = [max([ZERO, *row, *(-entry for entry in row)]) or 1 for row in rows]
    return ([[float(entry / scale) for entry in row] for row, scale in zip(rows, scales)],
            [float(bound / scale) for bound, scale in zip(bounds, scales)])


class Polyhedron:
    """The points x with A x <= b and A_eq x = b_eq. Row i of A has < if strict[i] is true.

    Entries are ints, Fractions, Decimals, strings such as "0.1" or "1/3", or floats, which stand
    for their exact binary values.

    Operations return reduced polyhedra, whose `grade` is "exact", or "sound" if it was proved only
    that they contain the true result. With exact=True it is always "exact". With record="name",
    the files name.poly and name.cert are written for `verify` or polycert-check.
    """

    def __init__(self, A: Rows = (), b: Numbers = (), A_eq: Rows = (), b_eq: Numbers = (), *,
                 strict: Iterable[bool] | None = None, dimension: int | None = None) -> None:
        self.dimension, (self.A, self.A_eq) = matrices(dimension, A=A, A_eq=A_eq)
        self.b = vector(b, "b", len(self.A))
        self.b_eq = vector(b_eq, "b_eq", len(self.A_eq))
        self.strict = (False,) * len(self.A) if strict is None else tuple(map(bool, strict))
        if len(self.strict) != len(self.A):
            raise BadInput(f"strict has {len(self.strict)} entries, not {len(self.A)}")
        self.grade = "exact"

    @staticmethod
    def load(path: FilePath, *, exact: bool = False) -> Polyhedron:
        """The set of an .ine, .ext, .mps or .lp file, reduced, with the file's order of columns."""
        with open_session(exact, None) as session:
            loaded = lib.polycert_load(session.context, c_path(path))
            return _fetch(session, loaded, session.names())

    @staticmethod
    def from_points(points: Rows, rays: Rows = (), *, exact: bool = False) -> Polyhedron:
        """The convex hull of the points, plus the cone of the rays."""
        dimension, (corners, directions) = matrices(None, points=points, rays=rays)
        rows = [" ".join([kind, *map(spell, row)])
                for kind, matrix in (("1", corners), ("0", directions)) for row in matrix]
        header = ["V-representation", "begin", f"{len(rows)} {dimension + 1} rational"]
        with TemporaryDirectory() as folder:
            path = Path(folder, "points.ext")
            path.write_text("\n".join([*header, *rows, "end"]), encoding="ascii")
            return Polyhedron.load(path, exact=exact)

    def reduce(self, *, record: FilePath | None = None) -> Polyhedron:
        """The same set with no redundant row, and with its hidden equalities in A_eq."""
        with open_session(False, record) as session:
            return _fetch(session, self._send(session), self._names())

    def project(self, columns: Iterable[int], *, exact: bool = False,
                record: FilePath | None = None) -> Polyhedron:
        """The shadow on these columns, counted from 0. The result has them in the order given."""
        kept = [operator.index(column) for column in columns]
        if not kept or len(set(kept)) < len(kept) or not set(kept) <= set(range(self.dimension)):
            raise BadInput(f"give different columns from 0 to {self.dimension - 1}, not {kept}")
        with open_session(exact, record) as session:
            shadow = lib.polycert_project(self._send(session), ", ".join(_names(kept)).encode())
            return _fetch(session, shadow, _names(kept))

    def hull(self, other: Polyhedron, *, exact: bool = False,
             record: FilePath | None = None) -> Polyhedron:
        """The facets of the closed convex hull, each strict if both sets are strictly inside it."""
        return self._combine(lib.polycert_hull, other, exact, record)

    def meet(self, other: Polyhedron, *, exact: bool = False,
             record: FilePath | None = None) -> Polyhedron:
        """The intersection."""
        return self._combine(lib.polycert_meet, other, exact, record)

    def minkowski(self, other: Polyhedron, *, exact: bool = False,
                  record: FilePath | None = None) -> Polyhedron:
        """The sums of a point of each."""
        return self._combine(lib.polycert_minkowski, other, exact, record)

    def is_empty(self, *, record: FilePath | None = None) -> bool:
        with open_session(False, record) as session:
            return bool(session.read(lib.polycert_is_empty(self._send(session)))["answer"])

    def is_subset(self, other: Polyhedron, *, record: FilePath | None = None) -> bool:
        """Whether this set lies inside the other."""
        self._match(other)
        with open_session(False, record) as session:
            result = lib.polycert_subset(self._send(session), other._send(session))
            return bool(session.read(result)["answer"])

    def maximize(self, c: Numbers, *, record: FilePath | None = None) -> Optimum:
        return self._optimize(lib.polycert_maximize, c, record)

    def minimize(self, c: Numbers, *, record: FilePath | None = None) -> Optimum:
        return self._optimize(lib.polycert_minimize, c, record)

    def to_float(self) -> FloatRows:
        return FloatRows(*_rounded(self.A, self.b), *_rounded(self.A_eq, self.b_eq))

    def __contains__(self, point: Numbers) -> bool:
        x = vector(point, "point", self.dimension)
        values = [sum(map(operator.mul, row, x)) for row in self.A + self.A_eq]
        tests = [operator.lt if flag else operator.le for flag in self.strict]
        tests += [operator.eq] * len(self.A_eq)
        return all(test(*sides) for test, *sides in zip(tests, values, self.b + self.b_eq))

    def __eq__(self, other: object) -> bool:
        """Whether the two are the same set, however they are written."""
        if not isinstance(other, Polyhedron):
            return NotImplemented
        return self.dimension == other.dimension and self.is_subset(other) and other.is_subset(self)

    def __repr__(self) -> str:
        return re.sub(r"(?<=[ -])1\*", "", f"{{ {', '.join(self._rows())} }}").replace("+ -", "- ")

    def _names(self) -> list[str]:
        return _names(range(self.dimension))

    def _rows(self) -> list[str]:
        relations = ["="] * len(self.A_eq) + ["<" if flag else "<=" for flag in self.strict]
        return [f"{_sum(row)} {relation} {spell(bound)}" for row, relation, bound
                in zip(self.A_eq + self.A, relations, self.b_eq + self.b)]

    def _send(self, session: Session) -> Any:
        for name in self._names():
            lib.polycert_variable(session.context, name.encode())
        return lib.polycert_parse(session.context, ", ".join(self._rows()).encode())

    def _match(self, other: Polyhedron) -> None:
        if other.dimension != self.dimension:
            raise BadInput(f"the dimensions differ: {self.dimension} and {other.dimension}")

    def _combine(self, operation: Any, other: Polyhedron, exact: bool,
                 record: FilePath | None) -> Polyhedron:
        self._match(other)
        with open_session(exact, record) as session:
            return _fetch(session, operation(self._send(session), other._send(session)),
                          self._names())

    def _optimize(self, query: Any, c: Numbers, record: FilePath | None) -> Optimum:
        objective = _sum(vector(c, "c", self.dimension)).encode()
        with open_session(False, record) as session:
            answer = session.read(query(self._send(session), objective))
        point, ray = (None if entries is None else _dense(entries, self._names()) for entries
                      in (answer.get("point", answer.get("limit_point")), answer.get("ray")))
        return Optimum(answer["status"], answer.get("value"), point, ray,
                       answer.get("reached", False))


def _fetch(session: Session, handle: Any, names: Sequence[str]) -> Polyhedron:
    """An empty set comes back as the one row 0 <= -1."""
    answer = session.read(lib.polycert_print(handle))
    absurd: Answer = {"coefficients": {}, "relation": "<=", "bound": Fraction(-1)}
    rows = [absurd] if answer["empty"] else answer["constraints"]
    equalities = [row for row in rows if row["relation"] == "="]
    others = [row for row in rows if row["relation"] != "="]
    result = Polyhedron(dimension=len(names))
    result.A, result.A_eq = (tuple(_dense(row["coefficients"], names) for row in kind)
                             for kind in (others, equalities))
    result.b, result.b_eq = (tuple(row["bound"] for row in kind) for kind in (others, equalities))
    result.strict = tuple(row["relation"] == "<" for row in others)
    result.grade = answer["grade"]
    return result
