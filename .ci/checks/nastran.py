"""Read the Nastran export back with pyNastran, to the Grms of the specification.

Usage: python .ci/checks/nastran.py PATH_TO_SHAKESPEC
"""

import math
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from pyNastran.bdf.bdf import read_bdf

GRAVITY = {"m": 9.80665, "mm": 9806.65, "inch": 9.80665 / 0.0254}

MISSION = """mission "Tray $ with, marks"
analysis {{ band = 5 Hz to 500 Hz; b = 4 }}
random road {{ profile = "mil-std-810h/wheeled-vertical"; duration = 10 h }}
test t {{ duration = 2 h; breakpoints = {breakpoints} }}
"""


def mean_square(lines: list[float], levels: list[float]) -> float:
    total = 0.0
    for low, high, start, end in zip(lines, lines[1:], levels, levels[1:]):
        growth = end * high / (start * low)
        total += start * low * math.log(high / low) * (growth - 1) / math.log(growth)
    return total


def check(program: Path, folder: Path, breakpoints: int) -> None:
    def shakespec(line: str) -> None:
        command = [str(program), *line.split()]
        subprocess.run(command, cwd=folder, check=True, stdout=subprocess.DEVNULL)

    (folder / "a.mission").write_text(MISSION.format(breakpoints=breakpoints))
    shakespec("run a.mission --out out --no-cache")
    spec = (folder / "out/t/spec.yaml").read_text(encoding="utf-8")
    grms = float(re.findall(r"grms: (\S+)", spec)[0])
    for units, gravity in GRAVITY.items():
        shakespec(f"export out/t --to nastran --units {units} --out psd.bdf")
        model = read_bdf(folder / "psd.bdf", punch=True, xref=False, debug=None)
        table = model.random_tables[model.dload_entries[1][0].tid]
        assert (table.xaxis, table.yaxis) == ("LOG", "LOG")
        found = math.sqrt(mean_square(list(table.x), list(table.y))) / gravity
        assert math.isclose(found, grms, rel_tol=1e-6), (found, grms)


def main(program: Path) -> None:
    # ENDT falls in each place of a line in turn.
    for breakpoints in range(2, 7):
        with tempfile.TemporaryDirectory() as folder:
            check(program, Path(folder), breakpoints)
    print("nastran: 15 exports read back by pyNastran")


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve())
