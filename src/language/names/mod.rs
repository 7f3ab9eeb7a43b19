//! The names of blocks and axes, which become folders, file names and CSV columns.

pub mod reserved;

use std::collections::BTreeMap;

use pest::Parser;

use self::reserved::{COLUMNS, LIFE_WORDS, among};
use super::limits;
use super::log::Mistakes;
use super::parser::{Grammar, Rule};
use super::wording::{error_at, quoted, repeated};
use crate::model::{Diagnostic, Span};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Axis,
    Event,
    Test,
    Component,
}

impl Role {
    pub fn noun(self) -> &'static str {
        match self {
            Self::Axis => "axis",
            Self::Event => "event",
            Self::Test => "test",
            Self::Component => "component",
        }
    }
}

/// The names given so far to things of one role.
pub struct Register {
    role: Role,
    /// By the name in lower case, as file systems and spreadsheets compare them.
    taken: BTreeMap<String, (String, Span)>,
}

impl Register {
    pub fn new(role: Role) -> Self {
        let taken = BTreeMap::new();
        Self { role, taken }
    }

    pub fn add(&mut self, name: &str, span: &Span, log: &Mistakes) -> Option<String> {
        let noun = self.role.noun();
        if let Some((problem, hint)) = self.fault(name) {
            let message = format!("the {noun} name {} {problem}", quoted(name));
            return log.refuse(error_at(span, message, hint));
        }
        let given = (name.to_owned(), span.clone());
        let Some((other, first)) = self.taken.insert(name.to_lowercase(), given) else {
            return Some(name.to_owned());
        };
        let error = if other == name {
            repeated(&format!("the {noun} name {}", quoted(name)), span, &first)
        } else {
            let both = format!("{} and {}", quoted(&other), quoted(name));
            let message = format!("the {noun} names {both} differ only in letter case");
            Diagnostic::error(message).at(span).at(&first)
        };
        log.refuse(error.hint("rename one: each has its own files or columns in the results"))
    }

    /// What is wrong with the name in itself, and the cure.
    fn fault(&self, name: &str) -> Option<(String, String)> {
        if name.len() > limits::NAME_LENGTH {
            let hint = format!("shorten it to {} bytes", limits::NAME_LENGTH);
            return Some(("is too long".to_owned(), hint));
        }
        if !is_name(name) {
            let valid = name_from(name);
            let hint =
                format!("start with a letter and use only letters, digits and `_`: `{valid}`");
            return Some(("is not valid".to_owned(), hint));
        }
        let lower = name.to_lowercase();
        let problem = match self.role {
            Role::Event if among(COLUMNS, &lower) => {
                &format!("is taken by the column `{lower}_fds` of the results")
            }
            Role::Event if among(LIFE_WORDS, name) => "is a word of the language",
            Role::Test | Role::Axis if is_device(&lower) => {
                "cannot name a file or a folder on Windows"
            }
            _ => return None,
        };
        Some((
            problem.to_owned(),
            format!("choose another, such as `{name}_1`"),
        ))
    }
}

pub fn is_name(text: &str) -> bool {
    Grammar::parse(Rule::name, text).is_ok_and(|parsed| parsed.as_str() == text)
}

/// A valid name that resembles `text`.
fn name_from(text: &str) -> String {
    let words: Vec<&str> = text
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .collect();
    let name = words.join("_");
    [name.clone(), format!("n{name}")]
        .into_iter()
        .find(|name| is_name(name))
        .unwrap_or_else(|| "road".to_owned())
}

fn is_device(lower: &str) -> bool {
    let port = lower.strip_suffix(|c: char| c.is_ascii_digit());
    matches!(lower, "con" | "prn" | "aux" | "nul") || matches!(port, Some("com" | "lpt"))
}
