//! Pieces of messages.

use strsim::osa_distance;

use super::limits;
use crate::model::{Diagnostic, Span};

/// The user's text on one line, cut short where it is long.
pub fn excerpt(text: &str) -> String {
    const LONGEST: usize = 100;
    let printable = |c: char| if c.is_control() { ' ' } else { c };
    let mut shown: String = text.chars().take(LONGEST).map(printable).collect();
    if text.chars().nth(LONGEST).is_some() {
        shown.push('…');
    }
    shown
}

pub fn quoted(text: &str) -> String {
    format!("\"{}\"", excerpt(text))
}

/// `a`, `b` or `c`, with `conjunction` for the "or".
pub fn listed(words: impl IntoIterator<Item: AsRef<str>>, conjunction: &str) -> String {
    const MOST: usize = 30;
    let shown = words.into_iter().take(MOST + 1);
    let mut words = Vec::from_iter(shown.map(|word| format!("`{}`", excerpt(word.as_ref()))));
    if let Some(rest) = words.get_mut(MOST) {
        "more".clone_into(rest);
    }
    joined(words, conjunction)
}

/// a, b or c, with `conjunction` for the "or".
pub fn joined(mut words: Vec<String>, conjunction: &str) -> String {
    match words.pop() {
        Some(last) if !words.is_empty() => format!("{} {conjunction} {last}", words.join(", ")),
        last => last.unwrap_or_default(),
    }
}

/// The candidate that `word` is most likely a slip for.
pub fn nearest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let comparable = |text: &str| text.len() <= 2 * limits::NAME_LENGTH;
    if !comparable(word) {
        return None;
    }
    let word = word.to_lowercase();
    // One slip in three letters, and three at most: beyond that, any word is near another.
    let allowed = (word.chars().count() / 3).min(3);
    candidates
        .into_iter()
        .filter(|candidate| comparable(candidate) && candidate.len().abs_diff(word.len()) <= 6)
        .map(|other| (osa_distance(&word, &other.to_lowercase()), other))
        .filter(|&(distance, _)| distance <= allowed)
        .min()
        .map(|(_, candidate)| candidate)
}

/// `unknown key "durration"; did you mean "duration"?`
pub fn unknown(kind: &str, word: &str, meant: Option<&str>) -> Diagnostic {
    let question = meant.map(|meant| format!("; did you mean {}?", quoted(meant)));
    let question = question.unwrap_or_default();
    Diagnostic::error(format!("unknown {kind} {}{question}", quoted(word)))
}

/// The usual shape of a message: where, what is wrong, and what to do.
pub fn error_at(span: &Span, message: impl Into<String>, hint: impl Into<String>) -> Diagnostic {
    Diagnostic::error(message).at(span).hint(hint)
}

/// Something that may be there only once.
pub fn repeated(what: &str, again: &Span, first: &Span) -> Diagnostic {
    Diagnostic::error(format!("{what} is given twice"))
        .label(again, "again here")
        .label(first, "first here")
}
