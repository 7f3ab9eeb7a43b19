//! What there is to say against a file.

use serde::{Deserialize, Serialize};

pub use crate::model::number::counted;
use crate::model::{Diagnostic, Severity};

/// A fault in a file, or a warning about it. The caller puts the file's name in front.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Finding {
    /// Holds no path; starts with the line where there is one: `line 12: ...`.
    pub message: String,
    pub hint: Option<String>,
}

impl Finding {
    pub fn new(message: impl Into<String>) -> Self {
        Self {
            message: message.into(),
            hint: None,
        }
    }

    pub fn hint(mut self, hint: impl Into<String>) -> Self {
        self.hint = Some(hint.into());
        self
    }

    /// Puts in front what it is about: a place, a channel or a part of the file.
    pub(super) fn at(mut self, subject: impl std::fmt::Display) -> Self {
        self.message = format!("{subject}: {}", self.message);
        self
    }

    /// For a file that breaks the rules of its own format.
    pub(super) fn damaged(what: impl std::fmt::Display) -> Self {
        Self::new(format!("the file is damaged: {what}")).hint("copy or export it again")
    }

    /// `None` unless a file ends before its header says it does.
    /// It is a warning, unless the header claims more than any logger records.
    pub(super) fn truncated(whole: u64, stated: u64) -> Result<Option<Self>, Self> {
        const BEYOND_BELIEF: u64 = 100_000_000_000;
        if stated.saturating_sub(whole) >= BEYOND_BELIEF {
            return Err(Self::damaged(format!(
                "its header claims {stated} samples, and it holds {whole}"
            )));
        }
        Ok((whole < stated).then(|| {
            Self::new(format!(
                "the file is cut short: it holds {whole} of the {stated} samples that its header \
             states, and only those are used"
            ))
        }))
    }

    pub fn about(&self, file: &str, severity: Severity) -> Diagnostic {
        let mut diagnostic = Diagnostic::new(severity, format!("{file}: {}", self.message));
        diagnostic.hints.extend(self.hint.clone());
        diagnostic
    }
}

impl From<std::io::Error> for Finding {
    fn from(error: std::io::Error) -> Self {
        use std::io::ErrorKind;
        match error.kind() {
            ErrorKind::NotFound => Self::new("there is no such file"),
            ErrorKind::UnexpectedEof => Self::damaged("it ends too early"),
            ErrorKind::InvalidData | ErrorKind::InvalidInput => Self::damaged(error),
            _ => Self::new(format!("the file cannot be read: {error}")),
        }
    }
}

/// A file's own text for a message: in quotes, short, and harmless to a terminal.
pub fn quoted(text: &str) -> String {
    const LONGEST: usize = 60;
    let mut shown = printable(&text.chars().take(LONGEST).collect::<String>());
    if text.chars().nth(LONGEST).is_some() {
        shown.push('…');
    }
    format!("\"{shown}\"")
}

/// `text` with a space for each control character.
pub fn printable(text: &str) -> String {
    text.replace(char::is_control, " ")
}

/// The first few of `names` for a message.
pub fn listed(names: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    const MOST: usize = 20;
    let mut names = names.into_iter().map(|name| quoted(name.as_ref()));
    let shown: Vec<String> = names.by_ref().take(MOST).collect();
    match names.count() {
        0 => shown.join(", "),
        more => format!("{} and {more} more", shown.join(", ")),
    }
}
