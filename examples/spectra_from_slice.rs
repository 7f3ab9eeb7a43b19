//! Computes the spectra of samples in memory, and a 10 h test for 1000 h of them.
//!
//!     cargo run --release --example spectra_from_slice

use rand::SeedableRng;
use rand_chacha::ChaCha12Rng;
use rand_distr::{Distribution, StandardNormal};
use shakespec::{Analysis, Hertz, Seconds};

const HOUR: f64 = 3600.0;

fn main() -> Result<(), shakespec::Error> {
    // Two minutes of simulated white noise in m/s² stand in for a measurement.
    let (rate, seconds) = (Hertz(2048.0), 120.0);
    let noise = StandardNormal.sample_iter(ChaCha12Rng::seed_from_u64(1));
    let samples: Vec<f64> = noise.take((rate.0 * seconds) as usize).collect();

    let analysis = Analysis::new(Hertz(10.0), Hertz(500.0), 4.0).q(10.0);
    let spectra = analysis.spectra_of_signal(&samples, rate)?;
    for line in (0..spectra.frequencies.len()).step_by(24) {
        let (frequency, ers, fds) = (
            spectra.frequencies[line].0,
            spectra.ers[line],
            spectra.fds[line],
        );
        println!("{frequency:6.1} Hz  ERS {ers:5.2} m/s²  FDS {fds:.3e}");
    }

    let life: Vec<f64> = spectra
        .fds
        .iter()
        .map(|fds| fds * 1000.0 * HOUR / seconds)
        .collect();
    for point in analysis.synthesize(&life, Seconds(10.0 * HOUR), 4)? {
        println!("{:6} Hz  {:.4} (m/s²)²/Hz", point.frequency.0, point.level);
    }
    Ok(())
}
