"""Writes THIRD-PARTY-NOTICES.txt into a published program's folder, from the NuGet packages that it is made of.

Usage: notices.py PROGRAM_FOLDER NUGET_PACKAGES_FOLDER [LICENCE_OF_AN_EMBEDDED_SCRIPT ...]
"""

import json
import re
import shutil
import sys
from pathlib import Path
from xml.etree import ElementTree

# Many packages name their licence and do not carry it. These words show that some other package has brought its text.
WORDS_OF = {
    "MIT": "Permission is hereby granted, free of charge",
    "Apache-2.0": "TERMS AND CONDITIONS FOR USE, REPRODUCTION, AND DISTRIBUTION",
    "BSD-3-Clause": "Neither the name of",
}
OPENING = """\
Spreaders is distributed with the software below. Each entry gives a package's licence and copyright, and the texts that
it carries, by their number below or as a file beside the program. The standard text of each licence is among them.
SQLitePCLRaw holds SQLite, which is in the public domain.
"""


def notices(program: Path, packages: Path, embedded: list[Path]) -> str:
    libraries = json.loads((program / "spreaders.deps.json").read_text(encoding="utf-8"))["libraries"]
    bundled = [name for name, library in libraries.items() if library["type"] in ("package", "runtimepack")]
    names = [name.removeprefix("runtimepack.") for name in bundled]
    entries, licences = [], set()
    texts: dict[str, int] = {}
    for name in sorted(names, key=str.lower):
        folder = packages / name.lower()
        spec = ElementTree.parse(next(folder.glob("*.nuspec")))
        files = [file for file in sorted(folder.iterdir()) if re.search("licen[cs]e|notice", file.name, re.IGNORECASE)]
        references = []
        for file in files:
            if file.suffix == ".rtf":
                references.append(f"{name.split('/')[0]}.{file.name}")
                shutil.copyfile(file, program / references[-1])
            else:
                references.append(str(texts.setdefault(file.read_text("utf-8-sig", "replace").strip(), len(texts) + 1)))
        if spec.find(".//{*}license[@type='file']") is not None and files:
            licence = "its own text"
        else:
            licence = spec.findtext(".//{*}license", f"that of {name}")
            licences.add(licence)
        owner = spec.findtext(".//{*}copyright") or f"By {spec.findtext('.//{*}authors')}"
        entries.append(f"{name}: {licence}{''.join(f' [{reference}]' for reference in references)}\n    {owner}")

    for file in embedded:
        number = texts.setdefault(file.read_text("utf-8").strip(), len(texts) + 1)
        entries.append(f"{file.parent.name}, embedded for the report: its own text [{number}]")

    for licence in licences:
        if licence not in WORDS_OF or not any(WORDS_OF[licence] in text for text in texts):
            sys.exit(f"No text is known for this licence: {licence}. Check that it may be bundled, and add it here.")
    return "\n".join([OPENING, *entries, *(f"\n{'=' * 40} [{number}]\n\n{text}" for text, number in texts.items()), ""])


if __name__ == "__main__":
    program_folder, packages_folder, *licence_files = map(Path, sys.argv[1:])
    everything = notices(program_folder, packages_folder, licence_files)
    (program_folder / "THIRD-PARTY-NOTICES.txt").write_text(everything, encoding="utf-8")
