"""The functions on arrays, against the program and against closed forms."""

import math
import multiprocessing
import signal
import threading

import numpy as np
import pandas as pd
import pytest
import shakespec
from numpy.testing import assert_allclose, assert_array_equal

G = 9.80665
NOISE = np.random.default_rng(1).integers(-1000, 1000, 20_000) + np.random.default_rng(
    2
).integers(-1000, 1000, 20_000)


def of_noise(x=NOISE, **more):
    return shakespec.spectra(
        x, **{"rate": 1000, "band": (20, 200), "unit": "mg"} | more
    )


def assert_as_printed(found, printed):
    for own, title in zip(
        vars(found).values(), ["frequency_hz", "fds", "ers_g", "srs_g"]
    ):
        assert_allclose(own, printed[title], rtol=1e-6)


def test_a_recording_has_the_programs_spectra(program):
    np.save("x.npy", NOISE)
    printed = program("spectra x.npy --rate 1000 --band 20:200 --unit mg --q 7 --b 5")
    assert_as_printed(of_noise(q=7, b=5), printed)


def test_a_shock_has_the_programs_spectra_and_its_known_peak(program):
    pulse = 1 + np.pad(30 * np.sin(np.linspace(0, np.pi, 221)), 500)
    np.save("x.npy", pulse)
    found = shakespec.shock_spectra(pulse, 20_000, (10, 500), unit="g")
    assert_as_printed(
        found, program("spectra x.npy --rate 20000 --band 10:500 --unit g --shock")
    )
    assert found.srs.max() == pytest.approx(1.65 * 30, rel=0.01)


@pytest.mark.parametrize(
    "x",
    [
        NOISE.tolist(),
        NOISE.astype(np.int16),
        NOISE.astype(np.float32),
        NOISE.astype(">f8"),
        np.repeat(NOISE, 3)[::3],
        NOISE[::-1].copy()[::-1],
        NOISE[:, None],
        pd.Series(NOISE, index=np.arange(20_000) + 7),
        pd.Series(NOISE, dtype="Int64"),
    ],
    ids=range(9),
)
def test_any_kind_of_array_gives_the_same(x):
    assert_array_equal(of_noise(x).fds, of_noise().fds)


def test_results_are_in_g_whatever_the_unit():
    assert_allclose(
        of_noise(NOISE * G / 1000, unit="m/s²").ers, of_noise().ers, rtol=1e-5
    )


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"x": [1, 2, math.nan, 4]}, r"x\[2\] is NaN"),
        ({"x": pd.Series([1, None, 3], dtype="Float64")}, "NaN|real numbers"),
        ({"x": np.ma.masked_equal([1, 2, 3], 2)}, "masked"),
        ({"x": NOISE * 1j}, "real numbers"),
        ({"x": NOISE.reshape(-1, 2)}, "one channel"),
        ({"x": []}, "one or more"),
        ({"x": np.ones(5000)}, "constant"),
        ({"band": (200, 20)}, r"band=\(200, 20\)"),
        ({"band": (20, 600)}, r"band=\(20, 400\)"),
        ({"q": 0}, "q=0.*from 1 to 1000"),
        ({"unit": "furlongs"}, 'unit="furlongs"'),
        ({"unit": None}, 'unit="g"'),
    ],
)
def test_bad_input_is_a_clear_error(changes, said):
    with pytest.raises(shakespec.Error, match=said):
        of_noise(**changes)


def test_a_doubt_is_a_warning_at_the_caller_with_a_cure_that_works():
    with pytest.warns(shakespec.DataWarning, match="per_octave=") as caught:
        of_noise(q=25)
    assert caught[0].filename == __file__
    of_noise(q=25, per_octave=int(str(caught[0].message).split("per_octave=")[1]))


def test_volts_and_a_window_are_taken_as_their_cures_spell_them():
    in_volts = of_noise(NOISE / 1e4, unit="V", sensitivity="100mV/g", window=(0, 10))
    assert_allclose(in_volts.ers, of_noise(NOISE[:10_000]).ers, rtol=1e-3)


def test_white_noise_does_the_damage_of_miles_and_miner():
    found = shakespec.psd_spectra(
        [0.1, 1e4], [0.01, 0.01], 3600, (50, 100), unit="g^2/Hz"
    )
    variance = (
        math.pi
        / 2
        * found.frequency
        * 10
        * 0.01
        * G**2
        / (2 * math.pi * found.frequency) ** 4
    )
    assert_allclose(
        found.fds, found.frequency * 3600 * 24 * (2 * variance) ** 4, rtol=0.005
    )
    assert found.srs is None


def test_a_sixteenth_of_the_time_takes_twice_the_psd():
    corners, levels = [5, 40, 200], np.array([0.015, 0.015, 0.001])
    life = shakespec.psd_spectra(corners, levels, 16 * 3600, (5, 200), unit="g^2/Hz")
    test = shakespec.synthesize(
        life.frequency, life.fds, 3600, q=10, b=8, breakpoints=3
    )
    assert_array_equal(test.frequency, corners)
    assert_allclose(test.level, 2 * levels, rtol=0.02)
    done = shakespec.psd_spectra(
        test.frequency, test.level, 3600, (5, 200), unit="g^2/Hz"
    )
    assert (done.fds >= life.fds).all()
    with pytest.raises(shakespec.Error, match="rising"):
        shakespec.synthesize(life.frequency[::-1], life.fds, 3600, q=10, b=8)


def test_rainflow_counts_the_example_of_astm_e1049():
    cycles = pd.DataFrame(vars(shakespec.rainflow([-2, 1, -3, 5, -1, 3, -4, 4, -2])))
    assert cycles.groupby("range")["count"].sum().to_dict() == {
        3: 0.5,
        4: 1.5,
        6: 0.5,
        8: 1,
        9: 0.5,
    }
    assert cycles[cycles["count"] == 1]["mean"].tolist() == [1]


def test_another_thread_can_run_and_interrupt_hours_of_work():
    mission = """mission "Long"
    analysis { band = 5 Hz to 400 Hz; q = [10, 20, 30, 40]; b = 8; resolution = 1500 per octave }
    """
    data = {"x": np.tile(NOISE, 200)}
    for scale in range(1, 200):
        mission += f'recording r{scale} {{ file = "x"; unit = mg; sample_rate = 1 kHz; scale = {scale}; repeats = 1 }}\n'
    threading.Timer(1, signal.raise_signal, [signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        shakespec.run(mission, data)
    assert of_noise().fds.min() > 0


def first_fds(_):
    return of_noise().fds[0]


@pytest.mark.skipif(
    "fork" not in multiprocessing.get_all_start_methods(), reason="no fork"
)
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_forked_process_can_compute_too():
    own = first_fds(0)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.map(first_fds, [0]) == [own]
