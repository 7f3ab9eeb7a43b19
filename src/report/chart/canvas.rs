//! Drawing into fragments of SVG with plotters, in pixels.

use std::sync::Once;

use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::register_font;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::geometry::{Point, thinned};

/// Plotters rounds to whole units, so each pixel is several.
const UNITS_PER_PIXEL: f64 = 4.0;
/// The SVG backend divides each font size by this.
const FONT_SHRINK: f64 = 1.24;
const FAMILY: &str = "DejaVu Sans";

pub type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;
pub type Drawn = Result<(), DrawingAreaErrorKind<std::io::Error>>;

#[derive(Clone, Copy)]
pub struct Size {
    pub width: f64,
    pub height: f64,
}

pub fn units(pixels: f64) -> i32 {
    (pixels * UNITS_PER_PIXEL).round() as i32
}

pub fn at((x, y): Point) -> (i32, i32) {
    (units(x), units(y))
}

/// A polyline without the points that nobody could see.
pub fn path(line: &[Point]) -> Vec<(i32, i32)> {
    thinned(line, 0.2).into_iter().map(at).collect()
}

/// The elements that `draw` makes, without an `<svg>` around them.
pub fn fragment(size: Size, draw: impl FnOnce(&Area) -> Drawn) -> String {
    let mut svg = String::new();
    let (width, height) = at((size.width, size.height));
    let backend = SVGBackend::with_string(&mut svg, (width as u32, height as u32));
    draw(&backend.into_drawing_area()).expect("drawing into a string cannot fail");
    let elements = svg.split_once('\n').map_or("", |(_, rest)| rest);
    // Quotes and brackets in text are escaped, so these match markup only.
    let family = format!(" font-family=\"{FAMILY}\"");
    // Only areas are translucent, and an opacity of the whole element is drawn on a slow layer of its own.
    let elements = elements
        .replace(" opacity=\"1\"", "")
        .replace(" opacity=\"", " fill-opacity=\"");
    elements.replace(&family, "").replace("</svg>\n", "")
}

pub fn svg(size: Size, elements: &str) -> String {
    let Size { width, height } = size;
    let (right, bottom) = at((width, height));
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {right} {bottom}\" font-family=\"{FAMILY}, Verdana, sans-serif\" \
         stroke-linejoin=\"round\">\n{elements}</svg>\n"
    )
}

pub fn moved(to: Point, elements: &str) -> String {
    let (x, y) = at(to);
    format!("<g transform=\"translate({x} {y})\">\n{elements}</g>\n")
}

#[derive(Clone, Copy)]
pub struct Font {
    pub size: f64,
    weight: FontStyle,
    pub colour: RGBColor,
}

impl Font {
    pub const fn new(size: f64, colour: RGBColor) -> Self {
        Self {
            size,
            weight: FontStyle::Normal,
            colour,
        }
    }

    pub const fn bold(self) -> Self {
        let weight = FontStyle::Bold;
        Self { weight, ..self }
    }

    pub fn style(self) -> TextStyle<'static> {
        static REGISTERED: Once = Once::new();
        REGISTERED.call_once(|| {
            // Only a damaged font is refused, and `width` has a fallback for that.
            let _ = register_font(FAMILY, FontStyle::Normal, dejavu::sans::regular());
            let _ = register_font(FAMILY, FontStyle::Bold, dejavu::sans::bold());
        });

        let size = f64::from(units(self.size)) * FONT_SHRINK;
        FontDesc::new(FAMILY.into(), size, self.weight).color(&self.colour)
    }

    pub fn width(self, text: &str) -> f64 {
        let Ok((width, _)) = self.style().font.box_size(text) else {
            return self.size * text.chars().count() as f64;
        };
        // A viewer draws East Asian characters from another font, a whole em wide.
        let wide = text.chars().filter(|&c| c >= '\u{2e80}').count();
        f64::from(width) / UNITS_PER_PIXEL + 0.4 * self.size * wide as f64
    }

    /// One line that XML allows and that is no wider than `room`. A long text loses its middle,
    /// since names often differ only at the end.
    pub fn fit(self, text: &str, room: f64) -> String {
        let is_allowed = |c: char| !c.is_control() && !matches!(c, '\u{fffe}' | '\u{ffff}');
        let chars = Vec::from_iter(text.chars().map(|c| if is_allowed(c) { c } else { ' ' }));
        let whole = String::from_iter(&chars);
        if self.width(&whole) <= room {
            return whole;
        }
        let shortened = |kept: usize| {
            let (head, tail) = (&chars[..kept - kept / 3], &chars[chars.len() - kept / 3..]);
            String::from_iter(head.iter().chain(&['…']).chain(tail))
        };
        let lengths = Vec::from_iter(1..chars.len());
        shortened(lengths.partition_point(|&kept| self.width(&shortened(kept)) <= room))
    }

    /// With the middle of its height at `point`.
    pub fn write(self, area: &Area, text: &str, point: Point, anchor: HPos) -> Drawn {
        let style = self.style().pos(Pos::new(anchor, VPos::Center));
        area.draw_text(text, &style, at(point))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn long_text_keeps_both_ends_and_fits() {
        let font = Font::new(12.0, BLACK);
        let fitted = font.fit(&format!("road_{}_17", "é".repeat(500)), 120.0);
        assert!(
            fitted.starts_with("road_") && fitted.ends_with("_17"),
            "{fitted}"
        );
        assert!((100.0..=120.0).contains(&font.width(&fitted)));
        assert_eq!(font.fit("a\u{1}b", 120.0), "a b");
    }
}
