//! The name, the keys and the files of each kind of test.

use super::document::axis::{SweptTone, ToneLevel, breakpoints};
use super::document::shock::ShockKeys;
use super::document::waveform::WaveformKeys;
use super::document::{Axis, exact, figure};
use super::{columns, history, rattlesnake, uff};
use crate::drive::spectral_lines::{self, DenseSpectrum};
use crate::drive::{Drive, Excitation, TONE_TOLERANCE};
use crate::files::OutputFile;
use crate::job::TestView;
use crate::model::{
    BreakpointTable, Diagnostic, G_SQUARED, Point, STANDARD_GRAVITY, ShockForm, ShockPlan, TestKind,
};
use crate::wording::{acceleration_unit, drive};

pub struct KindNames {
    /// Its `kind` in `spec.yaml`.
    pub key: &'static str,
    /// The first `format` that has it: a reader of an earlier one would take it for another kind.
    pub format: u64,
    /// The files and the plot of its table are named `STEM-AXIS`.
    pub stem: &'static str,
    /// Every file that it may have, as a stem and an ending.
    pub files: &'static [[&'static str; 2]],
}

const PSD_FILES: [[&str; 2]; 6] = [
    ["psd", ".csv"],
    ["psd", "-si.csv"],
    ["psd", ".uff"],
    ["psd", ".npz"],
    ["tones", ".csv"],
    ["sweep", ".csv"],
];

pub fn names(kind: &TestKind) -> KindNames {
    let (key, format, files): (_, _, &[_]) = match kind {
        TestKind::Random => ("random", 1, &PSD_FILES[..4]),
        TestKind::Sweep { .. } => ("sweep", 1, &[["sweep", ".csv"]]),
        TestKind::Shock(ShockPlan {
            form: ShockForm::Pulse { .. },
            ..
        }) => ("shock", 2, &[["pulse", ".csv"], ["srs", ".csv"]]),
        TestKind::Shock(_) => ("srs", 2, &[["srs", ".csv"]]),
        TestKind::Waveform(_) => ("waveform", 2, &[["drive", ".wav"]]),
        TestKind::SineOnRandom(_) => ("sine_on_random", 2, &PSD_FILES),
    };
    let stem = files[0][0];
    KindNames {
        key,
        format,
        stem,
        files,
    }
}

pub(super) fn files(view: TestView) -> Result<Vec<OutputFile>, Diagnostic> {
    let amplitudes =
        |table: &BreakpointTable| columns::levels(table.points(), "amplitude_g", STANDARD_GRAVITY);
    // In the order of their names.
    let contents = match &view.result.drive {
        Drive::Random(own) => psd_files(view, &own.psd)?,
        Drive::Shock(own) => {
            let pulse = own
                .pulse()
                .map(|_| columns::history(own.real(), own.sample_rate()));
            let srs = columns::levels(own.table().points(), "srs_g", STANDARD_GRAVITY);
            pulse.into_iter().chain([srs]).map(Some).collect()
        }
        Drive::Waveform(own) => vec![Some(history::whole(&own.waveform, history::Format::Wav))],
        Drive::Sweep(own) => vec![Some(amplitudes(&own.amplitude))],
        Drive::SineOnRandom(own) => {
            let tones = own.tones.iter().map(|tone| Point {
                frequency: tone.frequency.0,
                level: tone.amplitude.0,
            });
            let tones = columns::levels(&Vec::from_iter(tones), "amplitude_g", STANDARD_GRAVITY);
            let swept = own.swept.as_ref().map(|swept| amplitudes(&swept.amplitude));
            [psd_files(view, &own.noise.psd)?, vec![Some(tones), swept]].concat()
        }
    };
    let names = names(&view.plan.kind).files;
    assert_eq!(names.len(), contents.len());
    let files = names.iter().zip(contents);
    Ok(Vec::from_iter(files.filter_map(
        |([stem, ending], bytes)| Some(OutputFile::new(view.path(stem) + ending, bytes?)),
    )))
}

fn psd_files(view: TestView, psd: &BreakpointTable) -> Result<Vec<Option<Vec<u8>>>, Diagnostic> {
    let output = &view.mission.output;
    let unit = acceleration_unit(output.units).powi(2);
    let dense = DenseSpectrum::sample(psd, spectral_lines::spacing(psd, output), unit, view.name)?;
    let (limits, note) = (
        [view.plan.tolerance, view.plan.abort],
        drive::beyond_psd(view),
    );
    let files = [
        columns::levels(psd.points(), "psd_g2_hz", G_SQUARED),
        columns::levels(psd.points(), "psd_m2_s3", 1.0),
        uff::dataset_58(view, &dense).into(),
        rattlesnake::archive(limits, &dense, note.as_deref())?,
    ];
    Ok(files.map(Some).into())
}

/// Fills in the keys that only this kind has.
pub(super) fn add_keys(view: TestView, axis: &mut Axis) {
    if let Some(psd) = view.result.drive.psd() {
        let spacing = spectral_lines::spacing(psd, &view.mission.output);
        axis.grms = Some(figure(psd.rms().in_g()));
        axis.rms_m_s2 = Some(figure(psd.rms().0));
        axis.line_spacing_hz = Some(exact(spacing.0));
    }
    match &view.result.drive {
        Drive::Random(_) => {}
        Drive::Waveform(own) => {
            axis.grms = Some(figure(own.rms().in_g()));
            axis.rms_m_s2 = Some(figure(own.rms().0));
            axis.waveform = Some(WaveformKeys::of(own, view));
        }
        Drive::Shock(own) => axis.shock = ShockKeys::of(own, view),
        Drive::Sweep(own) => {
            axis.rate_oct_min = Some(exact(own.octaves_per_minute));
            axis.sweeps = Some(own.sweeps());
        }
        Drive::SineOnRandom(own) => {
            axis.total_grms = Some(figure(own.rms().in_g()));
            axis.tones = Some(Vec::from_iter(own.tones.iter().map(|tone| ToneLevel {
                frequency_hz: exact(tone.frequency.0),
                amplitude_g: exact(tone.amplitude.in_g()),
            })));
            axis.swept_tone = own.swept.as_ref().map(|swept| SweptTone {
                rate_oct_min: exact(swept.octaves_per_minute),
                sweeps: swept.sweeps(),
                breakpoints: breakpoints(&Drive::Sweep(swept.clone())),
            });
            axis.tone_tolerance = Some(TONE_TOLERANCE);
            axis.notes.extend(drive::beyond_psd(view));
        }
    }
}
