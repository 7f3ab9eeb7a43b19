//! Draws one chart.

use plotters::prelude::*;
use plotters::style::text_anchor::HPos;

use super::axis::Ruler;
use super::canvas::{self, Area, Drawn, Font, Size, at, path, units};
use super::geometry::{Point, clamped, stretches, visible_runs};
use super::{Chart, Curve, Dash, Mark, Pen, Series, colour};

const LABEL: Font = Font::new(12.5, colour::INK);
const CAPTION: Font = LABEL.bold();
const SMALL: Font = Font::new(11.0, colour::INK);
const CAPTION_HEIGHT: f64 = 22.0;
const STRIP_HEIGHT: f64 = 20.0;
const BELOW_FRAME: f64 = 44.0;
const BESIDE_FRAME: f64 = 20.0;
const ROW_HEIGHT: f64 = 17.0;
const SHADE_OPACITY: f64 = 0.16;
const EXCESS_OPACITY: f64 = 0.28;
const FILL_OPACITY: f64 = 0.85;
pub const SWATCH: Size = Size {
    width: 26.0,
    height: 12.0,
};

/// A chart laid out at one size.
pub struct Drawing<'a> {
    chart: &'a Chart,
    pub size: Size,
    /// The edges of the frame, in pixels from the top left corner.
    pub left: f64,
    pub right: f64,
    pub top: f64,
    pub bottom: f64,
}

impl Chart {
    fn above_frame(&self) -> f64 {
        let caption = CAPTION_HEIGHT * f64::from(!self.caption.is_empty());
        let strip = STRIP_HEIGHT * f64::from(!self.rulers.is_empty());
        8.0 + caption + strip
    }

    /// The height at which each row's name has room.
    pub fn least_height(&self) -> f64 {
        self.above_frame() + ROW_HEIGHT * self.y.row_count().unwrap_or(0) as f64 + BELOW_FRAME
    }
}

impl<'a> Drawing<'a> {
    /// It grows taller than `size` if its rows need that.
    pub fn new(chart: &'a Chart, mut size: Size) -> Self {
        size.height = size.height.max(chart.least_height());
        let mut drawing = Self {
            chart,
            size,
            left: 0.0,
            right: size.width - BESIDE_FRAME,
            top: chart.above_frame(),
            bottom: size.height - BELOW_FRAME,
        };
        let labels = drawing.y_ruler().labelled;
        let widths = labels.iter().map(|(_, label)| LABEL.width(label));
        let widest = widths.fold(30.0, f64::max);
        let title = if chart.y.title.is_empty() { 0.0 } else { 20.0 };
        drawing.left = (widest + title + 10.0).ceil();
        drawing
    }

    pub fn svg(&self) -> String {
        canvas::svg(self.size, &self.elements())
    }

    /// Each series is a group with its index in `data-series`, so that a page can hide it.
    pub fn elements(&self) -> String {
        let mut elements = canvas::fragment(self.size, |area| self.draw_frame(area));
        for (index, series) in self.chart.series.iter().enumerate() {
            let marks = canvas::fragment(self.size, |area| self.draw_series(area, series));
            let style = group_style(series);
            elements += &format!("<g data-series=\"{index}\"{style}>\n{marks}</g>\n");
        }
        elements
    }

    /// The pixel of each grid value.
    pub fn columns(&self) -> Vec<f64> {
        self.chart.grid.iter().map(|&value| self.x(value)).collect()
    }

    fn x(&self, value: f64) -> f64 {
        let fraction = self.chart.x.fraction(value).unwrap_or(0.0);
        self.left + fraction.clamp(0.0, 1.0) * (self.right - self.left)
    }

    fn y(&self, value: f64) -> f64 {
        self.height_of(self.chart.y.fraction(value).unwrap_or(0.0).clamp(0.0, 1.0))
    }

    fn height_of(&self, fraction: f64) -> f64 {
        self.bottom + fraction * (self.top - self.bottom)
    }

