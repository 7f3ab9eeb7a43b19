//! The cycles of a Gaussian response, from the moments of its PSD: one method a file.

mod alpha075;
mod dirlik;
mod lalanne;
mod narrow_band;
mod population;
mod steinberg;
mod tovo_benasciutti;
mod wirsching_light;

pub use population::{Amplitudes, Exponent, Population};

use crate::model::{Seconds, SpectralMethod};

/// ∫ f^k·G(f) df for each k of [`Moments::ORDERS`], with f in Hz.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Moments {
    pub m0: f64,
    pub m075: f64,
    pub m1: f64,
    pub m15: f64,
    pub m2: f64,
    pub m4: f64,
}

impl Moments {
    pub const ORDERS: [f64; 6] = [0.0, 0.75, 1.0, 1.5, 2.0, 4.0];

    pub fn from_array([m0, m075, m1, m15, m2, m4]: [f64; 6]) -> Self {
        Self {
            m0,
            m075,
            m1,
            m15,
            m2,
            m4,
        }
    }

    /// Of a response, from pairs of a power gain and the moments of the input that it acts on.
    pub fn of_response(parts: impl Iterator<Item = (f64, [f64; 6])>) -> Self {
        Self::from_array(parts.fold([0.0; 6], |sums, (gain, part)| {
            std::array::from_fn(|k| sums[k] + gain * part[k])
        }))
    }

    pub fn rms(&self) -> f64 {
        self.m0.sqrt()
    }

    /// Upward zero crossings per second.
    pub fn crossing_rate(&self) -> f64 {
        (self.m2 / self.m0).sqrt()
    }

    /// The level crossed once on average. With under two cycles that falls to nothing, so the RMS
    /// is its floor.
    pub fn expected_peak(&self, duration: Seconds) -> f64 {
        let crossings = self.crossing_rate() * duration.0;
        self.rms() * (2.0 * crossings.ln()).max(1.0).sqrt()
    }

    pub fn peak_rate(&self) -> f64 {
        (self.m4 / self.m2).sqrt()
    }

    /// γ: crossings per peak.
    pub fn irregularity(&self) -> f64 {
        (self.crossing_rate() / self.peak_rate()).min(1.0)
    }

    /// Several methods are 0/0 on a pure tone, where all but Steinberg's tend to narrow band.
    fn is_nearly_a_tone(&self) -> bool {
        self.irregularity() > 1.0 - 1e-6
    }
}

/// The positions in [`Moments::ORDERS`] of the moments that a method reads.
pub fn orders_read(method: SpectralMethod) -> &'static [usize] {
    match method {
        SpectralMethod::NarrowBand | SpectralMethod::Steinberg => &[0, 4],
        SpectralMethod::Alpha075 => &[0, 1, 3, 4],
        SpectralMethod::Lalanne | SpectralMethod::WirschingLight => &[0, 4, 5],
        SpectralMethod::Dirlik | SpectralMethod::TovoBenasciutti => &[0, 2, 4, 5],
    }
}

/// The cycles that a method counts. Only Wirsching and Light's depend on `b`.
pub fn cycles(method: SpectralMethod, moments: &Moments, b: f64) -> [Option<Population>; 3] {
    let only = |population| [Some(population), None, None];
    if moments.m0 <= 0.0 || moments.m2 <= 0.0 {
        return [None; 3];
    }
    match method {
        SpectralMethod::NarrowBand => only(narrow_band::cycles(moments)),
        SpectralMethod::Steinberg => steinberg::cycles(moments).map(Some),
        SpectralMethod::Alpha075 => only(alpha075::cycles(moments)),
        _ if moments.is_nearly_a_tone() => only(narrow_band::cycles(moments)),
        SpectralMethod::Dirlik => dirlik::cycles(moments).map(Some),
        SpectralMethod::Lalanne => only(lalanne::cycles(moments)),
        SpectralMethod::WirschingLight => only(wirsching_light::cycles(moments, b)),
        SpectralMethod::TovoBenasciutti => {
            let [crossings, ranges] = tovo_benasciutti::cycles(moments);
            [Some(crossings), Some(ranges), None]
        }
    }
}

/// Σ amplitude^b per second.
pub fn damage_rate(method: SpectralMethod, moments: &Moments, exponent: &Exponent) -> f64 {
    let populations = cycles(method, moments, exponent.b).into_iter().flatten();
    populations
        .map(|population| population.rate * population.amplitudes.mean_power(exponent))
        .sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn of_lines(lines: &[(f64, f64)]) -> Moments {
        let moment = |k: f64| lines.iter().map(|(f, power)| f.powf(k) * power).sum();
        Moments::from_array(Moments::ORDERS.map(moment))
    }

    #[test]
    fn every_method_tends_to_narrow_band_on_a_tone() {
        let exponent = Exponent::new(4.0);
        for spread in [0.0, 1e-9, 1e-5, 1e-3, 1e-2, 0.1, 0.3] {
            let moments = of_lines(&[(100.0 - spread, 0.5), (100.0 + spread, 0.5)]);
            for method in SpectralMethod::ALL {
                let expected = match method {
                    SpectralMethod::Steinberg => 100.0 * 8.502,
                    _ => 100.0 * 8.0,
                };
                let rate = damage_rate(method, &moments, &exponent);
                assert!(
                    (rate / expected - 1.0).abs() < 0.01,
                    "{method:?} {spread}: {rate}"
                );
            }
        }
    }

    #[test]
    fn a_method_reads_only_the_moments_it_lists() {
        let moments = of_lines(&[(10.0, 1.0), (70.0, 0.2), (300.0, 0.01)]);
        let all = [
            moments.m0,
            moments.m075,
            moments.m1,
            moments.m15,
            moments.m2,
            moments.m4,
        ];
        for method in SpectralMethod::ALL {
            let listed = |i: usize| {
                if orders_read(method).contains(&i) {
                    all[i]
                } else {
                    0.0
                }
            };
            let partial = Moments::from_array(std::array::from_fn(listed));
            let rate = |moments| damage_rate(method, moments, &Exponent::new(6.5));
            assert_eq!(rate(&partial), rate(&moments), "{method:?}");
        }
    }

    /// Daving (NTNU, 2015): 1.39e-8 per second under N = (range / 361.86 MPa)^(−1/0.14183).
    #[test]
    fn dirlik_reproduces_a_published_case() {
        let moments = Moments {
            m0: 3.444f64.powi(2),
            m1: 1.73e3,
            m2: 5.18e5,
            m4: 1.26e11,
            ..Moments::default()
        };
        let b = 1.0 / 0.14183;
        let rate = damage_rate(SpectralMethod::Dirlik, &moments, &Exponent::new(b));
        let damage = rate * (2.0f64 / 361.86).powf(b);
        assert!((damage / 1.39e-8 - 1.0).abs() < 0.02, "{damage}");
    }
}
