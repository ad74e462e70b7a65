"""Small seeded jobs with every kind of statement, and the stored ones."""
import os
import random
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
FACTOR = int(os.environ.get("POLYCERT_SEEDS", 1))
OPTIONS = ["--exact", "--bound", "--iis"]


def stored():
    """Each job with its options and its certificate. The folder names the option."""
    for certificate in sorted((ROOT / "certs/stored").glob("*/*.cert")):
        options = [option for option in OPTIONS if option == "--" + certificate.parent.name]
        yield certificate.with_suffix(""), options, certificate.read_bytes()


class Writer:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.variables = ["x", "y", "z"][:self.random.randint(1, 3)]
        self.size = self.random.choice([1, 2, 2, 5, 10**20])
        self.relations = ["<="] * 6 + self.random.choice([[], ["="], ["<", "<", "="]])
        self.options = self.random.choice([[], [], ["--exact"]] + [[option] for option in OPTIONS])

    def term(self, degree=1):
        monomials = self.variables + [
            "*".join(self.random.choices(self.variables, k=k)) for k in range(2, degree + 1)]
        return " + ".join(f"{self.random.randint(-self.size, self.size)}*{monomial}"
                          for monomial in monomials)

    def row(self, degree=1):
        bound = self.random.randint(-1, 4) * self.random.randint(1, self.size)
        return f"{self.term(degree)} {self.random.choice(self.relations)} {bound}"

    def condition(self, depth, degree):
        if depth == 0:
            return self.row(degree)
        left, right = self.condition(depth - 1, degree), self.condition(0, 1)
        return self.random.choice([f"({left} and {right})", f"({left} or {right})", f"not {left}"])

    def literal(self):
        rows = [self.row() for _ in range(self.random.randint(0, 5))]
        if self.random.random() < 0.4:
            rows += [f"-2 <= {variable} <= 3" for variable in self.variables]
        return "{ " + ", ".join(rows + ["w >= 0"] * self.random.randint(0, 1)) + " }"

    def operator(self):
        variable = self.random.choice(self.variables)
        choices = ["reduce A", "meet A, B", "hull A, B", "hull B, A", "minkowski A, B",
                   f"project A onto {variable}", f"eliminate {variable} from A",
                   f"guard A with {self.row()}", f"assign A with {variable} := 1 + {self.term()}"]
        if "--exact" not in self.options:
            choices += ["widen A, B", f"guard A with {self.condition(2, 1)}",
                        f"guard A with {self.condition(self.random.randint(0, 1), 2)}",
                        f"assign A with {variable} := {self.term(2)}"]
        return self.random.choice(choices)

    def query(self):
        return self.random.choice([
            "is_empty B", "subset A, B", "subset B, A", f"entails A with {self.condition(1, 1)}",
            f"entails B with {self.condition(1, 2)}", f"range ({self.term()})/3 over A",
            f"maximize {self.term()} + 1 over B", f"minimize {self.term()} over A",
            f"parametric maximize a*x + {self.term()} over A for a",
            f"parametric minimize a*x + b*{self.variables[-1]} over B for a, b"])

    def statements(self):
        return (f"A := {self.literal()}\nB := {self.literal()}\nA := {self.operator()}\n"
                f"print A\n{self.query()}\n")

    def generators(self):
        rows = [[int(k == 0 or self.random.random() < 0.8)]
                + [self.random.randint(-2, 2) for _ in self.variables]
                for k in range(self.random.randint(1, 7))]
        body = "".join(" ".join(map(str, row)) + "\n" for row in rows)
        return f"V-representation\nbegin\n{len(rows)} {len(rows[0])} integer\n{body}end\n"


def generated(folder, seed):
    """Writes a job into the folder, and returns its path and its options."""
    writer = Writer(seed)
    is_ext = seed % 12 == 0
    path = Path(folder) / f"seed-{seed}.{'ext' if is_ext else 'poly'}"
    path.write_text(writer.generators() if is_ext else writer.statements())
    return path, writer.options
