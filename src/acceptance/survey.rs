//! The resonance surveys before and after a test.

use num_complex::Complex64;

use super::{Finding, FindingName};
use crate::compliance::Status;
use crate::component::{Sampled, peaks};
use crate::files::Handle;
use crate::model::{ChannelChoice, PsdOptions, ReadOptions, spelling};
use crate::recording::{self, Recording};
use crate::signal::welch::Welch;
use crate::wording::{count, figure, signed};

/// A larger change of a frequency, or of a height, points to damage.
pub const MOST_SHIFT: [f64; 2] = [0.05, 0.4];

/// In ln f: a peak that has none this near after the test is gone.
const SAME_PEAK: f64 = 0.4;

/// Of the highest peak.
const LEAST_HEIGHT: f64 = 0.1;
const MOST_SAMPLES: usize = 1 << 24;

/// The size of a response against frequency.
pub struct Survey {
    pub points: Vec<[f64; 2]>,
    /// What it is, and in which unit.
    pub quantity: String,
    /// Each with its frequency and its height.
    peaks: Vec<[f64; 2]>,
}

pub struct Comparison {
    pub surveys: [Survey; 2],
    pub resonances: Vec<Resonance>,
    pub finding: Finding,
}

pub struct Resonance {
    pub before: [f64; 2],
    pub after: Option<[f64; 2]>,
}

impl Resonance {
    /// Of its frequency and its height, as shares.
    pub fn shifts(&self) -> Option<[f64; 2]> {
        self.after
            .map(|after| [0, 1].map(|at| after[at] / self.before[at] - 1.0))
    }

    pub fn is_flagged(&self) -> bool {
        self.shifts()
            .is_none_or(|own| own[0].abs() > MOST_SHIFT[0] || own[1].abs() > MOST_SHIFT[1])
    }
}

impl Survey {
    /// A frequency response, a PSD of the response, or its time history.
    pub fn read(file: &Handle, channel: &ChannelChoice) -> Result<Self, recording::Finding> {
        let options = &ReadOptions::default();
        let (points, quantity) = if let Ok(recording) = Recording::open(file, options) {
            of_history(&recording, channel)?
        } else {
            let listed = recording::survey(file, options)?.channels;
            let is_density = listed
                .iter()
                .any(|own| own.unit.text().is_some_and(spelling::is_density));
            if is_density {
                let stated = PsdOptions {
                    unit: None,
                    interpolation: None,
                };
                let psd = recording::read_psd(file, channel, options, stated)?.value;
                (
                    psd.rows
                        .iter()
                        .map(|&at| [at, psd.table.level_at(at).sqrt()])
                        .collect(),
                    "the root of a PSD".to_owned(),
                )
            } else {
                let frf = recording::read_frf(file, channel, options)?.value;
                let points = frf
                    .frequencies
                    .iter()
                    .zip(&frf.values)
                    .map(|(at, own)| [*at, own.norm()]);
                (
                    points.collect(),
                    format!(
                        "a response in {}",
                        frf.unit_text.as_deref().unwrap_or("no unit")
                    ),
                )
            }
        };
        let points = Vec::from_iter(points.into_iter().filter(|own: &[f64; 2]| own[0] > 0.0));
        let table = Sampled {
            frequencies: points.iter().map(|own| own[0]).collect(),
            values: points.iter().map(|own| Complex64::from(own[1])).collect(),
            has_phase: false,
        };
        let modes = if points.len() > 4 {
            peaks::pick(&table)
        } else {
            Vec::new()
        };
        let mut peaks = Vec::from_iter(modes.iter().map(|own| {
            [
                own.mode.frequency.0,
                own.mode.stress.abs() / (2.0 * own.mode.damping),
            ]
        }));
        peaks.retain(|own| own[1].is_normal());
        Ok(Self {
            points,
            quantity,
            peaks,
        })
    }
}

fn of_history(
    recording: &Recording,
    channel: &ChannelChoice,
) -> Result<(Vec<[f64; 2]>, String), recording::Finding> {
    let (index, mut samples) = (recording.find(channel)?, Vec::new());
    let rate = recording.timing(index)?.rate.ok_or_else(|| {
        recording::Finding::new("it has no sample rate, and no column of frequencies")
            .hint("give the survey a column titled `time (s)` or `frequency (Hz)`")
    })?;
    recording.read(&[index], &mut |_, block| {
        samples.extend(block.iter().take(MOST_SAMPLES - samples.len()))
    })?;
    let length = (samples.len() / 64).next_power_of_two().clamp(256, 16_384);
    let mut welch = Welch::new(length);
    welch.push(&samples);
    let [levels, _] = welch.lines(rate.0);
    let points = levels
        .iter()
        .enumerate()
        .skip(2)
        .map(|(line, own)| [line as f64 * rate.0 / length as f64, own.sqrt()]);
    let unit = recording.channels()[index].unit.text().unwrap_or("no unit");
    Ok((
        points.filter(|own| own[1].is_finite()).collect(),
        format!("the spectrum of a signal in {unit}"),
    ))
}

impl Comparison {
    pub fn of(before: Survey, after: Survey) -> Result<Self, recording::Finding> {
        if !before.quantity.eq_ignore_ascii_case(&after.quantity) {
            let fault = recording::Finding::new(format!(
                "it is {}, but the survey before is {}",
                after.quantity, before.quantity
            ));
            return Err(fault.hint("export both in the same way"));
        }
        let least = LEAST_HEIGHT * before.peaks.iter().map(|own| own[1]).fold(0.0, f64::max);
        let distance = |a: &[f64; 2], b: &[f64; 2]| (a[0] / b[0]).ln().abs();
        let nearest = |all: &[[f64; 2]], to: &[f64; 2]| {
            all.iter()
                .copied()
                .min_by(|a, b| distance(a, to).total_cmp(&distance(b, to)))
        };
        let resonances = Vec::from_iter(before.peaks.iter().filter(|own| own[1] >= least).map(
            |own| Resonance {
                after: nearest(&after.peaks, own).filter(|found| distance(found, own) <= SAME_PEAK),
                before: *own,
            },
        ));
        let flagged = Vec::from_iter(resonances.iter().filter(|own| own.is_flagged()).map(|own| {
            match own.shifts() {
                Some([shift, height]) => format!(
                    "that at {} Hz moved by {} % and its height by {} %",
                    figure(own.before[0]),
                    signed(100.0 * shift, 1),
                    signed(100.0 * height, 1)
                ),
                None => format!("that at {} Hz is gone", figure(own.before[0])),
            }
        }));
        let all = count(resonances.len(), "resonance");
        let (otherwise, detail) = match (resonances.len(), flagged.len()) {
            (0, _) => (
                Status::NotChecked,
                "The survey before shows no resonance to compare.".to_owned(),
            ),
            (_, 0) => (
                Status::Pass,
                format!("Of {all}, none moved by over 5 % in frequency or 40 % in height."),
            ),
            _ => (
                Status::Warn,
                format!(
                    "Possible damage: of {all}, {}. Inspect the specimen.",
                    flagged.join("; ")
                ),
            ),
        };
        let finding = Finding {
            name: FindingName::Resonances,
            status: otherwise,
            detail,
        };
        Ok(Self {
            surveys: [before, after],
            resonances,
            finding,
        })
    }
}
