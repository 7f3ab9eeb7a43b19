//! Settles how one channel is read: its unit, its rate and the samples that count.

use std::ops::Range;

use super::gaps::{Gap, Joined};
use super::{Remark, Request, calibrate};
use crate::model::{Hertz, significant};
use crate::recording::{Recording, Stretch};
use crate::signal::bridge::Bridge;

/// Above this share of the sample rate, loggers' anti-alias filters have begun to cut.
pub const TRUSTED_SHARE: f64 = 0.4;

const FEWEST_SAMPLES: u64 = 4;

pub struct OpenChannel {
    /// In the recording's channels.
    pub index: usize,
    /// From the file's numbers to m/s², with the mission's `scale`.
    pub factor: f64,
    pub rate: Hertz,
    /// Each stretch of the file with its short gaps bridged, and the part that the window keeps.
    pub stretches: Vec<(Stretch, Range<u64>)>,
    pub bridges: Vec<Bridge>,
    /// Those within the window, bridged or not.
    pub gaps: Vec<Gap>,
    pub notes: Vec<String>,
    pub warnings: Vec<Remark>,
}

/// The faults that show without a pass through the file.
pub fn check_header(recording: &Recording, request: &Request<'_>) -> Result<(), Remark> {
    let (index, _) = find(recording, request, &mut Vec::new())?;
    match request
        .source
        .calibration
        .sample_rate
        .or(recording.channels()[index].stated_rate)
    {
        Some(rate) => check_frequencies(request, rate, &mut Vec::new()),
        None => Ok(()),
    }
}

/// The channel's position and the m/s² per unit of it.
fn find(
    recording: &Recording,
    request: &Request<'_>,
    warnings: &mut Vec<Remark>,
) -> Result<(usize, f64), Remark> {
    let index = recording
        .find(&request.source.channel)
        .map_err(|fault| Remark::on("channel", fault))?;
    Ok((
        index,
        calibrate::factor(
            &recording.channels()[index],
            &request.source.calibration,
            warnings,
        )?,
    ))
}

impl OpenChannel {
    pub fn new(recording: &Recording, request: &Request<'_>) -> Result<Self, Remark> {
        let on_file = |finding| Remark::on("file", finding);
        let mut warnings: Vec<Remark> = recording.warnings().iter().cloned().map(on_file).collect();
        let (index, unit) = find(recording, request, &mut warnings)?;
        let timing = recording.timing(index).map_err(on_file)?;
        warnings.extend(timing.warnings.into_iter().map(on_file));
        let rate = settle_rate(
            timing.rate,
            request.source.calibration.sample_rate,
            &mut warnings,
        )?;
        check_frequencies(request, rate, &mut warnings)?;

        let window = window(request, rate, &timing.stretches)?;
        let mut joined = Joined::new(&timing.stretches, rate, request.lowest());
        joined.gaps.retain(|gap| window.contains(&gap.start));
        let kept = |stretch: Stretch| {
            let inside = |edge: u64| edge.saturating_sub(stretch.start).min(stretch.samples);
            (stretch, inside(window.start)..inside(window.end))
        };
        let unit_note = format!(
            "The numbers are in {}.",
            calibrate::spelled_acceleration(unit)
        );
        let channel = Self {
            index,
            factor: unit * request.conditioning.scale,
            rate,
            notes: [
                recording.notes(),
                &timing.notes,
                joined.note().as_slice(),
                &[unit_note],
                &conditioning_notes(request),
            ]
            .concat(),
            stretches: joined.stretches.into_iter().map(kept).collect(),
            bridges: joined.bridges,
            gaps: joined.gaps,
            warnings,
        };
        channel.check_length(request).map(|()| channel)
    }

    /// Those that the window keeps.
    pub fn samples(&self) -> u64 {
        self.stretches
            .iter()
            .map(|(_, kept)| kept.end - kept.start)
            .sum()
    }

    /// The time from the channel's first sample to the `position`-th that the window keeps.
    pub fn time_of(&self, mut position: u64) -> f64 {
        let mut sample = 0;
        for (stretch, kept) in self.stretches.iter().filter(|(_, kept)| !kept.is_empty()) {
            sample = stretch.start + kept.end.min(kept.start + position);
            let Some(further) = position.checked_sub(kept.end - kept.start) else {
                break;
            };
            position = further;
        }
        sample as f64 / self.rate.0
    }

