//! A plot as an image that stands alone: title, panels and legend, in the shape of a slide.

use plotters::style::WHITE;
use plotters::style::text_anchor::HPos;

use super::canvas::{self, Font, Size};
use super::geometry::Point;
use super::panel::{Drawing, SWATCH, fill, swatch_elements};
use super::{Plot, Series, colour};

const TITLE: Font = Font::new(19.0, colour::INK).bold();
const SUBTITLE: Font = Font::new(13.0, colour::GREY);
const ENTRY: Font = Font::new(12.5, colour::INK);
const MARGIN: f64 = 20.0;
const HEADER_HEIGHT: f64 = 64.0;
const LEGEND_ROW: f64 = 20.0;

impl Plot {
    /// `subject` says whose plot it is. The image is 16:9 unless its contents need more height.
    pub fn slide(&self, subject: &str) -> String {
        let panels = &self.panels;
        let (columns, width): (usize, f64) = match panels.len() {
            0 | 1 => (1, 800.0),
            2 => (2, 960.0),
            4 => (2, 1120.0),
            _ => (3, 1280.0),
        };
        let entries = self.lay_out_legend(width);
        let legend_height = entries.last().map_or(0.0, |(_, _, (_, y))| y + LEGEND_ROW);
        let around = HEADER_HEIGHT + legend_height + MARGIN;
        let rows = panels.len().div_ceil(columns).max(1) as f64;
        let needs = panels.iter().map(|chart| chart.least_height().max(240.0));
        let cell = Size {
            width: ((width - MARGIN) / columns as f64).floor(),
            height: needs.fold((width * 9.0 / 16.0 - around) / rows, f64::max),
        };
        let height = (around + rows * cell.height).round();
        let size = Size { width, height };

        let legend_top = height - legend_height - MARGIN / 2.0;
        let mut elements = canvas::fragment(size, |area| {
            fill(area, (0.0, 0.0), (width, height), WHITE.into())?;
            for (font, text, y) in [(TITLE, &*self.title, 26.0), (SUBTITLE, subject, 50.0)] {
                let text = font.fit(text, width - 2.0 * MARGIN);
                font.write(area, &text, (MARGIN, y), HPos::Left)?;
            }
            entries.iter().try_for_each(|(_, name, (x, y))| {
                let start = (x + SWATCH.width + 6.0, legend_top + y + SWATCH.height / 2.0);
                ENTRY.write(area, name, start, HPos::Left)
            })
        });
        for (series, _, (x, y)) in &entries {
            elements += &canvas::moved((*x, legend_top + y), &swatch_elements(series));
        }
        for (index, chart) in panels.iter().enumerate() {
            let (row, column) = ((index / columns) as f64, (index % columns) as f64);
            let x = 0.75 * MARGIN + column * cell.width;
            let y = HEADER_HEIGHT + row * cell.height;
            elements += &canvas::moved((x, y), &Drawing::new(chart, cell).elements());
        }
        canvas::svg(size, &elements)
    }

    /// Each entry with its text and its corner, in rows.
    fn lay_out_legend(&self, width: f64) -> Vec<(&Series, String, Point)> {
        let (mut x, mut y) = (MARGIN, 0.0);
        let entries = self.legend().into_iter().map(|series| {
            let name = ENTRY.fit(&series.name, 0.36 * width);
            let length = SWATCH.width + 6.0 + ENTRY.width(&name);
            if x + length > width - MARGIN {
                (x, y) = (MARGIN, y + LEGEND_ROW);
            }
            let corner = (x, y);
            x += length + 14.0;
            (series, name, corner)
        });
        entries.collect()
    }
}
