//! SVG to PNG, with the built-in font and a palette, which keeps the files small.

use std::cmp::Reverse;
use std::collections::HashMap;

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
    let (runs, colours) = runs(image.data().as_chunks().0);
    let mut counts = Vec::from_iter(colours.into_iter().map(|colour| (colour, 0)));
    runs.iter()
        .for_each(|&(colour, length)| counts[colour as usize].1 += length as usize);
    let palette = palette(counts.clone());
    let nearest = Vec::from_iter(counts.iter().map(|&(colour, _)| {
        let entries = palette
            .iter()
            .zip(0..)
            .map(|(&entry, index)| distance(entry, colour) << 8 | index);
        entries.min().unwrap_or(0) as u8
    }));
    let mut indices = Vec::with_capacity(image.data().len() / 4);
    for (colour, length) in runs {
        indices.resize(indices.len() + length as usize, nearest[colour as usize]);
    }

    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, image.width(), image.height());
    encoder.set_color(png::ColorType::Indexed);
    let colours = palette.iter().flat_map(|&[r, g, b, _]| [r, g, b]);
    encoder.set_palette(Vec::from_iter(colours));
    encoder.set_deflate_compression(png::DeflateCompression::Level(2));
    encoder.set_filter(png::Filter::NoFilter);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&indices)?;
    writer.finish()?;
    Ok(bytes)
}

/// A plot is mostly long runs of one colour. Gives each run's colour by its index, with its length,
/// and the colours in the order in which they first come.
fn runs(mut pixels: &[Pixel]) -> (Vec<(u32, u32)>, Vec<Pixel>) {
    let (mut runs, mut colours, mut indices) = (Vec::new(), Vec::new(), HashMap::new());
    // Hashing every run would take longer than drawing it.
    let mut recent = [None; 251];
    while let Some(&pixel) = pixels.first() {
        let whole = pixels
            .as_chunks::<8>()
            .0
            .iter()
            .take_while(|&&eight| eight == [pixel; 8]);
        let mut length = 8 * whole.count();
        length += pixels[length..]
            .iter()
            .take_while(|&&next| next == pixel)
            .count();
        let slot = &mut recent[u32::from_le_bytes(pixel) as usize % 251];
        let index = match *slot {
            Some((known, index)) if known == pixel => index,
            _ => *indices.entry(pixel).or_insert_with(|| {
                colours.push(pixel);
                colours.len() as u32 - 1
            }),
        };
        *slot = Some((pixel, index));
        runs.push((index, length as u32));
        pixels = &pixels[length..];
    }
    (runs, colours)
}

/// The colours of areas and lines exactly, then the commonest distinct shades of their edges.
fn palette(mut counts: Vec<(Pixel, usize)>) -> Vec<Pixel> {
    const AREA_PIXELS: usize = 2000;
    const DISTINCT: u32 = 14 * 14;
    counts.sort_by_key(|&(_, count)| Reverse(count));
    let mut palette = Vec::new();
    for (pixel, count) in counts {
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
