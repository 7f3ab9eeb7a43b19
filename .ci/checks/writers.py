"""One simulated signal, written by six other programs, gives the same spectra from each file."""

import io
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import asammdf
import nptdms
import numpy as np
import openpyxl
import pyuff
import scipy.io
from asammdf.blocks.v4_constants import CompressionAlgorithm
from numpy.typing import NDArray

Floats = NDArray[np.float64]

RATE = 2048
TIME = np.arange(3 * RATE) / RATE
# Multiples of 1/32 below 8 g survive six printed digits, 16 bits and single precision unchanged.
SIGNAL = np.round(np.random.default_rng(6).normal(0, 1.5, TIME.size) * 32) / 32
COUNTS = (SIGNAL * 32).astype(np.int16)
OTHER = np.cos(40 * TIME)
IN_G = ["--unit", "g"]

# A file's name and the flags for what it does not say.
Written = Iterator[tuple[str, list[str]]]


def by_nptdms(folder: Path) -> Written:
    waveform = {"wf_increment": 1 / RATE, "unit_string": "g"}
    scale = {
        "NI_Number_Of_Scales": 1,
        "NI_Scale[0]_Scale_Type": "Linear",
        "NI_Scale[0]_Linear_Slope": 1 / 32,
        "NI_Scale[0]_Linear_Y_Intercept": 0.0,
    }
    with nptdms.TdmsWriter(folder / "segments.tdms") as writer:
        for part in np.array_split(np.arange(TIME.size), 7):
            writer.write_segment(
                [
                    nptdms.ChannelObject("run", "other", OTHER[part], waveform),
                    nptdms.ChannelObject("run", "note", ["a", "text"]),
                    nptdms.ChannelObject("run", "z", SIGNAL[part], waveform),
                    nptdms.ChannelObject("run", "raw", COUNTS[part], waveform | scale),
                ]
            )
    yield "segments.tdms", ["--channel", "z"]
    yield "segments.tdms", ["--channel", "run/raw"]
    with nptdms.TdmsWriter(folder / "timed.tdms") as writer:
        columns = {"Time (s)": TIME, "z (g)": SIGNAL}
        writer.write_segment(
            [nptdms.ChannelObject("run", *item) for item in columns.items()]
        )
    yield "timed.tdms", []


def by_asammdf(folder: Path) -> Written:
    # Deflate, Zstandard and LZ4, each plain and transposed.
    for compression in range(7):
        mdf = asammdf.MDF(version="4.10" if compression < 3 else "4.30")
        mdf.configure(write_fragment_size=16_000)
        mdf.append([asammdf.Signal(OTHER[::4], TIME[::4], name="other")])
        scale: dict[str, object] = {"a": 1 / 32, "b": 0.0}
        mdf.append(
            [
                asammdf.Signal(SIGNAL, TIME, name="z", unit="g"),
                asammdf.Signal(COUNTS, TIME, name="raw", unit="g", conversion=scale),
            ]
        )
        algorithm = CompressionAlgorithm(compression)
        mdf.save(folder / f"packed{compression}.mf4", compression=algorithm)
        for channel in ("z", "raw"):
            yield f"packed{compression}.mf4", ["--channel", channel]
    status = {"val_0": 32767, "text_0": "SNA", "default_addr": scale}
    forms = {
        "half": asammdf.Signal(SIGNAL.astype(np.float16), TIME, "g", "z"),
        "big": asammdf.Signal(SIGNAL.astype(">f4"), TIME, "g", "z"),
        "status": asammdf.Signal(COUNTS, TIME, "g", "z", conversion=status),
        "formula": asammdf.Signal(
            COUNTS, TIME, "g", "z", conversion={"formula": "X / 32"}
        ),
    }
    for name, signal in forms.items():
        mdf = asammdf.MDF(version="4.20")
        mdf.append([signal])
        mdf.save(folder / f"{name}.mf4")
        yield f"{name}.mf4", []


def by_pyuff(folder: Path) -> Written:
    for binary in (0, 1):
        function = pyuff.prepare_58(
            binary=binary,
            id1="z",
            func_type=1,
            rsp_node=1,
            rsp_dir=3,
            ref_node=0,
            ref_dir=0,
            abscissa_spacing=1,
            abscissa_spec_data_type=17,
            ordinate_spec_data_type=12,
            ordinate_axis_units_lab="g",
            orddenom_spec_data_type=0,
            data=SIGNAL,
            x=TIME,
        )
        other = function | {"id1": "other", "data": OTHER}
        pyuff.UFF(str(folder / f"binary{binary}.uff")).write_sets(
            [other, function], mode="add"
        )
        yield f"binary{binary}.uff", ["--channel", "z"]
    uneven = function | {"abscissa_spacing": 0}
    pyuff.UFF(str(folder / "uneven.uff")).write_sets([uneven], mode="add")
    yield "uneven.uff", []


