//! From the named arrays of a MATLAB or NumPy file to signals.

pub mod omissions;

use std::collections::HashSet;

use self::omissions::{Omissions, no_samples};
use super::arrays::{Arrays, Records, Store};
use crate::model::significant;
use crate::recording::binary::Field;
use crate::recording::columns::{Column, Columns, HEAD, Reading, gather};
use crate::recording::finding::{listed, quoted};
use crate::recording::source::{
    Axis, Contents, Signal, check_channel_count, checked_rate, first_values, rate_of_step,
};
use crate::recording::text::statements::{Key, key_of};
use crate::recording::{Finding, TimeColumn, units};

/// The longest text that is kept, since it may be a unit.
pub const LONGEST_TEXT: u64 = 256;

/// Fewer numbers than this are rather settings.
pub const SHORTEST_RECORD: u64 = 16;

/// An array of numbers, as it is stored.
pub struct Array {
    /// Empty for the one array of a file.
    pub name: String,
    pub store: Store,
    pub start: u64,
    /// The bytes of the store that are really there.
    pub end: u64,
    pub shape: Vec<u64>,
    pub is_column_major: bool,
    /// The bytes of an element, if it holds more than one number.
    pub width: Option<usize>,
    /// The real part within an element.
    pub field: Field,
    /// The start of the elements that hold the imaginary parts, and those within an element.
    pub imaginary: Option<(u64, Field)>,
    pub unit: Option<String>,
}

/// A column of an array.
struct Series {
    column: Column,
    imaginary: Option<usize>,
    /// As stated, whether or not the file is whole.
    length: u64,
    /// The struct that it is a field of.
    scope: String,
}

impl Series {
    /// The same for all series that may share a column of times.
    fn table(&self) -> (u64, &str) {
        (self.length, &self.scope)
    }
}

/// The variables of a file.
#[derive(Default)]
pub struct Variables {
    pub columns: Vec<(Records, Field)>,
    series: Vec<Series>,
    /// The structs that hold any of `series`.
    scopes: HashSet<String>,
    /// The numbers and texts that are about particular `series`.
    owned: HashSet<String>,
    /// Single numbers that may give the rate, with their columns.
    numbers: Vec<(String, usize)>,
    units: Vec<(String, String)>,
    /// The names of what is no signal.
    left_out: Vec<String>,
    /// What may hold a measurement, but cannot be read.
    pub omissions: Omissions,
    pub warnings: Vec<Finding>,
}

fn unfit_shape() -> Finding {
    Finding::new("the array has more than two dimensions or more than 1024 columns")
        .hint("save the signal as a vector")
}

/// Splits `run.accel.z` into `run.accel` and `z`.
fn scope_and_leaf(name: &str) -> (&str, &str) {
    name.rsplit_once('.').unwrap_or(("", name))
}

/// How many names two paths open with in common.
fn kinship(a: &str, b: &str) -> usize {
    let pairs = a.split('.').zip(b.split('.'));
    pairs.take_while(|(a, b)| a == b && !a.is_empty()).count()
}

/// Reads `gps_fs` or `unit_z` as an owner and what is stated of it.
fn owned_key(leaf: &str) -> Option<(&str, Key)> {
    let exact =
        |word: &str| key_of(word).filter(|key| matches!(key, Key::Rate | Key::Step | Key::Unit));
    let cuts = || {
        leaf.match_indices('_')
            .map(|(at, _)| (&leaf[..at], &leaf[at + 1..]))
    };
    // The longest owner before a key, since a key may be preceded by anything: `acc_z_sample_rate`.
    let last = cuts()
        .rev()
        .filter(|(owner, _)| !owner.ends_with("sample") && !owner.ends_with("sampling"));
    let mut suffixed = last.filter_map(|(owner, key)| Some((owner, exact(key)?)));
    suffixed
        .next()
        .or_else(|| cuts().find_map(|(key, owner)| Some((owner, exact(key)?))))
}

/// Whether the variable `name` states something of `array` alone, or of `gps_lat` as of all `gps`.
fn is_about(name: &str, array: &str) -> bool {
    let ((scope, leaf), (array_scope, array)) = (scope_and_leaf(name), scope_and_leaf(array));
    let rest = || array.strip_prefix(owned_key(leaf)?.0);
    let stem = array.split(['_', '[']).next().unwrap_or(array);
    scope == array_scope
        && leaf.contains(stem)
        && rest().is_some_and(|rest| rest.is_empty() || rest.starts_with(['_', '[']))
}

