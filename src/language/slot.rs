//! Reads one key's value as what the key needs. `None` means that a mistake has been reported.

use super::bounds::{self, Bounds};
use super::fields::{Context, Fields};
use super::keys::{Key, Keys};
use super::names::reserved;
use super::units::{self, Dimension, Quantity};
use super::value::{Kind, Value};
use super::wording::{excerpt, joined, listed, nearest, quoted, unknown};
use crate::model::{Band, Diagnostic, FileRef};

/// A value, or a part of one, with the key that it is for.
#[derive(Clone, Copy)]
pub struct Slot<'a> {
    pub value: &'a Value,
    pub key: Key,
    /// ` =` in a block, `:` in a map.
    pub sign: &'static str,
    pub context: Context<'a>,
}

impl<'a> Slot<'a> {
    pub fn part(self, value: &'a Value) -> Self {
        Self { value, ..self }
    }

    fn name(self) -> String {
        quoted(self.key.0)
    }

    /// Such as `duration = 500 h`.
    pub fn example(self) -> String {
        format!("`{}{} {}`", self.key.0, self.sign, self.key.1)
    }

    pub fn refuse<T>(self, message: impl Into<String>, hint: impl Into<String>) -> Option<T> {
        self.report(Diagnostic::error(message).hint(hint), "")
    }

    pub fn report<T>(self, diagnostic: Diagnostic, label: impl Into<String>) -> Option<T> {
        match self.value.kind {
            Kind::Invalid => self.context.log.fail(),
            _ => self.context.log.add(self.value.mark(diagnostic, label)),
        }
        None
    }

    /// Refuses a value of the wrong kind.
    pub fn needs<T>(self, wanted: &str) -> Option<T> {
        self.needs_with(wanted, format!("for example, {}", self.example()))
    }

    pub fn needs_with<T>(self, wanted: &str, hint: String) -> Option<T> {
        let Context { log, names, .. } = self.context;
        if let Kind::Word(word) = &self.value.kind
            && names.has_let_like(word)
        {
            log.add_absence(names.undefined(word, self.value));
            return None;
        }
        let found = self.value.noun();
        let error =
            Diagnostic::error(format!("{} needs {wanted}, not {found}", self.name())).hint(hint);
        match self.value.kind {
            Kind::Word(_) => log.add_absence(self.value.mark(error, "")),
            _ => return self.report(error, format!("this is {found}")),
        }
        None
    }

    /// In SI.
    pub fn quantity(self, bounds: Bounds) -> Option<f64> {
        self.one_of(&[bounds]).map(|quantity| quantity.size)
    }

    /// A quantity of any of several dimensions.
    pub fn one_of(self, allowed: &[Bounds]) -> Option<Quantity> {
        let found = self.value.quantity().and_then(|quantity| {
            let bounds = allowed
                .iter()
                .find(|bounds| bounds.dimension() == quantity.dimension)?;
            Some((quantity, *bounds))
        });
        match found {
            Some((quantity, bounds)) => self.within(quantity.size, bounds).map(|_| quantity),
            None => {
                self.wrong_dimension(&allowed.iter().map(|b| b.dimension()).collect::<Vec<_>>())
            }
        }
    }

    fn wrong_dimension<T>(self, wanted: &[Dimension]) -> Option<T> {
        let shown = if wanted.len() > 2 { 2 } else { usize::MAX };
        let usual = wanted
            .iter()
            .flat_map(|dimension| dimension.usual_units().iter().take(shown));
        let usual = listed(usual.copied(), "or");
        let example = self.example();
        let hint = match (self.value.quantity().map(|q| q.dimension), wanted) {
            (Some(_), [Dimension::NONE]) => format!("write it without a unit, as in {example}"),
            (Some(Dimension::NONE), _) => {
                let error = Diagnostic::error(format!("a number in {} has no unit", self.name()));
                return self.report(
                    error.hint(format!("add one after it: {usual}")),
                    format!("this must be {}", any_of(wanted)),
                );
            }
            (Some(Dimension::ACCELERATION), [Dimension::MASS]) => {
                "`g` is an acceleration, never the gram: write 450 grams as `0.45 kg`".to_owned()
            }
            (Some(Dimension::MASS), [Dimension::FORCE]) => {
                format!("write it in {usual}; `lb` and `kg` are masses")
            }
            (Some(Dimension::LENGTH), [Dimension::TIME]) => {
                "divide a distance by a speed, as in `30000 km / 60 km/h`; minutes are `min`"
                    .to_owned()
            }
            (Some(_), _) => format!("write it in {usual}, as in {example}"),
            (None, _) => format!("for example, {example}"),
        };
        self.needs_with(&any_of(wanted), hint)
    }

