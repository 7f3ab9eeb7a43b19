// Adds the read-out under the pointer and legends that hide a series. The page is whole without it.
"use strict";

const MOST_ROWS = 12;

function element(tag, className, text = "") {
  return Object.assign(document.createElement(tag), { className, textContent: text });
}

// One row for each name; a band, or two lines of one name, reads as a range.
function readings(data, index, hidden) {
  const rows = new Map();
  for (const series of data.series.filter((series) => !hidden.has(series.name))) {
    const row = rows.get(series.name) ?? { ...series, values: [] };
    row.values.push(...series.curves.map((curve) => curve.split(",")[index]).filter(Boolean));
    if (row.values.length) rows.set(series.name, row);
  }
  const highest = (row) => Math.max(...row.values);
  return [...rows.values()].sort((a, b) => a.values.length - b.values.length || highest(b) - highest(a));
}

function readout(data, index, hidden) {
  const box = element("div", "readout");
  box.append(element("b", "at", `${data.x[index]} ${data.unit}`));
  const rows = readings(data, index, hidden);
  for (const { name, colour, unit, values } of rows.slice(0, MOST_ROWS)) {
    const row = element("div", "");
    const range = [...new Set(values)].sort((a, b) => a - b).join(" to ");
    row.style.borderColor = colour;
    row.append(element("span", "name", name || data.quantity), element("span", "value", `${range} ${unit}`.trim()));
    box.append(row);
  }
  if (rows.length > MOST_ROWS) box.append(element("div", "muted", `and ${rows.length - MOST_ROWS} lower`));
  return box;
}

// The pixel of each x value, from those of the first and the last.
function columnsOf({ x, log, ends: [from, to] }) {
  const places = log ? x.map(Math.log) : x;
  return places.map((place) => from + ((to - from) * (place - places[0])) / (places.at(-1) - places[0]));
}

function followPointer(panel, data, hidden) {
  const columns = columnsOf(data);
  const clear = () => panel.querySelectorAll(".cursor, .readout").forEach((node) => node.remove());
  const show = (event) => {
    clear();
    const bounds = panel.getBoundingClientRect();
    const scale = bounds.width / data.width;
    const [left, top, right, bottom] = data.frame;
    const x = (event.clientX - bounds.left) / scale;
    if (x < left - 8 || x > right + 8) return;
    const gaps = columns.map((column) => Math.abs(column - x));
    const index = gaps.indexOf(Math.min(...gaps));
    const column = columns[index] * scale;
    const cursor = element("div", "cursor");
    cursor.style.cssText = `left: ${column}px; top: ${top * scale}px; height: ${(bottom - top) * scale}px`;
    const box = readout(data, index, hidden);
    panel.append(cursor, box);
    const beside = column > bounds.width / 2 ? column - 12 - box.offsetWidth : column + 12;
    const furthest = document.documentElement.clientWidth - bounds.left - box.offsetWidth;
    box.style.cssText = `top: ${top * scale}px; left: ${Math.max(-bounds.left, Math.min(beside, furthest))}px`;
  };
  panel.addEventListener("pointermove", show);
  panel.addEventListener("pointerdown", show);
  panel.addEventListener("pointerleave", clear);
}

function makeSwitch(entry, panels, hidden) {
  const name = entry.dataset.name;
  const toggle = () => {
    if (!hidden.delete(name)) hidden.add(name);
    entry.setAttribute("aria-pressed", !hidden.has(name));
    for (const { panel, data } of panels) {
      for (const group of panel.querySelectorAll("[data-series]")) {
        group.classList.toggle("hidden", hidden.has(data.series[group.dataset.series].name));
      }
    }
  };
  Object.assign(entry, { tabIndex: 0, title: "Hide or show" });
  entry.setAttribute("role", "button");
  entry.setAttribute("aria-pressed", true);
  entry.addEventListener("click", toggle);
  entry.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    toggle();
  });
}

for (const plot of document.querySelectorAll(".plot")) {
  const hidden = new Set();
  const panels = [...plot.querySelectorAll(".panel")].map((panel) => {
    return { panel, data: JSON.parse(panel.querySelector("script").textContent) };
  });
  for (const { panel, data } of panels) if (data.x.length > 1) followPointer(panel, data, hidden);
  for (const entry of plot.querySelectorAll(".entry")) makeSwitch(entry, panels, hidden);
}

// Not every browser can open a fold for print by style alone.
addEventListener("beforeprint", () => {
  const folds = [...document.querySelectorAll("details:not([open])")];
  folds.forEach((fold) => (fold.open = true));
  addEventListener("afterprint", () => folds.forEach((fold) => (fold.open = false)), { once: true });
});