    fn check_length(&self, request: &Request<'_>) -> Result<(), Remark> {
        let samples = self.samples();
        if samples < FEWEST_SAMPLES {
            let message = format!("{samples} samples are too few to analyse");
            return Err(Remark::new(
                "window",
                message,
                "use a longer recording, or a wider `window`",
            ));
        }
        let seconds = samples as f64 / self.rate.0;
        match request.conditioning.fade {
            Some(fade) if 2.0 * fade.0 > seconds => Err(Remark::new(
                "fade",
                format!(
                    "a fade at each end does not fit into {} s",
                    significant(seconds, 4)
                ),
                format!(
                    "write a `fade` well under {} s",
                    significant(seconds / 2.0, 3)
                ),
            )),
            _ => Ok(()),
        }
    }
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
        warnings.push(Remark::new(
            "sample_rate",
            message,
            "the stated `sample_rate` wins; remove it if the file is right",
        ));
    }
    stated.or(own).ok_or_else(|| {
        let message = "there is neither a sample rate nor a time column".to_owned();
        Remark::new(
            "sample_rate",
            message,
            "add the rate, such as `sample_rate = 1000 Hz`",
        )
    })
}

fn check_frequencies(
    request: &Request<'_>,
    rate: Hertz,
    warnings: &mut Vec<Remark>,
) -> Result<(), Remark> {
    let hertz = |share: f64| significant(share * rate.0, 4);
    for (key, corner) in [
        ("highpass", request.conditioning.highpass),
        ("lowpass", request.conditioning.lowpass),
    ] {
        if corner.is_some_and(|corner| corner.0 >= rate.0 / 2.0) {
            let message = format!(
                "`{key}` is not below half the sample rate of {} Hz",
                hertz(1.0)
            );
            return Err(Remark::new(
                key,
                message,
                format!("write a corner under {} Hz, or remove the key", hertz(0.5)),
            ));
        }
    }
    let frequencies = &request.oscillators.frequencies;
    let (Some(&low), Some(&high)) = (frequencies.first(), frequencies.last()) else {
        return Ok(());
    };
    // A rate from a time column is rounded in its last digits.
    let exceeds = |frequency: f64, share: f64| frequency > share * rate.0 * (1.0 + 1e-6);
    let remark = |share: &str| {
        let message = format!(
            "the band reaches {} Hz, above {share} the sample rate of {} Hz",
            significant(high, 4),
            hertz(1.0)
        );
        let band = format!(
            "`band = {} Hz to {} Hz`",
            significant(low, 4),
            hertz(TRUSTED_SHARE)
        );
        let hint = match request.origin {
            _ if exceeds(low, TRUSTED_SHARE) => {
                "check the sample rate and the unit of time, or use a faster recording".to_owned()
            }
            Some(_) => format!(
                "give this event its own {band}, outside which it adds nothing, or narrow the analysis"
            ),
            None => format!("end the band at {} Hz", hertz(TRUSTED_SHARE)),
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
        return Err(Remark::new(
            "window",
            format!("the window ends after the recording's {seconds} s"),
            hint,
        ));
    }
    Ok(from..to)
}

fn conditioning_notes(request: &Request<'_>) -> Vec<String> {
    let (conditioning, number) = (request.conditioning, |value: f64| significant(value, 6));
    let filter = |kind: &str, corner: Hertz| {
        format!(
            "{kind} at {} Hz, by a sixth-order Butterworth filter.",
            number(corner.0)
        )
    };
    let notes = [
        (conditioning.scale != 1.0).then(|| format!("Scaled by {}.", number(conditioning.scale))),
        conditioning
            .highpass
            .map(|corner| filter("High-passed", corner)),
        conditioning
            .lowpass
            .map(|corner| filter("Low-passed", corner)),
        conditioning
            .window
            .map(|(from, to)| format!("Only {} s to {} s is used.", number(from.0), number(to.0))),
        conditioning.fade.map(|fade| {
            format!(
                "Faded over {} s at each end, after the statistics were taken.",
                number(fade.0)
            )
        }),
    ];
    notes.into_iter().flatten().collect()
}
