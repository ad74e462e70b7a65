"""Timing whole commands."""
import math
import os
import select
import signal
import time
from dataclasses import dataclass
from typing import Callable, Iterable, Sequence

CAP = 3.0  # a peer that needs more seconds than this counts as this many


@dataclass
class Cost:
    seconds: float
    megabytes: float = 0.0

    def __add__(self, other: "Cost") -> "Cost":
        return Cost(self.seconds + other.seconds, max(self.megabytes, other.megabytes))


def run(command: Sequence[object], cap: float, output: str = os.devnull,
        source: str = os.devnull) -> Cost:
    """The wall time of one run. It is infinite if the command fails or is stopped at the cap."""
    words = [str(word) for word in command]
    actions = [(os.POSIX_SPAWN_OPEN, 0, source, os.O_RDONLY, 0),
               (os.POSIX_SPAWN_OPEN, 1, output, os.O_WRONLY | os.O_CREAT | os.O_TRUNC, 0o644),
               (os.POSIX_SPAWN_OPEN, 2, os.devnull, os.O_WRONLY, 0)]
    if os.path.isfile(output):  # truncating a file can cost more than a small job
        os.unlink(output)
    start = time.perf_counter()
    child = os.posix_spawnp(words[0], words, os.environ, file_actions=actions)
    watch = os.pidfd_open(child)
    if not select.select([watch], [], [], max(cap, 0))[0]:
        os.kill(child, signal.SIGKILL)
    _, status, usage = os.wait4(child, 0)
    seconds = time.perf_counter() - start
    os.close(watch)
    return Cost(math.inf if status else seconds, usage.ru_maxrss / 1024)


def best(attempt: Callable[[], Cost], patience: float = 0.25) -> Cost:
    """The least of up to 25 runs, repeated for about `patience` seconds."""
    costs = [attempt()]
    while len(costs) < 25 and sum(cost.seconds for cost in costs) < patience:
        costs.append(attempt())
    return min(costs, key=lambda cost: cost.seconds)


def geometric_mean(values: Iterable[float]) -> float:
    logarithms = [math.log(value) for value in values]
    return math.exp(sum(logarithms) / len(logarithms))
