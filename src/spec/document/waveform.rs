//! The key `waveform` of an axis.

use serde::{Deserialize, Serialize};

use super::{exact, figure};
use crate::drive::WaveformDrive;
use crate::job::TestView;
use crate::model::round_to;
use crate::spec::history;

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct WaveformKeys {
    /// Beside the specification.
    pub file: String,
    sample_rate_hz: f64,
    length_s: f64,
    pub loops: u64,
    kurtosis: f64,
    peak_g: f64,
    pub sha256: String,
    responses: Vec<Response>,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct Response {
    frequency_hz: f64,
    kurtosis: f64,
    life_kurtosis: Option<f64>,
}

impl WaveformKeys {
    pub fn of(drive: &WaveformDrive, view: TestView) -> Self {
        Self {
            file: format!("drive-{}.wav", view.axis),
            sample_rate_hz: drive.waveform.rate.0,
            length_s: exact(drive.waveform.length().0),
            loops: drive.loops,
            kurtosis: figure(drive.kurtosis),
            peak_g: figure(drive.peak.in_g()),
            sha256: history::sha256(&drive.waveform),
            responses: Vec::from_iter(view.result.responses.iter().map(|own| Response {
                frequency_hz: exact(own.frequency.0),
                kurtosis: round_to(own.test, 3),
                life_kurtosis: own.life.map(|life| round_to(life, 3)),
            })),
        }
    }
}
