//! The keys of one block or map: which are there, which must be, and which have no effect.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use super::bounds::Bounds;
use super::evaluate::Names;
use super::keys::{self, BlockKind, Key, Keys};
use super::log::Mistakes;
use super::slot::Slot;
use super::sources::Files;
use super::syntax::{Block, Entry};
use super::value::Value;
use super::wording::{error_at, excerpt, joined, listed, nearest, quoted, repeated, unknown};
use super::words::Choices;
use crate::model::{Diagnostic, Origin, Span};

/// What the reading of any value may need.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub log: &'a Mistakes,
    pub names: &'a Names,
    pub files: &'a Files,
}

pub struct Fields<'a> {
    pub context: Context<'a>,
    /// Such as "`test durability`".
    pub what: String,
    pub header: Span,
    pub entries: BTreeMap<&'static str, Entry<Value>>,
    keys: Keys,
    sign: &'static str,
    /// False where a syntax error may have hidden entries.
    whole: bool,
    /// Whether every key is known and given once.
    valid: bool,
    /// Shared by the axes: a key has an effect if it has one on any.
    usage: Rc<RefCell<Usage>>,
}

#[derive(Default)]
struct Usage {
    read: BTreeSet<&'static str>,
    idle: BTreeMap<&'static str, Diagnostic>,
}

impl<'a> Fields<'a> {
    pub fn of_block(kind: BlockKind, block: &Block<Value>, context: Context<'a>) -> Self {
        let header = block.header();
        let what = format!("`{}`", excerpt(header.text()));
        let mut fields = Self::new(what, header, kind.keys(), context);
        (fields.sign, fields.whole) = (" =", block.whole);
        fields.take(&block.entries)
    }

    /// As of a map, and without entries yet.
    pub fn new(what: String, header: Span, keys: Keys, context: Context<'a>) -> Self {
        Self {
            context,
            what,
            header,
            entries: BTreeMap::new(),
            keys,
            sign: ":",
            whole: true,
            valid: true,
            usage: Rc::default(),
        }
    }

    pub fn take(mut self, entries: &[Entry<Value>]) -> Self {
        let log = self.context.log;
        let mut strangers = Vec::new();
        for entry in entries.iter().take_while(|_| !log.is_full()) {
            match (self.key(entry.name()), self.entries.get(entry.name())) {
                (None, _) => strangers.push(entry),
                (Some((name, _)), None) => drop(self.entries.insert(name, entry.clone())),
                (Some((name, _)), Some(first)) => {
                    log.add(repeated(&quoted(name), &entry.key, &first.key).hint("remove one"));
                    self.valid = false;
                }
            }
        }
        for entry in strangers.into_iter().take_while(|_| !log.is_full()) {
            self.take_unknown(entry);
        }
        self
    }

    /// A misspelt key stands in for the one meant, so that that one is not missed as well.
    fn take_unknown(&mut self, entry: &Entry<Value>) {
        let name = entry.name();
        let known = || keys::names(self.keys);
        let synonyms = keys::SYNONYMS
            .iter()
            .filter(|(others, _)| others.contains(&name));
        let synonym = synonyms
            .flat_map(|(_, meant)| *meant)
            .find_map(|meant| self.key(meant));
        let homes = BlockKind::with_key(name);
        // A key of another block is misplaced rather than misspelt, unless it is only cut short.
        let slip = || {
            nearest(name, known()).filter(|meant| {
                homes.is_empty() || meant.starts_with(name) || name.starts_with(meant)
            })
        };
        let meant = synonym.map(|(meant, _)| meant).or_else(slip);
        let hint = match meant {
            Some(meant) => format!("rename it to `{meant}`"),
            None if name == "life" => {
                "move it out of the block: `life` stands on its own".to_owned()
            }
            None if !homes.is_empty() && self.sign != ":" => format!(
                "it is a key of {}, not of {}",
                listed(homes, "and"),
                self.what
            ),
            None => format!("{} takes {}", self.what, listed(known(), "and")),
        };
        let error = unknown("key", name, meant).at(&entry.key);
        self.context.log.add(error.hint(hint));
        self.valid = false;
        if let Some(meant) = meant {
            let stand_in = entry.with(Value::invalid(&entry.value.span));
            self.entries.entry(meant).or_insert(stand_in);
        }
    }

