"""Exact numbers, on their way to and from the library's text."""
import json
from decimal import Decimal
from fractions import Fraction
from numbers import Rational
from typing import Any, Iterable, SupportsFloat

from ._errors import BadInput

Number = SupportsFloat | str
Vector = tuple[Fraction, ...]
Matrix = tuple[Vector, ...]
Answer = dict[str, Any]

NUMBER_KEYS = {"bound", "value", "constant"}
VECTOR_KEYS = {"coefficients", "point", "limit_point", "ray"}


def _exact(number: Any) -> Fraction:
    if isinstance(number, str):
        return Fraction(number)
    if isinstance(number, Rational):  # NumPy's integers would overflow inside a Fraction
        return Fraction(int(number.numerator), int(number.denominator))
    return Fraction(*number.as_integer_ratio())


def _listed(items: Any, name: str) -> list[Any]:
    if isinstance(items, (str, bytes)) or not isinstance(items, Iterable):
        raise BadInput(f"{name} is {items!r}, not a list or an array")
    return list(items)


def vector(numbers: Iterable[Number], name: str, length: int | None) -> Vector:
    entries = []
    for place, number in enumerate(_listed(numbers, name)):
        try:
            entries.append(_exact(number))
        except (ArithmeticError, AttributeError, ValueError):
            raise BadInput(f"{name}[{place}] is {number!r}, not a finite number") from None
    if length is not None and len(entries) != length:
        raise BadInput(f"{name} has {len(entries)} entries, not {length}")
    return tuple(entries)


def matrices(width: int | None, **named: Iterable[Iterable[Number]]) -> tuple[int, list[Matrix]]:
    """Matrices of one width, which comes from their first row or their shape if it is not given."""
    converted = []
    for name, rows in named.items():
        shape = list(getattr(rows, "shape", []))
        if width is None and len(shape) == 2:
            width = shape[1]
        matrix = []
        for place, row in enumerate(_listed(rows, name)):
            matrix.append(vector(row, f"{name}[{place}]", width))
            width = len(matrix[-1])
        converted.append(tuple(matrix))
    if width is None:
        raise BadInput("there are no rows, so the dimension must be given")
    return width, converted


# Both conversions go through Decimal, as int and str refuse more than 4300 digits.
def spell(number: Fraction) -> str:
    top = str(Decimal(number.numerator))
    return top if number.denominator == 1 else f"{top}/{Decimal(number.denominator)}"


def _parse(text: str) -> Fraction:
    return Fraction(*(int(Decimal(part)) for part in text.split("/")))


def _with_fractions(value: Any, key: str) -> Any:
    if isinstance(value, list):
        return [_with_fractions(item, "") for item in value]
    if isinstance(value, dict) and key in VECTOR_KEYS:
        return {name: _parse(entry) for name, entry in value.items()}
    if isinstance(value, dict) and key == "model":
        return {name: _with_fractions(entry, "value") for name, entry in value.items()}
    if isinstance(value, dict):
        return {name: _with_fractions(entry, name) for name, entry in value.items()}
    return _parse(value) if isinstance(value, str) and key in NUMBER_KEYS else value


def read_answer(line: bytes) -> Answer:
    """A line of --json output, with Fractions for its numbers."""
    answer: Answer = _with_fractions(json.loads(line), "")
    return answer
