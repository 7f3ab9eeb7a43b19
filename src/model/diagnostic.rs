//! One record for every error and warning, and its print-out with the text underlined.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

/// The text of a mission file or of a file that it includes.
#[derive(Debug, PartialEq)]
pub struct MissionText {
    /// The path as the user would type it, for messages.
    pub path: String,
    /// The path from the mission's folder with forward slashes, for outputs. Never absolute.
    pub name: String,
    pub text: String,
    /// Of the file's bytes, in lower-case hex.
    pub sha256: String,
}

/// A stretch of a [`MissionText`], in bytes.
#[derive(Clone, Debug, PartialEq)]
pub struct Span {
    pub source: Arc<MissionText>,
    pub range: Range<usize>,
}

impl Span {
    pub fn text(&self) -> &str {
        &self.source.text[self.range.clone()]
    }

    /// Another stretch of the same source.
    pub fn with_range(&self, range: Range<usize>) -> Self {
        let source = Arc::clone(&self.source);
        Self { source, range }
    }

    /// From the start of this stretch to the end of a later one in the same source.
    pub fn through(&self, last: &Self) -> Self {
        self.with_range(self.range.start..last.range.end)
    }
}

/// Where a block and its values stand, so that faults found later can point to them.
#[derive(Clone, Debug, PartialEq)]
pub struct Origin {
    pub header: Span,
    pub values: BTreeMap<String, Span>,
}

impl Origin {
    /// The value of `key`, or the block's header if the key was left out.
    pub fn of(&self, key: &str) -> &Span {
        self.of_first(&[key])
    }

    /// The value of the first of `keys` that is given.
    pub fn of_first(&self, keys: &[&str]) -> &Span {
        let given = keys.iter().find_map(|&key| self.values.get(key));
        given.unwrap_or(&self.header)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Diagnostic {
    pub severity: Severity,
    pub message: String,
    /// Underlined text, each with a label that may be empty. The first is the fault itself.
    pub marks: Vec<(Span, String)>,
    /// What to do about it.
    pub hints: Vec<String>,
}

impl Diagnostic {
    pub fn new(severity: Severity, message: impl Into<String>) -> Self {
        Self {
            severity,
            message: message.into(),
            marks: Vec::new(),
            hints: Vec::new(),
        }
    }

    pub fn error(message: impl Into<String>) -> Self {
        Self::new(Severity::Error, message)
    }

    pub fn warning(message: impl Into<String>) -> Self {
        Self::new(Severity::Warning, message)
    }

    pub fn at(self, span: &Span) -> Self {
        self.label(span, "")
    }

    pub fn label(mut self, span: &Span, label: impl Into<String>) -> Self {
        self.marks.push((span.clone(), label.into()));
        self
    }

    pub fn hint(mut self, hint: impl Into<String>) -> Self {
        self.hints.push(hint.into());
        self
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    pub fn render(&self, renderer: &Renderer) -> String {
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
        };
        let mut snippets: Vec<(&Arc<MissionText>, Vec<_>)> = Vec::new();
        for (index, (span, label)) in self.marks.iter().enumerate() {
            let kind = match index {
                0 => AnnotationKind::Primary,
                _ => AnnotationKind::Context,
            };
            let label = (!label.is_empty()).then_some(label.as_str());
            let mark = kind.span(span.range.clone()).label(label);
            match snippets
                .iter_mut()
                .find(|(s, _)| Arc::ptr_eq(s, &span.source))
            {
                Some((_, marks)) => marks.push(mark),
                None => snippets.push((&span.source, vec![mark])),
            }
        }
        let snippets = snippets.into_iter().map(|(source, marks)| {
            Snippet::source(&source.text)
                .path(&source.path)
                .annotations(marks)
        });
        let hints = self.hints.iter().map(|hint| Level::HELP.message(hint));
        let group = Group::with_title(level.primary_title(&self.message));
        renderer.render(&[group.elements(snippets).elements(hints)])
    }
}

impl std::fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.render(&Renderer::plain()))
    }
}
