//! Works out the value of every expression, in the order of the text.

use std::cell::Cell;
use std::collections::{BTreeMap, BTreeSet};

use super::keys::{self, BlockKind, Keys};
use super::limits;
use super::log::Mistakes;
use super::names::reserved;
use super::syntax::{Block, Entry, Expression, Form, Statement};
use super::units::{self, Quantity};
use super::value::{Kind, Value};
use super::wording::{error_at, excerpt, listed, nearest, quoted, repeated, unknown};
use crate::model::{Diagnostic, Span};

/// Names that a misspelt one is compared with.
const MOST_COMPARED: usize = 1000;

/// A mission with its `let`s filled in.
#[derive(Default)]
pub struct Document {
    /// The text is `None` after a syntax error.
    pub title: Option<(Span, Option<String>)>,
    pub blocks: Vec<(BlockKind, Block<Value>)>,
    pub life: Option<Entry<Value>>,
    pub names: Names,
}

/// Every name that the mission defines, wherever it does.
#[derive(Default)]
pub struct Names {
    lets: BTreeMap<String, Span>,
    events: BTreeSet<String>,
}

impl Names {
    fn of(statements: &[Statement]) -> Self {
        let mut names = Self::default();
        for statement in statements {
            match statement {
                Statement::Let(entry) => {
                    let name = entry.name().to_owned();
                    names.lets.entry(name).or_insert(entry.key.clone());
                }
                Statement::Block(block)
                    if BlockKind::meant(block.word.text()).is_some_and(BlockKind::is_event) =>
                {
                    names.events.insert(block.name().to_owned());
                }
                _ => {}
            }
        }
        names
    }

    pub fn is_event(&self, name: &str) -> bool {
        self.events.contains(name)
    }

    /// Whether a `let` has this name or a near one.
    pub fn has_let_like(&self, name: &str) -> bool {
        self.lets.contains_key(name) || nearest_of(name, self.lets.keys()).is_some()
    }

    /// The error for a word that stands where a `let` or an event must.
    pub fn undefined(&self, name: &str, value: &Value) -> Diagnostic {
        if let Some(definition) = self.lets.get(name) {
            return Diagnostic::error(format!("{} is used before its `let`", quoted(name)))
                .at(value.written())
                .label(definition, "defined here")
                .hint("move the `let` above its first use");
        }
        let meant = nearest_of(name, self.lets.keys().chain(&self.events));
        let hint = match meant {
            Some(meant) => format!("write `{}`", excerpt(meant)),
            None => format!("define it above with `let {} = ...`", excerpt(name)),
        };
        unknown("name", name, meant).at(value.written()).hint(hint)
    }

    pub fn undefined_event(&self, name: &str, value: &Value) -> Diagnostic {
        if self.has_let_like(name) || self.events.is_empty() {
            return self.undefined(name, value);
        }
        unknown("event", name, nearest_of(name, self.events.iter()))
            .at(value.written())
            .hint(format!(
                "the mission defines {}",
                listed(&self.events, "and")
            ))
    }
}

fn nearest_of<'a>(name: &str, known: impl Iterator<Item = &'a String>) -> Option<&'a str> {
    nearest(name, known.take(MOST_COMPARED).map(String::as_str))
}

pub fn document(statements: Vec<Statement>, log: &Mistakes) -> Document {
    let mut document = Document::default();
    let mut scope = Scope {
        log,
        names: Names::of(&statements),
        lets: BTreeMap::new(),
        in_life: false,
        values_left: Cell::new(Some(limits::VALUES)),
    };
    for statement in statements.into_iter().take_while(|_| !log.is_full()) {
        match statement {
            Statement::Title(span, text) => document.title = document.title.or(Some((span, text))),
            Statement::Let(entry) => scope.define(&entry),
            Statement::Assignment(entry) if entry.name() == "life" => {
                scope.life(&entry, &mut document.life)
            }
            Statement::Assignment(entry) => scope.stray(&entry),
            Statement::Block(block) => document.blocks.extend(scope.block(block)),
            Statement::Include(..) => {}
        }
    }
    document.names = scope.names;
    document
}

pub struct Scope<'a> {
    pub log: &'a Mistakes,
    pub names: Names,
    lets: BTreeMap<String, Entry<Value>>,
    /// In `life`, an event outranks a `let` of the same name.
    pub in_life: bool,
    /// `None` once the limit is reported.
    values_left: Cell<Option<usize>>,
}

