//! Settles how one channel is read: its unit, its rate and the samples that count.

use std::ops::Range;

use super::{Remark, Request, calibrate};
use crate::life::{Channel, TRUSTED_SHARE};
use crate::model::{Hertz, STANDARD_GRAVITY, Seconds, counted, significant};
use crate::recording::{NOT_SECONDS_HINT, Recording, Stretch};
use crate::signal::layout::Layout;

const FEWEST_SAMPLES: u64 = 4;

pub struct OpenChannel<'a> {
    /// In the recording's channels.
    pub index: usize,
    pub name: String,
    /// Within the window or not.
    pub measured_samples: u64,
    pub channel: Channel<'a>,
    pub notes: Vec<String>,
    pub warnings: Vec<Remark>,
}

/// The faults that show without a pass through the file.
pub fn check_header(recording: &Recording, request: &Request<'_>) -> Result<(), Remark> {
    let (index, _) = find(recording, request, &mut Vec::new())?;
    let own = recording.channels()[index].stated_rate;
    let rate = request.source.calibration.sample_rate.or(own);
    rate.map_or(Ok(()), |rate| {
        check_frequencies(request, rate, &mut Vec::new())
    })
}

/// The channel's position and the m/s² per unit of it.
fn find(
    recording: &Recording,
    request: &Request<'_>,
    warnings: &mut Vec<Remark>,
) -> Result<(usize, f64), Remark> {
    let index = recording.find(&request.source.channel);
    let index = index.map_err(|fault| Remark::on("channel", fault))?;
    let (channel, stated) = (&recording.channels()[index], &request.source.calibration);
    Ok((index, calibrate::factor(channel, stated, warnings)?))
}

impl<'a> OpenChannel<'a> {
    pub fn new(recording: &Recording, request: &'a Request<'_>) -> Result<Self, Remark> {
        let on_file = |finding| Remark::on("file", finding);
        let mut warnings: Vec<Remark> = recording.warnings().iter().cloned().map(on_file).collect();
        let (index, unit) = find(recording, request, &mut warnings)?;
        let timing = recording.timing(index).map_err(on_file)?;
        let mut hints = timing.warnings.iter().flat_map(|own| &own.hint);
        let is_time_doubted = hints.any(|hint| hint == NOT_SECONDS_HINT);
        warnings.extend(timing.warnings.into_iter().map(on_file));
        let stated_rate = request.source.calibration.sample_rate;
        let rate = settle_rate(timing.rate, stated_rate, &mut warnings).map_err(|fault| {
            let doubt = recording.doubted_rate().cloned();
            doubt.map_or(fault, |doubt| Remark::on("sample_rate", doubt))
        })?;
        if !is_time_doubted && stated_rate.is_none() {
            let start = recording
                .start_if_time_is_doubtful(index)
                .map_err(on_file)?;
            warnings.extend(start.and_then(|values| too_fast(&values, unit, rate)));
        }
        // A band that is too wide is the first sign of a wrong unit of time.
        let doubt = warnings
            .iter()
            .find(|own| own.finding.hint.as_deref() == Some(NOT_SECONDS_HINT));
        let doubt = doubt.map(|own| own.finding.message.clone());
        check_frequencies(request, rate, &mut warnings).map_err(|fault| match doubt {
            Some(doubt) => {
                let message = format!("{}; {doubt}", fault.finding.message);
                Remark::new(&fault.key, message, NOT_SECONDS_HINT)
            }
            None => fault,
        })?;

        let window = window(request, rate, &timing.stretches)?;
        // A request that only checks a file has no oscillators.
        let lowest = Hertz(*request.oscillators.frequencies.first().unwrap_or(&1.0));
        let layout = Layout::new(&timing.stretches, rate, window, lowest);
        check_length(request, &layout)?;
        let mut notes = [recording.notes(), &timing.notes].concat();
        notes.extend(treatment_notes(request, &layout, unit));
        Ok(Self {
            index,
            name: recording.channels()[index].name.clone(),
            measured_samples: timing.stretches.iter().map(|own| own.samples).sum(),
            channel: Channel {
                layout,
                factor: unit * request.conditioning.scale,
                conditioning: request.conditioning,
                ending: request.ending,
                oscillators: &request.oscillators,
                closer: &request.closer,
                seeks_tones: request.seeks_tones,
                watched: &request.watched,
                rest: None,
            },
            notes,
            warnings,
        })
    }
}

