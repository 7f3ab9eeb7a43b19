//! How bumpy the responses to a waveform are, beside those in service.

use super::Terms;
use crate::drive::WaveformDrive;
use crate::model::Hertz;
use crate::signal::kurtosis::{self, ResponseWatch};

#[derive(Clone, Copy, Debug)]
pub struct ResponseKurtosis {
    pub frequency: Hertz,
    pub test: f64,
    /// `None` where recordings do little of the damage.
    pub life: Option<f64>,
}

impl ResponseKurtosis {
    /// One to the octave, within the test's band.
    pub fn all(drive: &WaveformDrive, terms: &Terms<'_>) -> Vec<Self> {
        let (grid, watched) = (
            &terms.target.oscillators.frequencies,
            kurtosis::watched(terms.target.oscillators),
        );
        let mut watch = ResponseWatch::new(&watched, drive.waveform.rate);
        watch.push(&drive.waveform.samples());
        let each = watched.frequencies.iter().zip(watch.finish()).enumerate();
        Vec::from_iter(each.filter_map(|(index, (&frequency, spread))| {
            let line = grid
                .partition_point(|own| *own < frequency)
                .min(grid.len() - 1);
            Some(Self {
                frequency: Hertz(frequency),
                test: spread
                    .kurtosis()
                    .filter(|_| terms.target.band.contains(frequency))?,
                life: terms.model.response_kurtosis(terms.life, line, index),
            })
        }))
    }
}
