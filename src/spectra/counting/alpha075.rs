//! Benasciutti and Tovo's α0.75 method: narrow band times the square of that bandwidth parameter.

use super::{Moments, Population, narrow_band};

pub fn cycles(moments: &Moments) -> Population {
    let alpha_squared = (moments.m075 / moments.m0) * (moments.m075 / moments.m15);
    narrow_band::corrected_by(alpha_squared, moments)
}
