"""Writes the licences of all that is linked into celgraph for some targets, with each text given once."""

import argparse
import json
import re
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
LICENCE_NAME = re.compile(r"licen[cs]e|copying|copyright|notice|^[ou]fl\.txt$", re.IGNORECASE)
CODE_SUFFIXES = {".rs", ".c", ".cpp", ".h", ".py", ".sh", ".toml", ".json", ".yml"}
UNLINKED_FOLDERS = {"tests", "examples", "benches", "images", ".github"}
# These crates hold C or C++ code. A new one stops the script, so that someone finds its code's licence.
NATIVE_CRATES = {"meshopt", "mmd-anim-physics-bullet", "ufbx", "wayland-backend"}
PREFACE = """\
celgraph is built from the works below. The first part lists them, and the second gives their licences.
Where a work offers a choice of licences, its listing says so. No work was changed.
The source of each Rust crate is in Rust's public crate registry, under the name and version given here.
"""


@dataclass(frozen=True)
class Crate:
    name: str
    version: str
    licence: str
    authors: list[str]
    repository: str
    folder: Path


def cargo(*arguments: str) -> str:
    return subprocess.check_output(["cargo", *arguments, "--locked"], cwd=ROOT, encoding="utf-8")


def read(path: Path) -> str:
    return path.read_text(encoding="utf-8-sig", errors="replace").strip("\n")


def tree(target: str, *arguments: str) -> set[tuple[str, str]]:
    lines = cargo("tree", "--target", target, "--prefix", "none", "--color", "never", *arguments).splitlines()
    return {(words[0], words[1].removeprefix("v")) for words in map(str.split, lines) if words}


def linked_crates(target: str) -> list[Crate]:
    # The metadata's own graph also has what only tests, macros and build scripts use.
    linked = tree(target, "--edges", "normal,no-proc-macro")
    packages = json.loads(cargo("metadata", "--format-version", "1", "--filter-platform", target))["packages"]
    return [
        Crate(
            name=package["name"],
            version=package["version"],
            licence=package["license"] or "",
            authors=[re.sub(r"\s*<.*>", "", author) for author in package["authors"]],
            repository=package["repository"] or "",
            folder=Path(package["manifest_path"]).parent,
        )
        for package in packages
        if package["source"] and (package["name"], package["version"]) in linked
    ]


def check_native_crates(target: str, crates: list[Crate]) -> None:
    compile_c = {name for name, _ in tree(target, "--edges", "normal,build", "--invert", "cc", "--depth", "1")}
    if unknown := (compile_c & {crate.name for crate in crates}) - NATIVE_CRATES:
        sys.exit(f"Find the licence of the C or C++ code in {', '.join(sorted(unknown))}, and add it to {__file__}.")


def mit(notice: str) -> str:
    terms = read(ROOT / "LICENSE-MIT")
    return f"{notice}\n\n{terms[terms.index('Permission is hereby granted') :]}"


def licence_files(crate: Crate) -> list[Path]:
    def is_licence(path: Path) -> bool:
        *folders, name = path.relative_to(crate.folder).parts
        is_named = LICENCE_NAME.search(name) or any(folder.lower().endswith("licenses") for folder in folders)
        return bool(is_named) and path.suffix not in CODE_SUFFIXES and UNLINKED_FOLDERS.isdisjoint(folders)

    return sorted(path for path in crate.folder.rglob("*") if is_licence(path) and path.is_file())


def standard_text(crate: Crate) -> str:
    """Stands in for the licence file that a crate was published without."""
    first_term = crate.licence.split(" AND ")[0].strip("()")
    choices = re.split(r" OR |/", first_term)
    if "Apache-2.0" in choices:
        return read(ROOT / "LICENSE-APACHE")
    if "MIT" in choices:
        return mit(f"Copyright (c) {', '.join(crate.authors) or f'The {crate.name} authors'}")
    if "BSL-1.0" in choices:
        return "The Boost Software License 1.0 asks for no notice in a compiled program."
    sys.exit(f"{crate.name} has no licence file, and {__file__} has no text for '{crate.licence}'.")


def unfiled_texts(crate: Crate) -> dict[str, str]:
    """Gives the licences of bundled works that have no file with a licence's name."""
    match crate.name:
        case "meshopt":
            header = read(crate.folder / "vendor/src/meshoptimizer.h")
            notice = header[header.rindex("Copyright (c)") : header.rindex("*/")]
            return {"meshoptimizer": re.sub(r"(?m)^ \* ?", "", notice).strip()}
        case "ufbx":
            return {"the ufbx C library": mit("Copyright (c) Samuli Raivio")}
        case "egui-phosphor":
            return {"Phosphor Icons": mit("Copyright (c) Phosphor Icons")}
        case "epaint_default_fonts":
            return {"Hack": read(crate.folder / "fonts/Hack-Regular.txt")}
        case _:
            return {}


def texts(crate: Crate) -> dict[str, str]:
    files = licence_files(crate)
    found = {path.relative_to(crate.folder).as_posix(): read(path) for path in files}
    if all(path.parent != crate.folder for path in files):
        found["standard text"] = standard_text(crate)
    return found | unfiled_texts(crate)


def document(crates: list[Crate]) -> str:
    listing = ["The Rust standard library: MIT OR Apache-2.0"]
    works = [("The Rust standard library", read(ROOT / "LICENSE-APACHE"))]
    for crate in crates:
        listing.append(f"{crate.name} {crate.version}: {crate.licence}  {crate.repository}".rstrip())
        works += [(f"{crate.name} {crate.version} ({label})", text) for label, text in texts(crate).items()]
    # Copies of one licence often differ only in their spacing.
    groups: dict[str, tuple[list[str], str]] = {}
    for work, text in works:
        groups.setdefault(" ".join(text.split()), ([], text))[0].append(work)
    sections = ["\n".join(["=" * 80, *names, "-" * 80, text]) for names, text in groups.values()]
    return "\n\n".join([PREFACE + "\n" + "\n".join(listing), *sections]) + "\n"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("output", type=Path)
    parser.add_argument("targets", nargs="+", metavar="target")
    arguments = parser.parse_args()
    crates: dict[tuple[str, str], Crate] = {}
    for target in arguments.targets:
        linked = linked_crates(target)
        check_native_crates(target, linked)
        crates |= {(crate.name, crate.version): crate for crate in linked}
    arguments.output.write_text(document([crates[key] for key in sorted(crates)]), encoding="utf-8")


if __name__ == "__main__":
    main()