def by_scipy(folder: Path) -> Written:
    scipy.io.savemat(folder / "plain.mat", {"t": TIME, "z": SIGNAL})
    yield "plain.mat", IN_G
    old = {"z": SIGNAL, "fs": RATE, "unit": "g"}
    scipy.io.savemat(folder / "level4.mat", old, format="4")
    yield "level4.mat", []
    run = {"fs": RATE, "unit": "g", "other": OTHER, "z": SIGNAL.astype(np.float32)}
    scipy.io.savemat(folder / "struct.mat", {"run": run}, do_compression=True)
    yield "struct.mat", ["--channel", "z"]
    scipy.io.savemat(folder / "matrix.mat", {"data": np.c_[TIME, OTHER, SIGNAL]})
    yield "matrix.mat", ["--channel", "2", *IN_G]
    scipy.io.wavfile.write(folder / "float.wav", RATE, SIGNAL.astype(np.float32))
    yield "float.wav", IN_G
    scipy.io.wavfile.write(folder / "short.wav", RATE, COUNTS * 64)
    yield "short.wav", ["--full-scale", "16g"]


def by_numpy(folder: Path) -> Written:
    np.save(folder / "vector.npy", SIGNAL.astype(">f4"))
    yield "vector.npy", ["--rate", str(RATE), *IN_G]
    arrays = {
        "columns.npy": np.c_[TIME, SIGNAL],
        "fortran.npy": np.asfortranarray(np.c_[TIME, SIGNAL]),
        "rows.npy": np.vstack([TIME, SIGNAL]),
        "records.npy": np.rec.fromarrays(
            [TIME, SIGNAL], dtype=[("time", "f8"), ("z", "f8")]
        ),
    }
    for name, array in arrays.items():
        np.save(folder / name, array)
        yield name, IN_G
    np.savez(folder / "timed.npz", time=TIME, z=SIGNAL, unit="g")
    yield "timed.npz", []
    np.savez_compressed(folder / "packed.npz", z=SIGNAL, dt=1 / RATE)
    yield "packed.npz", IN_G
    np.savetxt(folder / "saved.txt", np.c_[TIME, SIGNAL], header="time z")
    yield "saved.txt", IN_G


def by_openpyxl(folder: Path) -> Written:
    workbook = openpyxl.Workbook()
    workbook.active.append(["Simulated", "no measurement"])
    sheet = workbook.create_sheet("Data")
    sheet.append(["Time (s)", "z (g)"])
    for row in zip(TIME.tolist(), SIGNAL.tolist(), strict=True):
        sheet.append(row)
    workbook.save(folder / "book.xlsx")
    yield "book.xlsx", []


def spectra(program: str, file: Path, flags: list[str]) -> Floats:
    command = [
        program,
        "spectra",
        str(file),
        "--band",
        "20:500",
        "--per-octave",
        "6",
        *flags,
    ]
    result = subprocess.run(command, capture_output=True, text=True, check=False)
    if result.returncode != 0:
        sys.exit(f"{file.name}: {result.stderr}")
    return np.loadtxt(io.StringIO(result.stdout), delimiter=",", skiprows=1)


def main(program: str) -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        rows = (f"{time},{value}\n" for time, value in zip(TIME, SIGNAL, strict=True))
        (folder / "plain.csv").write_text("time (s),z (g)\n" + "".join(rows))
        expected = spectra(program, folder / "plain.csv", [])
        count = 0
        for writer in (
            by_nptdms,
            by_asammdf,
            by_pyuff,
            by_scipy,
            by_numpy,
            by_openpyxl,
        ):
            for file, flags in writer(folder):
                if not np.array_equal(spectra(program, folder / file, flags), expected):
                    sys.exit(
                        f"{file} {flags} gives other spectra than the same signal as CSV"
                    )
                count += 1
        print(f"writers: {count} readings give the same spectra to every printed digit")


if __name__ == "__main__":
    main(sys.argv[1])
