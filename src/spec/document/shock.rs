//! The keys that only the axis of a shock test has.

use serde::{Deserialize, Serialize};

use super::{exact, figure};
use crate::drive::{PULSE_TOLERANCE, SRS_TOLERANCE, ShockDrive, ShockShape};
use crate::job::TestView;
use crate::model::PulseShape;
use crate::spec::FIGURE_DIGITS;
use crate::spectra::shock::compensation;
use crate::wording::round_ratio;

#[derive(Serialize, Deserialize)]
pub struct ShockKeys {
    pub repeats: u64,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub pulse: Option<PulseKeys>,
    pub srs_q: f64,
    effective_duration_s: f64,
    velocity_change_m_s: f64,
    drop_height_m: f64,
    min_srs_ratio: f64,
    srs_excess_db: f64,
    shock_tolerance: Tolerance,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct PulseKeys {
    pub shape: String,
    pub peak_g: f64,
    pub width_s: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ramp_s: Option<f64>,
    pub compensation_g: f64,
    pre_pulse_s: f64,
    post_pulse_s: f64,
}

#[derive(Serialize, Deserialize)]
#[serde(untagged)]
enum Tolerance {
    Pulse {
        shape: f64,
        velocity_change: f64,
    },
    Srs {
        db: [f64; 2],
        share_of_band: f64,
        everywhere_db: [f64; 2],
    },
}

impl ShockKeys {
    pub fn of(drive: &ShockDrive, view: TestView) -> Option<Self> {
        let nominal = &view.result.shock.as_ref()?.nominal;
        let pulse = match drive.shape {
            ShockShape::Srs(_) => None,
            ShockShape::Pulse {
                pulse,
                compensation: share,
                ..
            } => {
                let [pre_pulse_s, post_pulse_s] =
                    compensation(pulse, share).map(|own| figure(own.0));
                Some(PulseKeys {
                    shape: pulse.shape.name().into(),
                    peak_g: exact(pulse.peak.in_g()),
                    width_s: exact(pulse.width.0),
                    ramp_s: match pulse.shape {
                        PulseShape::Trapezoid { ramp } => Some(exact(ramp.0)),
                        _ => None,
                    },
                    compensation_g: exact(share * pulse.peak.in_g()),
                    pre_pulse_s,
                    post_pulse_s,
                })
            }
        };
        Some(Self {
            repeats: drive.repeats,
            srs_q: exact(drive.q()),
            effective_duration_s: crate::model::round_to(drive.effective_duration().0, 3),
            velocity_change_m_s: figure(drive.velocity_change().0),
            drop_height_m: figure(drive.drop_height().0),
            min_srs_ratio: round_ratio(nominal.least.ratio, FIGURE_DIGITS),
            srs_excess_db: figure(nominal.mean_excess.0),
            shock_tolerance: match pulse {
                Some(_) => Tolerance::Pulse {
                    shape: PULSE_TOLERANCE.shape,
                    velocity_change: PULSE_TOLERANCE.velocity_change,
                },
                None => Tolerance::Srs {
                    db: SRS_TOLERANCE.most.map(|own| own.0),
                    share_of_band: SRS_TOLERANCE.share_of_band,
                    everywhere_db: SRS_TOLERANCE.everywhere.map(|own| own.0),
                },
            },
            pulse,
        })
    }
}
