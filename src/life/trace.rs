//! A time history, thinned out for a plot.

use crate::model::Seconds;
use crate::spectra::shock::Shock;

const MOST_SPANS: usize = 400;

/// Pairs of seconds and m/s²: the lowest and the highest sample of each span, in their order.
#[derive(Clone, Debug)]
pub struct Trace(pub Vec<[f64; 2]>);

impl Trace {
    pub fn of_samples(samples: &[f64], step: Seconds) -> Self {
        let (span, mut points) = (samples.len().div_ceil(MOST_SPANS).max(1), Vec::new());
        for (index, own) in samples.chunks(span).enumerate() {
            let by_value = |a: &usize, b: &usize| own[*a].total_cmp(&own[*b]);
            let mut ends = Vec::from_iter(
                [
                    (0..own.len()).min_by(by_value),
                    (0..own.len()).max_by(by_value),
                ]
                .into_iter()
                .flatten(),
            );
            ends.sort_unstable();
            ends.dedup();
            points.extend(
                ends.iter()
                    .map(|at| [((index * span + at) as f64 + 0.5) * step.0, own[*at]]),
            );
        }
        Self(points)
    }

    /// With a little rest on either side.
    pub fn of(shock: Shock<'_>) -> Self {
        let ((samples, step), length) = (shock.trace(), shock.length().0);
        let rest = |shares: [f64; 2]| shares.map(|share| [share * length, 0.0]).to_vec();
        Self(
            [
                rest([-0.05, 0.0]),
                Self::of_samples(&samples, step).0,
                rest([1.0, 1.05]),
            ]
            .concat(),
        )
    }
}
