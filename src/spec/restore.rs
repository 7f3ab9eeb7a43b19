//! The test that a stored specification describes, and the target beside it.

use std::path::Path;

use super::document::axis::Breakpoint;
use super::document::shock::ShockKeys;
use super::stored::{StoredAxis, StoredSpec};
use crate::drive::{
    Drive, RandomDrive, ShockDrive, ShockShape, SineOnRandomDrive, SweepDrive, WaveformDrive,
};
use crate::files::Volume;
use crate::job::InputFile;
use crate::model::{
    Acceleration, Band, BreakpointTable, Decibels, Diagnostic, Hertz, Oscillators, PerCase, Pulse,
    PulseShape, Ratios, ReadOptions, STANDARD_GRAVITY, Seconds, SpectralMethod, Tone, digest,
};
use crate::recording::Recording;
use crate::spectra;
use crate::spectra::shock::{MOST_CYCLES, Wavelets};

/// The files beside a specification are its own if they give its test's damage within this share.
const SAME_DAMAGE: f64 = 0.05;
const MOST_BYTES: u64 = 1 << 28;

pub struct Specified {
    pub axis: String,
    pub drive: Drive,
    /// Of a vibration test: the alarm and the abort band.
    pub limits: [Decibels; 2],
    pub spacing: Option<Hertz>,
    pub grid: Oscillators,
    pub counting: SpectralMethod,
    pub judged_band: Band,
}

/// The specified test's damage over its target.
pub struct Target {
    pub ratios: PerCase<Ratios>,
    /// The least, which may lie between the lines, and its frequency.
    pub least: [f64; 2],
    pub file: InputFile,
}

impl StoredSpec {
    /// `None` for a test of another kind.
    fn waveform(&self, axis: &StoredAxis) -> Result<Option<Drive>, Diagnostic> {
        let Some(keys) = &axis.figures.waveform else {
            return Ok(None);
        };
        let path = self
            .path
            .with_file_name(Path::new(&keys.file).file_name().unwrap_or_default());
        let file = Volume::disk().at(&path);
        let fault = |what: &str| {
            Diagnostic::error(format!("{} {what}", path.display()))
                .hint("keep the whole folder of the test together, or run the mission again")
        };
        if file
            .sha256()
            .map_err(|error| fault(&format!("cannot be read: {error}")))?
            != keys.sha256
        {
            return Err(fault("is not the waveform that the specification names"));
        }
        let read = || {
            let (recording, mut in_g) = (
                Recording::open(&file, &ReadOptions::default()).ok()?,
                Vec::new(),
            );
            recording
                .read(&[0], &mut |_, block| {
                    in_g.extend(block.iter().map(|own| *own as f32))
                })
                .ok()?;
            WaveformDrive::new(
                in_g,
                recording.timing(0).ok()?.rate?,
                axis.figures.judged_band.band()?,
                keys.loops.max(1),
            )
        };
        read()
            .map(|own| Some(Drive::Waveform(own)))
            .ok_or_else(|| fault("holds no waveform for this test"))
    }

    pub fn restore(&self, axis: &StoredAxis) -> Result<Specified, Diagnostic> {
        let waveform = self.waveform(axis)?;
        let restored = || {
            let (frequencies, counting, _) = self.document.analysis.restored()?;
            let cases = &self.document.cases;
            let mut q = Vec::from_iter(cases.iter().map(|own| own.q));
            q.dedup();
            let b = Vec::from_iter(cases.iter().take(cases.len() / q.len()).map(|own| own.b));
            let is_sound = q.iter().all(|own| Oscillators::Q_RANGE.contains(own))
                && b.iter().all(|own| Oscillators::B_RANGE.contains(own));
            let (figures, grid) = (&axis.figures, Oscillators { frequencies, q, b });
            Some(Specified {
                axis: figures.axis.clone(),
                drive: is_sound.then(|| waveform.or_else(|| drive(axis, &grid)))??,
                limits: [
                    figures.tolerance_db.unwrap_or(3.0),
                    figures.abort_db.unwrap_or(6.0),
                ]
                .map(Decibels),
                spacing: figures.line_spacing_hz.filter(|own| *own > 0.0).map(Hertz),
                judged_band: figures.judged_band.band()?,
                grid,
                counting,
            })
        };
        restored().ok_or_else(|| {
            let (name, kind) = (self.path.display(), &axis.figures.kind);
            Diagnostic::error(format!("{name}: the \"{kind}\" test on axis {} is not complete, or is of a kind that this version lacks", axis.figures.axis))
                .hint("give the spec.yaml as `shakespec run` wrote it")
        })
    }

    /// From `compliance-AXIS.csv`; otherwise why not.
    pub fn target(&self, axis: &StoredAxis, specified: &Specified) -> Result<Target, String> {
        let name = format!("compliance-{}.csv", specified.axis);
        let bytes = Volume::disk()
            .at(self.path.with_file_name(&name))
            .head(MOST_BYTES);
        let bytes = bytes.map_err(|_| format!("there is no {name} beside the specification"))?;
        let ratios = self.ratios(&String::from_utf8_lossy(&bytes), specified);
        Ok(Target {
            ratios: ratios.ok_or_else(|| {
                format!("the {name} beside the specification is not of this test")
            })?,
            least: [
                axis.figures.min_damage_ratio,
                axis.figures.min_damage_frequency_hz,
            ],
            file: InputFile {
                name,
                sha256: digest::of_bytes(&bytes),
            },
        })
    }