    /// The same keys with other values.
    pub fn with_entries(&self, entries: BTreeMap<&'static str, Entry<Value>>) -> Self {
        Self {
            entries,
            what: self.what.clone(),
            header: self.header.clone(),
            usage: Rc::clone(&self.usage),
            ..*self
        }
    }

    /// Runs `read`, reports the keys without effect, and returns the result if all was sound.
    pub fn read<T>(&self, read: impl FnOnce(&Self) -> Option<T>) -> Option<T> {
        let log = self.context.log;
        let result = log.sound(|| read(self));
        let Usage { read, mut idle } = self.usage.take();
        let is_seen = |key| read.contains(key) || idle.contains_key(key);
        let is_complete = result.is_none() || self.entries.keys().all(is_seen);
        debug_assert!(is_complete, "a key of {} is ignored", self.what);
        idle.retain(|key, _| !read.contains(key) && !self.entries[key].value.is_invalid());
        let sound = self.valid && self.whole && !idle.values().any(Diagnostic::is_error);
        idle.into_values()
            .for_each(|diagnostic| log.add(diagnostic));
        if !sound {
            log.fail();
        }
        result.filter(|_| sound)
    }

    fn key(&self, name: &str) -> Option<Key> {
        keys::each(self.keys).find(|&(known, _)| known == name)
    }

    pub fn example(&self, key: &str) -> String {
        let (name, value) = self.key(key).expect("the key is one of the block's");
        format!("`{name}{} {value}`", self.sign)
    }

    pub fn has(&self, key: &str) -> bool {
        self.entries.contains_key(key)
    }

