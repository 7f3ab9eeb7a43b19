//! A mission as it is written.

use crate::model::Span;

pub enum Statement {
    /// `None` after a syntax error.
    Title(Span, Option<String>),
    Include(Span, String),
    Let(Entry<Expression>),
    /// `name = value` outside any block, which only `life` may be.
    Assignment(Entry<Expression>),
    Block(Block<Expression>),
}

#[derive(Clone)]
pub struct Entry<V> {
    pub key: Span,
    pub value: V,
}

impl<V> Entry<V> {
    /// The same key with another value.
    pub fn with<W>(&self, value: W) -> Entry<W> {
        let key = self.key.clone();
        Entry { key, value }
    }

    /// The key of a map may stand in quotes.
    pub fn name(&self) -> &str {
        self.key.text().trim_matches('"')
    }
}

pub struct Block<V> {
    pub word: Span,
    pub label: Option<Span>,
    pub entries: Vec<Entry<V>>,
    /// False where a syntax error may have hidden entries.
    pub whole: bool,
}

impl<V> Block<V> {
    pub fn header(&self) -> Span {
        self.word.through(self.label.as_ref().unwrap_or(&self.word))
    }

    pub fn name(&self) -> &str {
        self.label
            .as_ref()
            .map_or("", |l| l.text().trim_matches('"'))
    }
}

pub struct Expression {
    pub form: Form,
    pub span: Span,
}

pub enum Form {
    /// With its unit.
    Number(f64, Option<Span>),
    Text(String),
    Name,
    List(Vec<Expression>),
    /// `frequency: level` in a list.
    Pair(Box<[Expression; 2]>),
    Range(Box<[Expression; 2]>),
    Map(Vec<Entry<Expression>>),
    Call(Span, Vec<Expression>),
    Negative(Box<Expression>),
    Power(Box<Expression>, i32),
    /// Operators of one precedence, from left to right. Flat, so that length costs no stack.
    Chain(Box<Expression>, Vec<(Operator, Expression)>),
    /// Its syntax error is reported.
    Broken,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
}
