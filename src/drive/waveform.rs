//! A time history that the controller replays, so many times end to end.

use std::f64::consts::TAU;
use std::io;
use std::sync::Arc;

use num_complex::Complex64;
use realfft::RealFftPlanner;

use super::{Drive, Excitation, Level, Motion, Relevel, Sink};
use crate::model::{
    Acceleration, Band, BreakpointTable, Force, G_SQUARED, Hertz, Length, Oscillators, Resolution,
    Seconds, Shaker, StatisticsAccumulator, TableFault, Velocity, round_to,
};
use crate::signal::resample::Interpolator;
use crate::spectra::looped::Loop;
use crate::spectra::sweep::TooFast;
use crate::spectra::{DescribedLoad, quadrature};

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
    rms: Acceleration,
    velocity: Velocity,
    stroke: Length,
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
        let statistics = statistics.finish()?;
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
        waveform.power = quadrature::variances(&psd, 0.05);
        let [[low, high], [slowest, fastest], [nearest, furthest]] =
            [0, 1, 2].map(|times| true_extremes(&integrated(&spectrum, Seconds(length), times)));
        Some(Self {
            peak: Acceleration(high.max(-low).max(statistics.max_abs())),
            rms: Acceleration(statistics.std),
            velocity: Velocity(fastest.max(-slowest)),
            stroke: Length(furthest - nearest),
            waveform: waveform.into(),
            loops,
            psd,
            kurtosis: statistics.kurtosis?,
        })
    }

    pub fn rms(&self) -> Acceleration {
        self.rms
    }
}

/// One period of the signal that has this `spectrum`, integrated so many `times`. Sums of samples would be far off near the top frequency.
fn integrated(spectrum: &[Complex64], Seconds(length): Seconds, times: i32) -> Vec<f64> {
    let last = spectrum.len() - 1;
    let mut lines =
        Vec::from_iter(
            spectrum
                .iter()
                .enumerate()
                .map(|(line, own)| match line % last {
                    0 => Complex64::ZERO,
                    _ => {
                        own / Complex64::new(0.0, TAU * line as f64 / length).powi(times)
                            / (2 * last) as f64
                    }
                }),
        );
    let inverse = RealFftPlanner::new().plan_fft_inverse(2 * last);
    let mut samples = inverse.make_output_vec();
    inverse
        .process(&mut lines, &mut samples)
        .expect("the first and last lines are zero");
    samples
}

/// The least and the greatest of a periodic signal, at four times its rate, where the vertex of a parabola is all but exact.
fn true_extremes(samples: &[f64]) -> [f64; 2] {
    const OVERLAP: usize = 256;
    let size = samples
        .iter()
        .fold(f64::MIN_POSITIVE, |most, own| most.max(own.abs()));
    let played = samples.iter().cycle().take(samples.len() + 2 * OVERLAP);
    let played = Vec::from_iter(played.map(|own| (own / size) as f32));
    let (mut twice, mut fine) = (Vec::new(), Vec::new());
    Interpolator::for_half_band().process(&played, &mut twice);
    Interpolator::for_half_band().process(&twice, &mut fine);
    let turns = fine[4 * OVERLAP..]
        .array_windows()
        .filter(|[a, b, c]| (b > a) != (c > b));
    let vertices = turns
        .map(|own| own.map(f64::from))
        .map(|[a, b, c]| b + (c - a).powi(2) / (8.0 * (2.0 * b - a - c)));
    vertices.fold([0.0; 2], |[low, high], own| {
        [low.min(size * own), high.max(size * own)]
    })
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
        let in_g = self.waveform.in_g_times(gain);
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
            rated_acceleration: self.rms,
            peak_velocity: self.velocity,
            stroke: self.stroke,
            expected_stroke: self.stroke,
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
