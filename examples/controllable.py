"""From which states can a cart with a weak motor be brought to rest in a few steps?

The state is position and speed, and each step adds a push of at most 1 to the speed. One step back
is a projection: keep the states for which some push leads into the set already found.
"""
import tempfile
from fractions import Fraction
from pathlib import Path

import numpy as np

from polycert import Polyhedron, verify

DYNAMICS = np.array([[1, 1, Fraction(1, 2)], [0, 1, 1]])  # from (position, speed, push)
LIMITS = Polyhedron(np.vstack([np.eye(3), -np.eye(3)]), [10, 3, 1, 10, 3, 1])

states = Polyhedron([[1, 0], [-1, 0], [0, 1], [0, -1]], ["0.1"] * 4)
with tempfile.TemporaryDirectory() as folder:
    for step in range(1, 6):
        moves = Polyhedron(np.array(states.A) @ DYNAMICS, states.b).meet(LIMITS)
        states = moves.project([0, 1], exact=True, record=Path(folder, "step"))
        farthest = states.maximize([1, 0]).value
        print(f"{step} steps: {len(states.A)} facets, as far out as {farthest}")

    # Anyone can check the last step again from these two files, also with polycert-check.
    (checked,) = verify(Path(folder, "step.poly"), Path(folder, "step.cert"), exact=True)
    print("grade:", checked["grade"])

print("(5, -2) is inside:", (5, -2) in states)
print("for plotting:", np.array(states.to_float().A).shape)
