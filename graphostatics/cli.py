"""The `graphostatics` command."""

from __future__ import annotations

import argparse
import io
import json
import os
import sys
import tomllib
import warnings
from collections.abc import Sequence
from pathlib import Path

from graphostatics import __version__
from graphostatics.errors import GraphostaticsError, InputError
from graphostatics.examples import example_files
from graphostatics.export.files import write_all
from graphostatics.export.publisher import FORMATS, check_format
from graphostatics.kinds import schema
from graphostatics.problems.checking import choose
from graphostatics.reading import load

REFUSED = 2


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="graphostatics", description="Solves structures by drawing them.")
    parser.add_argument("--version", action="version", version=__version__)
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    solve = commands.add_parser("solve", help="solve problem files and draw them", allow_abbrev=False)
    solve.set_defaults(run=_solve)
    solve.add_argument("files", nargs="+", type=Path, metavar="FILE", help="a problem in TOML or JSON")
    solve.add_argument("-o", "--output", type=Path, metavar="DIR", help="where to write (default: here)")
    solve.add_argument("--format", action="append", help=f"any of {','.join(FORMATS)} (default: svg)")
    solve.add_argument("--json", action="store_true", help="print one line of JSON a file, and nothing else")
    solve.add_argument("--theme", help="colour or monochrome")

    example = commands.add_parser("example", help="list the bundled problems, or print one to start from")
    example.set_defaults(run=_example)
    example.add_argument("name", nargs="?", metavar="NAME")

    commands.add_parser("schema", help="print the JSON Schema of problem files").set_defaults(run=_schema)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command and return its exit status."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A redirected example must be the UTF-8 file that it was, on Windows too.
            stream.reconfigure(encoding=stream.encoding if stream.isatty() else "utf-8", errors="replace")
    arguments = _parser().parse_args(argv)
    try:
        status = arguments.run(arguments)
        sys.stdout.flush()
        return status
    except GraphostaticsError as error:
        _complain(str(error))
        return REFUSED
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except KeyboardInterrupt:
        return 130


def _complain(message: str, severity: str = "error") -> None:
    print(f"{severity}: {message}", file=sys.stderr)


def _solve(arguments: argparse.Namespace) -> int:
    names = [name.strip().lower() for group in arguments.format or ["svg"] for name in group.split(",")]
    formats = list(dict.fromkeys(map(check_format, names)))
    writes = not arguments.json or arguments.output or arguments.format
    options = {"theme": arguments.theme} if arguments.theme else {}
    status = 0
    for path in arguments.files:
        try:
            solution = load(path).solve()
            with warnings.catch_warnings(record=True) as caught:
                publisher = solution._publisher(**options)
                files = (
                    publisher.everything(arguments.output or Path(), path.stem, formats, steps=False)
                    if writes
                    else {}
                )
            written = write_all(files)
        except GraphostaticsError as error:
            _complain(str(error) if isinstance(error, InputError) else f"{path}: {error}")
            status = REFUSED
            continue
        for warning in caught:
            _complain(f"{path}: {warning.message}", "warning")
        print(
            json.dumps(solution.to_dict())
            if arguments.json
            else f"{solution.summary()}\nWrote {', '.join(map(str, written))}"
        )
    return status


def _example(arguments: argparse.Namespace) -> int:
    files = example_files()
    if arguments.name:
        name = choose(arguments.name.removesuffix(".toml"), files, "example")
        print(files[name].read_text(encoding="utf-8"), end="")
        return 0
    width = max(map(len, files))
    for name, path in files.items():
        problem = tomllib.loads(path.read_text(encoding="utf-8"))
        print(f"{name:{width}}  {problem['kind']:12}  {problem['title']}")
    return 0


def _schema(arguments: argparse.Namespace) -> int:
    print(json.dumps(schema(), indent=2))
    return 0
