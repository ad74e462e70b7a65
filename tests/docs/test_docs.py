"""Runs the examples of README.md, docs/ and spec/, and follows their links.

Each page runs from top to bottom in a new folder, with the programs on the PATH and copies of
examples/ and certs/stored/. What is run depends on the word after the opening ```:

console  Each line "$ COMMAND" is run by bash, and goes on if it ends in a backslash. The lines
         under it must be its output, standard error included; "..." stands for any text. It may
         fail only if it shows a message from polycert. "$ cat NAME" of a file that is not there
         writes that file, with the lines shown.
pycon    A doctest.
c        Compiled with warnings as errors, and linked as ./a.out, if it has a main.

Other blocks, such as sh and text, are not run. `make check-python ONLY=docs` runs this file.
"""
import doctest
import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
PAGES = sorted(str(page.relative_to(ROOT)) for pattern in ("*.md", "docs/*.md", "spec/*.md")
               for page in ROOT.glob(pattern))
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```$", re.M | re.S)


def run_console(block):
    steps = re.split(r"^\$ ((?:.*\\\n)*.*)\n", block, flags=re.M)
    assert not steps[0], "a console block starts with a command"
    for command, shown in zip(steps[1::2], steps[2::2]):
        listed = re.fullmatch(r"cat ([\w.-]+)", command)
        if listed and not Path(listed[1]).exists():
            Path(listed[1]).write_text(shown, encoding="utf-8")
            continue
        run = subprocess.run(["bash", "-c", command], stdin=subprocess.DEVNULL, encoding="utf-8",
                             stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        pattern = ".*".join(re.escape(part) for part in re.split(r"^ *\.\.\.\n|\.\.\.", shown,
                                                                 flags=re.M))
        assert re.fullmatch(pattern, run.stdout, re.S), f"$ {command}\n{run.stdout}"
        assert run.returncode == 0 or re.search(r"^polycert(-check)?: ", shown, re.M), command


def run_doctest(block, names):
    test = doctest.DocTestParser().get_doctest(block, names, "the block", None, 0)
    result = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test, clear_globs=False)
    assert result.attempted and not result.failed
    names.update(test.globs)


def compile_c(block):
    library = Path(os.environ["POLYCERT_LIBRARY"]).with_name("polycert.o")
    linking = ["-xnone", library, "-lglpk", "-lgmp", "-lm", "-pthread"]
    subprocess.run(["cc", "-Wall", "-Werror", f"-I{ROOT}/checker", f"-I{ROOT}/oracle", "-xc", "-",
                    *(linking if " main(" in block else ["-fsyntax-only"])],
                   input=block, text=True, check=True)


def blocks_of(page):
    return [block for block in BLOCK.findall((ROOT / page).read_text(encoding="utf-8"))
            if block[0] in ("console", "pycon", "c")]


@pytest.mark.parametrize("page", filter(blocks_of, PAGES))
def test_examples(page, tmp_path, monkeypatch):
    for folder in ("examples", "certs/stored"):
        if (ROOT / folder).exists():
            shutil.copytree(ROOT / folder, tmp_path / folder)
    monkeypatch.chdir(tmp_path)
    names = {}
    runners = {"console": run_console, "pycon": lambda block: run_doctest(block, names),
               "c": compile_c}
    for kind, block in blocks_of(page):
        runners[kind](block)


def prose_of(path):
    return BLOCK.sub("", path.read_text(encoding="utf-8"))


def anchors_of(path):
    return {re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-")
            for title in re.findall(r"^#+ (.*)", prose_of(path), re.M)}


@pytest.mark.parametrize("page", PAGES)
def test_links(page):
    prose = re.sub(r"`[^`\n]*`|^    .*", "", prose_of(ROOT / page), flags=re.M)
    for name, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
        target = (ROOT / page).parent / name if name else ROOT / page
        assert target.exists(), name
        assert not anchor or anchor in anchors_of(target), f"{name}#{anchor}"


def test_every_option_is_documented():
    manual = (ROOT / "docs/command-line.md").read_text(encoding="utf-8")
    usage = subprocess.check_output(["polycert", "--help"], text=True)
    options = re.findall(r"^  (-\S+)", usage, re.M)
    assert "--json" in options
    assert [option for option in options if f"`{option}" not in manual] == []


@pytest.mark.parametrize("example", ["shadow.ine", "parametric.poly", "picture.poly"])
def test_the_example_jobs_are_clean(example):
    run = subprocess.run(["polycert", "solve", ROOT / "examples" / example], capture_output=True)
    assert (run.returncode, run.stderr) == (0, b"")
