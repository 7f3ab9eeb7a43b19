//! The doubts about a recorded signal, and its baseline.

use super::concerns::{Said, said};
use super::{count, figure};
use crate::life::{BaselineTaken, SignalDoubt};
use crate::model::number::{band, duration};
use crate::model::{Acceleration, round_to, significant};
use crate::signal::baseline::Basis;
use crate::signal::unit::UnitDoubt;

/// As a mission would state it.
fn level(level: Acceleration) -> String {
    let to_the_micro_g = round_to((level.in_g() * 1e6).round() / 1e6, 4);
    format!("{} g", significant(to_the_micro_g, 4))
}

pub fn baseline(taken: BaselineTaken) -> String {
    let source = match taken.basis {
        Basis::Stated => "as stated",
        Basis::LeadIn => "the level of the quiet before the shock",
        Basis::Tail => "the level of the quiet after the shock",
        Basis::BarePulse => "since the pulse starts and ends there",
        Basis::FirstSample => "the level at which the record starts",
        Basis::Median => "the record's median",
    };
    format!("{}, {source}", level(taken.level))
}

fn unit(channel: &str, doubt: UnitDoubt) -> Said {
    let (fact, hint) = match doubt {
        UnitDoubt::Counts(largest) => (
            format!(
                "its numbers are whole and reach {}, as a converter's counts do",
                significant(largest, 6)
            ),
            "if they are counts, say what one stands for, from the sensor's data sheet: `unit = 0.488 mg` is that of 2048 counts per g",
        ),
        UnitDoubt::GravityInSi(rest) => (
            format!("it rests at {}, as gravity does in m/s²", figure(rest)),
            "if it is in m/s², write `unit = m/s^2`; as it is, every level is 9.8 times too high",
        ),
        UnitDoubt::GravityInMilliG(rest) => (
            format!("it rests at {}, as gravity does in mg", figure(rest)),
            "if it is in mg, write `unit = mg`; as it is, every level is 1000 times too high",
        ),
    };
    let message = format!("channel \"{channel}\" is read in g, but {fact}");
    said(&["unit"], message, hint)
}

pub(super) fn say(channel: &str, doubt: &SignalDoubt) -> Said {
    match *doubt {
        SignalDoubt::Unit(doubt) => unit(channel, doubt),
        SignalDoubt::Gaps {
            doubtful,
            count: gaps,
            ref starts,
            share_at_risk,
        } => {
            let [low, high] = [doubtful.low.0, doubtful.high.0].map(figure);
            let place = match doubtful.low < doubtful.high {
                true => format!("from {low} Hz to {high} Hz"),
                false => format!("at {low} Hz"),
            };
            let later = if gaps > starts.len() {
                " and later"
            } else {
                ""
            };
            let times = starts.iter().map(|start| significant(start.0, 4) + " s");
            let (gaps, times) = (count(gaps, "gap"), Vec::from_iter(times).join(", "));
            let message = format!(
                "the damage {place} cannot be trusted: {gaps} (at {times}{later}) may take {:.0} % of it",
                100.0 * share_at_risk.min(1.0),
            );
            let hint = "an oscillator needs time to build up after each gap; use a longer recording, or a `window` with fewer gaps";
            said(&["gaps"], message, hint)
        }
        SignalDoubt::TooShort {
            held,
            lowest,
            cycles_needed,
            is_any_held,
        } => {
            let mut hint = format!("record at least {} s", figure(cycles_needed / lowest.0));
            if is_any_held {
                let higher = figure(cycles_needed / held.0);
                hint += &format!(", or start the band at {higher} Hz");
            }
            let [held, cycles, lowest] = [held.0, held.0 * lowest.0, lowest.0].map(figure);
            let message = format!(
                "the record is too short for {lowest} Hz: {held} s without a gap hold only {cycles} cycles"
            );
            said(&[], message, hint)
        }
        SignalDoubt::FewCyclesRule { time, share, b } => {
            let (time, percent) = (figure(time.0), (100.0 * share).round());
            let message = format!(
                "channel \"{channel}\": a few cycles, most often near {time} s, carry most of the damage at {percent} % of the frequencies (b = {b})"
            );
            let hint = "the whole life repeats them: record longer, or leave a one-off out with `window` and describe it as a `shock`";
            said(&["channel"], message, hint)
        }
        SignalDoubt::ZeroShift {
            levels,
            up_to,
            sound,
        } => {
            let ([before, after], up_to) = (levels.map(level), figure(up_to.0));
            let message = format!(
                "channel \"{channel}\" has a zero shift: it rests at {before} before the shock and at {after} after it, so its spectra up to {up_to} Hz cannot be trusted"
            );
            let hint =
                "a zero shift acts as a step; check the sensor for overload and measure again";
            let or_else =
                sound.map(|own| format!(", or use this record only within `band = {}`", band(own)));
            said(
                &["channel"],
                message,
                hint.to_owned() + &or_else.unwrap_or_default(),
            )
        }
        SignalDoubt::GuessedBaseline(taken) => said(
            &["window"],
            format!(
                "channel \"{channel}\" has no quiet part before or after the shock, so its baseline is a guess: {}",
                baseline(taken)
            ),
            format!(
                "keep some quiet in the record and its `window`, or state the level at rest, such as `baseline = {}`",
                level(taken.level)
            ),
        ),
        SignalDoubt::FadedShock { fade, calm } => {
            let [fade, calm] = [fade, calm].map(duration);
            let message = format!(
                "the fade of {fade} reaches into the shock, which comes within {calm} of an end"
            );
            let hint =
                "it takes much of the damage away; remove `fade`, or shorten it to well under that";
            said(&["fade"], message, hint)
        }
    }
}
