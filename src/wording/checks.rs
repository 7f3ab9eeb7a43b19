//! The checks by name, and what each found.

pub use super::cures::advice;
use super::drive::Vocabulary;
use super::{acceleration, figure, ratio};
use crate::compliance::shortest::Shortest;
use crate::compliance::{Check, CheckName, DamageFound, Exaggeration, Finding, Status};
use crate::job::TestView;
use crate::model::{Case, Length, number, significant};
use crate::synthesis::RatioAt;

/// Its key in `spec.yaml`, its title, and for a limit on the level what that is called.
fn names(name: CheckName) -> [&'static str; 3] {
    use CheckName::*;
    match name {
        Damage => ["damage", "Fatigue damage", ""],
        ExtremeFloor => ["extreme_floor", "Service peaks", ""],
        ExtremeCeiling => [
            "extreme_ceiling",
            "Over-test ceiling",
            "ceiling on peak response",
        ],
        ShockCoverage => ["shock_coverage", "Shock coverage", ""],
        Exaggeration => ["exaggeration", "Exaggeration", "exaggeration limit"],
        ShakerForce => ["shaker_force", "Shaker force", "shaker's force"],
        ShakerAcceleration => [
            "shaker_acceleration",
            "Shaker acceleration",
            "shaker's acceleration",
        ],
        ShakerVelocity => ["shaker_velocity", "Shaker velocity", "shaker's velocity"],
        ShakerStroke => ["shaker_stroke", "Shaker stroke", "shaker's stroke"],
        ShakerBand => ["shaker_band", "Shaker band", ""],
        Fixture => ["fixture", "Fixture", ""],
        Damping => ["damping", "Lighter damping", ""],
        Counting => ["counting", "Rainflow count", ""],
        Component => ["component", "Components", ""],
    }
}

pub fn key(name: CheckName) -> &'static str {
    names(name)[0]
}

pub fn title(name: CheckName) -> &'static str {
    names(name)[1]
}

pub(super) fn limit(name: CheckName) -> String {
    format!("the {}", names(name)[2])
}

pub struct StatusWords {
    /// In `spec.yaml`.
    pub key: &'static str,
    /// For CSS.
    pub class: &'static str,
    /// It survives grey print.
    pub sign: &'static str,
    pub word: &'static str,
}

pub fn status(status: Status) -> StatusWords {
    let [key, class, sign, word] = match status {
        Status::Pass => ["pass", "pass", "✓", "Pass"],
        Status::Warn => ["warn", "warn", "!", "Warning"],
        Status::Fail => ["fail", "fail", "✕", "Fail"],
        Status::NotChecked => ["not_checked", "unchecked", "–", "Not checked"],
    };
    StatusWords {
        key,
        class,
        sign,
        word,
    }
}

/// For `duration = shortest`: the limit that binds, or why none can be met.
pub fn shortest(view: TestView) -> Option<String> {
    let duration = number::duration(view.result.drive.duration());
    let named = |name: CheckName| format!("{} ({})", limit(name), key(name));
    Some(match view.result.shortest? {
        Shortest::Bound(name) => format!(
            "The shortest duration is {duration}, set by {}.",
            named(name)
        ),
        Shortest::Briefest => {
            format!("No limit binds: all hold even at {duration}, the briefest test offered.")
        }
        Shortest::Unreachable(name) => format!(
            "No duration up to {duration} meets every limit: {} is exceeded even then, and a longer test would accelerate nothing.",
            named(name)
        ),
    })
}