    /// From pixels across and fractions up to pixels.
    fn place(&self, line: &[Point]) -> Vec<Point> {
        line.iter()
            .map(|&(x, up)| (x, self.height_of(up)))
            .collect()
    }

    fn y_ruler(&self) -> Ruler {
        // A label for every two lines of text, and 30 % of the width at most for the widest.
        let room = ((self.bottom - self.top) / 26.0).max(5.0);
        let mut ruler = self.chart.y.ruler(room);
        for (_, label) in &mut ruler.labelled {
            *label = LABEL.fit(label, 0.3 * self.size.width);
        }
        ruler
    }

    fn x_ruler(&self) -> Ruler {
        let width = self.right - self.left;
        // A label every 40 pixels where none then touches the next, else one every 85.
        let dense = self.chart.x.ruler(width / 40.0);
        let has_room = |pair: &[(f64, String)]| {
            let needed = (LABEL.width(&pair[0].1) + LABEL.width(&pair[1].1)) / 2.0 + 6.0;
            (pair[1].0 - pair[0].0) * width >= needed
        };
        match dense.labelled.windows(2).all(has_room) {
            true => dense,
            false => self.chart.x.ruler(width / 85.0),
        }
    }

    fn draw_frame(&self, area: &Area) -> Drawn {
        let (x, y) = (self.x_ruler(), self.y_ruler());
        let mut frame = ChartBuilder::on(area)
            .margin_top(units(self.top))
            .margin_right(units(BESIDE_FRAME))
            .x_label_area_size(units(BELOW_FRAME - 4.0))
            .margin_bottom(units(4.0))
            .y_label_area_size(units(self.left - 2.0))
            .margin_left(units(2.0))
            .build_cartesian_2d(x.clone(), y.clone())?;
        let (x_label, y_label) = (|at: &f64| x.label_at(*at), |at: &f64| y.label_at(*at));
        let hairline = |colour: RGBColor| colour.stroke_width(units(0.75) as u32);
        let (faint, firm) = (RGBColor(0xee, 0xf0, 0xf3), RGBColor(0xd8, 0xdc, 0xe2));
        let has_rows = self.chart.y.row_count().is_some();
        let mut mesh = frame.configure_mesh();
        mesh.light_line_style(hairline(faint))
            .bold_line_style(hairline(if has_rows { faint } else { firm }))
            .axis_style(hairline(colour::GREY))
            .set_all_tick_mark_size(units(3.5))
            .label_style(LABEL.style())
            .axis_desc_style(LABEL.style())
            .x_label_formatter(&x_label)
            .y_label_formatter(&y_label)
            .x_desc(self.chart.x.label());
        if has_rows {
            mesh.disable_y_mesh();
        } else {
            mesh.y_desc(LABEL.fit(&self.chart.y.label(), self.size.height - 8.0));
        }
        mesh.draw()?;
        if !self.chart.caption.is_empty() {
            let caption = CAPTION.fit(&self.chart.caption, self.right - self.left);
            CAPTION.write(area, &caption, (self.left, 14.0), HPos::Left)?;
        }
        self.draw_strip(area)
    }

    fn draw_strip(&self, area: &Area) -> Drawn {
        let (top, bottom) = (self.top - STRIP_HEIGHT, self.top - 3.0);
        for (ruler, from, to) in stretches(&self.columns(), &self.chart.rulers) {
            let Some(series) = ruler.map(|index| &self.chart.series[index]) else {
                continue;
            };
            let to = (to - 1.0).max(from + 0.75);
            fill(area, (from, top), (to, bottom), series.colour.mix(0.2))?;
            fill(
                area,
                (from, bottom - 2.5),
                (to, bottom),
                series.colour.into(),
            )?;
            let mut names = [&series.name].into_iter().chain(&series.tag);
            if let Some(name) = names.find(|name| SMALL.fit(name, to - from) == **name) {
                SMALL.write(area, name, ((from + to) / 2.0, top + 7.5), HPos::Center)?;
            }
        }
        Ok(())
    }

