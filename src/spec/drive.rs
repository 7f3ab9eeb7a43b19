//! The name, the keys and the files of each kind of test.

use super::document::{Axis, exact, figure};
use super::{columns, rattlesnake, uff};
use crate::drive::Drive;
use crate::drive::spectral_lines::{self, DenseSpectrum};
use crate::files::OutputFile;
use crate::job::TestView;
use crate::model::{Diagnostic, G_SQUARED, STANDARD_GRAVITY, TestKind};
use crate::wording::acceleration_unit;

pub struct KindNames {
    /// Its `kind` in `spec.yaml`.
    pub key: &'static str,
    /// The files that hold its table are named `STEM-AXIS` with each of the endings.
    pub stem: &'static str,
    pub endings: &'static [&'static str],
}

pub fn names(kind: TestKind) -> KindNames {
    let (key, stem, endings): (_, _, &[_]) = match kind {
        TestKind::Random => ("random", "psd", &[".csv", "-si.csv", ".uff", ".npz"]),
        TestKind::Sweep { .. } => ("sweep", "sweep", &[".csv"]),
    };
    KindNames { key, stem, endings }
}

pub(super) fn files(view: TestView) -> Result<Vec<OutputFile>, Diagnostic> {
    let (table, output) = (view.result.drive.table(), &view.mission.output);
    // In the order of the endings.
    let contents = match view.result.drive {
        Drive::Random(_) => {
            let spacing = spectral_lines::spacing(table, output);
            let unit = acceleration_unit(output.units).powi(2);
            let dense = DenseSpectrum::sample(table, spacing, unit, view.name)?;
            vec![
                columns::breakpoints(table, "psd_g2_hz", G_SQUARED),
                columns::breakpoints(table, "psd_m2_s3", 1.0),
                uff::dataset_58(view, &dense).into(),
                rattlesnake::archive(view.plan, &dense)?,
            ]
        }
        Drive::Sweep(_) => vec![columns::breakpoints(table, "amplitude_g", STANDARD_GRAVITY)],
    };
    let KindNames { stem, endings, .. } = names(view.plan.kind);
    assert_eq!(endings.len(), contents.len());
    let files = endings.iter().zip(contents);
    Ok(Vec::from_iter(files.map(|(ending, bytes)| {
        OutputFile::new(view.path(stem) + ending, bytes)
    })))
}

/// Fills in the keys that only this kind has.
pub(super) fn add_keys(view: TestView, axis: &mut Axis) {
    match &view.result.drive {
        Drive::Random(own) => {
            let spacing = spectral_lines::spacing(&own.psd, &view.mission.output);
            axis.grms = Some(figure(own.psd.rms().in_g()));
            axis.rms_m_s2 = Some(figure(own.psd.rms().0));
            axis.line_spacing_hz = Some(exact(spacing.0));
        }
        Drive::Sweep(own) => {
            axis.rate_oct_min = Some(exact(own.octaves_per_minute));
            axis.sweeps = Some(own.sweeps());
        }
    }
}