/// What the variable `name` states, of whatever it may be.
fn stated_key(name: &str) -> Option<Key> {
    let leaf = scope_and_leaf(name).1;
    key_of(leaf).or_else(|| Some(owned_key(leaf)?.1))
}

/// The one text that all of `units` hold.
fn agreed<'a>(mut units: impl Iterator<Item = &'a (String, String)>) -> Option<&'a str> {
    let first = &units.next()?.1;
    units.all(|unit| unit.1 == *first).then_some(first)
}

impl Variables {
    /// For what is no measurement, such as a text.
    pub fn leave_out(&mut self, name: &str) {
        if self.left_out.len() < 1000 {
            self.left_out.push(name.to_owned());
        }
    }

    pub fn add_text(&mut self, name: &str, text: &str) -> Result<(), Finding> {
        if matches!(stated_key(name), Some(Key::Unit | Key::TimeUnit)) {
            self.units.push((name.to_owned(), text.to_owned()));
        }
        check_channel_count(self.units.len())
    }

    pub fn add(&mut self, array: &Array) -> Result<(), Finding> {
        let mut sizes = array.shape.clone();
        sizes.retain(|&size| size != 1);
        // Samples run down the columns, unless the array is plainly wider than long.
        let (length, count, is_contiguous) = match sizes[..] {
            [] => (1, 1, true),
            [length] => (length, 1, true),
            [rows, columns] if columns > rows.max(8) => (columns, rows, !array.is_column_major),
            [rows, columns] => (rows, columns, array.is_column_major),
            _ => (0, 0, true),
        };
        let (scope, leaf) = scope_and_leaf(&array.name);
        if length == 1 {
            if stated_key(leaf).is_some() {
                let column = self.add_column(array, (array.start, array.field), (1, 1, true), 0);
                self.numbers.push((array.name.clone(), column));
            }
            return check_channel_count(self.numbers.len());
        }
        // An array of over a thousand columns is an image or a spectrogram.
        if length == 0 || count == 0 || count > 1024 {
            match sizes.iter().copied().fold(1, u64::saturating_mul) {
                ..SHORTEST_RECORD => self.leave_out(&array.name),
                _ => self.omissions.add(&array.name, unfit_shape()),
            }
            return Ok(());
        }
        check_channel_count(self.series.len() + count as usize)?;
        let mut shortest = length;
        for index in 0..count {
            let mut add =
                |part| self.add_column(array, part, (length, count, is_contiguous), index);
            let real = add((array.start, array.field));
            let imaginary = array.imaginary.map(add);
            let whole = self.columns[imaginary.unwrap_or(real)].0.count;
            shortest = shortest.min(whole);
            let name = match (array.name.as_str(), count) {
                ("", _) => format!("column {}", index + 1),
                (name, 1) => name.to_owned(),
                (name, _) => format!("{name}[{}]", index + 1),
            };
            if whole == 0 {
                self.omissions.add(&name, no_samples());
            }
            let column = Column {
                index: real,
                title: (count == 1 && !leaf.is_empty()).then(|| leaf.to_owned()),
                name: Some(name),
                unit: array.unit.clone(),
                ..Column::default()
            };
            let series = Series {
                column,
                imaginary,
                length,
                scope: scope.to_owned(),
            };
            self.series.extend((whole > 0).then_some(series));
        }
        if self.warnings.is_empty() {
            self.warnings.extend(Finding::truncated(shortest, length)?);
        }
        Ok(())
    }

    fn add_column(
        &mut self,
        array: &Array,
        (start, mut field): (u64, Field),
        (length, count, is_contiguous): (u64, u64, bool),
        index: u64,
    ) -> usize {
        let width = array.width.unwrap_or(field.scalar.width());
        let (start, stride) = if is_contiguous {
            let before = length.saturating_mul(index * width as u64);
            (start.saturating_add(before), width)
        } else {
            field.offset += index as usize * width;
            (start, count as usize * width)
        };
        let count = length.min(array.end.saturating_sub(start) / stride as u64);
        let records = Records {
            store: array.store,
            start,
            stride,
            count,
        };
        self.columns.push((records, field));
        self.columns.len() - 1
    }