    pub fn within(self, size: f64, bounds: Bounds) -> Option<f64> {
        let written = self.value.written().text();
        let bare_percentage = bounds.is_percentage() && written.parse::<f64>().is_ok();
        if bare_percentage
            && (size > 1.0 || !bounds.contains(size) && bounds.contains(size / 100.0))
        {
            let message = format!(
                "{} of {} would be {}",
                self.name(),
                excerpt(written),
                bounds.show(size)
            );
            return self.refuse(
                message,
                format!("for a percentage, write `{} %`", excerpt(written)),
            );
        }
        if bounds.contains(size) {
            return Some(size);
        }
        let (message, label) = match size <= 0.0 && bounds.is_positive() {
            true => (
                format!("{} must be above zero", self.name()),
                if size == 0.0 { "zero" } else { "negative" }.to_owned(),
            ),
            false => (
                format!("{} must be from {bounds}", self.name()),
                bounds.show(size),
            ),
        };
        let label = if label == self.value.span.text() {
            String::new()
        } else {
            format!("this is {label}")
        };
        self.report(
            Diagnostic::error(message).hint(format!("for example, {}", self.example())),
            label,
        )
    }

    /// A whole number.
    pub fn count(self, low: usize, high: usize) -> Option<usize> {
        let number = self.quantity(Bounds::new(low as f64, high as f64, ""))?;
        if (number - number.round()).abs() > 1e-9 {
            let hint = format!("write `{}` or `{}`", number.floor(), number.ceil());
            return self.refuse(format!("{} must be a whole number", self.name()), hint);
        }
        Some(number.round() as usize)
    }

    /// `low to high`, rising.
    pub fn range(self, bounds: Bounds) -> Option<(f64, f64)> {
        let Kind::Range(ends) = &self.value.kind else {
            return self.needs_with(
                "a range",
                format!("join its ends with `to`, as in {}", self.example()),
            );
        };
        let [low, high] = ends.each_ref().map(|end| self.part(end).quantity(bounds));
        let (low, high) = (low?, high?);
        if high <= low * (1.0 + 1e-6) {
            let hint = match high < low {
                true => format!(
                    "write `{} to {}`",
                    excerpt(ends[1].span.text()),
                    excerpt(ends[0].span.text())
                ),
                false => format!("give it two different ends, as in {}", self.example()),
            };
            return self.refuse(format!("{} must run from low to high", self.name()), hint);
        }
        Some((low, high))
    }

    pub fn band(self) -> Option<Band> {
        self.range(bounds::FREQUENCY)
            .map(|(low, high)| Band::new(low, high))
    }

    pub fn text(self) -> Option<String> {
        match &self.value.kind {
            Kind::Text(text) => Some(text.clone()),
            Kind::Word(_) | Kind::Quantity(_) => {
                let hint = format!(
                    "put it in double quotes: `{}`",
                    quoted(self.value.written().text())
                );
                self.needs_with("a string", hint)
            }
            _ => self.needs("a string"),
        }
    }

    /// A string that is not blank.
    pub fn filled_text(self) -> Option<String> {
        let text = self.text()?;
        if text.trim().is_empty() {
            return self.refuse(
                format!("{} is empty", self.name()),
                format!("for example, {}", self.example()),
            );
        }
        Some(text)
    }

    pub fn is_word(self, word: &str) -> bool {
        matches!(&self.value.kind, Kind::Word(own) if own == word)
    }

