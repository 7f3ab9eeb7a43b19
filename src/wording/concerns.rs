//! What the numerical code found, as warnings and errors that point into the mission.

use super::{figure, signals};
use crate::compliance::{Shortfall, TestDoubt};
use crate::job::{Concern, Log, Message, UNMATCHED};
use crate::life::ComponentDoubt;
use crate::model::number::{band, duration, duration_needed};
use crate::model::{Diagnostic, Severity, significant};
use crate::spectra::FdsOutOfRange;
use crate::spectra::sweep::TooFast;
use crate::synthesis::SineDoubt;

/// A concern in words.
pub(super) struct Said {
    pub message: String,
    pub hint: String,
    /// It points to the first of these keys that its block has, or else to the block's header.
    pub keys: Vec<&'static str>,
}

pub(super) fn said(keys: &[&'static str], message: String, hint: impl Into<String>) -> Said {
    let (hint, keys) = (hint.into(), keys.to_vec());
    Said {
        message,
        hint,
        keys,
    }
}

/// Each once: a block that serves several axes finds its fault once for each.
pub fn diagnostics(log: &Log) -> Vec<Diagnostic> {
    let mut all = Vec::new();
    for diagnostic in log.messages.iter().map(diagnostic) {
        if !all.contains(&diagnostic) {
            all.push(diagnostic);
        }
    }
    all
}

fn diagnostic(message: &Message) -> Diagnostic {
    let (concern, origin) = match message {
        Message::Input(diagnostic) => return diagnostic.clone(),
        Message::Found(concern, origin) => (concern, origin),
    };
    let Said {
        message,
        hint,
        keys,
    } = say(concern);
    let severity = if concern.is_error() {
        Severity::Error
    } else {
        Severity::Warning
    };
    let diagnostic = Diagnostic::new(severity, message).hint(hint);
    match origin {
        Some(origin) => diagnostic.at(origin.of_first(&keys)),
        None => diagnostic,
    }
}

fn say(concern: &Concern) -> Said {
    match concern {
        Concern::Signal {
            file,
            channel,
            doubt,
        } => {
            let mut said = signals::say(channel, doubt);
            said.message = format!("{file}: {}", said.message);
            said.keys.push("file");
            said
        }
        Concern::UnsteadyPeaks { event, peaks } => said(
            &["extremes"],
            format!(
                "the extrapolated extremes of `{event}` may be half the true ones or less: at {:.0} % of the frequencies, within {}, rare bumps or changes of level rule its peaks, which do not follow the fitted law",
                100.0 * peaks.share,
                band(peaks.within),
            ),
            "record longer, until the worst bumps have come many times; or write `extremes = measured`, and describe the worst bump of the life as a `shock`",
        ),
        Concern::FastSweepInService(found) => said(
            &["rate", "sweeps", "sweep_cycles", "duration"],
            too_fast(*found),
            "the spectra assume a steady response and so overstate its damage there; for the true damage, give one such sweep as a `recording` with `repeats`",
        ),
        Concern::Unloaded { axis, bands } => {
            let bands = Vec::from_iter(bands.iter().copied().map(band)).join(" or ");
            let message =
                format!("on axis {axis} no event speaks for {bands}, so no test covers that");
            let hint = "each event is limited by its own `band`; add an event for the rest, or narrow the analysis";
            said(&["band"], message, hint)
        }
        Concern::OutsideBand { axis, loaded } => said(
            &["band"],
            format!(
                "on axis {axis} the whole life lies outside this band, at {}",
                band(*loaded)
            ),
            "no part that is studied resonates with it, so a test will be weak; widen the band, or check the events' frequencies",
        ),
        Concern::FdsOutOfRange(FdsOutOfRange(b)) => said(
            &["b"],
            format!("the FDS at b = {b} leaves the range of numbers, 1e-308 to 1e308"),
            "check the loads' units; or bring it into range with `k` or `response = velocity`, which change no test",
        ),
        Concern::NothingToCover { axis } => said(
            &["band"],
            format!("on axis {axis} the life does no damage within the test's band"),
            "widen the `band` of the test, or that of the events",
        ),
        Concern::TestOutOfRange { axis } => said(
            &[],
            format!("on axis {axis} the test's damage or level leaves the range of numbers"),
            "check the units of the loads, and narrow the `band` to where the life and the table have any",
        ),
        Concern::KurtosisOutOfReach {
            axis,
            asked,
            reached,
            ..
        } => said(
            &["kurtosis", "loop"],
            format!(
                "on axis {axis} a kurtosis of {} cannot be reached: with bursts that outlast the ringing of the lowest oscillator, this loop gives {} at most",
                figure(*asked),
                figure(*reached)
            ),
            format!(
                "write `kurtosis = {}`; a `loop` ten times as long may reach more",
                (0.9 * reached).floor().max(3.0)
            ),
        ),
        Concern::Test { test, axis, doubt } => of_test(test, axis, doubt.clone()),
        Concern::CoarseResponse { file, key, peaks } => {
            let peaks = Vec::from_iter(peaks.iter().take(5).map(|own| figure(own.0))).join(", ");
            let message = format!("{file}: the table is too coarse for its peaks near {peaks} Hz");
            let hint = "export it with at least 3 lines within each half-power width; the stress there may be far off";
            said(&[key], message, hint)
        }
        Concern::CompressiveCredit { component, share } => said(
            &["mean_stress"],
            format!(
                "Goodman's line gives `{component}` credit for its compressive mean stress: every amplitude counts {} % less",
                significant(100.0 * share, 2)
            ),
            "that holds only while the compression does not relax; to take no credit, write `mean_stress = 0 MPa`",
        ),
        Concern::Component {
            component,
            load,
            doubt,
        } => of_component(component, load, *doubt),
    }
}

pub(super) fn too_fast(found: TooFast) -> String {
    format!(
        "a sweep of {} is too fast for a full resonance: at {} Hz and Q = {} it reaches about {:.0} %",
        duration(found.one_sweep),
        figure(found.oscillator.frequency),
        significant(found.oscillator.q, 4),
        100.0 * found.share,
    )
}

fn of_test(name: &str, axis: &str, doubt: TestDoubt) -> Said {
    match doubt {
        TestDoubt::Compensated(bands, least) => said(
            &["pulse"],
            format!(
                "on axis {axis}, the pre- and post-pulses that a shaker needs put the SRS of test `{name}` more than 1.5 dB under its events' {}, by up to {} dB at {} Hz",
                Vec::from_iter(bands.into_iter().map(super::place)).join(" and "),
                significant(-20.0 * least.ratio.log10(), 2),
                figure(least.frequency.0)
            ),
            "that matters if the product has a resonance there: then use a shock machine, `kind = srs`, or a shaker with more `stroke`",
        ),
        TestDoubt::Unmatched(mismatch) => said(
            &["srs", "breakpoints"],
            format!(
                "on axis {axis} the waveform for test `{name}` misses its table by up to {} dB",
                significant(mismatch.0, 2)
            ),
            UNMATCHED,
        ),
        TestDoubt::WholePasses { all, one } => {
            let [all, one] = [all, one].map(duration);
            let message =
                format!("test `{name}` lasts {all}, the nearest whole number of sweeps of {one}");
            said(&["duration"], message, "change the `rate` to come nearer")
        }
        TestDoubt::TooFast(found) => said(
            &["rate"],
            too_fast(found),
            "the spectra assume a steady response and so overstate its damage there; sweep more slowly",
        ),
        TestDoubt::Sines(SineDoubt::NoSines) => said(
            &["kind"],
            format!(
                "on axis {axis} the life has no tone that matters within the band, so test `{name}` is noise alone"
            ),
            "write `kind = random` for that axis; or name the frequencies, as in `tones = [17.3 Hz, 34.6 Hz]`",
        ),
        TestDoubt::Sines(SineDoubt::NotInLife(at)) => said(
            &["tones"],
            format!(
                "on axis {axis} the life has no tone near {} Hz, so test `{name}` gives that one all the damage there",
                significant(at.0, 5)
            ),
            "a sharper part than was studied is then over-tested; check the frequency against the tones in the report",
        ),
        TestDoubt::Sines(SineDoubt::IdleRate) => said(
            &["rate"],
            format!("`rate` has no effect on axis {axis}, where test `{name}` has no swept tone"),
            "remove it, or give the table of one as `sweep`",
        ),
        TestDoubt::BorrowedCover { ruling, driven } => said(
            &["method"],
            format!(
                "test `{name}` is scaled to cover {} Hz, where its table has nothing, which takes a far higher level",
                figure(ruling.0)
            ),
            format!(
                "extend the table, or write `band = {}` in the test",
                band(driven)
            ),
        ),
        TestDoubt::TooBrief { cycles, enough } => said(
            &["duration"],
            format!(
                "test `{name}` holds only {} cycles of its lowest frequency, so its damage is a matter of chance",
                figure(cycles.floor())
            ),
            format!("write `duration = {}` or more", duration_needed(enough)),
        ),
        TestDoubt::CoarseExport { spacing, lowest } => {
            let [spacing, low] = [spacing, lowest].map(|own| significant(own.0, 4));
            let message = format!(
                "with lines {spacing} Hz apart, the exports of test `{name}` lose all from {low} Hz to {spacing} Hz"
            );
            let hint = format!("write a `line_spacing` well under {low} Hz");
            said(&[], message, hint)
        }
        TestDoubt::TooLongToSimulate => {
            let message = format!("test `{name}` sweeps too slowly to simulate");
            said(&[], message, "try a higher `rate`")
        }
        TestDoubt::SimulatedShort {
            share,
            least,
            at,
            cause,
        } => {
            let (percent, least, at) = (100.0 * share, significant(least, 2), figure(at.0));
            let message = format!(
                "simulated on axis {axis}, test `{name}` falls clearly short at {percent:.0} % of the frequencies, down to {least} of the target at {at} Hz"
            );
            let hint = match cause {
                Shortfall::NotLifted => "this table is not lifted to cover; see the `damage` check",
                Shortfall::FastSweep => "lower the `rate`, so that the resonances build up",
                Shortfall::Unexplained => "raise `damage_factor` to make up for it",
                Shortfall::CountingModel => {
                    "write `counting = alpha075` in the analysis: it follows rainflow counts more closely"
                }
            };
            said(&[], message, hint)
        }
    }
}

fn of_component(name: &str, load: &str, doubt: ComponentDoubt) -> Said {
    match doubt {
        ComponentDoubt::OutOfRange => said(
            &[],
            format!("the damage under `{load}` leaves the range of numbers"),
            "check the units of the stress response and of the S-N curve",
        ),
        ComponentDoubt::RingCut => said(
            &[],
            format!("under `{load}` the part rings for longer than can be followed"),
            "its slowest mode must die away within 1.5 million samples: check its damping, and resample the recording or leave out modes far above it",
        ),
        ComponentDoubt::Unspanned { response, share } => {
            let [low, high, percent] = [response.low.0, response.high.0, 100.0 * share].map(figure);
            let message = format!(
                "the frequency response, {low} Hz to {high} Hz, does not span `{load}`: {percent} % of its variance lies outside"
            );
            let hint = "the response is taken as constant below that range and as zero above it; export a wider one";
            said(&[], message, hint)
        }
        ComponentDoubt::Unreached { rate, mode } => {
            let [rate, mode] = [rate, mode].map(|own| significant(own.0, 4));
            let message = format!(
                "`{load}` is sampled at {rate} Hz, too slowly to excite the mode at {mode} Hz"
            );
            let hint =
                "the damage leaves that resonance out; record at 2.5 times its frequency or more";
            said(&[], message, hint)
        }
        ComponentDoubt::Overloaded { peak, limits } => {
            let mean = limits.mean.0.abs();
            let stresses = [peak.0 + mean, peak.0, mean, limits.ultimate.0];
            let [total, peak, mean, ultimate] = stresses.map(|own| significant(own / 1e6, 4));
            let message = format!(
                "under `{load}` the stress in `{name}` reaches {total} MPa, a peak of {peak} MPa on a mean of {mean} MPa, which exceeds its ultimate strength of {ultimate} MPa"
            );
            let hint = "the part would break at once, whatever its fatigue damage; strengthen it, or check the load and the stress per g";
            said(&["ultimate"], message, hint)
        }
    }
}
