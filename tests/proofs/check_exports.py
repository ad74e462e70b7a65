"""Coq accepts what `polycert export --to coq` writes, and only as long as it is true."""
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

import jobs

EXAMPLES = jobs.ROOT / "examples"
LIBRARY_END = "Local Open Scope string_scope.\n"
THEOREMS_START = "End Evidence.\n"


def export(job, options=(), certificate=None):
    command = ["polycert", "export", "--to", "coq", *options, job] + ["-"] * bool(certificate)
    done = subprocess.run(command, input=certificate, capture_output=True, timeout=300)
    if b"no result can be exported" not in done.stderr:
        assert done.returncode == 0, (job, done.stderr)
    return done.stdout.decode()


class Exports(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def coqc(self, text):
        (self.folder / "results.v").write_text(text)
        return subprocess.run(["coqc", "-q", "-w", "+default", "results.v"], cwd=self.folder,
                              capture_output=True, text=True, timeout=1800 * jobs.FACTOR)

    def accept(self, text):
        done = self.coqc(text)
        line = re.search(r"line (\d+)", done.stderr)
        place = text.splitlines()[:int(line[1])][-30:] if line else []
        self.assertEqual(done.returncode, 0, "\n".join(place + [done.stderr]))
        return done.stdout

    def accept_together(self, exports):
        """They share one copy of the library, whose proofs take most of the time."""
        exports = [text for text in exports if text]
        library = exports[0].split(LIBRARY_END)[0]
        evidence, theorems = [], []
        for k, text in enumerate(exports):
            own, stated = text.split(LIBRARY_END)[1].split(THEOREMS_START)
            evidence.append(re.sub(r"(?m)^Definition ", f"Definition job{k}_", own))
            theorems.append(re.sub(r"(?m)^Theorem |Evidence\.", rf"\g<0>job{k}_", stated))
        whole = "".join([library, LIBRARY_END, *evidence, THEOREMS_START, *theorems])
        self.accept(whole)
        return whole.split(THEOREMS_START)[1].count("\nTheorem ")

    def test_the_hidden_equalities_can_be_used(self):
        output = self.accept(export(EXAMPLES / "equalities.poly") + r"""
            Require Import Lra.
            Goal forall x1 x2 x3, x1 + x2 >= x3 -> x1 >= -10 -> 3 * x1 >= x2 -> 2 * x3 >= x2 ->
              - x2 / 2 >= x1 -> x2 = 2 * x3.
            Proof. intros. destruct (reduce_4 x1 x2 x3) as (? & ? & ?); lra. Qed.
            Print Assumptions reduce_4.""")
        self.assertEqual(sorted(re.findall(r"(?m)^\S+\.(\w+)", output)),
                         ["functional_extensionality_dep", "sig_forall_dec"])

    def test_the_arithmetic_finishes_the_lemma(self):
        self.accept(export(EXAMPLES / "lemma.poly") + r"""
            Require Import Lra.
            Lemma ex2 (A : Type) (f : A -> R) (g : R -> A) (v1 v2 v3 v4 : R) :
              6 * v1 - v2 - 10 * v3 + 7 * (f (g v1) + 1) <= -1 ->
              3 * (f (g v1) - 2 * v3) + 4 >= v2 - 4 * v1 ->
              8 * v1 - 3 * v2 - 4 * v3 - f (g v1) <= 2 ->
              11 * v1 - 4 * v2 > 3 -> v3 > -1 -> v4 >= 0 ->
              g ((11 - v2 + 13 * v4) / (v3 + v4)) <> g 13 ->
              3 + 4 * v2 + 5 * v3 + f (g v1) > 11 * v1.
            Proof.
              intros ? ? ? ? ? ? N. apply Rnot_le_gt. intros ?.
              destruct (entails_16 v1 v2 v3 (f (g v1)) v4) as [E ?]; try lra.
              apply N. f_equal. replace v2 with (11 - 13 * v3) by lra. field. lra.
            Qed.""")

    def test_stored_certificates(self):
        self.assertGreater(self.accept_together(export(*case) for case in jobs.stored()), 100)

    def test_generated_jobs(self):
        cases = (jobs.generated(self.folder, seed) for seed in range(60 * jobs.FACTOR))
        self.assertGreater(self.accept_together(export(*case) for case in cases), 100)

    def test_any_name_is_accepted(self):
        text = export(jobs.ROOT / "tests/proofs/names.poly")
        self.assertNotIn("injected", self.accept(text + "Fail Check injected."))

    def test_a_changed_file_is_refused(self):
        text = export(EXAMPLES / "lemma.poly")
        start = text.index(LIBRARY_END)
        library, rest = text[:start], text[start:]
        changes = {
            "the theorem": [("8 * v3 > 3", "8 * v3 > 4")],
            "the theorem and its claim": [("8 * v3 > 3", "8 * v3 > 4"),
                                          ("(8 * #3)) (Whole (3))", "(8 * #3)) (Whole (4))")],
            "the steps": [('("merge"', '("product"')]}
        for what, replacements in changes.items():
            changed = rest
            for old, new in replacements:
                self.assertIn(old, changed)
                changed = changed.replace(old, new)
            failure = self.coqc(library + changed).stderr
            self.assertRegex(failure, "has type", what)
            self.assertGreater(int(re.search(r"line (\d+)", failure)[1]), library.count("\n"))


if __name__ == "__main__":
    unittest.main()
