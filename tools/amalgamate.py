"""Writes the checker as one C file and one header: amalgamate.py FOLDER SOURCE...

It relies on the layout of clang-format, in which only file-scope declarations start a line.
"""
import re
import sys
from collections import Counter
from pathlib import Path

INCLUDE = re.compile(r'^#include "(.*)"\n', re.M)
PUBLIC = ("checker/polycert-factory.h", "checker/polycert-check.h")
NOTE = "/* Generated from the checker folder of polycert by `make vendor`. Do not edit. */\n"
LITERAL = r"""/\*.*?\*/|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'"""


def without_bodies(text: str) -> tuple[str, list[str]]:
    """The file-scope text without what stands in braces, and the constants of its enumerations."""
    text = re.sub(LITERAL, " ", text, flags=re.S)
    text = re.sub(r"^#(?:\\\n|.)*|__attribute__\(\(.*\)\)", "", text, flags=re.M)
    constants = [
        item.split("=")[0].strip()
        for body in re.findall(r"^(?:typedef )?enum \w* ?\{(.*?)\}", text, re.M | re.S)
        for item in body.split(",")
    ]
    count = 1
    while count:
        text, count = re.subn(r"\{[^{}]*\}", "@", text)
    return re.sub(r"\)\s*@", ");", text), [name for name in constants if name.isidentifier()]


def declared_names(text: str) -> tuple[set[str], set[str]]:
    """The names that a file keeps to itself or its includers, and those with external linkage."""
    outline, constants = without_bodies(text)
    local = set(constants) | set(re.findall(r"\bstruct (\w+) @", outline))
    external: set[str] = set()
    for declaration in outline.split(";"):
        declaration = re.sub(r"ARRAY\(.*?\)|\[.*?\]|=.*", " ", declaration, flags=re.S).strip()
        function = re.match(r"[^(]*?(?:\(\*)?(\w+)\)?\(", declaration)
        names = [function[1]] if function else re.findall(r"(\w+)\s*(?:,|$)", declaration)
        if not declaration.startswith(("struct ", "_Static_assert")) or function:
            is_local = re.search(r"\b(static|typedef|_Static_assert)\b", declaration)
            (local if is_local else external).update(names)
    return local - {"_Static_assert"}, external


def rename(text: str, names: set[str], prefix: str) -> str:
    """Leaves comments, strings and uses of members alone."""
    def replace(token: re.Match[str]) -> str:
        return prefix + token[0] if token[0] in names else token[0]

    return re.sub(LITERAL + r"|(?:\.|->)?\w+", replace, text, flags=re.S)


def gather(path: str, texts: dict[str, str]) -> None:
    """Adds a file after the headers that it needs."""
    if path in texts or path in PUBLIC:
        return
    text = Path(path).read_text(encoding="utf-8")
    for header in INCLUDE.findall(text):
        gather(header, texts)
    texts[path] = INCLUDE.sub("", text)


def headers_of(path: str) -> list[str]:
    texts: dict[str, str] = {}
    gather(path, texts)
    return list(texts)[:-1]


def amalgamate(sources: list[str]) -> str:
    texts: dict[str, str] = {}
    for source in sources:
        gather(source, texts)
    names = {path: declared_names(text) for path, text in texts.items()}
    uses = Counter(name for local, external in names.values() for name in local | external)
    internal = {name for _, external in names.values() for name in external}
    pieces = [NOTE, '#include "polycert-check.h"\n\n']
    pieces += [f"#define {name} polycert_internal_{name}\n"
               for name in sorted(internal) if not name.startswith("polycert_")]
    for path, text in texts.items():
        if path.endswith(".c"):
            clashes = {name for name in names[path][0] if uses[name] > 1}
            clashes = clashes.difference(*(names[header][0] for header in headers_of(path)))
            text = rename(text, clashes, "_".join(Path(path).with_suffix("").parts[1:]) + "_")
            macros = re.findall(r"^#define (\w+)", text, re.M)
            text += "".join(f"#undef {name}\n" for name in macros)
        pieces.append(f"\n/* {path} */\n{text}")
    return "".join(pieces)


def main() -> None:
    folder = Path(sys.argv[1])
    folder.mkdir(parents=True, exist_ok=True)
    header = "".join(INCLUDE.sub("", Path(path).read_text(encoding="utf-8")) for path in PUBLIC)
    (folder / "polycert-check.h").write_text(NOTE + header, encoding="utf-8")
    (folder / "polycert-check.c").write_text(amalgamate(sys.argv[2:]), encoding="utf-8")


if __name__ == "__main__":
    main()
