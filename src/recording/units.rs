//! Units as files spell them.

use crate::model::spelling::{acceleration, before_root_hertz, plain};
pub use crate::model::spelling::{density, is_density, slope};

/// The unit of a channel as its file gives it.
#[derive(Clone, Debug, PartialEq)]
pub enum FileUnit {
    Unstated,
    /// With the file's spelling, and the m/s² that the number 1 stands for.
    Acceleration(String, f64),
    /// With the file's spelling, and the volts that the number 1 stands for.
    Voltage(String, f64),
    /// Integer samples, given as a fraction of full scale.
    FullScale,
    /// Some other quantity, or a spelling that is not understood.
    Other(String),
}

impl FileUnit {
    /// The file's spelling.
    pub fn text(&self) -> Option<&str> {
        match self {
            Self::Acceleration(text, _) | Self::Voltage(text, _) | Self::Other(text) => Some(text),
            Self::Unstated | Self::FullScale => None,
        }
    }
}

/// Reads a spelling such as `m/s2`, `G`, `[mg]` or `Volts`.
pub fn parse_unit(spelling: &str) -> FileUnit {
    let text = super::finding::printable(unbracketed(spelling));
    let plain = plain(&text);
    if matches!(
        plain.as_str(),
        "" | "-" | "none" | "eu" | "unknown" | "n/a" | "?"
    ) {
        FileUnit::Unstated
    } else if let Some(size) = acceleration(&plain) {
        FileUnit::Acceleration(text, size)
    } else if let Some(size) = voltage(&plain) {
        FileUnit::Voltage(text, size)
    } else {
        FileUnit::Other(text)
    }
}

/// `text` without one pair of brackets around the whole of it.
pub fn unbracketed(text: &str) -> &str {
    let text = text.trim();
    match bracketed_end(text) {
        Some(("", inner)) => inner,
        _ => text,
    }
}

/// Splits `name (inner)` at the bracket that its last character closes.
fn bracketed_end(text: &str) -> Option<(&str, &str)> {
    let pairs = [('(', ')'), ('[', ']'), ('{', '}'), ('<', '>'), ('（', '）')];
    let (open, close) = pairs.into_iter().find(|pair| text.ends_with(pair.1))?;
    let mut depth = 0;
    let (at, _) = text.char_indices().rev().find(|&(_, c)| {
        depth += i32::from(c == close) - i32::from(c == open);
        depth == 0
    })?;
    let inner = &text[at + open.len_utf8()..text.len() - close.len_utf8()];
    Some((text[..at].trim(), inner.trim()))
}

fn voltage(plain: &str) -> Option<f64> {
    match plain {
        "v" | "volt" | "volts" => Some(1.0),
        "mv" | "millivolt" | "millivolts" => Some(1e-3),
        "uv" => Some(1e-6),
        _ => None,
    }
}

/// The seconds that a unit of time stands for.
pub fn seconds(spelling: &str) -> Option<f64> {
    match plain(spelling).as_str() {
        "s" | "ss" | "sond" | "sonds" | "sek" | "sekunde" | "sekunden" => Some(1.0),
        "ms" | "mss" | "millis" | "millisond" | "millisonds" | "milliss" => Some(1e-3),
        "msek" | "millisekunden" | "1/1000s" | "10-3s" | "1e-3s" => Some(1e-3),
        "us" | "uss" | "micros" | "microsond" | "microsonds" | "mikrosekunden" => Some(1e-6),
        "ns" | "nanos" | "nanosond" | "nanosonds" => Some(1e-9),
        "min" | "mins" | "minute" | "minutes" | "minuten" => Some(60.0),
        "h" | "hr" | "hrs" | "hour" | "hours" | "stunden" => Some(3600.0),
        "d" | "day" | "days" => Some(86_400.0),
        _ => None,
    }
}

/// The Hz that a unit of frequency stands for.
pub fn hertz(spelling: &str) -> Option<f64> {
    match plain(spelling).as_str() {
        "hz" | "hertz" | "cps" => Some(1.0),
        "khz" => Some(1e3),
        "rad/s" | "rad_s" => Some(1.0 / std::f64::consts::TAU),
        "rpm" | "cpm" | "1/min" => Some(1.0 / 60.0),
        _ => None,
    }
}

/// The dB per octave of a cell such as `+3 dB/oct`.
pub fn slope_in(cell: &str) -> Option<f64> {
    let (number, unit) = cell.split_at(cell.find(['d', 'D'])?);
    let size = slope(unit)?;
    let number: f64 = number
        .trim()
        .replace(',', ".")
        .replace('−', "-")
        .parse()
        .ok()?;
    number.is_finite().then_some(number * size)
}