/// A violent signal that, with its time in seconds, swings the velocity by more than any product
/// survives. `unit` is in m/s².
fn too_fast(values: &[f64], unit: f64, rate: Hertz) -> Option<Remark> {
    const VIOLENT: f64 = 50.0 * STANDARD_GRAVITY;
    const WIDEST_SWING: f64 = 100.0;
    let mean = values.iter().sum::<f64>() / values.len() as f64;
    let (mut velocity, mut least, mut most, mut peak) = (0.0, 0f64, 0f64, 0f64);
    for value in values {
        let acceleration = (value - mean) * unit;
        velocity += acceleration / rate.0;
        (least, most) = (least.min(velocity), most.max(velocity));
        peak = peak.max(acceleration.abs());
    }
    (peak > VIOLENT && most - least > WIDEST_SWING).then(|| {
        let message = format!(
            "the time column has no unit and is taken as seconds, but the velocity then changes \
             by {} m/s: the unit of the time or of the signal is wrong",
            significant(most - least, 2)
        );
        Remark::new("file", message, NOT_SECONDS_HINT)
    })
}

fn check_length(request: &Request<'_>, layout: &Layout) -> Result<(), Remark> {
    let samples = layout.samples();
    if samples < FEWEST_SAMPLES {
        let message = format!("{samples} samples are too few to analyse");
        let hint = "use a longer recording, or a wider `window`";
        return Err(Remark::new("window", message, hint));
    }
    let seconds = samples as f64 / layout.rate.0;
    if request.conditioning.fade > Some(Seconds(seconds / 2.0)) {
        let (whole, short) = (significant(seconds, 4), significant(seconds / 50.0, 1));
        let message = format!("a fade at each end does not fit into {whole} s");
        let hint = format!("write a shorter one, such as `fade = {short} s`");
        return Err(Remark::new("fade", message, hint));
    }
    Ok(())
}

fn settle_rate(
    own: Option<Hertz>,
    stated: Option<Hertz>,
    warnings: &mut Vec<Remark>,
) -> Result<Hertz, Remark> {
    if let (Some(own), Some(stated)) = (own, stated)
        && (own.0 / stated.0 - 1.0).abs() > 1e-3
    {
        let [own, stated] = [own, stated].map(|rate| significant(rate.0, 6));
        let message =
            format!("the sample rate is {own} Hz by the file, but is taken as {stated} Hz");
        let hint = "the stated `sample_rate` wins; remove it if the file is right";
        warnings.push(Remark::new("sample_rate", message, hint));
    }
    stated.or(own).ok_or_else(|| {
        let message = "there is neither a sample rate nor a time column".to_owned();
        let hint = "add the rate, such as `sample_rate = 1000 Hz`";
        Remark::new("sample_rate", message, hint)
    })
}

