//! Wirsching and Light (1980): narrow band times a factor fitted to rainflow counts.

use super::{Moments, Population, narrow_band};

pub fn cycles(moments: &Moments, b: f64) -> Population {
    let floor = 0.926 - 0.033 * b;
    let power = 1.587 * b - 2.323;
    let width = (1.0 - moments.irregularity().powi(2)).sqrt();
    narrow_band::corrected_by(floor + (1.0 - floor) * (1.0 - width).powf(power), moments)
}
