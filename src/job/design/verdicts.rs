//! The checks in words: what was found, and what to change.

use super::shortest::Shortest;
use crate::compliance::{Assessment, FEWEST_CYCLES};
use crate::job::events::TooFast;
use crate::model::{Method, Seconds, TestKind, Units, number, round_up_to, significant};
use crate::outcome::{Check, CheckName, Status};
use crate::synthesis::RatioAt;
use crate::view::life::acceleration;
use crate::view::ratio;

pub struct Verdicts<'a> {
    pub found: &'a Assessment<'a>,
    pub units: Units,
    pub life: Seconds,
    pub too_fast: Option<TooFast>,
    pub shortest: Option<Shortest>,
}

pub fn figure(value: f64) -> String {
    significant(value, 3)
}

fn limit_name(name: CheckName) -> &'static str {
    match name {
        CheckName::ExtremeCeiling => "the ceiling on peak response",
        CheckName::Exaggeration => "the exaggeration limit",
        CheckName::ShakerForce => "the shaker's force",
        CheckName::ShakerAcceleration => "the shaker's acceleration",
        CheckName::ShakerVelocity => "the shaker's velocity",
        CheckName::ShakerStroke => "the shaker's stroke",
        other => other.key(),
    }
}

impl Verdicts<'_> {
    pub fn checks(&self) -> Vec<Check> {
        let check = |name: CheckName| {
            let status = match (self.found.status(name), self.shortest) {
                // These limits were the very terms of the search.
                (Status::Warn, Some(Shortest::Unreachable(_))) if self.found.breaks(name) => {
                    Status::Fail
                }
                (Status::Pass, _) if name == CheckName::Damage && self.too_fast.is_some() => {
                    Status::Warn
                }
                (status, _) => status,
            };
            let is_of_shaker = !matches!(name, CheckName::ExtremeCeiling | CheckName::Exaggeration);
            Check {
                name,
                status,
                detail: self.detail(name),
                advice: (status >= Status::Warn).then(|| self.advice(name)),
                share_of_limit: self.found.share(name).filter(|_| is_of_shaker),
            }
        };
        CheckName::OF_TABLE.map(check).into()
    }

    pub fn shortest(&self, how: Shortest) -> String {
        let duration = number::duration(self.found.demand.duration);
        let limit = |name: CheckName| format!("{} ({})", limit_name(name), name.key());
        match how {
            Shortest::Bound(name) => format!(
                "The shortest duration is {duration}, set by {}.",
                limit(name)
            ),
            Shortest::Briefest => {
                format!("No limit binds: all hold even at {duration}, the briefest test offered.")
            }
            Shortest::Unreachable(name) => format!(
                "No duration up to {duration} meets every limit: {} is exceeded even then, and a longer test would accelerate nothing.",
                limit(name)
            ),
        }
    }

    pub fn place(&self, spot: RatioAt) -> String {
        let at = format!("at {} Hz", figure(spot.frequency.0));
        match self.found.demand.damage.len() {
            1 => at,
            _ => format!(
                "{at} (Q = {}, b = {})",
                significant(spot.case.q, 4),
                spot.case.b
            ),
        }
    }

    /// Peaks do not depend on b.
    fn place_of_peak(&self, spot: RatioAt) -> String {
        match self.found.demand.oscillators.q.len() {
            1 => format!("at {} Hz", figure(spot.frequency.0)),
            _ => format!(
                "at {} Hz (Q = {})",
                figure(spot.frequency.0),
                significant(spot.case.q, 4)
            ),
        }
    }

    fn detail(&self, name: CheckName) -> String {
        let found = self.found;
        let peaks = |spot: RatioAt, bound: &str, of: &str| {
            format!(
                "The test's peak response is {bound} {} times {of}, {}.",
                ratio(spot.ratio),
                self.place_of_peak(spot)
            )
        };
        match name {
            CheckName::Damage => match self.too_fast {
                Some(found) => format!(
                    "{} That assumes a steady response, but {}.",
                    self.damage_detail(),
                    found.describe()
                ),
                None => self.damage_detail(),
            },
            CheckName::ExtremeFloor => found
                .floor
                .map_or("The life has no vibration events.".into(), |spot| {
                    peaks(spot, "at its lowest", "that of the service vibration")
                }),
            CheckName::ShockCoverage => found
                .shocks
                .map_or("The life has no shocks.".into(), |spot| {
                    peaks(spot, "at its lowest", "that of the shocks")
                }),
            CheckName::ExtremeCeiling => {
                let seen = found
                    .overshoot
                    .map(|spot| peaks(spot, "up to", "the highest in service"))
                    .unwrap_or_default();
                match (found.plan.ceiling, found.ceiling) {
                    (Some(ceiling), _) => format!("{seen} The ceiling is {}.", figure(ceiling)),
                    (None, Some(_)) => format!(
                        "{seen} That is among the frequencies where shocks do most of the damage, and there the ceiling is 1."
                    ),
                    (None, None) => format!(
                        "{seen} With no `ceiling`, and no shocks that do most of the damage anywhere, there is no limit to hold it to."
                    ),
                }
            }
            CheckName::Exaggeration => self.exaggeration_detail(),
            _ => self.shaker_detail(name),
        }
    }

    fn exaggeration_detail(&self) -> String {
        let Some(found) = self.found.exaggeration else {
            return "The life has no vibration.".to_owned();
        };
        let case = match self.found.demand.damage.len() {
            1 => String::new(),
            _ => format!(
                " (Q = {}, b = {})",
                significant(found.case.q, 4),
                found.case.b
            ),
        };
        let mut detail = format!(
            "The test's level is {} times that of service{case}, any safety factor aside; the limit is {}.",
            significant(found.by_compression, 4),
            figure(self.found.plan.max_exaggeration)
        );
        if found.in_all != found.by_compression {
            detail += &format!(
                " With the safety factors it is {} times.",
                figure(found.in_all)
            );
        }
        if let Some(cycles) = self.found.too_few_cycles() {
            detail += &format!(
                " The test holds only {} cycles of its lowest frequency, {} Hz.",
                figure(cycles.floor()),
                figure(self.found.driven_band().low.0)
            );
        }
        detail
    }

    fn damage_detail(&self) -> String {
        let found = self.found;
        let (least, place) = (ratio(found.damage.ratio), self.place(found.damage));
        let short = found
            .coverage
            .least
            .iter()
            .filter(|spot| spot.ratio < 1.0)
            .count();
        let inside = match short {
            0 if found.damage.ratio < 1.0 => format!(
                "The test falls short between the lines of the grid, down to {least} of the target damage {place}."
            ),
            0 => {
                let between = found
                    .coverage
                    .between
                    .filter(|spot| spot.ratio < 0.995 * found.damage.ratio);
                let between = between.map(|spot| {
                    format!(
                        " Between the lines of the grid it is at least {}.",
                        ratio(spot.ratio)
                    )
                });
                format!(
                    "The test does the target damage throughout its band; the least ratio is {least}, {place}.{}",
                    between.unwrap_or_default()
                )
            }
            _ => format!(
                "The test falls short at {short} of {} frequencies, down to {least} of the target damage {place}.",
                found.coverage.least.len()
            ),
        };
        match found.damage_outside.filter(|spot| spot.ratio < 1.0) {
            Some(spot) => format!(
                "{inside} Outside its band it does as little as {} of it, {}.",
                ratio(spot.ratio),
                self.place(spot)
            ),
            None => inside,
        }
    }

    fn shaker_detail(&self, name: CheckName) -> String {
        let (found, shaker, motion) = (self.found, self.found.shaker, self.found.motion);
        let needs = |needed: String, limit: Option<String>, key: &str| match limit {
            Some(limit) => format!("The test needs {needed}; the shaker gives {limit}."),
            None => format!("The test needs {needed}; the mission gives no shaker `{key}`."),
        };
        let (newtons, speed) = (
            |value: f64| format!("{} N", figure(value)),
            |value: f64| format!("{} m/s", figure(value)),
        );
        let millimetres = |value: f64| format!("{} mm", figure(1e3 * value));
        let (measure, force_key) = match found.demand.kind {
            TestKind::Random => ("RMS", "force"),
            TestKind::Sweep { .. } => ("peak", "sine_force"),
        };
        match (name, motion.force) {
            (CheckName::ShakerForce, Some(force)) => needs(
                format!("{} {measure}", newtons(force.0)),
                found.force_rating().map(|f| newtons(f.0)),
                force_key,
            ),
            (CheckName::ShakerForce, None) => {
                let per_kilogram = if measure == "RMS" {
                    motion.rms_acceleration
                } else {
                    motion.peak_acceleration
                };
                format!(
                    "The test needs {} {measure} per kg; the mission gives no moving mass.",
                    newtons(per_kilogram.0)
                )
            }
            (CheckName::ShakerAcceleration, _) => needs(
                format!(
                    "{} peak",
                    acceleration(motion.peak_acceleration, self.units)
                ),
                shaker
                    .max_acceleration
                    .map(|limit| acceleration(limit, self.units)),
                "max_acceleration",
            ),
            (CheckName::ShakerVelocity, _) => needs(
                format!("{} peak", speed(motion.peak_velocity.0)),
                shaker.max_velocity.map(|v| speed(v.0)),
                "max_velocity",
            ),
            (CheckName::ShakerStroke, _) => needs(
                match found.demand.kind {
                    TestKind::Random => format!(
                        "{} peak to peak at {} sigma, and its largest excursion is expected to take {}",
                        millimetres(motion.stroke.0),
                        figure(shaker.crest_factor),
                        millimetres(found.expected_stroke.0)
                    ),
                    TestKind::Sweep { .. } => {
                        format!("{} peak to peak", millimetres(motion.stroke.0))
                    }
                },
                shaker.stroke.map(|s| millimetres(s.0)),
                "stroke",
            ),
            (CheckName::ShakerBand, _) => needs(
                number::band(found.driven_band()),
                shaker.band.map(number::band),
                "band",
            ),
            _ => {
                let lowest = figure(2.0 * found.driven_band().high.0);
                let stated = match shaker.fixture_resonance {
                    Some(resonance) => format!("it is at {} Hz", figure(resonance.0)),
                    None => "the mission gives no `fixture_resonance`".to_owned(),
                };
                format!(
                    "The fixture's first resonance should be at {lowest} Hz or above; {stated}."
                )
            }
        }
    }

    fn advice(&self, name: CheckName) -> String {
        let found = self.found;
        let raise = |spot: Option<RatioAt>| {
            figure(round_up_to(
                -20.0 * spot.map_or(1.0, |spot| spot.ratio).log10(),
                2,
            ))
        };
        match name {
            CheckName::Damage => self.damage_advice(),
            CheckName::ExtremeFloor => format!(
                "The test misses some service peaks: add a brief run {} dB higher, or shorten it if its limits allow.",
                raise(found.floor)
            ),
            CheckName::Exaggeration if !found.breaks(name) => format!(
                "So brief a random test does a damage that is a matter of chance. Write `duration = {}` or more.",
                number::duration_needed(Seconds(FEWEST_CYCLES / found.driven_band().low.0))
            ),
            CheckName::ShockCoverage => "Add a separate shock test.".to_owned(),
            CheckName::ShakerBand => {
                let (rated, own) = (
                    found.shaker.band.unwrap_or(found.driven_band()),
                    found.driven_band(),
                );
                let shared = crate::model::Band::new(
                    rated.low.0.max(own.low.0),
                    rated.high.0.min(own.high.0),
                );
                match shared.low < shared.high {
                    true => format!(
                        "Write `band = {}` in the test, or use another shaker.",
                        number::band(shared)
                    ),
                    false => "Use another shaker.".to_owned(),
                }
            }
            CheckName::Fixture => {
                let top = found
                    .shaker
                    .fixture_resonance
                    .map_or(0.0, |resonance| resonance.0 / 2.0);
                format!(
                    "Stiffen the fixture, or end the test's `band` at {} Hz.",
                    figure(top)
                )
            }
            _ => self.level_advice(name),
        }
    }

    fn damage_advice(&self) -> String {
        let found = self.found;
        if found.damage.ratio >= 1.0 && self.too_fast.is_some() {
            return "Lower the `rate`, or the test does less damage than stated; `--simulate` shows how much.".to_owned();
        }
        if found.damage.ratio >= 1.0 {
            return "Make sure that the product has no resonance outside the test's `band`, or widen it.".to_owned();
        }
        let shift = figure(round_up_to(found.coverage.covering_shift(1.0).0, 3));
        let longer = number::duration_needed(Seconds(found.demand.duration.0 / found.damage.ratio));
        match found.plan.method {
            Method::Flat => "Write `method = optimized` or `corrected`: the flat formula is biased where the life has peaks.".to_owned(),
            _ if !found.driven_band().contains(found.damage.frequency.0) => format!(
                "The table has nothing at {} Hz: extend it, or judge it with `band = {}`. As it is, it would need {shift} dB more, or {longer}.",
                figure(found.damage.frequency.0),
                number::band(found.driven_band())
            ),
            _ => format!("Raise the level by {shift} dB (`method = scaled` does), or run it for {longer}."),
        }
    }

    /// For a limit that a lower level would keep.
    fn level_advice(&self, name: CheckName) -> String {
        let found = self.found;
        let mut cures = Vec::new();
        if let Some(duration) = found.duration_to_pass(name) {
            let method = if matches!(found.plan.method, Method::Given(_)) {
                "`method = scaled` and "
            } else {
                ""
            };
            let beyond = if duration > self.life && self.life.0 > 0.0 {
                " (longer than the life)"
            } else {
                ""
            };
            cures.push(format!(
                "{method}a duration of {}{beyond}",
                number::duration(duration)
            ));
        }
        if let Some(start) = found.start_to_pass(name) {
            cures.push(format!(
                "a `band` that starts at about {} Hz",
                figure(start.0)
            ));
        }
        if let (CheckName::ShakerForce, Some(mass), Some(share)) =
            (name, found.shaker.moving_mass(), found.share(name))
        {
            cures.push(format!(
                "a moving mass under {} kg",
                figure(0.995 * mass.0 / share)
            ));
        }
        if let (CheckName::Exaggeration, Some(times)) = (name, found.exaggeration) {
            cures.push(format!(
                "`max_exaggeration = {}` if the product bears the peaks",
                figure(round_up_to(times.by_compression, 2))
            ));
        }
        let reason = match name {
            CheckName::ExtremeCeiling => {
                "The test is over-accelerated and may break what service would not. "
            }
            CheckName::Exaggeration => {
                "So high a level may bring other failures than service does. "
            }
            CheckName::ShakerStroke if !found.breaks(name) => {
                "Clipping the drive does not clip the displacement, so the shaker may trip. "
            }
            _ => "",
        };
        match cures.is_empty() {
            true => format!("{reason}No duration would keep {}.", limit_name(name)),
            false => format!("{reason}It would pass with {}.", cures.join(", or with ")),
        }
    }
}
