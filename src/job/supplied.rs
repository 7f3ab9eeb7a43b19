//! A test's supplied table, cut to what the test runs.

use super::tables::Tables;
use crate::drive::Level;
use crate::model::{
    Analysis, Band, BreakpointTable, Diagnostic, Interpolation, Psd, PsdSource, Supplied,
    TableFault, Test, TestPlan, number, round_to, significant,
};
use crate::synthesis;

/// As it is printed and judged. `None` for a test that is designed, or a file that was not read.
pub fn table(
    test: &Test,
    plan: &TestPlan,
    analysis: &Analysis,
    tables: &Tables,
) -> Option<Result<BreakpointTable, Diagnostic>> {
    let (whole, level, source) = match plan.method.supplied()? {
        Supplied::Amplitude(table) => (table, Level::Amplitude, None),
        Supplied::Psd(source) => {
            if matches!(source, PsdSource::File(_)) {
                tables.rows(source)?;
            }
            (tables.psd(source).0, Level::Psd, Some(source))
        }
    };
    let above_zero = || Some(Band::new(start(tables.rows(source?)?, analysis)?, f64::MAX));
    let cut = match plan.band.or_else(above_zero) {
        Some(band) => whole.within(band),
        None => Ok(whole.clone()),
    };
    let printed = cut.and_then(|cut| synthesis::as_supplied(&cut, level));
    Some(printed.map_err(|fault| {
        match fault {
            TableFault::FrequencyNotRising(_) => {
                Diagnostic::error("two frequencies of the supplied table are the same to 10 digits")
                    .at(&test.origin.header)
                    .hint("write a step as two frequencies a little apart, such as 78 Hz and 79 Hz")
            }
            _ => missed(source, whole, test, plan),
        }
    }))
}

/// Where a test without a `band` starts if its PSD is from 0 Hz, which would take an endless stroke.
/// An octave below the analysis leaves the lowest resonance its full width.
fn start(psd: &Psd, analysis: &Analysis) -> Option<f64> {
    let below_analysis = round_to(analysis.band.low.0 / 2.0, 3);
    let second = psd.after_zero?;
    // A table that holds nothing but its first segment keeps the upper half of it.
    let has_more = psd.table.segments().last()?.end.frequency > second;
    Some(below_analysis.min(if has_more { second } else { second / 2.0 }))
}

fn missed(
    source: Option<&PsdSource>,
    whole: &BreakpointTable,
    test: &Test,
    plan: &TestPlan,
) -> Diagnostic {
    let name = match source {
        Some(PsdSource::File(psd)) => &psd.file.name,
        _ => "the table",
    };
    let held = whole.loaded_band();
    let (band, held) = (number::band(plan.band.unwrap_or(held)), number::band(held));
    Diagnostic::error(format!(
        "the band of test `{}`, {band}, misses the PSD of {name}, which has nothing within it",
        test.name
    ))
    .at(test.origin.of("band"))
    .hint(format!(
        "the PSD runs from {held}: move the `band` to where it has a level, or remove it"
    ))
}

/// How the printed table comes from the supplied one. Empty for a test that is designed.
pub fn notes(plan: &TestPlan, analysis: &Analysis, tables: &Tables) -> Vec<String> {
    let Some(source) = plan.method.supplied_psd() else {
        return Vec::new();
    };
    let mut notes = tables.psd(source).1;
    let Some(psd) = tables.rows(source) else {
        return notes;
    };
    if psd.interpolation == Interpolation::Linear || psd.table.points().len() > psd.rows.len() {
        let note = "The printed table is joined on log-log axes, as on a controller: it has further breakpoints wherever that needs them to give the same PSD.";
        notes.push(note.to_owned());
    }
    if let (None, Some(start)) = (plan.band, start(psd, analysis)) {
        notes.push(format!(
            "No shaker reaches 0 Hz, so the test starts at {} Hz; its `band` sets another start.",
            significant(start, 4)
        ));
    }
    notes
}
