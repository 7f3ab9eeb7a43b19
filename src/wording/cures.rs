//! What to change, for each check that warns or fails.

use super::{checks, figure};
use crate::compliance::{BetterKind, Check, CheckName, Cure, LimitCures, PartCures, Status};
use crate::job::TestView;
use crate::model::number::{band, duration_needed};
use crate::model::{Decibels, Method, number, round_up_to, significant};

pub fn advice(view: TestView, check: &Check) -> Option<String> {
    let is_given = matches!(view.plan.method, Method::Given(_));
    Some(match check.cure? {
        Cure::SweepSlower if check.name == CheckName::Damage => {
            "Lower the `rate`, or the test does less damage than stated; `--simulate` shows how much.".into()
        }
        Cure::SweepSlower => "Lower the `rate`, so that the resonances build up.".into(),
        Cure::ConfirmBand => {
            "Make sure that the product has no resonance outside the test's `band`, or widen it.".into()
        }
        Cure::SearchForTable => {
            "Write `method = optimized` or `corrected`: the flat formula is biased where the life has peaks.".into()
        }
        Cure::Raise { shift, duration, undriven } => {
            let (shift, longer) = (at_least(shift, 3), duration_needed(duration));
            match undriven {
                None => format!("Raise the level by {shift} (`method = scaled` does), or run it for {longer}."),
                Some(frequency) => format!(
                    "The table has nothing at {} Hz: extend it, or judge it with `band = {}`. As it is, it would need {shift} more, or {longer}.",
                    figure(frequency.0),
                    band(view.result.drive.driven_band())
                ),
            }
        }
        Cure::BriefRun(shift) => format!(
            "The test misses some service peaks: add a brief run {} higher, or shorten it if its limits allow.",
            at_least(shift, 2)
        ),
        Cure::ShockTest => "Add a shock test, such as `test drops { kind = shock; pulse = half_sine }`; then `covers` can keep the shocks out of this one.".into(),
        Cure::RaiseShock(shift) => format!("Raise its level by {}, or leave the level out to have it found.", at_least(shift, 2)),
        Cure::SmoothSrs => "No waveform was found within 1 dB of this table, and the lab may find none: smooth the table, or test with a pulse.".into(),
        Cure::MoreShocks(repeats) => format!("Write `repeats = {repeats}`, or leave `repeats` out to have the least found."),
        Cure::ShockMachine(_) if check.name == CheckName::ExtremeCeiling => {
            "Try `kind = srs` with more `breakpoints`, which follows the events more closely; or raise the `ceiling`.".into()
        }
        Cure::ShockMachine(mass) => format!(
            "Use {}a larger shaker, or a shock machine with {}.",
            mass.map(|own| format!("a moving mass under {} kg, ", figure(own.0))).unwrap_or_default(),
            super::shock::on_a_machine(view.result.drive.shock()?)
        ),
        Cure::MoreCycles(enough) => format!(
            "So brief a random test does a damage that is a matter of chance. Write `duration = {}` or more.",
            duration_needed(enough)
        ),
        Cure::KeepLimit(cures) => keep_limit(view, check, cures),
        Cure::NarrowBand(None) => "Use another shaker.".into(),
        Cure::NarrowBand(Some(shared)) => {
            let shared = band(shared);
            format!("Write `band = {shared}` in the test, or use another shaker.")
        }
        Cure::EndBandAt(top) => {
            let top = figure(top.0);
            format!("Stiffen the fixture, or end the test's `band` at {top} Hz.")
        }
        Cure::StudyQ(q) if view.result.drive.is_counted() => format!(
            "A sharp part rings up further under the events than under this test. Cover it with `{}` in the analysis, or give `max_q` the highest Q that the product has.",
            study_q(view, q)
        ),
        Cure::StudyQ(q) if let Some(BetterKind::SineOnRandom(_)) = view.result.better_kind => format!(
            "A sharp part takes more from a tone than from this test. Write `kind = sine_on_random`; or cover it with `{}` in the analysis, or give `max_q` the highest Q that the product has.",
            study_q(view, q)
        ),
        Cure::StudyQ(q) => format!(
            "A sharp part takes more from a tone or a narrow peak than from this test. Cover it with `{}` in the analysis, or give `max_q` the highest Q that the product has.",
            study_q(view, q)
        ),
        Cure::RunFor(time) if is_given => format!("Write `duration = {}`.", duration_needed(time)),
        Cure::RunFor(time) => format!(
            "Run this table for {}: supply it as the `psd` of a test of that duration.",
            duration_needed(time)
        ),
        Cure::CountByAlpha075 => {
            "The model credits a broad response with too much: write `counting = alpha075` in the analysis.".into()
        }
        Cure::CoverPart(cures) => cover_part(view, cures),
    })
}

