"""Convex polyhedra and linear programs. Every result is checked in exact arithmetic.

>>> triangle = Polyhedron([[-1, 0], [0, -1], [2, 3]], [0, 0, 1])
>>> triangle.maximize([1, 1]).value
Fraction(1, 2)
"""
from ._errors import BadInput, Error, LimitReached, Rejected
from ._polyhedron import FloatRows, Optimum, Polyhedron
from ._verify import verify

__all__ = ["BadInput", "Error", "FloatRows", "LimitReached", "Optimum", "Polyhedron", "Rejected",
           "verify"]
