"""Rebuilds the gallery's figures and page: `python -m gallery.build`."""

from __future__ import annotations

from itertools import groupby, takewhile
from pathlib import Path
from typing import Any

import graphostatics.kinds

FOLDER = Path(__file__).parent
FIGURES, PAGE = FOLDER / "figures", FOLDER / "README.md"
Pictures = dict[str, tuple[graphostatics.Solution[Any], str]]


def pictures() -> Pictures:
    """The solution and figure that each picture shows, by the stem of its file."""
    found: Pictures = {}
    for path in sorted(FOLDER.glob("*.toml"), key=lambda path: path.stem):
        solution = graphostatics.load(path).solve()
        main, *others = solution.figures
        found |= {path.stem: (solution, main)} | {f"{path.stem}-{name}": (solution, name) for name in others}
    return found


def page(found: Pictures) -> str:
    lines = ["# Gallery", "", "`graphostatics example NAME` prints any of these problems."]
    lines += ["`python -m gallery.build` rebuilds this page and its figures."]
    problems = [list(group) for _, group in groupby(found, key=lambda stem: found[stem][0])]
    kinds = list(graphostatics.kinds.KINDS)
    for stems in sorted(problems, key=lambda stems: kinds.index(found[stems[0]][0].problem.kind)):
        problem, text = found[stems[0]][0].problem, (FOLDER / f"{stems[0]}.toml").read_text(encoding="utf-8")
        remarks = [
            line.lstrip("# ") for line in takewhile(lambda line: line.startswith("#"), text.splitlines())
        ]
        lines += [
            "",
            f"## {problem.title}",
            "",
            f"[`{stems[0]}`]({stems[0]}.toml), kind `{problem.kind}`.",
            *remarks,
        ]
        for stem in stems:
            lines += ["", f"![{problem.title}: {found[stem][1]} figure](figures/{stem}.png)"]
    return "\n".join(lines) + "\n"


def main() -> None:
    found = pictures()
    for stem, (solution, name) in found.items():
        solution.save(FIGURES / f"{stem}.png", figure=name)
    for path in FIGURES.glob("*.png"):
        if path.stem not in found:
            path.unlink()
    PAGE.write_text(page(found), encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main()
