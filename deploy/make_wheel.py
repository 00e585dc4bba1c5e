"""Packs the Python package and a published program as a wheel. It needs nothing beyond Python's own library.

Usage: make_wheel.py PROGRAM_FOLDER VERSION PLATFORM_TAG OUT_FOLDER

The layout is that of the wheel format 1.0, and the licences are declared as in core metadata 2.4 (PEP 639).
"""

import base64
import csv
import hashlib
import io
import stat
import sys
import zipfile
from collections.abc import Iterator
from pathlib import Path

REPOSITORY = Path(__file__).resolve().parents[1]
LICENCE_FILES = ("LICENSE", "THIRD-PARTY-NOTICES.txt")

# Spreaders is under MIT, but the expression is about the whole wheel. The notices hold the terms of what is bundled.
METADATA = """\
Metadata-Version: 2.4
Name: spreaders
Version: {version}
Summary: Finds the most influential spreaders of an SIS or SIR epidemic on a network.
Author: The Spreaders contributors
License-Expression: MIT AND LicenseRef-Third-Party-Notices
{licence_files}
Classifier: Typing :: Typed
Requires-Python: >=3.9
Requires-Dist: pandas>=1.5
Description-Content-Type: text/markdown

{readme}"""
WHEEL = "Wheel-Version: 1.0\nGenerator: spreaders\nRoot-Is-Purelib: false\nTag: {tag}\n"
ENTRY_POINTS = "[console_scripts]\nspreaders = spreaders.__main__:main\n"

PLAIN, EXECUTABLE = 0o644, 0o755


def contents(program: Path, version: str, tag: str) -> Iterator[tuple[str, bytes, int]]:
    """The name, bytes and mode of every file but the record."""
    package = REPOSITORY / "deploy" / "python" / "spreaders"
    for file in [*sorted(package.glob("*.py")), package / "py.typed"]:
        yield f"spreaders/{file.name}", file.read_bytes(), PLAIN
    for file in sorted(program.rglob("*")):
        name = file.relative_to(program).as_posix()
        if file.is_file() and name not in LICENCE_FILES:
            mode = EXECUTABLE if file.stat().st_mode & stat.S_IXUSR else PLAIN
            yield f"spreaders/program/{name}", file.read_bytes(), mode

    metadata = METADATA.format(
        version=version,
        licence_files="\n".join(f"License-File: {name}" for name in LICENCE_FILES),
        readme=(REPOSITORY / "docs" / "python.md").read_text(encoding="utf-8"),
    )
    for name in LICENCE_FILES:
        yield f"{info_folder(version)}/licenses/{name}", (program / name).read_bytes(), PLAIN
    for name, text in {"METADATA": metadata, "WHEEL": WHEEL.format(tag=tag), "entry_points.txt": ENTRY_POINTS}.items():
        yield f"{info_folder(version)}/{name}", text.encode(), PLAIN


def info_folder(version: str) -> str:
    return f"spreaders-{version}.dist-info"


def add(wheel: zipfile.ZipFile, name: str, data: bytes, mode: int) -> None:
    # Every entry has the format's earliest date, so the same files give the same wheel.
    entry = zipfile.ZipInfo(name)
    entry.external_attr = (stat.S_IFREG | mode) << 16
    wheel.writestr(entry, data, zipfile.ZIP_DEFLATED)


def write(program: Path, version: str, platform: str, out: Path) -> None:
    tag = f"py3-none-{platform}"
    record = io.StringIO()
    rows = csv.writer(record, lineterminator="\n")
    with zipfile.ZipFile(out / f"spreaders-{version}-{tag}.whl", "w") as wheel:
        for name, data, mode in contents(program, version, tag):
            add(wheel, name, data, mode)
            digest = base64.urlsafe_b64encode(hashlib.sha256(data).digest()).rstrip(b"=").decode()
            rows.writerow([name, f"sha256={digest}", len(data)])

        record_name = f"{info_folder(version)}/RECORD"
        rows.writerow([record_name, "", ""])
        add(wheel, record_name, record.getvalue().encode(), PLAIN)


if __name__ == "__main__":
    program_folder, build, platform_tag, out_folder = sys.argv[1:]
    if not build.replace(".", "").isdigit():
        sys.exit(f"error: the version is {build}, and a wheel's must be numbers and dots, as in 2.0.0.")
    write(Path(program_folder), build, platform_tag, Path(out_folder))