fn at_least(shift: Decibels, digits: usize) -> String {
    figure(round_up_to(shift.0, digits)) + " dB"
}

/// As a mission writes a list, with one more value.
fn list_with(values: &[f64], more: f64) -> String {
    let mut values = [values, &[more]].concat();
    values.sort_by(f64::total_cmp);
    let values = Vec::from_iter(values.iter().map(|&value| significant(value, 6)));
    format!("[{}]", values.join(", "))
}

/// With `max_q`, or `damping` would go on to a sharper Q still.
fn study_q(view: TestView, q: f64) -> String {
    let analysis = &view.mission.analysis;
    let most = significant(analysis.max_q.unwrap_or(q).max(q), 6);
    let list = list_with(&analysis.oscillators.q, q);
    format!("q = {list}; max_q = {most}")
}

fn keep_limit(view: TestView, check: &Check, cures: LimitCures) -> String {
    let longer = cures.duration.map(|duration| {
        let mut text = format!("a duration of {}", number::duration(duration));
        if let Method::Given(_) = view.plan.method {
            text.insert_str(0, "`method = scaled` and ");
        }
        if duration > view.life.duration && view.life.duration.0 > 0.0 {
            text += " (longer than the life)";
        }
        text
    });
    let (start, mass) = (
        cures.start.map(|own| own.0),
        cures.moving_mass.map(|own| own.0),
    );
    let [start, mass, most] = [start, mass, cures.max_exaggeration].map(|own| own.map(figure));
    let each = [
        longer,
        start.map(|start| format!("a `band` that starts at about {start} Hz")),
        mass.map(|mass| format!("a moving mass under {mass} kg")),
        most.map(|most| format!("`max_exaggeration = {most}` if the product bears the peaks")),
    ];
    let reason = match (check.name, check.status) {
        (CheckName::ExtremeCeiling, _) => {
            "The test is over-accelerated and may break what service would not. "
        }
        (CheckName::Exaggeration, _) => {
            "So high a level may bring other failures than service does. "
        }
        (CheckName::ShakerStroke, Status::Warn) => {
            "Clipping the drive does not clip the displacement, so the shaker may trip. "
        }
        _ => "",
    };
    match joined(each, ", or with ") {
        Some(cures) => format!("{reason}It would pass with {cures}."),
        None => format!(
            "{reason}No duration would keep {}.",
            checks::limit(check.name)
        ),
    }
}

fn cover_part(view: TestView, cures: PartCures) -> String {
    let exponents = &view.mission.analysis.oscillators.b;
    let b = cures.b.map(|b| format!("b = {}", list_with(exponents, b)));
    let keys = joined([cures.q.map(|q| study_q(view, q)), b], "; ");
    let (raise, mode) = (cures.raise, cures.mode_outside.map(|own| figure(own.0)));
    let factor = cures.stress_factor.map(figure);
    let each = [
        raise.map(|shift| format!("raise the table by {}", at_least(shift, 2))),
        mode.map(|mode| format!("widen the `band` to take in its mode at {mode} Hz")),
        keys.map(|keys| format!("study parts like it, with `{keys}` in the analysis")),
        factor.map(|own| format!("raise the whole test, with `stress_factor = {own}` in `safety`")),
    ];
    match joined(each, "; or ") {
        Some(cures) => {
            format!("The test would pass a part that fails in service. To cover it, {cures}.")
        }
        None => "The test has nothing at its resonances: widen the `band`.".to_owned(),
    }
}

/// Those that are given, if any is.
fn joined(phrases: impl IntoIterator<Item = Option<String>>, between: &str) -> Option<String> {
    let given = phrases.into_iter().flatten();
    given.reduce(|text, next| text + between + &next)
}
