"""Rewrites a C file so that each of its checks can be broken at run time, one at a time."""

import re
from dataclasses import dataclass

TOKEN = re.compile(r"""/\*.*?\*/|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])'|\w+|&&|\|\||\S""", re.S)
CHECKS = {"expect", "demand", "require"}
CALLS_THAT_CHECK = {
    "any_premise",
    "step_absurdity",
    "take_point",
    "take_ray",
    "meet_goal",
    "read_header",
}


@dataclass
class Mutant:
    name: str
    line: int
    start: int
    end: int
    before: str  # with {} for the test that chooses this mutant
    after: str


class Source:
    def __init__(self, path):
        self.path = path
        self.text = path.read_text()
        self.tokens = [t for t in TOKEN.finditer(self.text) if not t[0].startswith("/*")]
        self.words = [token[0] for token in self.tokens]
        self.function = ""
        self.mutants = []
        self.closing = {}
        opened = []
        for at, word in enumerate(self.words):
            if word in "([{":
                opened.append(at)
            elif word in ")]}":
                self.closing[opened.pop()] = at
            elif not opened and self.words[(at + 1) % len(self.words)] == "(":
                self.function = word
            self.tokens[at] = (self.tokens[at], self.function if opened else None)
        for at, (_, self.function) in enumerate(self.tokens):
            if self.function:
                self.visit(at)

    def split(self, first, end, separator):
        """The runs of tokens between the separators that are in no bracket."""
        runs, at = [], first
        while at < end:
            if self.words[at] == separator:
                runs.append((first, at))
                first = at + 1
            at = self.closing.get(at, at) + 1
        return runs + [(first, end)]

    def arguments(self, at):
        return self.split(at + 2, self.closing[at + 1], ",")

    def add(self, change, run, before, after):
        start, end = self.tokens[run[0]][0].start(), self.tokens[run[1] - 1][0].end()
        code = " ".join(self.text[start:end].split())
        name = f"{self.path.name}: {self.function}: {change} `{code}`"
        self.mutants.append(
            Mutant(name, self.text.count("\n", 0, start) + 1, start, end, before, after)
        )

    def force(self, change, run, value):
        self.add(change, run, f"({{}} ? {value} : !!(", "))")

    def operands(self, first, end):
        """Leaves out each operand of && and || in turn."""
        if len(self.split(first, end, "?")) > 1:
            return
        for operator, neutral in ("||", 0), ("&&", 1):
            runs = self.split(first, end, operator)
            if len(runs) > 1:
                for run in runs:
                    self.force("without", run, neutral)
                    self.operands(*run)
                return
        first += self.words[first] == "!"
        if self.words[first] == "(" and self.closing[first] == end - 1:
            self.operands(first + 1, end - 1)

    def visit(self, at):
        word, previous = self.words[at], self.words[at - 1]
        is_call = self.words[at + 1] == "("
        if word in CHECKS and is_call:
            condition = self.arguments(at)[1]
            self.force("remove", condition, 1)
            self.add("invert", condition, "({} != !!(", "))")
            self.operands(*condition)
        elif word == "if":
            condition = (at + 2, self.closing[at + 1])
            self.force("never", condition, 0)
            self.add("invert", condition, "({} != !!(", "))")
            self.operands(*condition)
        elif word == "operand_index":
            self.add("raise", self.arguments(at)[2], "({} + (", "))")
            self.add("lower", self.arguments(at)[2], "(-(size_t){} + (", "))")
        elif word == "WITHIN_LIMIT":
            self.add("remove", self.arguments(at)[2], "({} ? 0 : (", "))")
            self.add("exceed", self.arguments(at)[2], "({} ? SIZE_MAX : (", "))")
        elif word in CALLS_THAT_CHECK and is_call and previous in ";{)":
            self.add("skip", (at, self.closing[at + 1] + 1), "({} ? (void)0 : (void)", ")")
        elif word == "return" or (word == "=" and self.words[at - 2] == "bool"):
            self.operands(at + 1, self.words.index(";", at))

    def rewritten(self, first_number):
        """Mutant k is on when the global `mutant` is first_number + k."""
        insertions = []
        for k, mutant in enumerate(self.mutants):
            before = mutant.before.format(f"(mutant == {first_number + k})")
            insertions += [
                (mutant.start, 1, -mutant.end, k, before),
                (mutant.end, 0, -mutant.start, -k, mutant.after),
            ]
        text = self.text
        for place, *_, inserted in sorted(insertions, reverse=True):
            text = text[:place] + inserted + text[place:]
        return "extern int mutant;\n" + text
