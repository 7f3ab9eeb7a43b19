//! A time history that the controller replays, so many times end to end.

use std::io;
use std::sync::Arc;

use realfft::RealFftPlanner;

use super::{Drive, Excitation, Level, Motion, Relevel, Sink};
use crate::model::{
    Acceleration, Band, BreakpointTable, Force, G_SQUARED, Hertz, Oscillators, Resolution, Seconds,
    Shaker, StatisticsAccumulator, TableFault, round_to,
};
use crate::signal::resample::Interpolator;
use crate::spectra::DescribedLoad;
use crate::spectra::looped::Loop;
use crate::spectra::sweep::TooFast;

/// Its PSD is told in so many bands to the octave, each of at least so many lines.
const PER_OCTAVE: f64 = 24.0;
const FEWEST_LINES: f64 = 24.0;

#[derive(Clone, Debug)]
pub struct WaveformDrive {
    pub waveform: Arc<Loop>,
    pub loops: u64,
    psd: BreakpointTable,
    pub kurtosis: f64,
    /// Between its samples too.
    pub peak: Acceleration,
}

impl WaveformDrive {
    /// The samples hold nothing outside `band`. `None` unless they hold something within.
    pub fn new(in_g: Vec<f32>, rate: Hertz, band: Band, loops: u64) -> Option<Self> {
        let mut waveform = Loop {
            in_g,
            rate,
            power: Vec::new(),
        };
        let (mut samples, mut statistics) = (waveform.samples(), StatisticsAccumulator::default());
        statistics.push(&samples);
        let kurtosis = statistics.finish()?.kurtosis?;
        let fft = RealFftPlanner::new().plan_fft_forward(samples.len());
        let mut spectrum = fft.make_output_vec();
        fft.process(&mut samples, &mut spectrum).ok()?;

        let (length, count) = (waveform.length().0, waveform.in_g.len() as f64);
        let mut points = Vec::new();
        for frequency in Resolution::PerOctave(PER_OCTAVE).frequencies(band) {
            let reach =
                (frequency * ((0.5 / PER_OCTAVE).exp2() - 1.0)).max(FEWEST_LINES / 2.0 / length);
            let [from, to] = [
                (frequency - reach).max(band.low.0),
                (frequency + reach).min(band.high.0),
            ];
            let lines = spectrum.get((from * length).ceil() as usize..=(to * length) as usize)?;
            let level = lines.iter().map(|own| own.norm_sqr()).sum::<f64>() / lines.len() as f64
                * 2.0
                * length
                / (count * count);
            points.push((
                round_to(frequency, 6),
                round_to(level / G_SQUARED, 4) * G_SQUARED,
            ));
        }
        let psd = BreakpointTable::new(points).ok()?;
        let nodes = crate::spectra::quadrature::nodes(&psd, 0.05);
        waveform.power = nodes
            .iter()
            .map(|own| [own.frequency, own.variance()])
            .collect();
        Some(Self {
            peak: true_peak(&waveform),
            waveform: waveform.into(),
            loops,
            psd,
            kurtosis,
        })
    }

    pub fn rms(&self) -> Acceleration {
        self.motion(&Shaker::default()).rated_acceleration
    }
}

/// At four times the rate, where the vertex of a parabola is all but exact.
fn true_peak(waveform: &Loop) -> Acceleration {
    const OVERLAP: usize = 256;
    let played = Vec::from_iter(
        waveform
            .in_g
            .iter()
            .cycle()
            .take(waveform.in_g.len() + 2 * OVERLAP)
            .copied(),
    );
    let (mut twice, mut fine) = (Vec::new(), Vec::new());
    Interpolator::for_half_band().process(
        Interpolator::for_half_band().process(&played, &mut twice),
        &mut fine,
    );
    let sizes = Vec::from_iter(
        fine.iter()
            .skip(4 * OVERLAP)
            .map(|own| f64::from(own.abs())),
    );
    let turns = sizes.array_windows().filter(|[a, b, c]| b > a && b >= c);
    let peak = turns
        .map(|[a, b, c]| b + (c - a).powi(2) / (8.0 * (2.0 * b - a - c)))
        .fold(0.0, f64::max);
    Acceleration((peak * crate::model::STANDARD_GRAVITY).max(waveform.survey().size))
}

impl Excitation for WaveformDrive {
    fn table(&self) -> &BreakpointTable {
        &self.psd
    }

    fn level(&self) -> Level {
        Level::Psd
    }

    fn duration(&self) -> Seconds {
        Seconds(self.loops as f64 * self.waveform.length().0)
    }

    fn load(&self) -> DescribedLoad<'_> {
        DescribedLoad::Looped {
            waveform: &self.waveform,
            loops: self.loops as f64,
        }
    }

    fn changed(&self, _: BreakpointTable, _: Seconds) -> Option<Drive> {
        None
    }

    /// All of it follows the change of its peak.
    fn with_levels(&self, change: Relevel<'_>) -> Result<Drive, TableFault> {
        let gain = change(self.peak.0, Level::Amplitude) / self.peak.0;
        let in_g = self
            .waveform
            .in_g
            .iter()
            .map(|own| (f64::from(*own) * gain) as f32)
            .collect();
        let raised = Self::new(in_g, self.waveform.rate, self.psd.band(), self.loops);
        raised.map(Drive::Waveform).ok_or(TableFault::BadLevel(0))
    }

    /// A random rating allows for peaks at the shaker's crest factor.
    fn motion(&self, shaker: &Shaker) -> Motion {
        let of_random = shaker.force.map(|own| Force(own.0 * shaker.crest_factor));
        Motion {
            force_rating: shaker.force,
            peak_load: Some((
                self.peak,
                shaker.shock_force.or(of_random).or(shaker.sine_force),
            )),
            peak_acceleration: self.peak,
            ..Motion::of_samples(
                &self.waveform.samples(),
                Seconds(1.0 / self.waveform.rate.0),
            )
        }
    }

    fn is_random(&self) -> bool {
        false
    }

    fn peak_growth(&self, _: Hertz, _: f64) -> f64 {
        1.0
    }

    fn too_fast(&self, _: &Oscillators) -> Option<TooFast> {
        None
    }

    fn samples_to_simulate(&self, _: Hertz, _: Hertz) -> Option<f64> {
        None
    }

    fn power(&self) -> Vec<[f64; 2]> {
        self.waveform.power.clone()
    }

    fn stream(&self, rate: Hertz, samples: u64, _: u64, sink: Sink<'_>) -> io::Result<()> {
        if rate != self.waveform.rate {
            return Err(io::Error::other("a waveform has a rate of its own"));
        }
        super::stream_from(&mut self.waveform.played(), samples, sink)
    }
}