    fn draw_series(&self, area: &Area, series: &Series) -> Drawn {
        let colour = series.colour;
        let rule = |from, to| stroke(area, &[from, to], colour, Pen::new(1.25, Dash::Solid));
        match &series.mark {
            Mark::Line(curve, pen) => self.draw_line(area, curve, colour, *pen),
            Mark::Band(low, high, opacity) => self.draw_band(area, low, high, colour.mix(*opacity)),
            Mark::Excess(limit, curve) => self.draw_excess(area, limit, curve, colour),
            Mark::Envelope(low, high) => self.draw_band(area, low, high, colour.into()),
            Mark::Lane(row, percentages) => self.draw_lane(area, *row, percentages, colour),
            Mark::Shade(mask) => self.draw_shade(area, mask, self.top, colour.mix(SHADE_OPACITY)),
            Mark::Level(y) => rule((self.left, self.y(*y)), (self.right, self.y(*y))),
            Mark::Limit(x) => rule((self.x(*x), self.top), (self.x(*x), self.bottom)),
            Mark::Bar { row, value, label } => self.draw_bar(area, *row, *value, label, colour),
        }
    }

    fn draw_line(&self, area: &Area, curve: &Curve, colour: RGBColor, pen: Pen) -> Drawn {
        let points = self.columns().into_iter().zip(curve);
        let points = Vec::from_iter(points.map(|(x, y)| Some((x, self.chart.y.fraction((*y)?)?))));
        for unbroken in points.split(Option::is_none) {
            let unbroken = Vec::from_iter(unbroken.iter().flatten().copied());
            for run in visible_runs(&unbroken) {
                stroke(area, &self.place(&run), colour, pen)?;
            }
        }
        Ok(())
    }

    fn draw_band(&self, area: &Area, low: &Curve, high: &Curve, colour: RGBAColor) -> Drawn {
        let y = &self.chart.y;
        let edges = self.columns().into_iter().zip(low.iter().zip(high));
        let edges = Vec::from_iter(edges.map(|(x, (low, high))| {
            // On a log axis, a band that starts at zero reaches down to the frame.
            let low = y.fraction((*low)?).unwrap_or(0.0);
            Some(((x, low), (x, y.fraction((*high)?)?)))
        }));
        for run in edges.split(Option::is_none).filter(|run| run.len() > 1) {
            let (lower, upper): (Vec<_>, Vec<_>) = run.iter().flatten().copied().unzip();
            let [lower, upper] = [lower, upper].map(|edge| path(&self.place(&clamped(&edge))));
            let outline = Vec::from_iter(upper.into_iter().chain(lower.into_iter().rev()));
            area.draw(&Polygon::new(outline, colour))?;
        }
        Ok(())
    }

    /// From the height `top` down to the x axis.
    fn draw_shade(&self, area: &Area, mask: &[bool], top: f64, colour: RGBAColor) -> Drawn {
        for (is_shaded, from, to) in stretches(&self.columns(), mask) {
            if is_shaded {
                fill(area, (from, top), (to.max(from + 1.0), self.bottom), colour)?;
            }
        }
        Ok(())
    }

    fn draw_excess(&self, area: &Area, limit: &Curve, curve: &Curve, colour: RGBColor) -> Drawn {
        let (mut tops, mut mask) = (Vec::new(), Vec::new());
        for (limit, value) in limit.iter().zip(curve) {
            let pair = limit.zip(*value);
            tops.push(pair.map(|(limit, value)| limit.max(value)));
            mask.push(pair.is_some_and(|(limit, value)| value > limit));
        }
        self.draw_band(area, limit, &tops, colour.mix(EXCESS_OPACITY))?;
        self.draw_shade(area, &mask, self.bottom - 4.0, colour.mix(0.6))
    }

    fn draw_lane(&self, area: &Area, row: usize, percentages: &Curve, colour: RGBColor) -> Drawn {
        // A lane leaves 8 % of its row free on either side.
        let level = |percent: f64| row as f64 + 0.92 - 0.84 * percent / 100.0;
        let full = (self.left, self.y(level(100.0)));
        let empty = (self.right, self.y(level(0.0)));
        fill(area, full, empty, colour.mix(0.08))?;
        let floor = vec![Some(level(0.0)); percentages.len()];
        let tops = percentages.iter().map(|percent| percent.map(level));
        self.draw_band(area, &floor, &tops.collect(), colour.mix(FILL_OPACITY))
    }

