//! Looks at a run's folder before the work, and writes the results there after it.

use crate::files::Destination;
use crate::job::Outcome;
use crate::model::{Diagnostic, Mission};
use crate::{report, spec};

/// Finds now what would stop [`write`] after the long work.
pub fn check_destination(mission: &Mission, destination: &Destination) -> Result<(), Diagnostic> {
    destination.check(&foreseen_files(mission))
}

/// Writes every file of a run, or leaves the folder as it was. Returns a warning if the results
/// of another mission were replaced.
pub fn write(
    outcome: &Outcome,
    destination: &Destination,
) -> Result<Option<Diagnostic>, Diagnostic> {
    let (data, pages) = rayon::join(|| spec::files(outcome), || report::files(outcome));
    destination.write(&Vec::from_iter(data?.into_iter().chain(pages?)))
}

/// All files of a run but the plots, which depend on its results and which no mission can read.
fn foreseen_files(mission: &Mission) -> Vec<String> {
    let axes = &mission.analysis.axes;
    let mut paths = vec!["report.html".to_owned()];
    paths.extend(axes.iter().map(|axis| format!("life-{axis}.csv")));
    if !mission.components.is_empty() {
        paths.push("components.yaml".to_owned());
    }
    for test in &mission.tests {
        let name = &test.name;
        paths.extend(["spec.yaml", "sheet.html"].map(|file| format!("{name}/{file}")));
        for (axis, plan) in axes.iter().zip(&test.plans) {
            paths.push(format!("{name}/compliance-{axis}.csv"));
            let files = spec::drive::names(&plan.kind).files.iter();
            paths.extend(files.map(|[stem, ending]| format!("{name}/{stem}-{axis}{ending}")));
        }
    }
    paths
}
