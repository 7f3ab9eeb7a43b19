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

    /// The hint where there is nothing more to say.
    pub fn for_example(self) -> String {
        format!("for example, {}", self.example())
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
        self.needs_with(wanted, self.for_example())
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
        let dimension = self.value.dimension();
        let Some(&bounds) = allowed.iter().find(|b| Some(b.dimension()) == dimension) else {
            return self.wrong_dimension(&Vec::from_iter(allowed.iter().map(|b| b.dimension())));
        };
        let quantity = self.value.quantity()?;
        self.within(quantity.size, bounds).map(|_| quantity)
    }

    fn wrong_dimension<T>(self, wanted: &[Dimension]) -> Option<T> {
        // Of many dimensions, two units each keep the hint on one line.
        let shown = if wanted.len() > 2 { 2 } else { usize::MAX };
        let usual = wanted
            .iter()
            .flat_map(|dimension| dimension.usual_units().iter().take(shown));
        let usual = listed(usual, "or");
        let example = self.example();
        let hint = match (self.value.dimension(), wanted) {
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
            (None, _) => self.for_example(),
        };
        self.needs_with(&any_of(wanted), hint)
    }

    pub fn within(self, size: f64, bounds: Bounds) -> Option<f64> {
        let written = self.value.written().text();
        let bare_percentage = bounds.is_percentage() && written.parse::<f64>().is_ok();
        if bare_percentage
            && (size > 1.0 || !bounds.contains(size) && bounds.contains(size / 100.0))
        {
            let (written, read) = (excerpt(written), bounds.show(size));
            let message = format!("{} of {written} would be {read}", self.name());
            return self.refuse(message, format!("for a percentage, write `{written} %`"));
        }
        if bounds.contains(size) {
            return Some(size);
        }
        let (rule, found) = match size {
            0.0 if bounds.is_positive() => ("above zero".to_owned(), "zero".to_owned()),
            ..0.0 if bounds.is_positive() => ("above zero".to_owned(), "negative".to_owned()),
            _ => (format!("from {bounds}"), bounds.show(size)),
        };
        let label = match found == self.value.span.text() {
            true => String::new(),
            false => format!("this is {found}"),
        };
        let error = Diagnostic::error(format!("{} must be {rule}", self.name()));
        self.report(error.hint(self.for_example()), label)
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
            let hint = format!("join its ends with `to`, as in {}", self.example());
            return self.needs_with("a range", hint);
        };
        let [low, high] = ends.each_ref().map(|end| self.part(end).quantity(bounds));
        let (low, high) = (low?, high?);
        if high <= low * (1.0 + 1e-6) {
            let [first, second] = ends.each_ref().map(|end| excerpt(end.span.text()));
            let hint = match high < low {
                true => format!("write `{second} to {first}`"),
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
                let written = quoted(self.value.written().text());
                self.needs_with("a string", format!("put it in double quotes: `{written}`"))
            }
            _ => self.needs("a string"),
        }
    }

    /// A string that is not blank.
    pub fn filled_text(self) -> Option<String> {
        let text = self.text()?;
        if text.trim().is_empty() {
            return self.refuse(format!("{} is empty", self.name()), self.for_example());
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
        let hint = format!("write {}", listed(usual, "or"));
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
            let (wanted, found) = (any_of(wanted), unit.dimension.noun());
            let message = format!("{} needs the unit of {wanted}, not of {found}", self.name());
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
                self.for_example(),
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
        let length = written.text().chars().next().map_or(0, char::len_utf8);
        let brace = written.with_range(written.range.start..written.range.start + length);
        let fields = Fields::new(what.to_owned(), brace, keys, self.context);
        fields.take(entries).read(read)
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
    joined(dimensions.iter().map(|d| d.noun()).collect(), "or")
}
