//! What the attributes of an HDF5 group or dataset state.

use std::collections::{BTreeMap, HashMap};

use hdf5_pure::AttrValue;

use super::matrix::Packing;
use crate::recording::text::statements::{Key, key_of};
use crate::recording::units;

pub struct Attributes(BTreeMap<String, AttrValue>);

impl Attributes {
    pub fn new(attributes: HashMap<String, AttrValue>) -> Self {
        Self(attributes.into_iter().collect())
    }

    pub fn has(&self, name: &str) -> bool {
        self.0.contains_key(name)
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.0.keys().map(String::as_str)
    }

    pub fn texts(&self, name: &str) -> &[String] {
        let texts = self.0.get(name).and_then(AttrValue::as_strings);
        texts.unwrap_or_default()
    }

    pub fn text(&self, name: &str) -> Option<&str> {
        self.0.get(name)?.as_str()
    }

    /// A single number, also where it is written as text.
    pub fn number(&self, name: &str) -> Option<f64> {
        let value = self.0.get(name)?;
        let whole = || value.as_i64().map(|whole| whole as f64);
        let written = || value.as_str()?.trim().parse().ok();
        value.as_f64().or_else(whole).or_else(written)
    }

    fn stating(&self, key: Key) -> Option<&str> {
        self.names().find(|name| key_of(name) == Some(key))
    }

    /// One for all channels, or one for each.
    pub fn units(&self) -> &[String] {
        self.stating(Key::Unit).map_or(&[], |name| self.texts(name))
    }

    pub fn time_unit(&self) -> Option<f64> {
        units::seconds(self.text(self.stating(Key::TimeUnit)?)?)
    }

    /// The numbers that may give a rate, in Hz or s.
    pub fn rates_and_steps(&self) -> Vec<(String, f64)> {
        let stated = self.names().filter_map(|name| {
            let size = self.size_of_unit(name)?;
            let number = self.number(name).map(|number| number * size);
            Some((name.to_owned(), number.or_else(|| self.quantity(name))?))
        });
        stated.collect()
    }

    /// In Hz or s, from a text such as `2 kHz`.
    fn quantity(&self, name: &str) -> Option<f64> {
        let text = self.text(name)?;
        let (number, unit) = text.split_at(text.rfind(|c: char| c.is_ascii_digit())? + 1);
        let size = match key_of(name)? {
            Key::Step => units::seconds(unit.trim()),
            _ => units::hertz(unit.trim()),
        };
        Some(number.trim().parse::<f64>().ok()? * size?)
    }

    /// The name of a number or a list of numbers that starts with one of `stems`, and so may be a
    /// factor by no known convention. A dataset's one `scale_factor` is applied.
    pub fn unapplied_factor(&self, stems: &[&str], is_dataset: bool) -> Option<&str> {
        self.names().find(|name| {
            let is_open = match self.number(name) {
                Some(factor) => factor != 1.0 && !(is_dataset && *name == "scale_factor"),
                None => self.texts(name).is_empty(),
            };
            is_open && stems.iter().any(|own| name.to_lowercase().starts_with(own))
        })
    }

    /// The names of a matrix's columns.
    pub fn titles(&self) -> &[String] {
        const KEYS: [&str; 7] = [
            "columns",
            "column_names",
            "channels",
            "channel_names",
            "labels",
            "names",
            "axes",
        ];
        let key = self
            .names()
            .find(|name| KEYS.contains(&&*name.to_lowercase()));
        key.map_or(&[], |key| self.texts(key))
    }

    /// `None` unless `name` is that of a rate or a step.
    fn size_of_unit(&self, name: &str) -> Option<f64> {
        let own = ["unit", "units"].map(|suffix| self.text(&format!("{name}_{suffix}")));
        let own = own[0].or(own[1]);
        let size = match key_of(name)? {
            Key::Step => own.and_then(units::seconds).or(self.time_unit()),
            Key::Rate | Key::Frequency => own.and_then(units::hertz),
            _ => return None,
        };
        Some(size.unwrap_or(1.0))
    }

    pub fn packing(&self) -> Packing {
        Packing {
            factor: self.number("scale_factor"),
            offset: self.number("add_offset"),
            missing: self.number("_FillValue").or(self.number("missing_value")),
        }
    }
}
