"""Twenty varied lives for the design benchmark. All are made up or simulated."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
from scipy import signal
from scipy.io import wavfile

ROAD = Path(__file__).resolve().parent.parent / "missions/data/offroad.csv"


@dataclass
class Life:
    name: str
    band: tuple[float, float]
    q: list[float]
    b: list[float]
    # The duration of the first event stands as HOURS.
    events: str
    hours: float
    test_hours: float
    breakpoints: int = 12

    def mission(self, tests: str, longer: float = 1, analysis: str = "") -> str:
        events = self.events.replace("HOURS", f"{self.hours * longer} h")
        return (
            f'mission "{self.name}"\nanalysis {{ band = {self.band[0]} Hz to '
            f"{self.band[1]} Hz; q = {self.q}; b = {self.b}; {analysis} }}\n"
            f"{events}\n{tests}\n"
        )


def profile(name: str, duration: str = "HOURS") -> str:
    label = name.replace("/", "_").replace("-", "_")
    return f'random {label} {{ profile = "{name}"; duration = {duration} }}\n'


def drawn(seed: int) -> Life:
    """Up to three PSDs, with tones, a sweep or a shock by chance."""
    random = np.random.default_rng(seed)

    def pick(low: float, high: float) -> float:
        return float(f"{low * (high / low) ** random.random():.3g}")

    low = float(random.choice([2, 5, 10, 20]))
    high = float(random.choice([200, 500, 1000, 2000]))
    events = ""
    for index in range(random.integers(1, 4)):
        corners = sorted({pick(low, high) for _ in range(random.integers(3, 9))})
        rows = ", ".join(
            f"{corner} Hz: {pick(3e-4, 0.05)} g^2/Hz"
            for corner in [0.8 * low, *corners, 1.2 * high]
        )
        tones = {pick(2 * low, high / 2) for _ in range(random.integers(0, 3))}
        listed = ", ".join(f"{tone} Hz: {pick(0.3, 2)} g" for tone in tones)
        events += (
            f"random load_{index} {{ psd = [{rows}]; "
            + (f"tones = [{listed}]; " if tones else "")
            + f"duration = {f'{pick(10, 2000)} h' if index else 'HOURS'} }}\n"
        )
    if random.random() < 0.4:
        rows = f"{3 * low} Hz: {pick(0.3, 2)} g, {high / 3:.0f} Hz: {pick(0.5, 3)} g"
        events += f"sweep run_up {{ amplitude = [{rows}]; duration = 50 h }}\n"
    if random.random() < 0.5:
        pulse = f"peak = {pick(10, 40)} g; width = {pick(4, 18)} ms"
        events += f"shock knock {{ pulse = half_sine; {pulse}; repeats = 500 }}\n"
    q = [[10.0], [25.0], [10.0, 25.0], [5.0, 20.0]][seed % 4]
    b = [[8.0], [4.0, 8.0], [5.0]][seed % 3]
    points = [12, 8, 12, 16, 6][seed % 5]
    hours = pick(200, 5000)
    return Life(f"drawn {seed}", (low, high), q, b, events, hours, pick(8, 200), points)


def write_recording(path: Path) -> None:
    """Twenty seconds of noise through three resonances."""
    noise = np.random.default_rng(7).standard_normal(20 * 2048)
    total = 0.2 * noise
    for frequency, q, gain in [(12, 3, 6), (47, 8, 5), (210, 12, 3)]:
        total += gain * signal.lfilter(*signal.iirpeak(frequency, q, fs=2048), noise)
    wavfile.write(path, 2048, total.astype(np.float32))


def all_lives(folder: Path) -> list[Life]:
    write_recording(folder / "short.wav")
    road = f'recording road {{ file = "{ROAD}"; unit = g; duration = HOURS }}'
    short = 'recording short { file = "short.wav"; unit = g; duration = HOURS }'
    kerb = (
        "shock kerb { pulse = half_sine; peak = 30 g; width = 11 ms; repeats = 2000 }\n"
    )
    engine = """random engine {
      psd = [20 Hz: +3 dB/oct, 60 Hz: 0.004 g^2/Hz, 1200 Hz: 0.004 g^2/Hz, 2000 Hz: -6 dB/oct]
      tones = [80 Hz: 1.5 g, 160 Hz: 0.8 g, 240 Hz: 0.5 g, 730 Hz: 2 g]
      duration = 3000 h
    }
    sweep run_up { amplitude = [26 Hz: 0.1 mm, 80 Hz: 2.5 g, 200 Hz: 4 g]; duration = 100 h }
    """
    truck, wheeled = "mil-std-810h/truck-", "mil-std-810h/wheeled-vertical"
    hard = profile(truck + "vertical") + engine + kerb
    flown = profile(truck + "longitudinal") + profile("navmat-p-9492", "2 h") + kerb
    return [
        Life("engine", (5, 2000), [10, 25, 50], [4, 8], hard, 3000, 100),
        Life("truck and flight", (10, 2000), [10, 25], [4, 8], flown, 1000, 24),
        Life("wheeled", (5, 500), [10], [7], profile(wheeled), 200, 20),
        Life("transverse", (5, 1000), [25], [4], profile(truck + "transverse"), 900, 9),
        Life("off-road", (2, 100), [10], [8], road, 500, 250),
        Life("off-road, 20 points", (2, 100), [10, 25], [4, 8], road, 500, 50, 20),
        Life("short recording", (5, 500), [10], [8], short, 1000, 100),
        Life("short recording, kerbs", (5, 500), [20], [5], short + "\n" + kerb, 90, 9),
        *(drawn(seed) for seed in range(12)),
    ]
