"""Missions, files and the command."""

import re
import shutil
import wave
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import shakespec
from numpy.testing import assert_allclose, assert_array_equal

ROOT = Path(__file__).parents[3]
ROAD = np.random.default_rng(1).normal(size=(30_000, 2)) * [0.3, 0.6]
MISSION = """mission "Tray <b>"
analysis { band = 20 Hz to 100 Hz; b = 4; axes = [y, z] }
recording road { file = "road"; channel = { y: 1, z: 2 }; duration = 100 h; STATED }
test shake { duration = 50 h; breakpoints = 4 }
"""
OF_ARRAY = MISSION.replace("STATED", "sample_rate = 500 Hz; unit = g")


def files(folder):
    return {
        path.relative_to(folder): path.read_bytes()
        for path in Path(folder).rglob("*.*")
        if path.is_file()
    }


def test_a_mission_gives_the_programs_files_and_their_tables(program):
    shutil.copy(ROOT / "missions/parcel.mission", ".")
    results = shakespec.run("parcel.mission")
    assert list(Path().iterdir()) == [Path("parcel.mission")]
    results.write("python")
    assert repr(results) in program("run parcel.mission --out program --no-cache")
    assert files("python") == files("program")

    tests, checks = pd.DataFrame(results.tests), pd.DataFrame(results.checks)
    assert (tests["min_damage_ratio"] >= 1).all()
    assert len(checks[checks["name"] == "damage"]) == len(tests)
    assert results.status == ("warn" if (checks["status"] == "warn").any() else "pass")
    spectra = pd.DataFrame(results.spectra).query("axis == 'z'")
    assert_allclose(
        spectra.drop(columns="axis"), pd.read_csv("program/life-z.csv"), rtol=1e-12
    )
    assert set(results.compliance["test"]) == set(tests["test"])
    for path, plot in results.plots.items():
        assert plot._repr_svg_().encode() == Path(f"program/{path}.svg").read_bytes()


def test_arrays_and_frames_stand_for_files():
    results = shakespec.run(OF_ARRAY, {"road": ROAD})
    y, z = pd.DataFrame(results.tests)["grms"]
    assert z / y == pytest.approx(2, rel=0.05)
    page = results._repr_html_()
    assert "Tray &lt;b&gt;" in page and page.count("<img") == len(results.plots) > 0
    results.write("out")
    assert Path("out/shake/sheet.html").exists()

    frame = pd.DataFrame(
        {"time (s)": np.arange(30_000) / 500, "y (g)": ROAD[:, 0], "z (g)": ROAD[:, 1]}
    )
    by_frame = shakespec.run(MISSION.replace("STATED", ""), {"road": frame})
    assert_allclose(
        by_frame.spectra["life_fds"], results.spectra["life_fds"], rtol=1e-5
    )
    frame.loc[7, "z (g)"] = np.nan
    with pytest.raises(shakespec.Error, match="line 9"):
        shakespec.run(MISSION.replace("STATED", ""), {"road": frame})


def test_a_mistake_is_raised_with_its_place():
    with pytest.raises(shakespec.Error, match=r"(?s)notebook.mission:4.*breakpoints"):
        shakespec.run(OF_ARRAY.replace("breakpoints", "brakepoints"), {"road": ROAD})
    with pytest.raises(shakespec.Error, match="road"):
        shakespec.run(OF_ARRAY)
    with pytest.raises(shakespec.Error, match="absent.mission"):
        shakespec.run("absent.mission")


def test_histories_and_tables_are_read_as_they_stand():
    Path("log.csv").write_text(
        "Zeit (ms);Z (m/s²)\n0;9,5\n2;10,5\n4;9\n", encoding="cp1252"
    )
    [(name, channel)] = shakespec.read("log.csv").items()
    assert (name[0], channel.unit, channel.rate) == ("Z", "m/s²", 500)
    assert_array_equal(channel.values, [9.5, 10.5, 9])

    with wave.open("sound.wav", "wb") as sound:
        sound.setparams((2, 2, 8000, 0, "NONE", ""))
        sound.writeframes(np.array([0, 16384, -8192, 0], "<i2").tobytes())
    left, right = shakespec.read(Path("sound.wav")).values()
    assert (left.values.tolist(), right.values.tolist(), left.unit) == (
        [0, -0.25],
        [0.5, 0],
        "full scale",
    )

    Path("psd.csv").write_text("Frequency (kHz),PSD (g^2/Hz)\n0.01,0.5\n2,0.25\n")
    [table] = shakespec.read("psd.csv").values()
    assert (table.frequency.tolist(), table.values.tolist(), table.rate) == (
        [10, 2000],
        [0.5, 0.25],
        None,
    )


def test_a_gap_is_refused_with_a_cure_that_works():
    times = np.delete(np.arange(1000), range(500, 520)) / 100
    np.savetxt(
        "gap.csv",
        np.c_[times, np.sin(times)],
        delimiter=",",
        header="time (s),z (g)",
        comments="",
    )
    with pytest.raises(shakespec.Error, match='gaps="interpolate"'):
        shakespec.read("gap.csv")
    with pytest.warns(shakespec.DataWarning, match="interpolated"):
        channel = shakespec.read("gap.csv", gaps="interpolate")["Z"]
    assert len(channel.values) == 1000


def test_the_command_keeps_its_exit_codes(program):
    assert program("--version").split() == ["shakespec", shakespec.__version__]
    program("check absent.mission", code=1)
    program("spectra", code=2)


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_manuals_examples_run(page):
    blocks = re.findall(
        r"```python\n(.*?)```", (ROOT / page).read_text(encoding="utf-8"), re.DOTALL
    )
    shutil.copytree(ROOT / "missions", "missions")
    names = {}
    exec("\n".join(blocks), names)  # noqa: S102
    assert names["results"].status != "fail"


def test_an_array_under_a_wrong_name_does_not_give_way_to_the_disk():
    with open("road", "wb") as file:
        np.save(file, ROAD)
    with pytest.raises(shakespec.Error, match='(?s)"raod".*"road"'):
        shakespec.run(OF_ARRAY, {"raod": 10 * ROAD})


@pytest.mark.parametrize(
    "index",
    [
        pd.Index(np.arange(30_000) / 500),
        pd.Index(np.arange(30_000) * 2, name="time (ms)"),
        pd.timedelta_range(0, periods=30_000, freq="2ms"),
        pd.date_range("2026-01-01", periods=30_000, freq="2ms", tz="UTC"),
    ],
    ids=["seconds", "named", "spans", "dates"],
)
def test_a_series_tells_its_unit_and_its_rate(index):
    mission = """mission "Series"
    analysis { band = 20 Hz to 100 Hz; b = 4 }
    recording road { file = "road"; repeats = 1 }"""
    series = pd.Series(ROAD[:, 0], index=index, name="z (m/s^2)")
    expected = shakespec.spectra(series, 500, (20, 100), unit="m/s^2", b=4).fds
    assert_allclose(
        shakespec.run(mission, {"road": series}).spectra["life_fds"],
        expected,
        rtol=1e-4,
    )
    if index.name is None:
        with pytest.warns(shakespec.DataWarning, match="index of x"):
            shakespec.spectra(series, 1000, (20, 100), unit="g")
