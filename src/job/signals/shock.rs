//! The baseline of a measured shock, and what there is to say about it.

use super::Remark;
use crate::mission::{Baseline, Conditioning};
use crate::number::{round_to, significant};
use crate::quantity::Acceleration;
use crate::signal::baseline::{Basis, Found};
use crate::signal::condition::Start;

pub struct ShockBaseline {
    found: Found,
    stated: Option<f64>,
    /// From the levels here to those that the channel reads.
    unscale: f64,
}

impl ShockBaseline {
    pub fn new(found: Found, conditioning: &Conditioning) -> Self {
        let stated = match conditioning.baseline {
            Baseline::Auto => None,
            Baseline::Level(level) => Some(level.0 * conditioning.scale),
        };
        Self {
            found,
            stated,
            unscale: 1.0 / conditioning.scale,
        }
    }

    pub fn level(&self) -> f64 {
        self.stated.unwrap_or(self.found.baseline)
    }

    pub fn start(&self) -> Start {
        Start::AtRest {
            baseline: self.level(),
            rest: self.found.rest,
        }
    }

    /// As a mission would state it.
    fn spelled(&self, level: f64) -> String {
        let in_g = Acceleration(level * self.unscale).in_g();
        let to_the_micro_g = round_to((in_g * 1e6).round() / 1e6, 4);
        format!("{} g", significant(to_the_micro_g, 4))
    }

    fn source(&self) -> &'static str {
        match (self.stated, self.found.basis) {
            (Some(_), _) => "as stated",
            (None, Basis::LeadIn) => "the level of the quiet before the shock",
            (None, Basis::Tail) => "the level of the quiet after the shock",
            (None, Basis::BarePulse) => "since the pulse starts and ends there",
            (None, Basis::FirstSample) => "the level at which the record starts",
            (None, Basis::Median) => "the record's median",
        }
    }

    pub fn note(&self) -> String {
        let level = self.spelled(self.level());
        format!("The baseline taken off is {level}, {}.", self.source())
    }

    pub fn doubt(&self, channel: &str) -> Option<Remark> {
        if let (Some(before), Some(shift)) = (self.found.rest.before, self.found.shift) {
            let [before, after] = [before, before + shift].map(|level| self.spelled(level));
            return Some(Remark::new(
                "channel",
                format!(
                    "channel \"{channel}\" has a zero shift: it rests at {before} before the shock and at {after} after it"
                ),
                "that acts as a step, and overstates the low frequencies; check the sensor for overload, or end the `window` where the shock does",
            ));
        }
        let is_guess = matches!(self.found.basis, Basis::FirstSample | Basis::Median);
        (is_guess && self.stated.is_none()).then(|| {
            let level = self.spelled(self.level());
            Remark::new(
                "window",
                format!("channel \"{channel}\" has no quiet part before or after the shock, so its baseline is a guess: {level}, {}", self.source()),
                format!("keep some quiet in the record and its `window`, or state the level at rest, such as `baseline = {level}`"),
            )
        })
    }
}