    /// One of some words, bare or in quotes.
    pub fn choice<T: Copy>(self, choices: &[(&str, T)]) -> Option<T> {
        let words = || choices.iter().map(|&(word, _)| word);
        let hint = || format!("write {}", listed(words(), "or"));
        // A `let` may have the name of a word. If its value is no word, it cannot be meant here.
        let written = self.value.span.text();
        let is_hidden = words().any(|word| word == written) && reserved::for_let(written).is_none();
        let Some(word) = self.value.word().or(is_hidden.then_some(written)) else {
            return self.needs_with("a word", hint());
        };
        let chosen = choices.iter().find(|(known, _)| *known == word);
        chosen.map(|&(_, choice)| choice).or_else(|| {
            let begun = || words().find(|known| word.len() >= 3 && known.starts_with(word));
            let meant = nearest(word, words()).or_else(begun);
            self.report(unknown(self.key.0, word, meant).hint(hint()), "")
        })
    }

    /// A unit, bare or in quotes, or what the number 1 stands for, such as `0.5 mg`.
    pub fn unit(self, wanted: &[Dimension]) -> Option<Quantity> {
        let usual = wanted.iter().flat_map(|dimension| dimension.usual_units());
        let hint = format!("write {}", listed(usual.copied(), "or"));
        let unit = match (&self.value.kind, self.value.word()) {
            (Kind::Unit(unit) | Kind::Quantity(unit), _) => *unit,
            (_, Some(text)) => {
                let text = text.replace(' ', "");
                let error = || unknown("unit", &text, units::meant(&text).as_deref()).hint(&hint);
                units::parse(&text).or_else(|| self.report(error(), ""))?
            }
            _ => return self.needs("a unit"),
        };
        if !wanted.contains(&unit.dimension) {
            let message = format!(
                "{} needs the unit of {}, not of {}",
                self.name(),
                any_of(wanted),
                unit.dimension.noun()
            );
            return self.refuse(message, hint);
        }
        if !bounds::SCALE.contains(unit.size) {
            return self.refuse(format!("{} is not a usable unit", self.name()), hint);
        }
        Some(unit)
    }

    /// Reads every item of a list, or a lone value as a list of one.
    pub fn each<T>(self, most: usize, read: impl FnMut(Self) -> Option<T>) -> Option<Vec<T>> {
        let items = match &self.value.kind {
            Kind::List(items) => items.as_slice(),
            _ => std::slice::from_ref(self.value),
        };
        if items.is_empty() {
            return self.refuse(
                format!("{} is an empty list", self.name()),
                format!("for example, {}", self.example()),
            );
        }
        if items.len() > most {
            let message = format!("{} has {} items", self.name(), items.len());
            return self.refuse(message, format!("give at most {most}"));
        }
        let slots = items.iter().map(|item| self.part(item));
        let log = self.context.log;
        let read: Vec<Option<T>> =
            log.joining(|| slots.take_while(|_| !log.is_full()).map(read).collect());
        read.into_iter()
            .collect::<Option<Vec<T>>>()
            .filter(|read| read.len() == items.len())
    }

    /// A map with the given keys; `what` names it in messages.
    pub fn record<T>(
        self,
        what: &str,
        keys: Keys,
        read: impl FnOnce(&Fields<'a>) -> Option<T>,
    ) -> Option<T> {
        let Kind::Map(entries) = &self.value.kind else {
            return self.needs("a map in braces");
        };
        let written = self.value.written();
        let brace = written.with_range(
            written.range.start
                ..written.range.start + written.text().chars().next().map_or(0, char::len_utf8),
        );
        Fields::of_map(what, brace, entries, keys, self.context).read(read)
    }

    pub fn file(self) -> Option<FileRef> {
        let folder = self.context.files.folder_of(self.value.written());
        folder
            .file(&self.filled_text()?)
            .map_or_else(|error| self.report(error, ""), Some)
    }

    /// The files that a name or a pattern stands for.
    pub fn matching_files(self) -> Option<Vec<FileRef>> {
        let folder = self.context.files.folder_of(self.value.written());
        folder
            .matches(&self.filled_text()?)
            .map_or_else(|error| self.report(error, ""), Some)
    }
}

fn any_of(dimensions: &[Dimension]) -> String {
    joined(
        dimensions
            .iter()
            .map(|dimension| dimension.noun())
            .collect(),
        "or",
    )
}
