//! Reads back a `spec.yaml` that this or an earlier version wrote.

use std::path::{Path, PathBuf};

use serde_json::Value;

use super::document::{Axis, Document};
use super::{FORMAT, yaml};
use crate::drive::Level;
use crate::files::Volume;
use crate::model::{BreakpointTable, Diagnostic};

/// Far above any real one; a data file given by mistake is not read whole.
const MOST_BYTES: u64 = 64 << 20;

/// What an axis cannot be compared without. Any other key may be missing.
const ESSENTIAL: [&str; 4] = ["axis", "min_damage_ratio", "mean_excess_db", "checks"];

pub struct StoredSpec {
    /// All of it, with any keys that a later version has added.
    pub tree: Value,
    pub exponents: Vec<f64>,
    /// Without its axes.
    pub document: Document,
    pub path: PathBuf,
    pub axes: Vec<StoredAxis>,
}

pub struct StoredAxis {
    pub figures: Axis,
    /// In g units.
    pub table: BreakpointTable,
    pub level: Level,
    pub tree: Value,
}

impl StoredSpec {
    /// `path` is the file, or the folder of its test.
    pub fn read(path: &Path) -> Result<Self, Diagnostic> {
        let path = match Volume::disk().at(path).is_folder() {
            true => path.join("spec.yaml"),
            false => path.to_owned(),
        };
        let name = path.display();
        let hint =
            "give the spec.yaml that `shakespec run` wrote, as in specs/MISSION/TEST/spec.yaml";
        let bytes = Volume::disk().at(&path).head(MOST_BYTES).map_err(|error| {
            Diagnostic::error(format!("cannot read {name}: {error}")).hint(hint)
        })?;
        let text = String::from_utf8_lossy(&bytes);
        Self::parse(text.trim_start_matches('\u{feff}'), &path).map_err(|fault| match fault {
            Fault::Foreign(why) => {
                Diagnostic::error(format!("{name} is not a shakespec specification: {why}"))
                    .hint(hint)
            }
            Fault::Newer(format) => Diagnostic::error(format!(
                "{name} has format {format}, and this version reads up to format {FORMAT}"
            ))
            .hint("install a newer shakespec"),
        })
    }

    fn parse(text: &str, path: &Path) -> Result<Self, Fault> {
        let tree: Value = yaml::from_str(text).map_err(Fault::Foreign)?;
        match tree["format"].as_u64() {
            Some(1..=FORMAT) => {}
            Some(newer) if newer > FORMAT => return Err(Fault::Newer(newer)),
            _ => return Err(Fault::Foreign("it has no line `format: 1`".into())),
        }
        // From the text again, so that an error names its line.
        let mut document: Document = yaml::from_str(text).map_err(Fault::Foreign)?;
        let (cases, axes) = (&document.cases, std::mem::take(&mut document.axes));
        let has_cases = !cases.is_empty() && cases.iter().all(|case| case.b > 0.0);
        let trees = tree["axes"].as_array().filter(|_| has_cases);
        let trees = trees.ok_or(Fault::Foreign("it lacks `cases` or `axes`".into()))?;
        let axes = std::iter::zip(axes, trees.clone()).map(StoredAxis::new);
        let axes = axes.collect::<Result<_, _>>()?;
        let mut exponents = Vec::from_iter(cases.iter().map(|case| case.b));
        exponents.sort_by(f64::total_cmp);
        exponents.dedup();
        Ok(Self {
            tree,
            exponents,
            axes,
            document,
            path: path.to_owned(),
        })
    }

    /// `None` asks for the only axis, or else z.
    pub fn axis(&self, name: Option<&str>) -> Result<&StoredAxis, Diagnostic> {
        let names = Vec::from_iter(self.axes.iter().map(|own| own.figures.axis.as_str()));
        let wanted = name.unwrap_or(if names.len() == 1 { names[0] } else { "z" });
        self.axes
            .iter()
            .find(|own| own.figures.axis == wanted)
            .ok_or_else(|| {
                let error =
                    Diagnostic::error(format!("{} has no axis \"{wanted}\"", self.path.display()));
                error.hint(format!("give --axis one of: {}", names.join(", ")))
            })
    }
}

impl StoredAxis {
    fn new((figures, tree): (Axis, Value)) -> Result<Self, Fault> {
        let faulty = |what: &str| Fault::Foreign(format!("axis {:?} has {what}", figures.axis));
        if let Some(key) = ESSENTIAL.iter().find(|&key| tree[key].is_null()) {
            return Err(faulty(&format!("no `{key}`")));
        }
        let points = figures.breakpoints.iter().map(|point| {
            let level = point.psd_g2_hz.or(point.amplitude_g).or(point.srs_g);
            (point.frequency_hz, level.unwrap_or(f64::NAN))
        });
        let table =
            BreakpointTable::new(points).map_err(|_| faulty("breakpoints that make no table"))?;
        let sizes = [figures.duration_s, figures.grms.unwrap_or(1.0)];
        if !sizes.iter().all(|&size| size > 0.0 && size.is_finite()) {
            return Err(faulty(
                "a duration or a level that is not a positive number",
            ));
        }
        let level = match figures.breakpoints[0].psd_g2_hz {
            Some(_) => Level::Psd,
            None if figures.breakpoints[0].srs_g.is_some() => Level::Srs,
            None => Level::Amplitude,
        };
        Ok(Self {
            figures,
            table,
            level,
            tree,
        })
    }
}

enum Fault {
    Foreign(String),
    Newer(u64),
}