    fn ratios(&self, text: &str, specified: &Specified) -> Option<PerCase<Ratios>> {
        let (grid, mut rows) = (&specified.grid, text.lines());
        let titles = Vec::from_iter(rows.next()?.split(','));
        let [fds, ratio] =
            ["test_fds", "damage_ratio"].map(|name| titles.iter().position(|own| *own == name));
        let damage = specified
            .drive
            .load()
            .spectra(grid, specified.counting)
            .damage();
        let expected = spectra::fds(&damage, grid, self.document.analysis.restored()?.2).ok()?;
        let mut row = |expected: &f64| {
            let cells = Vec::from_iter(
                rows.next()?
                    .split(',')
                    .map(|own| own.trim().parse::<f64>().ok()),
            );
            let is_same = ((*cells.get(fds?)?)? / expected - 1.0).abs() < SAME_DAMAGE;
            is_same.then_some(
                cells
                    .get(ratio?)?
                    .filter(|own| own.is_normal() && *own > 0.0),
            )
        };
        expected
            .iter()
            .map(|case| case.iter().map(&mut row).collect())
            .collect()
    }
}

fn drive(axis: &StoredAxis, grid: &Oscillators) -> Option<Drive> {
    let (figures, duration) = (&axis.figures, Seconds(axis.figures.duration_s));
    let table = axis
        .table
        .with_levels(|own| own.level * axis.level.g_unit())
        .ok()?;
    let sweep = |amplitude: BreakpointTable, octaves_per_minute: f64| {
        let band = amplitude.band();
        (octaves_per_minute > 0.0).then_some(SweepDrive {
            amplitude,
            band,
            octaves_per_minute,
            duration,
        })
    };
    Some(match figures.kind.as_str() {
        "random" => Drive::Random(RandomDrive {
            psd: table,
            duration,
        }),
        "sweep" => Drive::Sweep(sweep(table, figures.rate_oct_min?)?),
        "sine_on_random" => {
            let tones = figures.tones.as_ref()?.iter().map(|own| {
                let tone = Tone {
                    frequency: Hertz(own.frequency_hz),
                    amplitude: Acceleration(own.amplitude_g * STANDARD_GRAVITY),
                };
                (own.frequency_hz > 0.0 && own.amplitude_g > 0.0).then_some(tone)
            });
            let corner = |own: &Breakpoint| {
                (
                    own.frequency_hz,
                    own.amplitude_g.unwrap_or(f64::NAN) * STANDARD_GRAVITY,
                )
            };
            let swept = match &figures.swept_tone {
                Some(own) => Some(sweep(
                    BreakpointTable::new(own.breakpoints.iter().map(corner)).ok()?,
                    own.rate_oct_min,
                )?),
                None => None,
            };
            let noise = RandomDrive {
                psd: table,
                duration,
            };
            Drive::SineOnRandom(SineOnRandomDrive {
                noise,
                tones: tones.collect::<Option<_>>()?,
                swept,
            })
        }
        "shock" | "srs" => Drive::Shock(shock(figures.shock.as_ref()?, table, grid)?),
        _ => return None,
    })
}

fn shock(keys: &ShockKeys, srs: BreakpointTable, grid: &Oscillators) -> Option<ShockDrive> {
    let q = grid
        .q
        .iter()
        .copied()
        .find(|own| *own == keys.srs_q && keys.repeats > 0)?;
    let Some(pulse) = &keys.pulse else {
        return Some(ShockDrive {
            shape: ShockShape::Srs(Wavelets::matching(&srs, q)?),
            repeats: keys.repeats,
        });
    };
    use PulseShape::*;
    let ramp = Seconds(
        pulse
            .ramp_s
            .unwrap_or(0.0)
            .clamp(0.0, pulse.width_s.max(0.0) / 2.0),
    );
    let shapes = [
        HalfSine,
        Haversine,
        Triangle,
        Sawtooth,
        InitialSawtooth,
        Trapezoid { ramp },
    ];
    let compensation = pulse.compensation_g / pulse.peak_g;
    let is_sound = pulse.peak_g > 0.0
        && (0.01..1.0).contains(&compensation)
        && (1e-7..=MOST_CYCLES / grid.frequencies.last()?).contains(&pulse.width_s);
    let pulse = Pulse {
        shape: shapes
            .into_iter()
            .find(|own| own.name() == pulse.shape && is_sound)?,
        peak: Acceleration(pulse.peak_g * STANDARD_GRAVITY),
        width: Seconds(pulse.width_s),
    };
    Some(ShockDrive {
        shape: ShockShape::Pulse {
            pulse,
            compensation,
            srs,
            q,
        },
        repeats: keys.repeats,
    })
}