    pub fn into_contents(
        mut self,
        format: &'static str,
        reading: Reading,
    ) -> Result<Contents, Finding> {
        let source = Arrays {
            file: reading.file.clone(),
            columns: std::mem::take(&mut self.columns),
            zero_and_scale: None,
        };
        self.leave_out_settings();
        self.assign_statements();
        let numbers = self.read_heads(&source)?;

        let program = if format == "mat" { "MATLAB" } else { "NumPy" };
        let note = format!("{program} file, in which vectors and columns are channels.");
        let warnings = std::mem::take(&mut self.warnings);
        let mut contents = Contents::new(format, Vec::new(), source).with(vec![note], warnings);
        self.series.sort_by(|a, b| a.table().cmp(&b.table()));
        let tables = self.series.chunk_by(|a, b| a.table() == b.table());
        let tables = tables.map(|table| self.signals(table, &numbers, reading, &mut contents));
        contents.signals = gather(tables.collect())?;
        contents.notes.dedup();
        contents.warnings.dedup();
        if !self.left_out.is_empty() {
            let note = format!("Left out as no signal: {}.", listed(&self.left_out));
            contents.notes.push(note);
        }
        Ok(self.omissions.report(contents))
    }

    /// A few numbers beside a long record are its settings.
    fn leave_out_settings(&mut self) {
        let longest = self.series.iter().map(|series| series.length).max();
        let is_setting = |series: &mut Series| {
            series.length < SHORTEST_RECORD && Some(series.length * 10) < longest
        };
        for series in Vec::from_iter(self.series.extract_if(.., is_setting)) {
            self.leave_out(&series.column.name());
        }
    }

    /// Finds the numbers and texts that are about particular series, and gives those their units.
    fn assign_statements(&mut self) {
        for series in &mut self.series {
            let name = series.column.name();
            let numbers = self.numbers.iter().map(|number| &number.0);
            let stated = numbers.chain(self.units.iter().map(|unit| &unit.0));
            self.owned
                .extend(stated.filter(|stated| is_about(stated, &name)).cloned());
            self.scopes.insert(series.scope.clone());
            let own = agreed(self.units.iter().filter(|unit| is_about(&unit.0, &name)));
            series.column.unit = series.column.unit.take().or(own.map(str::to_owned));
        }
    }

    /// Gives each series its first values, and returns the single numbers in s or Hz.
    fn read_heads(&mut self, source: &Arrays) -> Result<Vec<(String, f64)>, Finding> {
        let mut columns = Vec::from_iter(self.series.iter().map(|series| series.column.index));
        columns.extend(self.numbers.iter().map(|number| number.1));
        let mut heads = first_values(source, &columns, HEAD)?.into_iter();
        for (series, head) in self.series.iter_mut().zip(&mut heads) {
            series.column.head = head;
        }
        let values = self.numbers.iter().zip(heads);
        let numbers = values.filter_map(|((name, _), head)| {
            Some((name.clone(), head.first()? * self.size_of_unit(name)))
        });
        Ok(numbers.collect())
    }

    /// In s or Hz, for a number whose unit has a variable of its own, such as `dt_unit`.
    fn size_of_unit(&self, number: &str) -> f64 {
        let unit = agreed(self.units.iter().filter(|unit| is_about(&unit.0, number)));
        unit.and_then(|unit| units::seconds(unit).or(units::hertz(unit)))
            .unwrap_or(1.0)
    }

