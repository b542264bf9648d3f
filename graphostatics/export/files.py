"""Writes files whole or not at all."""

from __future__ import annotations

import os
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from graphostatics.errors import InputError


def write_all(files: Mapping[Path, bytes]) -> list[Path]:
    """Write each file beside its destination, and move them into place once all are complete."""
    drafts = {path: path.parent / f".graphostatics-{os.urandom(6).hex()}.part" for path in files}
    try:
        for path, draft in drafts.items():
            if path.is_dir():
                raise IsADirectoryError(0, "a folder has that name")
            path.parent.mkdir(parents=True, exist_ok=True)
            draft.write_bytes(files[path])
        for path, draft in drafts.items():
            draft.replace(path)
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}; choose another folder or name") from error
    finally:
        for draft in drafts.values():
            with suppress(OSError):
                draft.unlink()
    return list(files)
