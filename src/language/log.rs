//! Collects the errors and warnings of one reading.

use std::cell::{Cell, RefCell};
use std::sync::Arc;

use super::limits;
use super::wording::error_at;
use crate::model::{Diagnostic, MissionText, Severity, Span};

/// The reading stops after so many. More than are shown, so that those shown are the first in the
/// text rather than the first found.
const MOST_FAILURES: usize = 20 * limits::MESSAGES;

/// Of one message that stands for many like it.
const MOST_MARKS: usize = 6;

#[derive(Default)]
pub struct Mistakes {
    errors: RefCell<Vec<Diagnostic>>,
    warnings: RefCell<Vec<Diagnostic>>,
    failures: Cell<usize>,
    text_lost: Cell<bool>,
}

impl Mistakes {
    /// Drops a repeat, as from another axis or another use of a `let`.
    pub fn add(&self, diagnostic: Diagnostic) {
        self.add_unless(diagnostic, |old, new| {
            let place = |d: &Diagnostic| {
                let span = d.marks.first().map(|(span, _)| span);
                span.map(|span| (Arc::as_ptr(&span.source), span.range.clone()))
            };
            old.message == new.message && place(old) == place(new)
        });
    }

    pub fn error(&self, span: &Span, message: impl Into<String>, hint: impl Into<String>) {
        self.add(error_at(span, message, hint));
    }

    /// For a mistake with one cure that shows in many places.
    pub fn add_once(&self, diagnostic: Diagnostic) {
        self.add_unless(diagnostic, |old, new| old.message == new.message);
    }

    fn add_unless(&self, new: Diagnostic, repeats: impl Fn(&Diagnostic, &Diagnostic) -> bool) {
        if self.is_full() {
            return;
        }
        let mut kept = match new.severity {
            Severity::Warning => self.warnings.borrow_mut(),
            Severity::Error => {
                self.fail();
                self.errors.borrow_mut()
            }
        };
        if kept.len() < MOST_FAILURES && !kept.iter().any(|old| repeats(old, &new)) {
            kept.push(new);
        }
    }

    /// Reports an error where a value was to be returned.
    pub fn refuse<T>(&self, error: Diagnostic) -> Option<T> {
        self.add(error);
        None
    }

    /// Marks the work at hand as failed through a mistake that is already reported.
    pub fn fail(&self) {
        self.failures.set(self.failures.get() + 1);
    }

    pub fn failures(&self) -> usize {
        self.failures.get()
    }

    /// What `read` returns, unless it met a mistake.
    pub fn sound<T>(&self, read: impl FnOnce() -> Option<T>) -> Option<T> {
        let before = self.failures();
        read().filter(|_| self.failures() == before)
    }

    /// Runs `read` and joins its errors that say the same, as for a table without units.
    pub fn joining<T>(&self, read: impl FnOnce() -> T) -> T {
        let (earlier, failures) = (self.errors.take(), self.failures());
        let result = read();
        let failed = self.failures.replace(failures) > failures;
        let mut joined: Vec<Diagnostic> = Vec::new();
        for error in self.errors.replace(earlier) {
            let is_alike =
                |first: &Diagnostic| first.message == error.message && first.hints == error.hints;
            match (joined.iter().position(is_alike), error.marks.first()) {
                (None, _) => joined.push(error),
                (Some(at), Some((span, _))) if joined[at].marks.len() < MOST_MARKS => {
                    joined[at].marks.push((span.clone(), String::new()))
                }
                _ => {}
            }
        }
        if failed && joined.is_empty() {
            self.fail();
        }
        joined.into_iter().for_each(|error| self.add(error));
        result
    }

    /// Notes that statements could not be read, so that anything may have been defined there.
    pub fn lose_text(&self) {
        self.text_lost.set(true);
    }

    /// Reports that something is defined nowhere, unless it may be in text that was lost.
    pub fn add_absence(&self, diagnostic: Diagnostic) {
        if !self.text_lost.get() {
            self.add(diagnostic);
        } else if diagnostic.is_error() {
            self.fail();
        }
    }

    /// Whether further errors would be dropped, so that the search for them can stop.
    pub fn is_full(&self) -> bool {
        self.failures() >= MOST_FAILURES
    }

    /// In the order of the text. Where there are too many, errors come before warnings.
    pub fn finish(self, sources: &[Arc<MissionText>]) -> Vec<Diagnostic> {
        let place = |diagnostic: &Diagnostic| {
            let (span, _) = diagnostic.marks.first()?;
            let file = sources.iter().position(|s| Arc::ptr_eq(s, &span.source));
            Some((file, span.range.start))
        };
        let mut all = self.errors.into_inner();
        all.append(&mut self.warnings.into_inner());
        all.sort_by_key(|diagnostic| (!diagnostic.is_error(), place(diagnostic)));
        let first_left_out = all.get(limits::MESSAGES).map(|left_out| left_out.severity);
        all.truncate(limits::MESSAGES);
        all.sort_by_key(place);
        all.extend(first_left_out.map(|severity| {
            let message = format!("only the first {} messages are shown", limits::MESSAGES);
            Diagnostic::new(severity, message).hint("correct these to see the rest")
        }));
        all
    }
}
