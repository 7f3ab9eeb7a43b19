//! A stored test, written for another program.

pub mod histories;
pub mod solvers;
pub mod vibrationview;

use super::rattlesnake;
use super::restore::Specified;
use super::stored::StoredSpec;
use crate::drive::spectral_lines::DenseSpectrum;
use crate::model::{BreakpointTable, Diagnostic, Hertz, STANDARD_GRAVITY, number, significant};

/// The unit of length of a model, whose time is in seconds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum System {
    Metre,
    Millimetre,
    Inch,
}

impl System {
    /// In metres, and its symbol.
    fn length(self) -> (f64, &'static str) {
        match self {
            Self::Metre => (1.0, "m"),
            Self::Millimetre => (1e-3, "mm"),
            Self::Inch => (0.0254, "in"),
        }
    }

    fn gravity(self) -> f64 {
        STANDARD_GRAVITY / self.length().0
    }

    fn psd_unit(self) -> String {
        format!("({}/s^2)^2/Hz", self.length().1)
    }
}

/// One axis of a test that has a PSD.
pub struct Export<'a> {
    pub spec: &'a StoredSpec,
    pub specified: &'a Specified,
    pub psd: &'a BreakpointTable,
}

impl Export<'_> {
    /// What a file of the PSD leaves out.
    pub fn omission(&self) -> Option<&'static str> {
        let has_sines = !self.specified.drive.load().sines().is_empty();
        has_sines.then_some("NOISE ONLY: the tones of spec.yaml are not in this file.")
    }

    /// Short lines of printable ASCII, so that behind a comment mark they stay text for any reader.
    fn comments(&self, units: &str) -> Vec<String> {
        const WIDTH: usize = 70;
        let (document, drive) = (&self.spec.document, &self.specified.drive);
        let all = [
            format!("Mission: {}", document.mission),
            format!(
                "Test {}, axis {}, by shakespec {}",
                document.test,
                self.specified.axis,
                env!("CARGO_PKG_VERSION")
            ),
            format!(
                "{} Grms from {}, for {}",
                significant(self.psd.rms().in_g(), 6),
                number::band(self.psd.band()),
                number::duration(drive.duration())
            ),
            format!("Units: {units}"),
        ];
        // Some readers look for their own marks within a comment, as for a $ between two commands.
        let plain = |c: char| {
            if c.is_whitespace() {
                ' '
            } else if c.is_ascii_graphic() && !"$%!*&".contains(c) {
                c
            } else {
                '?'
            }
        };
        let lines = all
            .into_iter()
            .chain(self.omission().map(str::to_owned))
            .flat_map(|line| {
                let letters = Vec::from_iter(line.chars().map(plain));
                Vec::from_iter(letters.chunks(WIDTH).enumerate().map(|(at, own)| {
                    if at == 0 { "" } else { "> " }.to_owned() + &String::from_iter(own)
                }))
            });
        lines.collect()
    }

    /// Frequencies and levels in `unit`, all above zero: log-log axes have no room for a gap, so one
    /// becomes a deep notch.
    fn rows(&self, unit: f64) -> Vec<[f64; 2]> {
        let floor = 1e-12
            * self
                .psd
                .points()
                .iter()
                .map(|own| own.level)
                .fold(0.0, f64::max)
            / unit;
        let mut rows: Vec<[f64; 2]> = Vec::new();
        for segment in self.psd.segments() {
            let [start, end] =
                [segment.start, segment.end].map(|own| [own.frequency, own.level / unit]);
            match rows.last().copied() {
                Some(last) if last == start => {}
                Some(last) => {
                    let step = (1e-5 * last[0]).min((start[0] - last[0]) / 3.0);
                    rows.extend([[last[0] + step, floor], [start[0] - step, floor], start]);
                }
                None => rows.push(start),
            }
            rows.push(end);
        }
        rows
    }

    /// In g²/Hz without a `system`.
    pub fn rattlesnake(
        &self,
        spacing: Hertz,
        system: Option<System>,
    ) -> Result<Vec<u8>, Diagnostic> {
        let (unit, name) = system.map_or((STANDARD_GRAVITY, "g^2/Hz".to_owned()), |own| {
            (own.length().0, own.psd_unit())
        });
        let dense = DenseSpectrum::sample(self.psd, spacing, unit * unit, &self.spec.document.test)
            .map_err(|mut error| {
                error.hints = vec![
                    "give --spacing the controller's sample rate over its samples per frame"
                        .to_owned(),
                ];
                error
            })?;
        let mut comments = self.comments(&name);
        comments.drain(..comments.len().saturating_sub(40));
        rattlesnake::archive(self.specified.limits, &dense, Some(&comments.join("\n")))
    }
}
