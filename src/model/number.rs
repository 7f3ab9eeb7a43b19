//! Numbers as people read them.

use crate::model::{Band, Seconds};

/// In seconds: longer than any test.
pub const CENTURY: f64 = 100.0 * 365.25 * 86_400.0;

/// `value` rounded to `digits` significant digits.
pub fn round_to(value: f64, digits: usize) -> f64 {
    // Powers of ten are exact up to 1e22, so this quotient is the number that its print-out parses to.
    let decimals = digits.max(1) as f64 - 1.0 - value.abs().log10().floor();
    if digits <= 10 && (0.0..=22.0).contains(&decimals) {
        let scale = (0..decimals as u32).fold(1.0, |scale, _| scale * 10.0);
        let (scaled, whole) = (value * scale, (value * scale).round());
        if (scaled - whole).abs() < 0.499 {
            return whole / scale;
        }
    }
    format!("{value:.*e}", digits.max(1) - 1)
        .parse()
        .unwrap_or(value)
}

/// The smallest number of `digits` significant digits that is not below the positive `value`.
pub fn round_up_to(value: f64, digits: usize) -> f64 {
    let nearest = round_to(value, digits);
    if nearest >= value {
        return nearest;
    }
    let last_digit =
        10f64.powi((nearest * (1.0 + 1e-14)).log10().floor() as i32 + 1 - digits as i32);
    round_to(nearest + last_digit, digits)
}

/// At most `digits` significant digits, with an exponent only for very large or small values.
pub fn significant(value: f64, digits: usize) -> String {
    let rounded = round_to(value, digits);
    if rounded == 0.0 {
        "0".to_owned()
    } else if (1e-4..1e7).contains(&rounded.abs()) {
        format!("{rounded}")
    } else {
        format!("{rounded:e}")
    }
}

/// A duration in the unit of the mission language that suits its size.
pub fn duration(time: Seconds) -> String {
    let (size, unit) = duration_unit(time);
    format!("{} {unit}", significant(time.0 / size, 4))
}

/// `time` rounded up to `digits` significant digits of the unit that [`duration`] prints.
pub fn round_duration_up(time: Seconds, digits: usize) -> Seconds {
    let unit = duration_unit(time).0;
    Seconds(round_up_to(time.0 / unit * (1.0 - 1e-12), digits) * unit)
}

/// A duration that must be reached: rounded up, and without a figure where it is absurd.
pub fn duration_needed(time: Seconds) -> String {
    match time.0 {
        ..=CENTURY => duration(round_duration_up(time, 3)),
        _ => "over 100 years".to_owned(),
    }
}

/// The length in seconds and the symbol of the unit that [`duration`] prints.
pub fn duration_unit(time: Seconds) -> (f64, &'static str) {
    match time.0 {
        3600.0.. => (3600.0, "h"),
        120.0.. => (60.0, "min"),
        0.0 | 1.0.. => (1.0, "s"),
        _ => (1e-3, "ms"),
    }
}

/// `1 gap`, `2 gaps`.
pub fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// A band as the mission language spells it.
pub fn band(band: Band) -> String {
    let [low, high] = [band.low, band.high].map(|edge| significant(edge.0, 4));
    format!("{low} Hz to {high} Hz")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rounding_up_never_goes_down() {
        assert_eq!(round_up_to(0.04121, 3), 0.0413);
        assert_eq!(round_up_to(0.0412, 3), 0.0412);
        assert_eq!(round_up_to(9.991, 3), 10.0);
        assert_eq!(round_up_to(1.0001e-6, 3), 1.01e-6);
    }

    proptest::proptest! {
        #![proptest_config(crate::seeded::cases(2000))]

        #[test]
        fn a_rounded_number_is_what_its_print_out_parses_to(
            mantissa in proptest::prop_oneof![-10.0..10.0f64, 0.999_999..1.000_001f64],
            exponent in -25..12,
            digits in 1..12usize,
        ) {
            let value = mantissa * 10f64.powi(exponent);
            let printed = format!("{value:.*e}", digits - 1);
            proptest::prop_assert_eq!(Ok(round_to(value, digits)), printed.parse());
        }
    }

    #[test]
    fn numbers_read_naturally() {
        assert_eq!(significant(1234.5678, 3), "1230");
        assert_eq!(significant(3.12345e-60, 2), "3.1e-60");
        assert_eq!(duration(Seconds(900_000.0)), "250 h");
        assert_eq!(duration(Seconds(0.011)), "11 ms");
    }
}
