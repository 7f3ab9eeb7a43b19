//! The free spellings of acceleration, density and slope that data files and missions share.

use super::{DensityUnit, STANDARD_GRAVITY};

/// One spelling for many: lower case, plain digits, and no spaces, brackets or signs of powers.
pub fn plain(text: &str) -> String {
    // `Â` is what is left when UTF-8 has passed through Windows-1252; 1250 shows `²` as `˛`.
    let letters = text.chars().filter_map(|c| match c {
        '²' | '˛' | '\u{fffd}' => Some('2'),
        '³' => Some('3'),
        '¹' => Some('1'),
        '⁴' => Some('4'),
        '⁻' | '−' => Some('-'),
        'µ' | 'μ' => Some('u'),
        'Â' | '^' | '*' | '·' | '⋅' | '.' | '\'' | '’' | '(' | ')' | '[' | ']' => None,
        c if c.is_whitespace() => None,
        c => Some(c.to_ascii_lowercase()),
    });
    let plain: String = letters.collect();
    plain.replace("_per_", "/").replace("sec", "s")
}

/// The m/s² that a unit in its [`plain`] spelling stands for.
pub fn acceleration(plain: &str) -> Option<f64> {
    let per_second_squared = ["/s2", "/s/s", "/ss", "s-2", "_s2", "_s_2", "ps2", "s2"];
    let length = per_second_squared
        .iter()
        .find_map(|end| plain.strip_suffix(end));
    Some(match length.unwrap_or(plain) {
        "g" | "gs" | "gn" | "g_n" | "g0" | "grav" | "g-force" if length.is_none() => {
            STANDARD_GRAVITY
        }
        "mg" | "millig" | "milli-g" if length.is_none() => 1e-3 * STANDARD_GRAVITY,
        "ug" if length.is_none() => 1e-6 * STANDARD_GRAVITY,
        "gal" if length.is_none() => 1e-2,
        _ => match length? {
            "m" | "meter" | "meters" | "metre" | "metres" => 1.0,
            "cm" => 1e-2,
            "mm" => 1e-3,
            "um" => 1e-6,
            "in" | "inch" => 0.0254,
            "ft" => 0.3048,
            _ => return None,
        },
    })
}

/// The (m/s²)²/Hz that a unit of acceleration PSD stands for.
fn psd(spelling: &str) -> Option<f64> {
    let plain = without_rms(spelling);
    if matches!(plain.as_str(), "m2/s3" | "m2_s3" | "m2s-3") {
        return Some(1.0);
    }
    let per_hertz = ["/hz", "_hz", "hz-1", "perhz", "hz"];
    match per_hertz.iter().find_map(|end| plain.strip_suffix(end))? {
        "m2/s4" | "m2_s4" | "m2s-4" => Some(1.0),
        "mm2/s4" => Some(1e-6),
        squared => acceleration(squared.strip_suffix('2')?).map(|size| size * size),
    }
}

/// A density is always one of RMS values, so saying so changes nothing.
fn without_rms(spelling: &str) -> String {
    plain(spelling)
        .replace("_rms", "")
        .replace("-rms", "")
        .replace("rms", "")
}

/// What stands before any spelling of "per root hertz".
pub fn before_root_hertz(plain: &str) -> Option<&str> {
    let roots = [
        "sqrthz", "sqrt_hz", "√hz", "rthz", "rt_hz", "roothz", "root_hz", "hz05", "hz1/2", "hz½",
    ];
    let divided = roots.iter().find_map(|root| {
        let rest = plain.strip_suffix(root)?;
        rest.strip_suffix(['/', '_']).or(rest.strip_suffix("per"))
    });
    divided.or_else(|| {
        ["hz-05", "hz-1/2"]
            .iter()
            .find_map(|power| plain.strip_suffix(power))
    })
}

/// The unit of a PSD of acceleration, or of its root.
pub fn density(spelling: &str) -> Option<DensityUnit> {
    match before_root_hertz(&without_rms(spelling)) {
        Some(amplitude) => acceleration(amplitude).map(DensityUnit::Amplitude),
        None => psd(spelling).map(DensityUnit::Power),
    }
}

/// Whether a unit is that of a spectral density, of any quantity.
pub fn is_density(spelling: &str) -> bool {
    let plain = plain(spelling);
    plain.ends_with("/hz") || before_root_hertz(&plain).is_some() || psd(spelling).is_some()
}

/// The dB per octave that a unit of slope stands for.
pub fn slope(spelling: &str) -> Option<f64> {
    match plain(spelling).strip_prefix("db/")? {
        "oct" | "octave" => Some(1.0),
        "dec" | "decade" => Some(std::f64::consts::LOG10_2),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const G: f64 = STANDARD_GRAVITY;

    #[test]
    fn spectral_units_have_their_sizes() {
        for text in ["g^2/Hz", "G²/Hz", "g2_hz", "(g)^2/Hz", "grms^2/Hz"] {
            assert_eq!(psd(text), Some(G * G), "{text}");
        }
        for text in ["(m/s^2)^2/Hz", "(m/s²)²/Hz", "m^2/s^3", "m2/s4/Hz"] {
            assert_eq!(psd(text), Some(1.0), "{text}");
        }
        for text in ["g/Hz", "m/s^2/Hz", "(m/s)^2/Hz", "g^2", "g/√Hz"] {
            assert_eq!(psd(text), None, "{text}");
        }
        for text in [
            "g/sqrt(Hz)",
            "G/√Hz",
            "g/rtHz",
            "grms/Hz^0.5",
            "g_sqrt_hz",
            "g·Hz^-1/2",
        ] {
            assert_eq!(density(text), Some(DensityUnit::Amplitude(G)), "{text}");
        }
        for text in ["g^2/sqrt(Hz)", "V/sqrt(Hz)", "g sqrt(Hz)", "m/s/√Hz"] {
            assert_eq!(density(text), None, "{text}");
        }
    }
}
