//! The instruction set that the kernels run on.

use std::sync::OnceLock;

use fearless_simd::Level;

/// The best that this processor has, or with `SHAKESPEC_SIMD=off` what every processor of its
/// family has.
pub fn level() -> Level {
    static LEVEL: OnceLock<Level> = OnceLock::new();
    *LEVEL.get_or_init(|| {
        if std::env::var_os("SHAKESPEC_SIMD").is_some_and(|value| value == "off") {
            Level::baseline()
        } else {
            Level::new()
        }
    })
}
