//! The names of blocks and axes, which become folders, file names and CSV columns.

pub mod reserved;

use std::collections::BTreeMap;

use pest::Parser;

use super::limits;
use super::log::Mistakes;
use super::parser::{Grammar, Rule};
use super::wording::{quoted, repeated};
use crate::model::{Diagnostic, Span};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Axis,
    Event,
    Test,
    Component,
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
        let noun = match self.role {
            Role::Axis => "axis",
            Role::Event => "event",
            Role::Test => "test",
            Role::Component => "component",
        };
        if let Some((problem, hint)) = self.fault(name) {
            let error = Diagnostic::error(format!("the {noun} name {} {problem}", quoted(name)));
            return log.refuse(error.at(span).hint(hint));
        }
        let error = match self
            .taken
            .insert(name.to_lowercase(), (name.to_owned(), span.clone()))
        {
            None => return Some(name.to_owned()),
            Some((same, first)) if same == name => {
                repeated(&format!("the {noun} name {}", quoted(name)), span, &first)
            }
            Some((other, first)) => {
                let message = format!(
                    "the {noun} names {} and {} differ only in letter case",
                    quoted(&other),
                    quoted(name)
                );
                Diagnostic::error(message).at(span).at(&first)
            }
        };
        log.refuse(error.hint("rename one: each has its own files or columns in the results"))
    }

    /// What is wrong with the name in itself, and the cure.
    fn fault(&self, name: &str) -> Option<(String, String)> {
        let lower = name.to_lowercase();
        let other = || format!("choose another, such as `{name}_1`");
        if name.len() > limits::NAME_LENGTH {
            Some((
                "is too long".to_owned(),
                format!("shorten it to {} bytes", limits::NAME_LENGTH),
            ))
        } else if !is_name(name) {
            let hint = format!(
                "start with a letter and use only letters, digits and `_`: `{}`",
                name_from(name)
            );
            Some(("is not valid".to_owned(), hint))
        } else if self.role == Role::Event && reserved::among(reserved::COLUMNS, &lower) {
            Some((
                format!("is taken by the column `{lower}_fds` of the results"),
                other(),
            ))
        } else if self.role == Role::Event && reserved::among(reserved::LIFE_WORDS, name) {
            Some(("is a word of the language".to_owned(), other()))
        } else if matches!(self.role, Role::Test | Role::Axis) && is_device(&lower) {
            Some((
                "cannot name a file or a folder on Windows".to_owned(),
                other(),
            ))
        } else {
            None
        }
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
    let numbered = |port| {
        lower
            .strip_prefix(port)
            .is_some_and(|n: &str| n.len() == 1 && n.parse::<u8>().is_ok())
    };
    ["con", "prn", "aux", "nul"].contains(&lower) || numbered("com") || numbered("lpt")
}
