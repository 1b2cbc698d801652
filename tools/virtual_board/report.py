# SPDX-License-Identifier: GPL-2.0
"""Reports the result of one boot as text, as JSON or as JUnit XML."""

import json
import os
import shlex
from dataclasses import dataclass, field
from math import inf
from pathlib import Path
from xml.etree import ElementTree

from analyser import advice, cli
from analyser.diagram import draw
from analyser.judge import judge, unseen
from analyser.kernel import parse
from analyser.lines import Picker
from analyser.rows import OK, Row, describe_values, describe_window, table

from .common import BUILD, TOP

OUT = BUILD / "demo"

# The names of the checks that are made besides the timing windows.
KERNEL, LIGHT, CLOCK = "kernel runs without a warning", "panel lights", "clocks match the mode"
DRIVER = "driver logs no error"


def shown(path: Path) -> str:
    """Returns a path for display, which is relative if it lies below the current directory."""
    return os.path.relpath(path) if path.is_relative_to(Path.cwd()) else str(path)


def printable(text: str) -> str:
    """Replaces unprintable characters, which the user's tree or the console may contain."""
    return "".join(char if char.isprintable() or char == "\n" else "?" for char in text)


@dataclass
class Report:
    panel: str
    board: str
    kernel: str
    strict: bool = False
    # The faults that each check found, by the check's name. An empty list is a pass.
    checks: dict[str, list[str]] = field(default_factory=dict)
    rows: list[Row] = field(default_factory=list)
    # Lines of information that do not affect the result, by their heading.
    notes: dict[str, list[str]] = field(default_factory=dict)
    files: dict[str, Path] = field(default_factory=dict)
    closing: list[str] = field(default_factory=list)    # lines after the table, in text() only

    def save(self, title: str, name: str, data: str | bytes) -> Path:
        OUT.mkdir(parents=True, exist_ok=True)
        self.files[title] = OUT / name
        self.files[title].write_bytes(data if isinstance(data, bytes) else data.encode())
        return self.files[title]

    def measure(self, name: str, trace: str, flags: list[str]) -> None:
        """Saves a trace, and judges it as trace-report would with these flags."""
        words = [shown(self.save("trace", f"{name}.trace", trace)), *flags, "--pins-only"]
        args = cli.parser().parse_args(words)
        sheet = cli.narrow(cli.sheet_of(args), args)
        pins = Picker(parse(trace.splitlines()), args, sheet).pins()
        self.rows = judge(pins, sheet)
        self.save("diagram", f"{name}.svg", draw(self.panel, pins, self.rows))
        self.closing += [advice.unchecked(pins, sheet, 0), "The table again: "
                         + shlex.join([shown(TOP / "scripts/trace-report"), *words])]

    def row_faults(self, row: Row) -> list[str]:
        if row.fails:
            return [f"{row.name} is {describe_values(row)}, but must be {describe_window(row)}"]
        return [f"no pin showed {row.name}"] * (self.strict and bool(unseen([row])))

    @property
    def faults(self) -> list[tuple[str, str]]:
        """The name of each check or row that failed, with the reason."""
        return [*((name, fault) for name, faults in self.checks.items() for fault in faults),
                *((row.name, fault) for row in self.rows for fault in self.row_faults(row))]

    def success(self) -> str:
        if not any(row.judged for row in self.rows):
            return "The panel lit. Its node states no window, so none was judged."
        if blind := "; ".join(unseen(self.rows)):
            return f"The panel lit, and kept every limit that its pins showed. Not seen: {blind}."
        return "The panel lit, and kept every limit."

    def text(self) -> str:
        lines = [f"\n{self.panel} on {self.board}, {self.kernel}\n"]
        for title, notes in self.notes.items():
            lines += [f"{title}:{'' if notes else ' none'}", *(f"  {note}" for note in notes)]
        lines += ["", table(self.rows), ""] * bool(self.rows) + self.closing
        lines += [f"{title.capitalize()}: {shown(path)}" for title, path in self.files.items()]
        lines += ["", *(f"FAILED: {fault}" for _, fault in self.faults)]
        if not self.faults:
            lines.append(self.success())
        return printable("\n".join(lines))

    def json(self) -> str:
        return json.dumps({
            "panel": self.panel, "board": self.board, "kernel": self.kernel,
            "passed": not self.faults,
            "checks": [{"name": name, "passed": not faults}
                       for name, faults in self.checks.items()],
            "rows": [{"name": row.name, "verdict": row.verdict, "unit": row.unit,
                      "min": row.window[0], "max": None if row.window[1] == inf else row.window[1],
                      "values": row.values} for row in self.rows],
            "faults": [{"name": name, "message": fault} for name, fault in self.faults],
            "notes": [{"title": title, "message": note}
                      for title, notes in self.notes.items() for note in notes],
            "files": {title: str(path) for title, path in self.files.items()}}, indent=2)

    def junit(self) -> bytes:
        """Returns XML with a test case for each check and row. A row with no verdict is skipped."""
        suite = ElementTree.Element("testsuite", name="virtual-board")

        def add(name: str, faults: list[str], skipped: str = "") -> None:
            case = ElementTree.SubElement(suite, "testcase", name=printable(name),
                                          classname=printable(self.panel))
            if faults or skipped:
                ElementTree.SubElement(case, "failure" if faults else "skipped",
                                       message=printable("; ".join(faults) or skipped))

        for name, faults in self.checks.items():
            add(name, faults)
        for row in self.rows:
            add(row.name, self.row_faults(row), row.verdict * (row.verdict != OK))
        suite.attrib.update({key: str(len(suite.findall(path))) for key, path in (
            ("tests", "testcase"), ("failures", "*/failure"), ("skipped", "*/skipped"))})
        ElementTree.SubElement(suite, "system-out").text = self.text()
        return bytes(ElementTree.tostring(suite, "utf-8", xml_declaration=True)) + b"\n"