    pub fn slot(&self, key: &str) -> Option<Slot<'_>> {
        let value = &self.entries.get(key)?.value;
        let key = self.key(key)?;
        self.usage.borrow_mut().read.insert(key.0);
        Some(Slot {
            value,
            key,
            sign: self.sign,
            context: self.context,
        })
    }

    /// `None` if the key is absent or its value is wrong.
    pub fn optional<'s, T>(
        &'s self,
        key: &str,
        read: impl FnOnce(Slot<'s>) -> Option<T>,
    ) -> Option<T> {
        self.slot(key).and_then(read)
    }

    /// `None` only if the value is wrong.
    pub fn or<'s, T>(
        &'s self,
        key: &str,
        default: T,
        read: impl FnOnce(Slot<'s>) -> Option<T>,
    ) -> Option<T> {
        self.slot(key).map_or(Some(default), read)
    }

    pub fn required<'s, T>(
        &'s self,
        key: &str,
        read: impl FnOnce(Slot<'s>) -> Option<T>,
    ) -> Option<T> {
        self.slot(key)
            .or_else(|| self.lacks(&[key], ""))
            .and_then(read)
    }

    pub fn quantity(&self, key: &str, bounds: Bounds) -> Option<f64> {
        self.slot(key)?.quantity(bounds)
    }

    pub fn quantity_or(&self, key: &str, default: f64, bounds: Bounds) -> Option<f64> {
        self.or(key, default, |slot| slot.quantity(bounds))
    }

    pub fn required_quantity(&self, key: &str, bounds: Bounds) -> Option<f64> {
        self.required(key, |slot| slot.quantity(bounds))
    }

    pub fn choice<T: Copy>(&self, key: &str, choices: Choices<T>) -> Option<T> {
        self.slot(key)?.choice(choices)
    }

    pub fn choice_or<T: Copy>(&self, key: &str, default: T, choices: Choices<T>) -> Option<T> {
        self.or(key, default, |slot| slot.choice(choices))
    }

    /// Reports that one of `keys` must be there; `purpose` ends the sentence.
    pub fn lacks<T>(&self, keys: &[&str], purpose: &str) -> Option<T> {
        self.report_missing(keys, "or", purpose)
    }

    pub fn lacks_all<T>(&self, keys: &[&str], purpose: &str) -> Option<T> {
        self.report_missing(keys, "and", purpose)
    }

    fn report_missing<T>(&self, keys: &[&str], conjunction: &str, purpose: &str) -> Option<T> {
        if !self.whole {
            self.context.log.fail();
            return None;
        }
        let examples: Vec<String> = keys.iter().map(|key| self.example(key)).collect();
        let hint = format!("add, for example, {}", joined(examples, conjunction));
        let message = format!(
            "{} needs {} {purpose}",
            self.what,
            listed(keys, conjunction)
        );
        self.context
            .log
            .error(&self.header, message.trim_end(), hint);
        None
    }

    pub fn is_whole(&self) -> bool {
        self.whole
    }

    /// Which of `keys` is there, where exactly one must be.
    pub fn one_of(&self, keys: &[&'static str]) -> Option<&'static str> {
        self.at_most_one_of(keys)?.or_else(|| self.lacks(keys, ""))
    }

    /// `None` if there are several.
    pub fn at_most_one_of(&self, keys: &[&'static str]) -> Option<Option<&'static str>> {
        let mut given: Vec<&'static str> =
            keys.iter().copied().filter(|key| self.has(key)).collect();
        given.sort_by_key(|key| self.entries[key].key.range.start);
        match given[..] {
            [first, second, ..] => {
                let message = format!(
                    "{} and {} exclude each other",
                    quoted(first),
                    quoted(second)
                );
                let error = error_at(&self.entries[second].key, message, "remove one of them");
                self.context.log.refuse(error.at(&self.entries[first].key))
            }
            _ => Some(given.pop()),
        }
    }

    /// Refuses the value of `key` for the sake of other keys.
    pub fn refuse<T>(
        &self,
        key: &str,
        message: impl Into<String>,
        hint: impl Into<String>,
    ) -> Option<T> {
        match self.slot(key) {
            Some(slot) => slot.refuse(message, hint),
            None => self
                .context
                .log
                .refuse(error_at(&self.header, message, hint)),
        }
    }

    pub fn warn(&self, key: &str, message: impl Into<String>, hint: impl Into<String>) {
        let span = self
            .entries
            .get(key)
            .map_or(&self.header, |e| &e.value.span);
        let warning = Diagnostic::warning(message).at(span);
        self.context.log.add(warning.hint(hint));
    }

    /// Warns of those of `keys` that are there; `when` ends "has no effect ...".
    pub fn without_effect(&self, keys: &[&'static str], when: &str, hint: &str) {
        for key in keys.iter().filter(|key| self.has(key)) {
            let message = format!("{} has no effect {when}", quoted(key));
            self.set_idle(key, Diagnostic::warning(message).hint(hint));
        }
    }

    /// Refuses those of `keys` that are there, as they need `other`.
    pub fn only_with(&self, keys: impl IntoIterator<Item = &'static str>, other: &str) {
        for key in keys.into_iter().filter(|key| self.has(key)) {
            let message = format!("{} applies only with {other}", quoted(key));
            self.set_idle(key, Diagnostic::error(message).hint("remove it"));
        }
    }

    /// The message waits for the end of [`Self::read`], as another axis may yet use the key.
    fn set_idle(&self, key: &'static str, diagnostic: Diagnostic) {
        let diagnostic = diagnostic.at(&self.entries[key].key);
        let mut usage = self.usage.borrow_mut();
        usage.idle.entry(key).or_insert(diagnostic);
    }

    pub fn origin(&self) -> Origin {
        let spans = self
            .entries
            .iter()
            .map(|(key, entry)| ((*key).to_owned(), entry.value.span.clone()));
        Origin {
            header: self.header.clone(),
            values: spans.collect(),
        }
    }
}