    fn draw_bar(
        &self,
        area: &Area,
        row: usize,
        value: f64,
        label: &str,
        colour: RGBColor,
    ) -> Drawn {
        let (middle, end) = (self.y(row as f64 + 0.5), self.x(value));
        let half = (0.6 * (middle - self.y(row as f64))).min(11.0);
        let (from, to) = ((self.left, middle - half), (end, middle + half));
        fill(area, from, to, colour.mix(FILL_OPACITY))?;
        if end + 6.0 + LABEL.width(label) <= self.size.width {
            // A white ground keeps lines from running through the label.
            let corner = (end + 6.0 + LABEL.width(label), middle + 8.0);
            fill(area, (end + 3.0, middle - 8.0), corner, WHITE.into())?;
            LABEL.write(area, label, (end + 6.0, middle), HPos::Left)
        } else {
            Font::new(LABEL.size, WHITE).write(area, label, (end - 6.0, middle), HPos::Right)
        }
    }
}

fn stroke(area: &Area, line: &[Point], colour: RGBColor, pen: Pen) -> Drawn {
    if line.len() > 1 {
        let style = colour.stroke_width(units(pen.width) as u32);
        area.draw(&PathElement::new(path(line), style))?;
    }
    if pen.dotted || line.len() == 1 {
        let radius = units(pen.width + 1.0);
        for &point in line {
            area.draw(&Circle::new(at(point), radius, colour.filled()))?;
        }
    }
    Ok(())
}

pub fn fill(area: &Area, from: Point, to: Point, colour: RGBAColor) -> Drawn {
    area.draw(&Rectangle::new([at(from), at(to)], colour.filled()))
}

/// What plotters has no attribute for: its dashes are separate lines, which swell the file.
fn group_style(series: &Series) -> String {
    let pattern: &[f64] = match series.mark {
        Mark::Envelope(..) => {
            let (colour, width) = (series.css_colour(), units(1.0));
            return format!(" stroke=\"{colour}\" stroke-width=\"{width}\"");
        }
        Mark::Line(_, pen) => match pen.dash {
            Dash::Solid => return String::new(),
            Dash::Long => &[7.0, 3.0],
            Dash::Short => &[2.0, 2.5],
            Dash::Mixed => &[8.0, 2.5, 2.0, 2.5],
        },
        _ => return String::new(),
    };
    let lengths = Vec::from_iter(pattern.iter().map(|&length| units(length).to_string()));
    format!(" stroke-dasharray=\"{}\"", lengths.join(" "))
}

/// The sample of a series in a legend, as an image of its own.
pub fn swatch(series: &Series) -> String {
    canvas::svg(SWATCH, &swatch_elements(series))
}

pub fn swatch_elements(series: &Series) -> String {
    let Size { width, height } = SWATCH;
    let marks = canvas::fragment(SWATCH, |area| {
        let across = [(0.0, height / 2.0), (width, height / 2.0)];
        let line = |width| stroke(area, &across, series.colour, Pen::new(width, Dash::Solid));
        let patch = |opacity| {
            fill(
                area,
                (0.0, 0.0),
                (width, height),
                series.colour.mix(opacity),
            )
        };
        match series.mark {
            Mark::Line(_, pen) => line(pen.width),
            Mark::Level(_) | Mark::Limit(_) => line(1.25),
            Mark::Band(_, _, opacity) => patch(opacity),
            Mark::Excess(..) => patch(EXCESS_OPACITY),
            Mark::Shade(_) => patch(SHADE_OPACITY),
            Mark::Envelope(..) | Mark::Lane(..) | Mark::Bar { .. } => patch(FILL_OPACITY),
        }
    });
    format!("<g{}>\n{marks}</g>\n", group_style(series))
}
