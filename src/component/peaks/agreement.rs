//! How well a list of modes reproduces the magnitude of a frequency response.

use super::curve::Curve;
use super::response;
use crate::component::Sampled;
use crate::model::Mode;

#[derive(Clone, Copy, Debug)]
pub struct Agreement {
    /// The RMS of the difference over that of the response.
    pub misfit: f64,
    /// The part of that which the response's own scatter would leave to a perfect list.
    pub scatter: f64,
    /// The list's RMS stress under a flat PSD over that of the response.
    pub rms_ratio: f64,
}

impl Agreement {
    /// Over the whole of a `table` that is not zero throughout.
    pub fn of(modes: &[Mode], table: &Sampled) -> Self {
        let curve = Curve::of(table);
        let [mut own, mut listed, mut difference, mut scatter] = [0.0; 4];
        for (line, (frequency, size)) in curve.points().enumerate() {
            let [below, above] = [line.saturating_sub(1), (line + 1).min(curve.len() - 1)];
            let width = curve.frequencies[above] - curve.frequencies[below];
            let model = response(modes, frequency).norm();
            own += width * size * size;
            listed += width * model * model;
            difference += width * (model - size).powi(2);
            scatter += width * (size * curve.scatter_near(line, 0)).powi(2);
        }
        Self {
            misfit: (difference / own).sqrt(),
            scatter: (scatter / own).sqrt(),
            rms_ratio: (listed / own).sqrt(),
        }
    }
}