impl Scope<'_> {
    fn define(&mut self, entry: &Entry<Expression>) {
        let name = entry.name();
        let mut defined = self.entry(entry, &[]);
        if let Some(what) = reserved::for_let(name) {
            let message = format!("{} is {what} and cannot name a `let`", quoted(name));
            let hint = format!("choose another name, such as `my_{name}`");
            self.log.error(&entry.key, message, hint);
            defined.value.kind = Kind::Invalid;
        } else if let Some(first) = self.lets.get(name) {
            let error = repeated(&format!("`let {}`", excerpt(name)), &entry.key, &first.key);
            return self
                .log
                .add(error.hint("a name keeps one value: rename or remove one"));
        } else if defined.value.depth() > limits::NESTING {
            let message = format!("this value is nested more than {} deep", limits::NESTING);
            let hint = "write it with fewer lists within lists";
            self.log
                .add_once(error_at(&entry.value.span, message, hint));
            defined.value.kind = Kind::Invalid;
        }
        self.lets.insert(name.to_owned(), defined);
    }

    fn life(&mut self, entry: &Entry<Expression>, life: &mut Option<Entry<Value>>) {
        if let Some(first) = life {
            let error = repeated("`life`", &entry.key, &first.key);
            first.value.kind = Kind::Invalid;
            return self.log.add(error.hint("join them into one with `+`"));
        }
        self.in_life = true;
        *life = Some(self.entry(entry, &[]));
        self.in_life = false;
    }

    fn stray(&mut self, entry: &Entry<Expression>) {
        let name = excerpt(entry.name());
        let homes = BlockKind::with_key(&name);
        let hint = if nearest(&name, ["life"]).is_some() {
            "write `life = ...` to combine the events".to_owned()
        } else if homes.is_empty() {
            format!("write `let {name} = ...` to name a value")
        } else {
            format!(
                "move it between the braces of {}, or write `let {name} = ...`",
                listed(homes, "or")
            )
        };
        let message = format!("{} stands outside any block", quoted(&name));
        self.log.error(&entry.key, message, hint);
        // It may be a `let` without the word, whose uses are then no further mistakes.
        let stand_in = entry.with(Value::invalid(&entry.key));
        self.lets.entry(entry.name().to_owned()).or_insert(stand_in);
    }

    fn block(&self, block: Block<Expression>) -> Option<(BlockKind, Block<Value>)> {
        let kind = self.block_kind(&block.word)?;
        let entries = block.entries.iter();
        let evaluated = Block {
            entries: entries
                .map(|entry| self.entry(entry, kind.keys()))
                .collect(),
            word: block.word,
            label: block.label,
            whole: block.whole,
        };
        Some((kind, evaluated))
    }

    /// A misspelt block is read as the one meant, so that its other mistakes show too.
    fn block_kind(&self, word: &Span) -> Option<BlockKind> {
        let kind = BlockKind::meant(word.text());
        let meant = kind.map(BlockKind::word);
        if meant != Some(word.text()) {
            let known = listed(BlockKind::ALL.map(BlockKind::word), "and");
            let hint = match word.text() {
                "life" => "`life` is not a block: write `life = commute + 12 * holiday`".to_owned(),
                _ => format!("the blocks are {known}"),
            };
            let error = unknown("block", word.text(), meant);
            self.log.add(error.at(word).hint(hint));
        }
        if kind.is_none() {
            self.log.lose_text();
        }
        kind
    }

    /// `keys` are those of the block that holds the entry, if one does.
    fn entry(&self, entry: &Entry<Expression>, keys: Keys) -> Entry<Value> {
        let (name, span) = (entry.name(), &entry.value.span);
        let takes_text = reserved::among(reserved::TEXT_KEYS, name) || keys::takes_text(keys, name);
        if takes_text && self.is_unquoted_text(&entry.value) {
            let message = format!("{} needs a string", quoted(name));
            let hint = format!("put it in double quotes: `{}`", quoted(span.text()));
            self.log.error(span, message, hint);
            return entry.with(Value::invalid(span));
        }
        entry.with(self.value(&entry.value))
    }

    /// Such as `navmat-p-9492`, which reads as a subtraction.
    fn is_unquoted_text(&self, expression: &Expression) -> bool {
        match &expression.form {
            Form::Chain(first, _) => {
                self.is_unquoted_text(first)
                    || matches!(first.form, Form::Name)
                        && !expression.span.text().contains(' ')
                        && !self.names.lets.contains_key(first.span.text())
            }
            _ => false,
        }
    }

    /// Takes `count` from the values that a mission may come to.
    pub fn spend(&self, count: usize, at: &Span) -> Option<()> {
        let left = self.values_left.get()?.checked_sub(count);
        self.values_left.set(left);
        if left.is_none() {
            let message = format!("the mission comes to more than {} values", limits::VALUES);
            let hint = "each use of a `let` counts anew; keep long tables in files";
            self.log.error(at, message, hint);
        }
        left.map(drop)
    }

    fn value(&self, expression: &Expression) -> Value {
        let span = &expression.span;
        let all = |items: &[Expression]| items.iter().map(|item| self.value(item)).collect();
        let both = |two: &[Expression; 2]| Box::new(two.each_ref().map(|one| self.value(one)));
        let kind = match &expression.form {
            _ if self.log.is_full() || self.spend(1, span).is_none() => None,
            Form::Name => return self.name(span),
            Form::Number(number, unit) => self.number(*number, unit.as_ref(), span),
            Form::Text(text) => Some(Kind::Text(text.clone())),
            Form::List(items) => Some(Kind::List(all(items))),
            Form::Pair(two) => Some(Kind::Pair(both(two))),
            Form::Range(two) => Some(Kind::Range(both(two))),
            Form::Map(entries) => self.map(entries),
            Form::Call(name, arguments) => self.call(name, all(arguments), span),
            Form::Negative(inner) => self.negative(self.value(inner), span),
            Form::Power(base, power) => self.power(&self.value(base), *power, span),
            Form::Chain(..) if let Some(unit) = self.typed_unit(span) => Some(Kind::Unit(unit)),
            Form::Chain(first, rest) => {
                let mut value = self.value(first);
                for (operator, operand) in rest {
                    let so_far = first.span.through(&operand.span);
                    value = self.apply(value, *operator, self.value(operand), &so_far);
                }
                value.span = span.clone();
                return value;
            }
            Form::Broken => None,
        };
        Value::new(kind.unwrap_or(Kind::Invalid), span.clone())
    }

    /// Such as `G^2/Hz`, whose parts are no units on their own. A `let` among them outranks it.
    fn typed_unit(&self, span: &Span) -> Option<Quantity> {
        let unit = units::typed(span.text())?;
        let mut words = span
            .text()
            .split(|c: char| !c.is_alphanumeric() && c != '_');
        (!words.any(|word| self.lets.contains_key(word))).then_some(unit)
    }

    fn name(&self, span: &Span) -> Value {
        let name = span.text();
        let is_event = self.in_life && self.names.is_event(name);
        match self.lets.get(name).filter(|_| !is_event) {
            None => Value::new(Kind::Word(name.to_owned()), span.clone()),
            Some(Entry { value, .. }) => Value {
                kind: self
                    .spend(value.weight(), span)
                    .map_or(Kind::Invalid, |()| value.kind.clone()),
                span: span.clone(),
                definition: Some(value.written().clone()),
            },
        }
    }

    fn number(&self, number: f64, unit: Option<&Span>, span: &Span) -> Option<Kind> {
        let unit = match unit {
            None => Quantity::plain(1.0),
            Some(unit) => {
                units::parse(unit.text()).or_else(|| self.log.refuse(self.unknown_unit(unit)))?
            }
        };
        self.finite(Quantity::plain(number).times(unit), span)
    }

    fn unknown_unit(&self, unit: &Span) -> Diagnostic {
        let text = unit.text();
        let defined = |name: &str| self.lets.contains_key(name) || self.names.is_event(name);
        let meant = units::meant(text).filter(|_| !defined(text));
        let hint = match (&meant, text) {
            _ if defined(text) => format!("to multiply, write `* {}`", excerpt(text)),
            _ if text.split('/').any(defined) => {
                "to divide by a name, put spaces around the `/`".to_owned()
            }
            (Some(meant), _) => format!("write `{meant}`"),
            (_, "cycles" | "times" | "sweeps" | "x") => {
                "a count has no unit: write the number alone".to_owned()
            }
            (_, "week" | "weeks" | "month" | "months") => {
                "write it in days or years: `14 d`, `0.5 year`".to_owned()
            }
            _ => "common units are Hz, s, min, h, km, km/h, g, m/s^2, g^2/Hz, kg, N, MPa, dB and %"
                .to_owned(),
        };
        unknown("unit", text, meant.as_deref()).at(unit).hint(hint)
    }

    fn map(&self, entries: &[Entry<Expression>]) -> Option<Kind> {
        let mut seen = BTreeMap::new();
        let mut values = Vec::new();
        for entry in entries {
            match seen.insert(entry.name(), &entry.key) {
                Some(first) => self.log.add(
                    repeated(&quoted(entry.name()), &entry.key, first).hint("rename or remove one"),
                ),
                None => values.push(self.entry(entry, &[])),
            }
        }
        (values.len() == entries.len()).then_some(Kind::Map(values))
    }

    fn call(&self, name: &Span, arguments: Vec<Value>, span: &Span) -> Option<Kind> {
        if name.text() != "either" {
            let error = unknown("function", name.text(), nearest(name.text(), ["either"])).at(name);
            let hint = "the only function is `either(a, b)`, for alternative events; to multiply, write `*`";
            return self.log.refuse(error.hint(hint));
        }
        if arguments.len() < 2 {
            let message = "`either` needs two or more alternatives";
            let hint = "separate them with commas: `either(rail, air)`";
            return self.log.refuse(error_at(span, message, hint));
        }
        // Counted, where `all` would stop at the first, so that each is reported.
        let unknown = arguments.iter().filter(|argument| !self.is_known(argument));
        (unknown.count() == 0).then_some(Kind::Either(arguments))
    }
}
