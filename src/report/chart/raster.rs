//! SVG to PNG, with the built-in font and a palette, which keeps the files small.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use resvg::tiny_skia::{Pixmap, Transform};
use resvg::usvg::{self, Font, FontData, FontKey, FontResolver};

use crate::model::Diagnostic;

const WIDTH: f32 = 1600.0;
const PALETTE_SIZE: usize = 256;

/// Red, green, blue and alpha; slides are opaque.
type Pixel = [u8; 4];

pub fn png(svg: &str) -> Result<Vec<u8>, Diagnostic> {
    let failed = |why: String| Diagnostic::error(format!("cannot draw a PNG image: {why}"));
    let image = render(svg).map_err(failed)?;
    encode(&image).map_err(|error| failed(error.to_string()))
}

fn render(svg: &str) -> Result<Pixmap, String> {
    let resolvers = usvg::Resolvers {
        font: &DejaVu,
        ..usvg::Resolvers::default()
    };
    let tree = usvg::Tree::from_str(svg, &usvg::Options::default(), &resolvers);
    let tree = tree.map_err(|error| error.to_string())?;
    let scale = WIDTH / tree.size().width();
    let height = (tree.size().height() * scale).floor();
    let mut image = Pixmap::new(WIDTH as u32, height as u32).ok_or("it is too large")?;
    let transform = Transform::from_scale(scale, scale);
    resvg::render(&tree, transform, &mut image.as_mut());
    Ok(image)
}

/// The same two faces on every machine, whatever fonts it has.
struct DejaVu;

impl FontResolver for DejaVu {
    fn select_font(&self, font: &Font) -> Option<FontKey> {
        Some(FontKey(u64::from(font.weight() > 500)))
    }

    fn select_fallback(&self, _: char, _: &Font, _: &[FontKey]) -> Option<FontKey> {
        None
    }

    fn load(&self, key: FontKey) -> Option<FontData> {
        let face = [dejavu::sans::regular(), dejavu::sans::bold()][key.0 as usize];
        Some(FontData::new(face, 0))
    }
}

fn encode(image: &Pixmap) -> Result<Vec<u8>, png::EncodingError> {
    let (pixels, _) = image.data().as_chunks::<4>();
    // A plot is mostly long runs of one colour, so each is looked up once.
    let runs = pixels.chunk_by(|a, b| a == b);
    let runs = Vec::from_iter(runs.map(|run| (u32::from_le_bytes(run[0]), run.len())));
    let mut counts = BTreeMap::new();
    for &(pixel, length) in &runs {
        *counts.entry(pixel).or_default() += length;
    }
    let palette = palette(&counts);
    let nearest = |&colour: &u32| {
        let entries = (0..=u8::MAX).zip(&palette);
        let best = entries.min_by_key(|(_, entry)| distance(**entry, colour.to_le_bytes()));
        (colour, best.map_or(0, |(index, _)| index))
    };
    let index_of = BTreeMap::from_iter(counts.keys().map(nearest));
    let mut indices = Vec::with_capacity(pixels.len());
    for (pixel, length) in runs {
        indices.resize(indices.len() + length, index_of[&pixel]);
    }

    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, image.width(), image.height());
    encoder.set_color(png::ColorType::Indexed);
    let colours = palette.iter().flat_map(|&[r, g, b, _]| [r, g, b]);
    encoder.set_palette(Vec::from_iter(colours));
    encoder.set_filter(png::Filter::NoFilter);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&indices)?;
    writer.finish()?;
    Ok(bytes)
}

/// The colours of areas and lines exactly, then the commonest distinct shades of their edges.
fn palette(counts: &BTreeMap<u32, usize>) -> Vec<Pixel> {
    const AREA_PIXELS: usize = 2000;
    const DISTINCT: u32 = 14 * 14;
    let mut by_count = Vec::from_iter(counts);
    by_count.sort_by_key(|&(_, count)| Reverse(count));
    let mut palette = Vec::new();
    for (colour, &count) in by_count {
        let pixel = colour.to_le_bytes();
        let is_far = |&entry: &Pixel| distance(entry, pixel) > DISTINCT;
        if palette.len() < PALETTE_SIZE && (count >= AREA_PIXELS || palette.iter().all(is_far)) {
            palette.push(pixel);
        }
    }
    palette
}

/// Squared.
fn distance(a: Pixel, b: Pixel) -> u32 {
    (0..3)
        .map(|channel| u32::from(a[channel].abs_diff(b[channel])).pow(2))
        .sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_is_drawn_without_system_fonts() {
        let svg = "<svg xmlns='http://www.w3.org/2000/svg' width='400' height='20'>\
                   <rect width='400' height='20' fill='white'/><text y='15'>10⁻⁶⁰</text></svg>";
        let bytes = png(svg).unwrap();
        let mut decoder = png::Decoder::new(std::io::Cursor::new(bytes));
        decoder.set_transformations(png::Transformations::EXPAND);
        let mut reader = decoder.read_info().unwrap();
        let mut channels = vec![0; reader.output_buffer_size().unwrap()];
        reader.next_frame(&mut channels).unwrap();
        assert_eq!(channels.len(), 1600 * 80 * 3);
        assert!(channels.iter().filter(|&&channel| channel == 0).count() > 500);
        assert_eq!(channels.last(), Some(&255));
    }
}
