"""Brings the Russian catalogues in line with the source: a file per subpackage, new messages left empty."""

from __future__ import annotations

import ast
import re
from pathlib import Path

from babel.messages import Catalog
from babel.messages.pofile import write_po

from crisismon.i18n import catalogue

ROOT = Path(__file__).resolve().parent.parent


def messages() -> dict[str, str]:
    """Each Text template in the source that has words in it, with the subpackage that first uses it."""
    found: dict[str, str] = {}
    for file in sorted([*ROOT.glob("crisismon/**/*.py"), *ROOT.glob("flows/*.py")]):
        parts = file.relative_to(ROOT).parts
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
            match node:
                case ast.Call(func=ast.Name(id="Text"), args=[ast.Constant(value=str(template))]):
                    if re.search("[A-Za-z]", re.sub(r"\{\w+\}", "", template)):
                        found.setdefault(template, parts[1] if len(parts) > 2 else parts[0])
    return found


def main() -> None:
    known, areas = catalogue("ru"), dict[str, Catalog]()
    for message, area in messages().items():
        areas.setdefault(area, Catalog(locale="ru", fuzzy=False)).add(message, known.get(message, ""))
        if message not in known:
            print(f"{area}.po needs: {message}")
    folder = ROOT / "crisismon" / "locale" / "ru"
    for stale in folder.glob("*.po"):
        stale.unlink()
    for area, entries in areas.items():
        for entry in entries:
            entry.flags.clear()
        with (folder / f"{area}.po").open("wb") as stream:
            stream.write(
                b'msgid ""\nmsgstr ""\n"Language: ru\\n"\n"Content-Type: text/plain; charset=utf-8\\n"\n\n'
            )
            write_po(stream, entries, width=0, omit_header=True, sort_output=True)


if __name__ == "__main__":
    main()