/// The Pa per m/s² that a unit of stress per acceleration stands for.
pub fn stress_per_acceleration(spelling: &str) -> Option<f64> {
    let stresses = [
        ("pa", 1.0),
        ("n/m2", 1.0),
        ("kpa", 1e3),
        ("mpa", 1e6),
        ("n/mm2", 1e6),
        ("gpa", 1e9),
        ("psi", 6_894.757_293_168),
        ("ksi", 6_894_757.293_168),
    ];
    let plain = plain(spelling);
    stresses.into_iter().find_map(|(stress, size)| {
        let per = plain.strip_prefix(stress)?.strip_prefix(['/', '_'])?;
        Some(size / acceleration(per)?)
    })
}

/// The radians that a unit of angle stands for.
pub fn radians(spelling: &str) -> Option<f64> {
    match plain(spelling).as_str() {
        "rad" | "radian" | "radians" => Some(1.0),
        "deg" | "degree" | "degrees" | "°" | "º" => Some(1f64.to_radians()),
        _ => None,
    }
}

/// Whether `spelling` is a unit that this program can convert.
pub fn is_known(spelling: &str) -> bool {
    let readers = [seconds, hertz, stress_per_acceleration, radians];
    let plain = plain(spelling);
    readers.iter().any(|read| read(spelling).is_some())
        || density(spelling).is_some()
        || acceleration(&plain).or(voltage(&plain)).is_some()
}

/// Whether `spelling` is a unit, be it of a quantity that this program has no use for.
pub fn is_unit(spelling: &str) -> bool {
    const OTHERS: [&str; 31] = [
        "n", "kn", "lbf", "nm", "m", "mm", "um", "in", "pa", "kpa", "mpa", "bar", "psi", "ksi",
        "°c", "°f", "degc", "%", "db", "ma", "ut", "ue", "ustrain", "strain", "mph", "ips", "dps",
        "counts", "count", "lsb", "grms",
    ];
    let plain = plain(spelling);
    let is_quotient = plain.contains('/') && plain.len() <= 16;
    is_known(spelling)
        || OTHERS.contains(&plain.as_str())
        || is_quotient && !plain.starts_with(|c: char| c.is_ascii_digit())
}

/// Splits a column's title into its name and its unit: `Z (m/s^2)`, `Time/s`, `accel_g`.
/// What is in brackets need not be a unit: `X (40g)` names a sensor's range.
pub fn split_title(title: &str) -> (&str, Option<&str>) {
    let title = title.trim();
    if density(title).is_some() {
        return (title, Some(title));
    }
    // The brackets of `g/sqrt(Hz)` belong to the root.
    let ends_on_root = in_brackets(title).is_some_and(|inner| inner.eq_ignore_ascii_case("hz"))
        && before_root_hertz(&plain(title)).is_some();
    if ends_on_root && let (name, Some(unit)) = split_suffix(title) {
        return (name, Some(unit));
    }
    if let Some((name, inner)) = bracketed_end(title) {
        let unit = inner.strip_prefix("in ").unwrap_or(inner);
        if is_unit(unit) && !name.ends_with('/') {
            return (name, Some(unit));
        }
        if let Some((name, unit)) = bracketed_end(name).filter(|(_, unit)| is_known(unit)) {
            return (name, Some(unit));
        }
        if let (name, Some(unit)) = split_suffix(name) {
            return (name, Some(unit));
        }
        let last = inner
            .rsplit_once([',', ';', ':'])
            .or(inner.rsplit_once(" in "));
        if let Some((_, unit)) = last.filter(|(_, unit)| is_known(unit)) {
            return (name, Some(unit.trim()));
        }
    }
    split_suffix(title)
}

fn split_suffix(title: &str) -> (&str, Option<&str>) {
    let longest_unit = title.len().saturating_sub(32);
    let cuts = title.match_indices(['_', ' ', '/', ',', ':']);
    let is_outside = |at: usize| {
        title[at..].matches([')', ']']).count() <= title[at..].matches(['(', '[']).count()
    };
    for (at, _) in cuts.filter(|&(at, _)| at >= longest_unit && is_outside(at)) {
        let (name, unit) = (&title[..at], title[at + 1..].trim());
        let name = name.strip_suffix(" in").unwrap_or(name);
        let name = name.trim_end_matches([' ', ',', ':', '/', '_']);
        // A lone letter is as likely to tell sensors apart (`acc_v`, `acc_h`), a `g` after a
        // number is a range (`acc 16 g`), and one after a unit is a divisor (`N/g`).
        let is_label = matches!(unit, "v" | "V" | "h" | "H" | "d" | "D" | "min" | "Min");
        let last_word = name.rsplit([' ', '_']).next().unwrap_or(name);
        let is_range = title[at..].starts_with(' ')
            && last_word
                .trim_start_matches(['±', '+', '/', '-'])
                .parse::<f64>()
                .is_ok();
        let is_divisor = title[at..].starts_with('/') && is_unit(last_word);
        if !(name.is_empty() || is_label || is_range || is_divisor) && is_known(unit) {
            return (name, Some(unit));
        }
    }
    split_time_suffix(title).map_or((title, None), |(name, unit)| (name, Some(unit)))
}

