"""Try the program for Windows under Wine. `.ci/windows` builds it and runs this.

Usage: python .ci/checks/windows.py LINUX_PROGRAM WINDOWS_PROGRAM HOLD_PROGRAM
"""

import csv
import math
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

LINUX, WINDOWS, HOLD = (str(Path(own).resolve()) for own in sys.argv[1:4])
EXAMPLES = Path(__file__).resolve().parents[2] / "missions"
DRIVE_C = Path(os.environ["WINEPREFIX"]) / "drive_c"

MISSION = """mission "Prüfung 振動"
include "..\\shared.mission"
recording road {{ file = "{file}"; channel = "frame rail Z"; duration = 100 h }}
test shake {{ duration = {hours} h; breakpoints = 4 }}
"""


def wine(folder: Path, *args: str, code: int = 0) -> str:
    command = ["wine", WINDOWS, *args]
    ran = subprocess.run(command, cwd=folder, capture_output=True, check=False)
    said = (ran.stdout + ran.stderr).decode()
    assert ran.returncode == code, (args, ran.returncode, said)
    return said


def files(folder: Path) -> dict[Path, bytes]:
    found = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder): path.read_bytes() for path in found}


def numbers(table: bytes) -> list[float]:
    rows = list(csv.reader(table.decode().splitlines()))[1:]
    return [float(cell or 0) for row in rows for cell in row]


def check_examples(folder: Path) -> None:
    shutil.copytree(EXAMPLES, folder / "missions")
    for name, code in [("offroad", 0), ("parcel", 0), ("engine", 0), ("cantilever", 3)]:
        command = [LINUX, "run", f"missions/{name}.mission", "--no-cache"]
        subprocess.run(command, cwd=folder, stdout=subprocess.DEVNULL, check=False)
        wine(
            folder,
            "run",
            f"missions\\{name}.mission",
            "--out",
            f"wine\\{name}",
            code=code,
        )
        ours, theirs = files(folder / "specs" / name), files(folder / "wine" / name)
        assert ours.keys() == theirs.keys(), name
        worst = 0.0
        for path in (own for own in ours if own.suffix == ".csv"):
            pairs = zip(numbers(ours[path]), numbers(theirs[path]), strict=True)
            errors = [abs(a - b) / max(abs(a), abs(b)) for a, b in pairs if a != b]
            is_table = not path.name.startswith(("life", "compliance", "pulse"))
            assert not (is_table and errors), (name, path)
            worst = max([worst, *errors])
        same = sum(ours[path] == theirs[path] for path in ours)
        print(
            f"{name}: {same} of {len(ours)} files the same, spectra within {worst:.1g}"
        )
        assert math.isclose(worst, 0, abs_tol=1e-3)


def write_mission(project: Path, file: str, hours: int = 50) -> None:
    text = MISSION.format(file=file, hours=hours).replace("\n", "\r\n")
    (project / "Träger.mission").write_bytes(text.encode("utf-8-sig"))


def check_paths(project: Path) -> None:
    """It lies on drive C, with blanks, brackets and letters outside ASCII, and has CRLF."""
    (project / "Daten").mkdir()
    data = (EXAMPLES / "data/offroad.csv").read_bytes().replace(b"\n", b"\r\n")
    (project / "Daten/Straße 道.csv").write_bytes(data)
    (project.parent / "shared.mission").write_bytes(
        b"analysis { band = 10 Hz to 100 Hz; b = 4 }\r\n"
    )
    whole = "C:\\" + str(project.relative_to(DRIVE_C)).replace("/", "\\")
    tables = set()
    for file in [
        "Daten\\Straße 道.csv",
        "Daten/Straße 道.csv",
        "Daten\\*.csv",
        "daten\\Stra*.CSV",
        f"{whole}\\Daten\\Straße 道.csv",
        "C:\\" + project.parent.name + "\\*\\Daten\\*.csv",
    ]:
        write_mission(project, file)
        for folder, mission in [
            (project, "Träger.mission"),
            (Path("/"), f"{whole}\\Träger.mission"),
            (project, f"\\\\?\\{whole}\\Träger.mission"),
        ]:
            said = wine(folder, "run", mission, "--out", f"{whole}\\Ergebnis é")
            assert "Prüfung 振動" in said and "replaced" not in said, said
            tables.add((project / "Ergebnis é/shake/psd-z.csv").read_bytes())
    assert len(tables) == 1
    assert list(DRIVE_C.glob("users/*/AppData/Local/shakespec/*.entry")), "no cache"

    write_mission(project, "Daten\\Straße 道.csv")
    signal = ["signal", "Träger.mission", "--test", "shake", "--seconds", "1", "--out"]
    wine(project, *signal, "DATEN\\straße 道.CSV", code=1)
    assert (project / "Daten/Straße 道.csv").read_bytes() == data
    wine(project, "init", "neu", "--from", f"{whole}\\Daten\\Straße 道.csv")
    wine(project, "check", "neu.mission")
    (project / "deep.mission").write_text(
        'mission "a"\nlet a = ' + "(" * 47 + "1" + ")" * 47
    )
    wine(project, "check", "deep.mission", code=1)


def check_held_open(project: Path) -> None:
    run, out = ["run", "Träger.mission", "--out", "out"], project / "out"
    signal = [
        "signal",
        "Träger.mission",
        "--test",
        "shake",
        "--seconds",
        "1",
        "--out",
        "out\\drive.csv",
    ]
    export = ["export", "out\\shake", "--to", "nastran", "--out", "out\\psd.bdf"]
    write_mission(project, "Daten\\*.csv")
    for command in [run, signal, export]:
        wine(project, *command)
    before = files(out)
    write_mission(project, "Daten\\*.csv", hours=60)
    for held, command in [
        ("shake\\psd-z.csv", run),
        ("life-z.csv", run),
        ("report.html", run),
        ("drive.csv", signal),
        ("psd.bdf", export),
    ]:
        holding = ["wine", HOLD, f"out\\{held}"]
        with subprocess.Popen(
            holding, cwd=project, stdin=subprocess.PIPE, stdout=subprocess.PIPE
        ) as holder:
            assert holder.stdout and holder.stdout.readline().strip() == b"held"
            said = wine(project, *command, code=1)
        assert held.split("\\")[-1] in said and "close " in said, said
        assert files(out) == before, held
    wine(project, *run)
    assert files(out) != before


def main() -> None:
    subprocess.run(["wineboot", "--init"], check=True, capture_output=True)
    with tempfile.TemporaryDirectory() as folder:
        check_examples(Path(folder))
    with tempfile.TemporaryDirectory(dir=DRIVE_C) as folder:
        project = Path(folder) / "Prüfung [2] 振動"
        project.mkdir()
        check_paths(project)
        check_held_open(project)
    print("windows: paths, the cache and files held open are handled")


if __name__ == "__main__":
    main()
