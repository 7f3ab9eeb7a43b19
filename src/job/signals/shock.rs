//! The baseline of a measured shock, and what there is to say about it.

use super::Remark;
use crate::model::{
    Acceleration, Band, Baseline, Conditioning, Oscillators, Seconds, number, round_to,
    round_up_to, significant,
};
use crate::outcome::SignalPortrait;
use crate::signal::baseline::{Basis, Found};
use crate::signal::condition::Start;
use crate::spectra::Oscillator;
use crate::spectra::bank::Tally;

/// A shift of this share of an oscillator's peak can change its damage by a third at b = 8.
const FELT_SHIFT: f64 = 0.02;

/// A fade may cover what stays under this share of the shock's peak.
const MOST_FADED: f64 = 0.2;

/// A warning if the fade reaches into the shock itself.
pub fn faded_away(portrait: &SignalPortrait, fade: Seconds) -> Option<Remark> {
    let (trace, peak) = (&portrait.trace, portrait.statistics.max_abs());
    let is_calm = |span: &&[f64; 2]| span[1].max(-span[0]) <= MOST_FADED * peak;
    let ends = [
        trace.iter().take_while(is_calm).count(),
        trace.iter().rev().take_while(is_calm).count(),
    ];
    let calm =
        Seconds(portrait.duration().0 * (ends[0].min(ends[1]) + 1) as f64 / trace.len() as f64);
    (fade > calm).then(|| {
        let message = format!(
            "the fade of {} reaches into the shock, which comes within {} of an end",
            number::duration(fade),
            number::duration(calm)
        );
        Remark::new(
            "fade",
            message,
            "it takes much of the damage away; remove `fade`, or shorten it to well under that",
        )
    })
}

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

    /// A flat top is then clipping, and no trapezoid.
    pub fn is_measured(&self) -> bool {
        self.found.is_noisy
    }

    /// `tallies` are those of `oscillators`.
    pub fn zero_shift(
        &self,
        channel: &str,
        oscillators: &Oscillators,
        tallies: &[Tally],
    ) -> Option<Remark> {
        let (before, shift) = (self.found.rest.before?, self.found.shift?);
        let all = Oscillator::all(oscillators).into_iter().zip(tallies);
        let felt = all.filter(|(_, tally)| shift.abs() > FELT_SHIFT * tally.ers);
        let highest = felt
            .map(|(oscillator, _)| oscillator.frequency)
            .reduce(f64::max)?;
        let [before, after] = [before, before + shift].map(|level| self.spelled(level));
        let mut hint =
            "a zero shift acts as a step; check the sensor for overload and measure again"
                .to_owned();
        if let [start, .., top] = oscillators.frequencies[oscillators
            .frequencies
            .partition_point(|&line| line <= highest)..]
        {
            let band = Band::new(round_to(start * 0.999, 4), round_up_to(top, 4));
            hint += &format!(
                ", or use this record only within `band = {}`",
                number::band(band)
            );
        }
        let message = format!(
            "channel \"{channel}\" has a zero shift: it rests at {before} before the shock and at {after} after it, so its spectra up to {} Hz cannot be trusted",
            significant(highest, 3)
        );
        Some(Remark::new("channel", message, hint))
    }

    pub fn guess(&self, channel: &str) -> Option<Remark> {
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