    /// Those of `named` that state one of `keys` and are closest to `scope`. Another signal's own
    /// are not among them.
    fn closest<'a, T>(
        &self,
        named: &'a [(String, T)],
        keys: &[Key],
        scope: &str,
    ) -> Vec<&'a (String, T)> {
        let rank = |name: &str| {
            let own = scope_and_leaf(name).0;
            let is_above = kinship(own, scope) == kinship(own, own);
            let is_wanted =
                || key_of(scope_and_leaf(name).1).is_some_and(|key| keys.contains(&key));
            ((is_above || !self.scopes.contains(own)) && !self.owned.contains(name) && is_wanted())
                .then(|| (kinship(own, scope), is_above))
        };
        let best = named.iter().filter_map(|(name, _)| rank(name)).max();
        named
            .iter()
            .filter(|(name, _)| best.is_some() && rank(name) == best)
            .collect()
    }

    /// The signals among `group`, which are of one length and in one struct.
    fn signals(
        &self,
        group: &[Series],
        numbers: &[(String, f64)],
        reading: Reading,
        contents: &mut Contents,
    ) -> Result<Vec<Signal>, Finding> {
        let (scope, options) = (&group[0].scope, reading.options);
        let mut columns: Vec<Column> = group.iter().map(|series| series.column.clone()).collect();
        // Time may stand outside the struct of its signals, as in a Simulink log.
        let is_outer = |series: &&Series| {
            let outer = &series.scope;
            series.length == group[0].length
                && outer != scope
                && kinship(outer, scope) == kinship(outer, outer)
                && (series.column.is_time()
                    || matches!(&options.time_column, Some(TimeColumn::Name(name)) if *name == series.column.name()))
        };
        if !columns.iter().any(Column::is_time) {
            let time = self.series.iter().rfind(is_outer);
            columns.extend(time.map(|series| series.column.clone()));
            columns.sort_by_key(|column| column.index);
        }
        let keys = [Key::Rate, Key::Step, Key::Frequency];
        let common_rate = rate(&self.closest(numbers, &keys, scope), contents);
        let mut signals =
            Columns::new(&columns, common_rate, reading).signals(&mut contents.notes)?;
        let [unit, time_unit] = [Key::Unit, Key::TimeUnit]
            .map(|key| agreed(self.closest(&self.units, &[key], scope).into_iter()));
        // Beside a time vector, a rate says nothing of arrays of another length.
        let is_time = |series: &Series| series.scope == *scope && series.column.is_time();
        let drops_rate = options.time_column.is_none() && self.series.iter().any(is_time);
        for signal in &mut signals {
            if let Some(series) = group.iter().find(|own| own.column.index == signal.column) {
                signal.imaginary = series.imaginary;
                series.column.offer_unit(unit, signal);
            }
            let leaf = scope_and_leaf(&signal.name).1;
            signal.aliases.push(leaf.to_owned());
            signal
                .axis
                .offer_time_unit(time_unit.and_then(units::seconds));
            let own = Vec::from_iter(numbers.iter().filter(|own| is_about(&own.0, &signal.name)));
            match &mut signal.axis {
                Axis::Time { rate: stated, .. } if !own.is_empty() => {
                    *stated = rate(&own, contents)
                }
                Axis::Time { rate, stamps: None } if drops_rate => *rate = None,
                _ => {}
            }
        }
        Ok(signals)
    }
}

/// The rate that a variable gives, and whether the variable may well mean something else.
fn stated_rate(name: &str, value: f64) -> Option<(f64, bool)> {
    // `acc_fs = 16` may be a full scale.
    let may_be_range = name.to_lowercase().ends_with("_fs") && value <= 32.0;
    match stated_key(name)? {
        Key::Rate => Some((checked_rate(value)?, may_be_range)),
        // Under 50 Hz is too slow for vibration, so the step may be in ms.
        Key::Step => Some((rate_of_step(value)?, value > 0.02)),
        Key::Frequency => Some((checked_rate(value)?, true)),
        Key::Unit | Key::TimeUnit => None,
    }
}

/// The sample rate that `numbers` agree on.
pub fn rate(numbers: &[&(String, f64)], contents: &mut Contents) -> Option<f64> {
    let rates = numbers
        .iter()
        .filter_map(|(name, value)| Some((stated_rate(name, *value)?, name)));
    let mut rates = Vec::from_iter(rates);
    let is_doubtful = rates.iter().all(|&((_, is_doubtful), _)| is_doubtful);
    rates.retain(|&((_, own), _)| own == is_doubtful);
    let &((rate, _), name) = rates.first()?;
    if rates
        .iter()
        .any(|((other, _), _)| (other / rate - 1.0).abs() > 1e-4)
    {
        let names = listed(rates.iter().map(|rate| rate.1));
        contents.warnings.push(Finding::new(format!(
            "{names} disagree on the sample rate, so none is used"
        )));
        return None;
    }
    let told = format!(
        "{} is taken to give the sample rate, {} Hz",
        quoted(name),
        significant(rate, 6)
    );
    match is_doubtful {
        true => contents
            .warnings
            .push(Finding::new(told).hint("if it is something else, set `sample_rate`")),
        false => contents.notes.push(format!("{told}.")),
    }
    Some(rate)
}