/// Splits `ChipTimeUS` or `timestampNanos`, whose unit has no mark before it.
fn split_time_suffix(title: &str) -> Option<(&str, &str)> {
    let lower = title.to_ascii_lowercase();
    let ends = ["stamp", "time"].map(|word| Some(lower.rfind(word)? + word.len()));
    let (name, unit) = title.split_at(ends.into_iter().flatten().max()?);
    let is_word = unit.len() > 1 && unit.bytes().all(|byte| byte.is_ascii_alphabetic());
    (is_word && seconds(unit)? <= 1.0).then_some((name, unit))
}

/// `title` without whatever it has in brackets at its end.
pub fn without_brackets(title: &str) -> &str {
    bracketed_end(title.trim()).map_or(title, |(name, _)| name)
}

/// What `title` has in brackets at its end.
pub fn in_brackets(title: &str) -> Option<&str> {
    bracketed_end(title.trim()).map(|(_, inner)| inner)
}

/// Whether two spellings mean one unit.
pub fn are_same(a: &str, b: &str) -> bool {
    let sizes = |unit: &str| {
        [
            acceleration(unit),
            voltage(unit),
            seconds(unit),
            hertz(unit),
        ]
    };
    let (a, b) = (plain(a), plain(b));
    a == b || sizes(&a) == sizes(&b) && sizes(&a).iter().any(Option::is_some)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::STANDARD_GRAVITY;

    const G: f64 = STANDARD_GRAVITY;

    #[test]
    fn accelerations_are_read_in_every_spelling() {
        let spellings: [(f64, &[&str]); 4] = [
            (1.0, &["m/s2", "m/s²", "m/s^2", "M/S**2", "m s-2", "m·s⁻²"]),
            (1.0, &["m/s/s", "m/sec^2", "(m/s^2)", "m/sÂ²"]),
            (G, &["g", "G", "[g]", "g's", " gn "]),
            (G / 1000.0, &["mg", "mG"]),
        ];
        for (size, texts) in spellings {
            for text in texts {
                let unit = parse_unit(text);
                let found =
                    matches!(unit, FileUnit::Acceleration(_, s) if (s - size).abs() < 1e-15);
                assert!(found, "{text}: {unit:?}");
            }
        }
        for text in ["m/s", "ms", "N", "40g", "kg", "g^2/Hz", "rad/s2", "grms"] {
            assert_eq!(parse_unit(text), FileUnit::Other(text.to_owned()));
        }
        assert_eq!(parse_unit("mV"), FileUnit::Voltage("mV".to_owned(), 1e-3));
        assert_eq!(parse_unit("NONE"), FileUnit::Unstated);
    }

    #[test]
    fn stresses_per_acceleration_have_their_sizes() {
        assert_eq!(stress_per_acceleration("MPa/g"), Some(1e6 / G));
        assert_eq!(stress_per_acceleration("N/mm²/(mm/s²)"), Some(1e9));
        assert_eq!(stress_per_acceleration("MPa/N"), None);
    }

    #[test]
    fn titles_give_up_their_units_but_not_their_ranges() {
        let cases = [
            ("Z (m/s^2)", "Z", Some("m/s^2")),
            ("PSD ((m/s²)²/Hz)", "PSD", Some("(m/s²)²/Hz")),
            ("PSD (m/s²)²/Hz", "PSD", Some("(m/s²)²/Hz")),
            ("Stress MPa/(m/s^2)", "Stress", Some("MPa/(m/s^2)")),
            ("ASD g/sqrt(Hz)", "ASD", Some("g/sqrt(Hz)")),
            ("ASD (g/sqrt(Hz))", "ASD", Some("g/sqrt(Hz)")),
            ("Z (µg/√Hz)", "Z", Some("µg/√Hz")),
            ("G^2/Hz", "G^2/Hz", Some("G^2/Hz")),
            ("psd_g2_hz", "psd", Some("g2_hz")),
            ("accel_m_s2", "accel", Some("m_s2")),
            ("Time/ms", "Time", Some("ms")),
            ("Seat rail in g", "Seat rail", Some("g")),
            ("X (40g) [mg]", "X (40g)", Some("mg")),
            ("X [g] (left)", "X", Some("g")),
            ("X (40g)", "X (40g)", None),
            ("Z (0.001 g)", "Z (0.001 g)", None),
            ("Z [10^-3 g]", "Z [10^-3 g]", None),
            ("Z (left, g)", "Z", Some("g")),
            ("X ±16 g", "X ±16 g", None),
            ("acc_v", "acc_v", None),
            ("ChipTimeUS", "ChipTime", Some("US")),
            ("timestampNanos", "timestamp", Some("Nanos")),
            ("Times", "Times", None),
            ("TimeMin", "TimeMin", None),
            ("speed m/s", "speed m/s", None),
        ];
        for (title, name, unit) in cases {
            assert_eq!(split_title(title), (name, unit));
        }
    }
}
