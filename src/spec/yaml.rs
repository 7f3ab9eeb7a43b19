//! All use of `serde_yaml`.
//!
//! It writes YAML 1.2, where `1e-6` is a number and `no` and `12:30` are strings. Readers of
//! YAML 1.1, such as PyYAML, see the opposite. So it lays out the document with a marker for
//! each float and string, and these are then spelled in a way that both versions agree on.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Deserializer, Serialize};
use serde_yaml::Value;

use crate::model::Diagnostic;

/// No key holds it: keys are the program's own, in lower case.
const MARKER: &str = "SCALAR";

/// A list that may have an item for each of 100,000 files. A tree of them would take ten times the
/// memory of their text, so they are written a few at a time as they are collected.
#[derive(Serialize)]
pub enum List<T> {
    /// It comes out as a tagged value, which no text of a user's does.
    Written(String),
    #[serde(untagged)]
    Items(Vec<T>),
}

impl<T> List<T> {
    pub fn is_empty(&self) -> bool {
        matches!(self, Self::Items(items) if items.is_empty())
    }
}

impl<T> Default for List<T> {
    fn default() -> Self {
        Self::Items(Vec::new())
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for List<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Vec::deserialize(deserializer).map(Self::Items)
    }
}

impl<T: Serialize> FromIterator<T> for List<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let mut text = String::new();
        for item in items {
            text += &to_string([item]).expect("a record of numbers and text can be written");
        }
        if text.is_empty() {
            Self::default()
        } else {
            Self::Written(text)
        }
    }
}

enum Spelled {
    Scalar(String),
    List(String),
}

pub fn to_string(document: impl Serialize) -> Result<String, Diagnostic> {
    let failed = |error| Diagnostic::error(format!("cannot write YAML: {error}"));
    let mut tree = serde_yaml::to_value(document).map_err(failed)?;
    let mut scalars = Vec::new();
    take_scalars(&mut tree, &mut scalars);
    let layout = serde_yaml::to_string(&tree).map_err(failed)?;
    let (mut text, mut scalars) = (String::new(), scalars.into_iter());
    for before in layout.split(MARKER) {
        text += before;
        match scalars.next() {
            Some(Spelled::Scalar(scalar)) => text += &scalar,
            Some(Spelled::List(items)) => {
                // Its items stand under its key, which is never the first of an item itself.
                let line = &before[before.rfind('\n').unwrap_or(0)..];
                let indent = &line[..line.len() - line.trim_start().len()];
                text.pop();
                items.lines().for_each(|item| text.extend([indent, item]));
            }
            None => {}
        }
    }
    Ok(text)
}

pub fn from_str<T: DeserializeOwned>(text: &str) -> Result<T, String> {
    serde_yaml::from_str(text).map_err(|error| error.to_string())
}

fn take_scalars(value: &mut Value, scalars: &mut Vec<Spelled>) {
    let spelled = match value {
        Value::Sequence(items) => return items.iter_mut().for_each(|v| take_scalars(v, scalars)),
        Value::Mapping(map) => return map.values_mut().for_each(|v| take_scalars(v, scalars)),
        Value::Tagged(tagged) => match &mut tagged.value {
            Value::String(items) => Spelled::List(std::mem::take(items)),
            other => return take_scalars(other, scalars),
        },
        Value::String(text) => Spelled::Scalar(spell_string(text)),
        Value::Number(number) => match number.as_f64() {
            Some(float) if number.is_f64() => Spelled::Scalar(spell_float(float)),
            _ => return,
        },
        Value::Null | Value::Bool(_) => return,
    };
    scalars.push(spelled);
    *value = Value::from(MARKER);
}

/// YAML 1.1 wants a point in the mantissa and a sign in the exponent.
fn spell_float(value: f64) -> String {
    if !value.is_finite() {
        return serde_yaml::Number::from(value).to_string();
    }
    // Adding zero turns -0.0 into 0.0.
    let text = format!("{:?}", value + 0.0);
    let Some((mantissa, exponent)) = text.split_once('e') else {
        return text;
    };
    let point = if mantissa.contains('.') { "" } else { ".0" };
    let sign = if exponent.starts_with('-') { "" } else { "+" };
    format!("{mantissa}{point}e{sign}{exponent}")
}

fn spell_string(text: &str) -> String {
    const KEYWORDS: [&str; 12] = [
        "y", "n", "yes", "no", "on", "off", "true", "false", "null", "nan", "inf", "infinity",
    ];
    let is_plain = text.starts_with(|c: char| c.is_ascii_alphabetic())
        && !text.ends_with(' ')
        && text
            .chars()
            .all(|c| c.is_ascii_alphanumeric() || " _-./".contains(c))
        && !KEYWORDS.iter().any(|word| text.eq_ignore_ascii_case(word));
    if is_plain {
        return text.to_owned();
    }
    let mut quoted = String::from('"');
    for c in text.chars() {
        match c {
            '"' | '\\' => quoted.extend(['\\', c]),
            '\n' => quoted.push_str("\\n"),
            '\0'..='\u{1f}'
            | '\u{7f}'..='\u{9f}'
            | '\u{2028}'
            | '\u{2029}'
            | '\u{feff}'
            | '\u{fffe}'
            | '\u{ffff}' => quoted += &format!("\\u{:04x}", c as u32),
            _ => quoted.push(c),
        }
    }
    quoted + "\""
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    #[test]
    fn floats_are_floats_in_yaml_1_1() {
        let text = to_string((1e-6, 0.0412, 900_000.0, 2.5e21, -0.0, 12)).unwrap();
        assert_eq!(
            text,
            "- 1.0e-6\n- 0.0412\n- 900000.0\n- 2.5e+21\n- 0.0\n- 12\n"
        );
    }

    #[test]
    fn strings_that_look_like_something_else_are_quoted() {
        for text in [
            "no",
            "Y",
            "n",
            "1e3",
            "12:30",
            "2026-01-01",
            "~",
            "",
            "=",
            "<<",
            "0x1F",
        ] {
            assert_eq!(to_string(text).unwrap(), format!("\"{text}\"\n"));
        }
        let plain = to_string(["Wheel-end bracket", MARKER, "z"]).unwrap();
        assert_eq!(plain, "- Wheel-end bracket\n- SCALAR\n- z\n");
    }

    proptest! {
        #[test]
        fn everything_reads_back(text in any::<Vec<char>>(), number in -1e300..1e300f64) {
            let document = (String::from_iter(text), number, 1.0 / number);
            let read: (String, f64, f64) = from_str(&to_string(&document).unwrap()).unwrap();
            prop_assert_eq!(read, document);
        }
    }
}
