//! What expressions come to.

use super::syntax::Entry;
use super::units::{self, Dimension, Quantity};
use super::wording::quoted;
use crate::model::{Diagnostic, Span};

#[derive(Clone)]
pub struct Value {
    pub kind: Kind,
    /// Where it is used.
    pub span: Span,
    /// Where it is written out, if it comes from a `let`.
    pub definition: Option<Span>,
}

#[derive(Clone)]
pub enum Kind {
    Quantity(Quantity),
    /// Put together from symbols without a number, as in `unit = m/s^2`.
    Unit(Quantity),
    Text(String),
    /// A name that no `let` has: a choice, an axis, an event or a unit's symbol.
    Word(String),
    List(Vec<Value>),
    Pair(Box<[Value; 2]>),
    Range(Box<[Value; 2]>),
    Map(Vec<Entry<Value>>),
    Sequence(Vec<Value>),
    Times(f64, Box<Value>),
    Either(Vec<Value>),
    /// Its mistake is reported.
    Invalid,
}

impl Value {
    pub fn new(kind: Kind, span: Span) -> Self {
        Self {
            kind,
            span,
            definition: None,
        }
    }

    /// Stands in for a value whose mistake is reported, so that its uses draw no further message.
    pub fn invalid(span: &Span) -> Self {
        Self::new(Kind::Invalid, span.clone())
    }

    /// Where it is written out, which is what its paths are relative to.
    pub fn written(&self) -> &Span {
        self.definition.as_ref().unwrap_or(&self.span)
    }

    pub fn quantity(&self) -> Option<Quantity> {
        match self.kind {
            Kind::Quantity(quantity) => Some(quantity),
            _ => None,
        }
    }

    pub fn dimension(&self) -> Option<Dimension> {
        self.quantity().map(|quantity| quantity.dimension)
    }

    pub fn unit(&self) -> Option<Quantity> {
        match &self.kind {
            Kind::Unit(unit) => Some(*unit),
            Kind::Word(word) => units::symbol(word).or_else(|| units::root_hertz(word)),
            _ => None,
        }
    }

    /// A word, with or without quotes.
    pub fn word(&self) -> Option<&str> {
        match &self.kind {
            Kind::Word(word) | Kind::Text(word) => Some(word),
            _ => None,
        }
    }

    /// A map's entry for `axis`. A plain value serves every axis.
    pub fn on_axis(&self, axis: &str) -> Option<&Self> {
        match &self.kind {
            Kind::Map(entries) => Some(&entries.iter().find(|e| e.name() == axis)?.value),
            _ => Some(self),
        }
    }

    pub fn is_invalid(&self) -> bool {
        matches!(self.kind, Kind::Invalid)
    }

    pub fn children(&self) -> Vec<&Value> {
        match &self.kind {
            Kind::List(items) | Kind::Sequence(items) | Kind::Either(items) => {
                items.iter().collect()
            }
            Kind::Pair(both) | Kind::Range(both) => both.iter().collect(),
            Kind::Map(entries) => entries.iter().map(|entry| &entry.value).collect(),
            Kind::Times(_, inner) => vec![inner],
            _ => Vec::new(),
        }
    }

    /// What a copy costs, in values.
    pub fn weight(&self) -> usize {
        let text = self.word().map_or(0, |text| text.len() / size_of::<Self>());
        1 + text + self.children().into_iter().map(Self::weight).sum::<usize>()
    }

    pub fn depth(&self) -> usize {
        let depths = self.children().into_iter().map(Self::depth);
        depths.max().map_or(0, |deepest| deepest + 1)
    }

    /// Such as "a list".
    pub fn noun(&self) -> String {
        match &self.kind {
            Kind::Quantity(quantity) => return quantity.dimension.noun(),
            Kind::Word(word) => return format!("the word {}", quoted(word)),
            Kind::Unit(_) => "a unit without a number",
            Kind::Text(_) => "a string",
            Kind::List(_) => "a list",
            Kind::Pair(_) => "a row of a table",
            Kind::Range(_) => "a range",
            Kind::Map(_) => "a map",
            Kind::Sequence(_) | Kind::Times(..) | Kind::Either(_) => "a combination of events",
            Kind::Invalid => "a mistake",
        }
        .to_owned()
    }

    /// Underlines the value in `diagnostic`, and the `let` that it comes from.
    pub fn mark(&self, diagnostic: Diagnostic, label: impl Into<String>) -> Diagnostic {
        let diagnostic = diagnostic.label(&self.span, label);
        match &self.definition {
            Some(definition) => diagnostic.label(definition, "its value"),
            None => diagnostic,
        }
    }
}
