"""Open a report and a sheet in Chromium, and use them as a reader would.

Usage: python .ci/checks/browser.py PATH_TO_SHAKESPEC
"""

import csv
import math
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from playwright.sync_api import Browser, Locator, Page, expect, sync_playwright

TITLE = "<script>alert(1)</script> & 'co' </title><img src=x>"

MISSION = f"""mission "{TITLE}"
analysis {{ band = 5 Hz to 500 Hz; b = 8; axes = [x, y, z] }}
random road {{ psd = [5 Hz: 0.015 g^2/Hz, 500 Hz: 0.0002 g^2/Hz]; duration = 100 h }}
sine idle {{ frequency = 30 Hz; amplitude = 0.4 g; duration = 500 h }}
shock kerb {{ pulse = half_sine; peak = 10 g; width = 11 ms; repeats = 20 }}
shaker {{ name = "{TITLE}"; stroke = 1 mm }}
test durability {{ duration = 24 h; method = corrected }}
output {{ notes = "{TITLE}" }}
"""

FLAGS = ["--disable-gpu", "--disable-quic", "--disable-background-networking"]


def open_page(browser: Browser, file: Path, faults: list[str], scripts: bool) -> Page:
    """Every console message, script error, dialog and further request is a fault."""
    address = file.as_uri()
    page = browser.new_page(java_script_enabled=scripts)
    page.on("console", lambda message: faults.append(f"console: {message.text}"))
    page.on("pageerror", lambda error: faults.append(f"script: {error}"))
    page.on("dialog", lambda dialog: faults.append(f"dialog: {dialog.message}"))
    page.on("request", lambda r: None if r.url == address else faults.append(r.url))
    page.goto(address)
    assert page.locator("h1").inner_text() == TITLE
    return page


def plot(page: Page, title: str) -> Locator:
    """The first plot of the test with this title, which is that of axis x."""
    caption = page.locator("figcaption", has_text=title)
    return page.locator("#test-durability .plot", has=caption).first


def read_out(figure: Locator, across: float) -> tuple[float, dict[str, str]]:
    panel = figure.locator(".panel")
    box = panel.bounding_box()
    assert box is not None
    panel.hover(position={"x": across * box["width"], "y": box["height"] / 2})
    names = panel.locator(".readout .name").all_inner_texts()
    values = panel.locator(".readout .value").all_inner_texts()
    frequency = panel.locator(".readout .at").inner_text().removesuffix(" Hz")
    return float(frequency), dict(zip(names, values))


def check_read_outs(page: Page, compliance: Path) -> None:
    with compliance.open(newline="") as file:
        rows = list(csv.DictReader(file))
    columns = {
        "Fatigue damage": {"Test": "test_fds", "Target": "target_fds"},
        "Damage ratio": {"Test": "damage_ratio"},
        "Extreme response": {"Test ERS": "test_ers_g", "Life SRS": "life_srs_g"},
    }
    for title, series in columns.items():
        readings = [read_out(plot(page, title), at) for at in (0.2, 0.55, 0.95)]
        first, middle, last = (frequency for frequency, _ in readings)
        assert first < 10 < middle < 400 < last, readings
        for frequency, values in readings:
            row = min(rows, key=lambda row: abs(float(row["frequency_hz"]) - frequency))
            assert math.isclose(float(row["frequency_hz"]), frequency, rel_tol=1e-4)
            for name, column in series.items():
                shown = float(values[name].removesuffix(" g"))
                assert math.isclose(shown, float(row[column]), rel_tol=6e-4), values


def check_hiding(page: Page) -> None:
    figure = plot(page, "Fatigue damage")
    curves = figure.locator("[data-series] polyline:visible")
    switch = figure.get_by_role("button", name="Target", exact=True)
    expect(curves).to_have_count(2)
    switch.click()
    expect(curves).to_have_count(1)
    assert "Target" not in read_out(figure, 0.5)[1]
    switch.press("Enter")
    expect(curves).to_have_count(2)


def check_without_scripts(page: Page) -> None:
    expect(page.locator(".banner")).to_be_visible()
    expect(page.locator(".panel > svg:visible")).to_have_count(3 * 11)


def check_sheet(page: Page) -> None:
    expect(page.locator(".banner.fail")).to_contain_text("shaker stroke")
    pages = len(re.findall(rb"/Type /Page\b", page.pdf(prefer_css_page_size=True)))
    assert 1 <= pages <= 2, f"the sheet takes {pages} pages"


def main(program: Path, folder: Path) -> None:
    (folder / "a.mission").write_text(MISSION, encoding="utf-8")
    command = [str(program), "run", "a.mission", "--out", ".", "--no-cache"]
    done = subprocess.run(command, cwd=folder, capture_output=True, check=False)
    assert done.returncode == 3, done.stderr
    chromium = shutil.which("chromium") or sys.exit("chromium is not on the PATH")
    report, test = folder / "report.html", folder / "durability"
    faults: list[str] = []
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=FLAGS)
        page = open_page(browser, report, faults, scripts=True)
        check_read_outs(page, test / "compliance-x.csv")
        check_hiding(page)
        check_without_scripts(open_page(browser, report, faults, scripts=False))
        check_sheet(open_page(browser, test / "sheet.html", faults, scripts=True))
    assert not faults, faults
    print("browser: no error and no request; read-outs equal the CSV")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        main(Path(sys.argv[1]).resolve(), Path(temporary))