/// What a check found, in plain sentences and the mission's `units`.
pub fn detail(view: TestView, check: &Check) -> String {
    let words = Vocabulary::of(&view.result.drive);
    match check.finding {
        Finding::Damage(found) => damage(view, found),
        Finding::Floor(None) => "The test covers no vibration events.".to_owned(),
        Finding::Floor(Some(at)) => {
            peak(view, at, "at its lowest", "that of the service vibration")
        }
        Finding::Shocks(None) => "The life has no shocks.".to_owned(),
        Finding::Shocks(Some(at)) => peak(view, at, "at its lowest", "that of the shocks"),
        Finding::ShocksTested(test) => format!(
            "Shock tests cover the shocks, such as `{}`.",
            view.mission.tests[test].name
        ),
        Finding::Srs(least, excess) => format!(
            "The test's SRS is at its lowest {} times that of its events, with any factor on stress, at {} Hz and {}; on average it is {}.",
            ratio(least.ratio),
            figure(least.frequency.0),
            super::quality(least.case.q),
            super::decibels(excess)
        ),
        Finding::OtherKind => "It does not apply to this kind of test.".to_owned(),
        Finding::Ceiling(highest, allowed) => ceiling(view, highest, allowed),
        Finding::Exaggeration(None, _) => "The life has no vibration.".to_owned(),
        Finding::Exaggeration(Some(found), cycles) => exaggeration(view, found, cycles),
        Finding::Force(None, _) => format!(
            "The test needs {} N {} per kg; the mission gives no moving mass.",
            figure(view.result.motion.rated_acceleration.0),
            words.measure()
        ),
        Finding::Force(Some(needed), given) => {
            let needed = format!("{} N {}", figure(needed.0), words.measure());
            let shaker = &view.mission.shaker;
            let sines = view.result.motion.peak_force(shaker).map(|(own, rating)| {
                let rating = rating
                    .map(|own| format!(", of the {} N that it gives for those", figure(own.0)));
                let subject = if view.result.drive.is_counted() {
                    "Its peaks"
                } else {
                    "The sines alone"
                };
                format!(
                    " {subject} take {} N peak{}.",
                    figure(own.0),
                    rating.unwrap_or_default()
                )
            });
            needs(
                needed,
                given.map(|own| figure(own.0) + " N"),
                words.force_key,
            ) + &sines.unwrap_or_default()
        }
        Finding::Acceleration(needed, given) => {
            let spell = |value| acceleration(value, view.mission.output.units);
            needs(
                spell(needed) + " peak",
                given.map(spell),
                "max_acceleration",
            )
        }
        Finding::Velocity(needed, given) => {
            let given = given.map(|own| figure(own.0) + " m/s");
            needs(figure(needed.0) + " m/s peak", given, "max_velocity")
        }
        Finding::Stroke(needed, given) => {
            needs(stroke(view, needed), given.map(millimetres), "stroke")
        }
        Finding::Band(needed, given) => {
            needs(number::band(needed), given.map(number::band), "band")
        }
        Finding::Fixture(needed, given) => {
            let given = match given {
                Some(resonance) => format!("it is at {} Hz", figure(resonance.0)),
                None => "the mission gives no `fixture_resonance`".to_owned(),
            };
            let needed = figure(needed.0);
            format!("The fixture's first resonance should be at {needed} Hz or above; {given}.")
        }
        Finding::Damping(None) => "No part is sharper than those studied.".to_owned(),
        Finding::Damping(Some(least)) => damping(view, least),
        Finding::Counted => "Its damage is a rainflow count, with no model.".to_owned(),
        Finding::Counting(None) => "The test covers the target nowhere.".to_owned(),
        Finding::Counting(Some(least)) => {
            let how = match view.result.simulation {
                Some(_) => "Counted by rainflow on the simulated drive",
                None => "By `alpha075`, which follows rainflow counts",
            };
            let (least, place) = (ratio(least.ratio), place(view, least));
            format!("{how}, the least damage ratio is {least}, {place}.")
        }
        Finding::Component(None) => {
            "The mission has no component that takes damage in service.".to_owned()
        }
        Finding::Component(Some((index, share))) => {
            let all = &view.mission.components;
            let among = if all.len() > 1 {
                ", the least of any"
            } else {
                ""
            };
            let (name, share) = (&all[index].name, ratio(share));
            format!("Component `{name}` gets {share} times its damage in service{among}.")
        }
    }
}

/// Nothing where there is only one case.
fn which_case(view: TestView, Case { q, b }: Case) -> String {
    match view.life.target.len() {
        1 => String::new(),
        _ => format!(" (Q = {}, b = {b})", significant(q, 4)),
    }
}

fn place(view: TestView, at: RatioAt) -> String {
    let case = which_case(view, at.case);
    format!("at {} Hz{case}", figure(at.frequency.0))
}

