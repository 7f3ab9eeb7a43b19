//! A time history of acceleration in g, streamed to WAV or CSV.

use std::io::{self, Write};

use crate::model::{Acceleration, digest};
use crate::spectra::looped::Loop;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Wav,
    Csv,
}

pub struct History<'a> {
    out: &'a mut dyn Write,
    format: Format,
    rate: u32,
    written: u64,
}

impl<'a> History<'a> {
    /// Exactly `samples` must follow.
    pub fn begin(
        out: &'a mut dyn Write,
        format: Format,
        rate: u32,
        samples: u64,
    ) -> io::Result<Self> {
        match format {
            Format::Wav => out.write_all(&wav_header(rate, samples)?)?,
            Format::Csv => writeln!(out, "time (s),acceleration (g)")?,
        }
        Ok(Self {
            out,
            format,
            rate,
            written: 0,
        })
    }

    /// `samples` are in m/s².
    pub fn write(&mut self, samples: &[f64]) -> io::Result<()> {
        let mut bytes = Vec::new();
        for &sample in samples {
            let value = Acceleration(sample).in_g() as f32;
            match self.format {
                Format::Wav => bytes.extend(value.to_le_bytes()),
                Format::Csv => writeln!(
                    bytes,
                    "{},{value}",
                    self.written as f64 / f64::from(self.rate)
                )?,
            }
            self.written += 1;
        }
        self.out.write_all(&bytes)
    }
}

/// One pass of a loop, with the very numbers that it holds.
pub fn whole(waveform: &Loop, format: Format) -> Vec<u8> {
    let mut bytes = Vec::new();
    let history = History::begin(
        &mut bytes,
        format,
        waveform.rate.0 as u32,
        waveform.in_g.len() as u64,
    );
    history
        .and_then(|mut own| own.write(&waveform.samples()))
        .expect("a loop fits a WAV file, and memory takes any write");
    bytes
}

/// Of its WAV file.
pub fn sha256(waveform: &Loop) -> String {
    digest::of_bytes(&whole(waveform, Format::Wav))
}

/// One channel of IEEE floats.
fn wav_header(rate: u32, samples: u64) -> io::Result<Vec<u8>> {
    const AFTER_SIZE: u32 = 50;
    let too_long = |_| io::Error::other("a WAV file ends at 4 GB; write fewer seconds, or CSV");
    let riff = u32::try_from(4 * samples + u64::from(AFTER_SIZE)).map_err(too_long)?;
    let data = riff - AFTER_SIZE;
    let (float_format, channels, frame_bytes, bits) = (3u16, 1u16, 4u16, 32u16);
    let parts: [&[u8]; 16] = [
        b"RIFF",
        &riff.to_le_bytes(),
        b"WAVEfmt ",
        &18u32.to_le_bytes(),
        &float_format.to_le_bytes(),
        &channels.to_le_bytes(),
        &rate.to_le_bytes(),
        &rate.saturating_mul(4).to_le_bytes(),
        &frame_bytes.to_le_bytes(),
        &bits.to_le_bytes(),
        &[0, 0],
        b"fact",
        &4u32.to_le_bytes(),
        &(data / 4).to_le_bytes(),
        b"data",
        &data.to_le_bytes(),
    ];
    Ok(parts.concat())
}
