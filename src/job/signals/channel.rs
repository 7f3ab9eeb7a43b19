//! Settles how one channel is read: its unit, its rate and the samples that count.

use std::ops::Range;

use super::{Remark, Request, calibrate};
use crate::life::{Channel, TRUSTED_SHARE};
use crate::model::{Hertz, Seconds, counted, significant};
use crate::recording::{Recording, Stretch};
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
        warnings.extend(timing.warnings.into_iter().map(on_file));
        let stated_rate = request.source.calibration.sample_rate;
        let rate = settle_rate(timing.rate, stated_rate, &mut warnings)?;
        check_frequencies(request, rate, &mut warnings)?;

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
                transfers: request.transfers,
                rest: None,
            },
            notes,
            warnings,
        })
    }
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
        let (whole, half) = (significant(seconds, 4), significant(seconds / 2.0, 3));
        let message = format!("a fade at each end does not fit into {whole} s");
        let hint = format!("write a `fade` well under {half} s");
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
            let hint = format!("write a corner under {half} Hz, or remove the key");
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
            None => format!("end the band at {trusted} Hz"),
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
        let hint =
            format!("end the `window` at {seconds} s or before; it counts from the first sample");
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