fn damage(view: TestView, found: DamageFound) -> String {
    let (least, at) = (ratio(found.least.ratio), place(view, found.least));
    let mut text = match (found.short_lines, view.result.coverage.least.len()) {
        (0, _) if found.least.ratio < 1.0 => format!(
            "The test falls short between the lines of the grid, down to {least} of the target damage {at}."
        ),
        (0, _) => format!(
            "The test does the target damage throughout its band; the least ratio is {least}, {at}."
        ),
        (short, all) => format!(
            "The test falls short at {short} of {all} frequencies, down to {least} of the target damage {at}."
        ),
    };
    if let Some(between) = found.between.map(|own| ratio(own.ratio)) {
        text += &format!(" Between the lines of the grid it is at least {between}.");
    }
    if let Some(outside) = found.outside {
        let (least, at) = (ratio(outside.ratio), place(view, outside));
        text += &format!(" Outside its band it does as little as {least} of it, {at}.");
    }
    if let Some(too_fast) = found.too_fast.map(super::concerns::too_fast) {
        text += &format!(" That assumes a steady response, but {too_fast}.");
    }
    text
}

/// Peaks do not depend on b.
fn peak(view: TestView, at: RatioAt, bound: &str, of: &str) -> String {
    let q = match view.mission.analysis.oscillators.q.len() {
        1 => String::new(),
        _ => format!(" (Q = {})", significant(at.case.q, 4)),
    };
    let (times, frequency) = (ratio(at.ratio), figure(at.frequency.0));
    format!("The test's peak response is {bound} {times} times {of}, at {frequency} Hz{q}.")
}

fn ceiling(view: TestView, highest: Option<RatioAt>, allowed: Option<f64>) -> String {
    let seen = highest.map(|at| peak(view, at, "up to", "the highest in service"));
    let seen = seen.unwrap_or_default();
    match (view.plan.ceiling, allowed) {
        (Some(ceiling), _) => format!("{seen} The ceiling is {}.", figure(ceiling)),
        (None, Some(_)) => format!(
            "{seen} That is among the frequencies where shocks do most of the damage, and there the ceiling is 1."
        ),
        (None, None) if view.plan.kind.is_shock() => {
            format!("{seen} A shock test has no ceiling unless one is given.")
        }
        (None, None) => format!(
            "{seen} With no `ceiling`, and no shocks that do most of the damage anywhere, there is no limit to hold it to."
        ),
    }
}

fn exaggeration(view: TestView, found: Exaggeration, too_few_cycles: Option<f64>) -> String {
    let mut text = format!(
        "The test's level is {} times that of service{}, any safety factor aside; the limit is {}.",
        significant(found.by_compression, 4),
        which_case(view, found.case),
        figure(view.plan.max_exaggeration)
    );
    if found.in_all != found.by_compression {
        let in_all = figure(found.in_all);
        text += &format!(" With the safety factors it is {in_all} times.");
    }
    if let Some(cycles) = too_few_cycles {
        let [cycles, low] = [cycles.floor(), view.result.drive.driven_band().low.0].map(figure);
        text += &format!(" The test holds only {cycles} cycles of its lowest frequency, {low} Hz.");
    }
    text
}

fn needs(needed: String, given: Option<String>, key: &str) -> String {
    match given {
        Some(given) => format!("The test needs {needed}; the shaker gives {given}."),
        None => format!("The test needs {needed}; the mission gives no shaker `{key}`."),
    }
}

fn millimetres(length: Length) -> String {
    figure(1e3 * length.0) + " mm"
}

fn stroke(view: TestView, needed: Length) -> String {
    let mut text = millimetres(needed) + " peak to peak";
    if view.result.drive.is_random() {
        let sigma = figure(view.mission.shaker.crest_factor);
        let largest = millimetres(view.result.motion.expected_stroke);
        text +=
            &format!(" at {sigma} sigma, and its largest excursion is expected to take {largest}");
    }
    text
}

fn damping(view: TestView, least: RatioAt) -> String {
    let exponent = match view.mission.analysis.oscillators.b.len() {
        1 => String::new(),
        _ => format!(" (b = {})", least.case.b),
    };
    format!(
        "A part with Q = {} would get {} of its target damage where it gets least, at {} Hz{exponent}.",
        significant(least.case.q, 6),
        ratio(least.ratio),
        figure(least.frequency.0)
    )
}
