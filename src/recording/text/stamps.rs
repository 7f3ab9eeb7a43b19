//! Times of day, as in `14:03:07.25`, `2024-03-01T14:03:07Z` or `3/1/2024 2:03:07,25 PM`.
//!
//! The date is passed over, since 01/02/2024 does not say which day it is; midnight is told by
//! the time going back.

pub struct TimeOfDay {
    pub seconds: f64,
    /// A day, or an hour for minutes and seconds alone.
    pub wraps_at: f64,
}

/// Takes the digits at the start of `text`: their value and their count.
fn take_digits(text: &mut &[u8]) -> Option<(f64, i32)> {
    let count = text.iter().take_while(|byte| byte.is_ascii_digit()).count();
    let (digits, rest) = text.split_at(count);
    *text = rest;
    let kept = &digits[..count.min(18)];
    let value = kept
        .iter()
        .fold(0, |value, digit| 10 * value + u64::from(digit - b'0'));
    (count > 0).then_some((value as f64, kept.len() as i32))
}

/// Takes one of `marks` and the digits after it.
fn take_part(text: &mut &[u8], marks: &[u8]) -> Option<(f64, i32)> {
    let mut rest = text
        .split_first()
        .filter(|(mark, _)| marks.contains(mark))?
        .1;
    let part = take_digits(&mut rest)?;
    *text = rest;
    Some(part)
}

pub fn time_of_day(cell: &[u8]) -> Option<TimeOfDay> {
    let colon = cell.iter().position(|&byte| byte == b':')?;
    let start = cell[..colon]
        .iter()
        .rposition(|byte| !byte.is_ascii_digit())
        .map_or(0, |at| at + 1);
    let date = &cell[..start];
    let is_date =
        date.len() >= 6 && date.ends_with(b" ") | date.ends_with(b"T") | date.ends_with(b"_");
    if !date.is_empty() && (!is_date || date.iter().any(|byte| b";\t=".contains(byte))) {
        return None;
    }
    let mut text = &cell[start..];
    let first = take_digits(&mut text)?.0;
    let second = take_part(&mut text, b":").filter(|part| part.0 < 60.0)?.0;
    let (mut seconds, wraps_at) = match take_part(&mut text, b":") {
        Some((third, _)) if third <= 60.0 => (3600.0 * first + 60.0 * second + third, 86_400.0),
        Some(_) => return None,
        None if date.is_empty() => (60.0 * first + second, 3600.0),
        None => (3600.0 * first + 60.0 * second, 86_400.0),
    };
    if let Some((fraction, digits)) = take_part(&mut text, b".,") {
        seconds += fraction / 10f64.powi(digits);
    } else if let Some((milliseconds, digits)) = take_part(&mut text, b":") {
        seconds += milliseconds / 10f64.powi(digits.max(3));
    }
    seconds += match text.trim_ascii() {
        b"" | b"Z" | b"z" | b"UTC" | b"GMT" => 0.0,
        b"AM" | b"am" => -43_200.0 * f64::from(first == 12.0),
        b"PM" | b"pm" => 43_200.0 * f64::from(first < 12.0),
        [b'+', zone @ ..] => -zone_offset(zone)?,
        [b'-', zone @ ..] => zone_offset(zone)?,
        _ => return None,
    };
    Some(TimeOfDay { seconds, wraps_at })
}

/// The seconds in `hh`, `hhmm` or `hh:mm`.
fn zone_offset(mut zone: &[u8]) -> Option<f64> {
    let (hours, minutes) = match take_digits(&mut zone)? {
        (both, 4) => ((both / 100.0).floor(), both % 100.0),
        (hours, _) => (hours, take_part(&mut zone, b":").map_or(0.0, |part| part.0)),
    };
    zone.is_empty().then_some(3600.0 * hours + 60.0 * minutes)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_gives_the_same_time() {
        let spellings = [
            "14:03:07.25",
            "14:03:07,250",
            "14:03:07:250",
            "2024-03-01T14:03:07.25Z",
            "2024-03-01 16:03:07.250000+02:00",
            "01.03.2024 14:03:07,25",
            "3/1/2024 2:03:07.25 PM",
            "01-Mar-2024 14:03:07.25",
        ];
        for text in spellings {
            let seconds = time_of_day(text.as_bytes()).map(|time| time.seconds);
            assert_eq!(seconds, Some(50_587.25), "{text}");
        }
        assert_eq!(time_of_day(b"03:07.5").unwrap().seconds, 187.5);
        for text in [
            "Rate: 12",
            "12:75",
            "ch1:2",
            "14:03:07,0.5",
            "T0 =05.11.2026 12:13:58",
            "2024-03-01",
        ] {
            assert!(time_of_day(text.as_bytes()).is_none(), "{text}");
        }
    }
}