fn check_frequencies(
    request: &Request<'_>,
    rate: Hertz,
    warnings: &mut Vec<Remark>,
) -> Result<(), Remark> {
    let [whole, half, trusted] = [1.0, 0.5, TRUSTED_SHARE].map(|own| significant(own * rate.0, 4));
    let (highpass, lowpass) = (request.conditioning.highpass, request.conditioning.lowpass);
    for (key, corner) in [("highpass", highpass), ("lowpass", lowpass)] {
        if corner.is_some_and(|corner| corner.0 >= rate.0 / 2.0) {
            let message = format!("`{key}` is not below half the sample rate of {whole} Hz");
            let hint = format!("remove `{key}`, or write a corner under {half} Hz");
            return Err(Remark::new(key, message, hint));
        }
    }
    let frequencies = &request.oscillators.frequencies;
    let (Some(&low), Some(&high)) = (frequencies.first(), frequencies.last()) else {
        return Ok(());
    };
    // A rate from a time column is rounded in its last digits.
    let exceeds = |frequency: f64, share: f64| frequency > share * rate.0 * (1.0 + 1e-6);
    let remark = |share: &str| {
        let [start, end] = [low, high].map(|edge| significant(edge, 4));
        let message =
            format!("the band reaches {end} Hz, above {share} the sample rate of {whole} Hz");
        let band = format!("`band = {start} Hz to {trusted} Hz`");
        let hint = match request.origin {
            _ if exceeds(low, TRUSTED_SHARE) => {
                "check the sample rate and the unit of time, or use a faster recording".to_owned()
            }
            Some(_) => format!(
                "give this event its own {band}, outside which it adds nothing, or narrow the analysis"
            ),
            None => format!("end the band at {trusted} Hz: {band}"),
        };
        Remark::new("band", message, hint)
    };
    if exceeds(high, 0.5) {
        return Err(remark("half"));
    }
    warnings.extend(exceeds(high, TRUSTED_SHARE).then(|| remark("0.4 of")));
    Ok(())
}

/// In sample periods from the first sample.
fn window(request: &Request<'_>, rate: Hertz, stretches: &[Stretch]) -> Result<Range<u64>, Remark> {
    let length = stretches.last().map_or(0, |last| last.start + last.samples);
    let Some((from, to)) = request.conditioning.window else {
        return Ok(0..length);
    };
    let [from, to] = [from, to].map(|time| (time.0 * rate.0).round() as u64);
    // A length as people quote it may be a little over.
    if to > length + 1 + length / 1000 {
        let seconds = significant(length as f64 / rate.0, 6);
        let start = request
            .conditioning
            .window
            .filter(|_| from + FEWEST_SAMPLES < length);
        let start = significant(start.map_or(0.0, |(start, _)| start.0), 9);
        let hint =
            format!("set `window = {start} s to {seconds} s`; it counts from the first sample");
        let message = format!("the window ends after the recording's {seconds} s");
        return Err(Remark::new("window", message, hint));
    }
    Ok(from..to)
}

/// What is done to the file's numbers, which are in units of `unit` m/s².
fn treatment_notes(request: &Request<'_>, layout: &Layout, unit: f64) -> Vec<String> {
    let (own, mut notes) = (request.conditioning, Vec::new());
    let missing: u64 = layout.bridges.iter().map(|bridge| bridge.missing).sum();
    if missing > 0 {
        notes.push(format!(
            "The oscillators run on through {}, of {} in all, on a prediction from both sides.",
            counted(layout.bridges.len() as u64, "short gap"),
            counted(missing, "sample")
        ));
    }
    let unit = calibrate::spelled_acceleration(unit);
    notes.push(format!("The numbers are in {unit}."));
    notes.extend((own.scale != 1.0).then(|| format!("Scaled by {}.", significant(own.scale, 6))));
    for (kind, corner) in [("High-passed", own.highpass), ("Low-passed", own.lowpass)] {
        let corner = corner.map(|corner| significant(corner.0, 6));
        notes.extend(
            corner.map(|at| format!("{kind} at {at} Hz, by a sixth-order Butterworth filter.")),
        );
    }
    if let Some((from, to)) = own.window {
        let [from, to] = [from, to].map(|time| significant(time.0, 6));
        notes.push(format!("Only {from} s to {to} s is used."));
    }
    if let Some(fade) = own.fade.map(|fade| significant(fade.0, 6)) {
        notes.push(format!(
            "Faded over {fade} s at each end, after the statistics were taken."
        ));
    }
    notes
}
