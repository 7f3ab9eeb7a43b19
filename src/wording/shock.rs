//! A shock test in words.

use super::{acceleration, count, figure, percent, quality, signed};
use crate::drive::{PULSE_TOLERANCE, SRS_TOLERANCE, ShockDrive, ShockShape};
use crate::model::{Acceleration, Pulse, PulseShape, Seconds, Units, number};
use crate::spectra::shock::compensation;

fn brief(time: Seconds) -> String {
    number::duration(Seconds(number::round_to(time.0, 3)))
}

pub fn pulse(pulse: Pulse, units: Units) -> String {
    let shape = match pulse.shape {
        PulseShape::Trapezoid { ramp } => {
            format!("trapezoid with ramps of {}", number::duration(ramp))
        }
        other => other.name().replace('_', " "),
    };
    format!(
        "{shape}, {}, {}",
        acceleration(pulse.peak, units),
        number::duration(pulse.width)
    )
}

pub fn shocks(drive: &ShockDrive) -> String {
    count(drive.repeats as usize, "shock")
}

pub fn order(drive: &ShockDrive) -> String {
    format!(
        "{} in the positive direction, then {} in the negative",
        drive.repeats.div_ceil(2),
        drive.repeats / 2
    )
}

/// The pulse, or what goes with the table.
pub fn form(drive: &ShockDrive, units: Units) -> String {
    match drive.pulse() {
        Some(own) => pulse(own, units),
        None => format!(
            "SRS at {}, effective duration {}",
            quality(drive.q()),
            brief(drive.effective_duration())
        ),
    }
}

pub fn tolerance(drive: &ShockDrive) -> String {
    if drive.pulse().is_some() {
        let [shape, area] = [PULSE_TOLERANCE.shape, PULSE_TOLERANCE.velocity_change].map(percent);
        return format!("±{shape} of the peak on the shape; ±{area} on the velocity change");
    }
    let [most, everywhere] = [SRS_TOLERANCE.most, SRS_TOLERANCE.everywhere]
        .map(|[low, high]| format!("{} to {} dB", signed(low.0, 1), signed(high.0, 0)));
    format!(
        "{most} over {} of the band; {everywhere} everywhere",
        percent(SRS_TOLERANCE.share_of_band)
    )
}

/// What brings a shaker back to rest.
pub fn on_a_shaker(drive: &ShockDrive, units: Units) -> String {
    match &drive.shape {
        &ShockShape::Pulse {
            pulse,
            compensation: share,
            ..
        } => {
            let [before, after] = compensation(pulse, share).map(brief);
            let height = acceleration(Acceleration(share * pulse.peak.0), units);
            format!(
                "Half-sines of {height} the other way, for {before} before the pulse and {after} after it"
            )
        }
        ShockShape::Srs(own) => format!(
            "{} wavelets over {}, within {} dB of the table. The count holds for this waveform, which the command signal writes",
            own.count(),
            brief(own.length()),
            figure(number::round_up_to(own.mismatch.0, 2))
        ),
    }
}

pub fn on_a_machine(drive: &ShockDrive) -> String {
    let about = if drive.pulse().is_some() {
        ""
    } else {
        "about "
    };
    let [change, height] = [drive.velocity_change().0, 1e3 * drive.drop_height().0].map(figure);
    format!(
        "a velocity change of {about}{change} m/s, which is a drop of {height} mm without rebound"
    )
}
