//! The factor between a life's damage and a test's target (Lalanne's guarantee and test factors).

use statrs::distribution::{ContinuousCDF, Normal};

use crate::model::{Basis, Law, Safety, Statistical};

/// The parts of the safety factor, each as a factor on damage.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SafetyFactor {
    pub damage: f64,
    pub stress: f64,
    pub guarantee: Option<f64>,
    pub test: Option<f64>,
}

impl SafetyFactor {
    pub fn total(&self) -> f64 {
        self.damage * self.stress * self.guarantee.unwrap_or(1.0) * self.test.unwrap_or(1.0)
    }
}

/// A normal law gives some strengths below zero, so no margin makes failures rarer than those.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct NoNormalSolution {
    /// The strength variation must stay below this.
    pub largest_variation: f64,
}

pub fn factor(safety: &Safety, b: f64) -> Result<SafetyFactor, NoNormalSolution> {
    let (mut guarantee, mut test) = (None, None);
    if let Some(statistical) = &safety.statistical {
        let on_damage = |factor: f64| match statistical.basis {
            Basis::Damage => factor,
            Basis::Stress => factor.powf(b),
        };
        guarantee = Some(on_damage(guarantee_factor(statistical)?));
        test = test_factor(statistical).map(on_damage);
    }
    Ok(SafetyFactor {
        damage: safety.damage_factor,
        stress: safety.stress_factor.powf(b),
        guarantee,
        test,
    })
}

/// The ratio of mean strength to mean environment at which parts fail as rarely as asked.
fn guarantee_factor(statistical: &Statistical) -> Result<f64, NoNormalSolution> {
    let quantile = -Normal::standard().inverse_cdf(statistical.failure_probability);
    let environment = statistical.environment_variation.powi(2);
    let strength = statistical.strength_variation.powi(2);
    match statistical.law {
        Law::Normal => {
            let [environment, strength] =
                [environment, strength].map(|v| 1.0 - quantile * quantile * v);
            if strength <= 0.0 {
                return Err(NoNormalSolution {
                    largest_variation: 1.0 / quantile,
                });
            }
            Ok((1.0 + (1.0 - strength * environment).sqrt()) / strength)
        }
        Law::Lognormal => {
            let (environment, strength) = (environment.ln_1p(), strength.ln_1p());
            Ok((quantile * (environment + strength).sqrt() - (environment - strength) / 2.0).exp())
        }
    }
}

/// The margin for learning the mean strength from only a few specimens.
fn test_factor(statistical: &Statistical) -> Option<f64> {
    let sampling = statistical.sampling?;
    let spread =
        Normal::standard().inverse_cdf(sampling.confidence) / f64::from(sampling.specimens).sqrt();
    Some(match statistical.law {
        Law::Normal => 1.0 + spread * statistical.strength_variation,
        Law::Lognormal => (spread * statistical.strength_variation.powi(2).ln_1p().sqrt()).exp(),
    })
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;
    use rand_distr::{Distribution, LogNormal};

    use super::*;
    use crate::model::Sampling;

    fn statistical(law: Law, failure_probability: f64) -> Statistical {
        Statistical {
            law,
            basis: Basis::Stress,
            failure_probability,
            environment_variation: 0.2,
            strength_variation: 0.08,
            sampling: Some(Sampling {
                specimens: 4,
                confidence: 0.975,
            }),
        }
    }

    #[test]
    fn simulated_parts_fail_as_often_as_asked() {
        let mut random = rand_chacha::ChaCha12Rng::seed_from_u64(11);
        for law in [Law::Normal, Law::Lognormal] {
            let mut draw = |mean: f64, variation: f64| match law {
                Law::Normal => rand_distr::Normal::new(mean, mean * variation)
                    .unwrap()
                    .sample(&mut random),
                Law::Lognormal => LogNormal::from_mean_cv(mean, variation)
                    .unwrap()
                    .sample(&mut random),
            };
            for probability in [0.002, 0.05] {
                let margin = guarantee_factor(&statistical(law, probability)).unwrap();
                let failures = (0..1_000_000)
                    .filter(|_| draw(margin, 0.08) < draw(1.0, 0.2))
                    .count();
                let expected = probability * 1e6;
                assert!(
                    (failures as f64 - expected).abs() < 4.0 * expected.sqrt(),
                    "{law:?}: {failures}"
                );
            }
        }
    }

    #[test]
    fn factors_on_stress_are_raised_to_b() {
        let statistical = Some(statistical(Law::Normal, 0.001));
        let safety = Safety {
            damage_factor: 3.0,
            stress_factor: 2.0,
            frequency_margin: 0.0,
            statistical,
            origin: None,
        };
        let by_hand = 3.0 * (2.0 * 1.755 * (1.0 + 1.96 * 0.08 / 2.0f64)).powi(4);
        assert!((factor(&safety, 4.0).unwrap().total() / by_hand - 1.0).abs() < 2e-3);
    }

    #[test]
    fn a_wide_normal_law_has_no_solution() {
        let wide = Statistical {
            strength_variation: 0.33,
            ..statistical(Law::Normal, 0.001)
        };
        assert!((guarantee_factor(&wide).unwrap_err().largest_variation - 0.3236).abs() < 1e-4);
    }
}
