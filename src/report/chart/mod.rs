//! Charts as plain data, and their drawing. Nothing here knows about vibration.

mod axis;
mod canvas;
mod geometry;
mod panel;
mod raster;
mod slide;

pub use axis::Axis;
pub use canvas::Size;
pub use panel::{Drawing, swatch};
pub use raster::png;

use plotters::style::RGBColor;

/// The colours of Okabe and Ito, which colour-blind readers can tell apart, and neutrals.
pub mod colour {
    use plotters::style::RGBColor;

    pub const INK: RGBColor = RGBColor(0x1c, 0x24, 0x30);
    pub const GREY: RGBColor = RGBColor(0x6b, 0x74, 0x80);
    pub const MIST: RGBColor = RGBColor(0xc4, 0xca, 0xd3);
    pub const PEACH: RGBColor = RGBColor(0xee, 0xb0, 0x80);
    pub const BLUE: RGBColor = RGBColor(0x00, 0x72, 0xb2);
    pub const VERMILION: RGBColor = RGBColor(0xd5, 0x5e, 0x00);
    pub const GREEN: RGBColor = RGBColor(0x00, 0x9e, 0x73);
    pub const PURPLE: RGBColor = RGBColor(0xcc, 0x79, 0xa7);
    pub const ORANGE: RGBColor = RGBColor(0xe6, 0x9f, 0x00);
    pub const SKY: RGBColor = RGBColor(0x56, 0xb4, 0xe9);

    pub const CYCLE: [RGBColor; 7] = [BLUE, VERMILION, GREEN, PURPLE, ORANGE, SKY, GREY];
}

/// One or more panels under one title and one legend.
pub struct Plot {
    pub title: String,
    /// How to read it, for pages.
    pub guide: String,
    pub panels: Vec<Chart>,
}

pub struct Chart {
    /// What sets this panel apart from the others; may be empty.
    pub caption: String,
    pub x: Axis,
    pub y: Axis,
    /// The rising x values that all curves share.
    pub grid: Vec<f64>,
    /// Drawn in this order.
    pub series: Vec<Series>,
    /// Per grid value, the index of the series to name in a strip above the frame; or empty.
    pub rulers: Vec<Option<usize>>,
}

pub struct Series {
    /// Series of one name share one entry in the legend; one without a name has none.
    pub name: String,
    /// Stands for the name where that has no room.
    pub tag: Option<String>,
    pub colour: RGBColor,
    pub mark: Mark,
}

/// A value per grid value. `None`, and zero on a log axis, leave a gap.
pub type Curve = Vec<Option<f64>>;

pub enum Mark {
    Line(Curve, Pen),
    /// The area from a lower to an upper curve, with its opacity.
    Band(Curve, Curve, f64),
    /// Tints the area where the second curve is above the first, and marks it along the x axis.
    Excess(Curve, Curve),
    /// A solid area from a lower to an upper curve, which stays visible where they meet.
    Envelope(Curve, Curve),
    /// Percentages, as an area in one row of an axis of rows.
    Lane(usize, Curve),
    /// Shading from top to bottom wherever true.
    Shade(Vec<bool>),
    /// A line across the chart at this y.
    Level(f64),
    /// A line up the chart at this x.
    Limit(f64),
    /// A bar in one row of an axis of rows, with a label at its end.
    Bar {
        row: usize,
        value: f64,
        label: String,
    },
}

#[derive(Clone, Copy)]
pub struct Pen {
    pub width: f64,
    pub dash: Dash,
    /// Whether each point gets a dot.
    pub dotted: bool,
}

#[derive(Clone, Copy)]
pub enum Dash {
    Solid,
    Long,
    Short,
    Mixed,
}

impl Pen {
    pub const BOLD: Self = Self::new(2.25, Dash::Solid);

    /// For a pale envelope, so that the lines that make it up stay visible on top.
    pub const BENEATH: Self = Self::new(5.0, Dash::Solid);

    pub const fn thin(dash: Dash) -> Self {
        Self::new(1.5, dash)
    }

    pub const fn new(width: f64, dash: Dash) -> Self {
        Self {
            width,
            dash,
            dotted: false,
        }
    }
}

impl Series {
    pub fn new(name: impl Into<String>, colour: RGBColor, mark: Mark) -> Self {
        Self {
            name: name.into(),
            tag: None,
            colour,
            mark,
        }
    }

    /// One of many lines of equal rank. The first 28 differ in colour or dash, neighbours in both.
    pub fn nth_line(index: usize, name: impl Into<String>, curve: Curve) -> Self {
        let dash = [Dash::Solid, Dash::Long, Dash::Short, Dash::Mixed][index % 4];
        Self::new(name, nth_colour(index), Mark::Line(curve, Pen::thin(dash)))
    }

    pub fn css_colour(&self) -> String {
        let RGBColor(red, green, blue) = self.colour;
        format!("#{red:02x}{green:02x}{blue:02x}")
    }

    /// Shading, unless there is nothing to shade.
    pub fn shade(name: &str, colour: RGBColor, mask: Vec<bool>) -> Option<Self> {
        mask.contains(&true)
            .then(|| Self::new(name, colour, Mark::Shade(mask)))
    }
}

pub fn nth_colour(index: usize) -> RGBColor {
    colour::CYCLE[index % colour::CYCLE.len()]
}

pub fn curve(values: &[f64], unit: f64) -> Curve {
    values.iter().map(|value| Some(value / unit)).collect()
}

impl Chart {
    pub fn new(x: Axis, y: Axis, grid: Vec<f64>, series: Vec<Series>) -> Self {
        Self {
            caption: String::new(),
            x,
            y,
            grid,
            series,
            rulers: Vec::new(),
        }
    }

    pub fn captioned(self, caption: String) -> Self {
        Self { caption, ..self }
    }

    pub fn ruled_by(self, rulers: Vec<Option<usize>>) -> Self {
        Self { rulers, ..self }
    }
}

impl Plot {
    /// Of one panel.
    pub fn single(title: &str, guide: &str, chart: Chart) -> Self {
        Self {
            title: title.into(),
            guide: guide.into(),
            panels: vec![chart],
        }
    }

    /// The first series of each name, lines before areas. Lanes are named by their rows.
    pub fn legend(&self) -> Vec<&Series> {
        let mut entries: Vec<&Series> = Vec::new();
        for series in self.panels.iter().flat_map(|panel| &panel.series) {
            let is_named = !series.name.is_empty() && !matches!(series.mark, Mark::Lane(..));
            if is_named && entries.iter().all(|entry| entry.name != series.name) {
                entries.push(series);
            }
        }
        entries.sort_by_key(|entry| match entry.mark {
            Mark::Line(_, pen) if pen.width >= Pen::BOLD.width => 0,
            Mark::Line(..) => 1,
            _ => 2,
        });
        entries
    }
}
