//! Which columns of a table are time, which frequency, and which signals.

mod clocks;

use self::clocks::{Clocks, likely_unit};
use super::clock::unit::{self, LONGEST_PLAIN_STEP};
use super::finding::{printable, quoted};
use super::names::{find_name, folded};
use super::source::{Axis, Lines, Signal, Stamps};
use super::units::{self, parse_unit, split_title, without_brackets};
use super::{FileUnit, Finding, ReadOptions, TimeColumn};
use crate::files::Handle;

/// The values of each column that its role is judged by.
pub const HEAD: usize = 512;

/// What a file is opened for. It decides only what the file itself leaves open.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    History,
    Spectrum,
}

/// A file that is being opened, and how it is to be read.
#[derive(Clone, Copy)]
pub struct Reading<'a> {
    pub file: &'a Handle,
    pub options: &'a ReadOptions,
    pub purpose: Purpose,
}

/// A column of numbers.
#[derive(Clone, Debug, Default)]
pub struct Column {
    /// Its number in the source, from 0.
    pub index: usize,
    pub title: Option<String>,
    /// What to call it, if not by its title or its number.
    pub name: Option<String>,
    /// Where it is given apart from the title.
    pub unit: Option<String>,
    /// For times of day, the seconds after which they start again.
    pub wraps_at: Option<f64>,
    /// Its first values.
    pub head: Vec<f64>,
}

impl Column {
    pub fn name(&self) -> String {
        let name = self.name.as_deref().or(self.title.as_deref());
        name.map_or_else(|| format!("column {}", self.index + 1), printable)
    }

    pub fn unit(&self) -> Option<&str> {
        let own = self
            .unit
            .as_deref()
            .map(units::unbracketed)
            .filter(|unit| parse_unit(unit) != FileUnit::Unstated);
        own.or_else(|| split_title(self.title.as_deref()?).1)
    }

    /// The words of the title in lower case, without unit and path; `TimeStamp` is one word.
    fn words(&self) -> Vec<String> {
        let stem = without_brackets(split_title(self.title.as_deref().unwrap_or_default()).0);
        let words = folded(stem);
        let words = words
            .split(|c: char| !c.is_alphabetic())
            .filter(|word| !word.is_empty());
        words.map(str::to_owned).collect()
    }

    fn steps(&self) -> impl Iterator<Item = f64> + '_ {
        let steps = self.head.windows(2).map(|pair| pair[1] - pair[0]);
        steps.filter(|step| step.is_finite())
    }

    /// A few steps back are left for the reading of the time to report.
    fn rises(&self) -> bool {
        let count = |test: fn(f64) -> bool| self.steps().filter(|&step| test(step)).count();
        count(|step| step > 0.0) > 10 * count(|step| step < 0.0)
    }

    /// Whether the steps agree within a fifth, but for the shortest and the longest tenth of them.
    fn is_even(&self) -> bool {
        let mut steps: Vec<f64> = self.steps().collect();
        steps.sort_by(f64::total_cmp);
        steps.len() >= 7 && steps[steps.len() / 10] > 0.8 * steps[steps.len() * 9 / 10]
    }

    /// Whether the steps agree within a twentieth, but for a few gaps.
    fn is_steady(&self) -> bool {
        let mut steps: Vec<f64> = self.steps().collect();
        steps.sort_by(f64::total_cmp);
        let spared = steps.len() / 50;
        steps.len() >= 7 && steps[spared] > 0.95 * steps[steps.len() - 1 - spared]
    }

    fn mean_step(&self) -> f64 {
        self.steps().sum::<f64>() / self.steps().count() as f64
    }

    /// The mean step in seconds, if the column tells its unit.
    fn period(&self) -> Option<f64> {
        let step = self.mean_step();
        let by_date = || Some(unit::of_date(*self.head.first()?, step)?.0);
        Some(step * self.seconds().or_else(by_date)?).filter(|&period| period > 0.0)
    }

    /// Whether it numbers the messages of a sensor, which makes it no measurement.
    fn is_sequence(&self) -> bool {
        const NAMES: [&str; 6] = ["seq", "sequence", "counter", "index", "packet", "frame"];
        self.words()
            .iter()
            .any(|word| NAMES.contains(&word.as_str()))
            && self.rises()
    }

    /// In s, ms or µs. Beside a stated rate, a slow signal must not pass for time.
    fn fits_rate(&self, rate: f64) -> bool {
        let step = self.mean_step();
        [1.0, 1e-3, 1e-6]
            .iter()
            .any(|unit| (rate * step * unit - 1.0).abs() < 0.1)
    }

    fn is_counter(&self) -> bool {
        const NAMES: [&str; 16] = [
            "index", "idx", "i", "n", "no", "nr", "sample", "samples", "number", "row", "id",
            "count", "counter", "unnamed", "point", "scan",
        ];
        let starts_low = matches!(self.head.first(), Some(0.0 | 1.0));
        let words = self.words();
        words.iter().all(|word| NAMES.contains(&word.as_str()))
            && (!words.is_empty() || starts_low && self.wraps_at.is_none())
            && self.head.len() > 2
            && self.steps().all(|step| step == 1.0)
    }

    /// The unit of a time column, also where it is a word of the title: `seconds_elapsed`.
    pub fn seconds(&self) -> Option<f64> {
        if self.wraps_at.is_some() {
            return Some(1.0);
        }
        let stated = self
            .unit()
            .map_or_else(|| self.seconds_in_words(), units::seconds);
        stated.or_else(|| match self.remark()?.split(' ').collect::<Vec<_>>()[..] {
            [unit, "since" | "from" | "after" | "elapsed" | "seit", ..]
            | ["elapsed" | "relative", unit] => units::seconds(unit),
            _ => None,
        })
    }

    fn seconds_in_words(&self) -> Option<f64> {
        let words = self.words();
        // Beside other words, `min` and `h` are as likely to be labels.
        let is_plain = matches!(&words[..], [word] if word.len() > 3)
            || has_any(&words.concat(), &["time", "zeit", "elapsed"]);
        words.iter().find_map(|word| {
            let unit = word.strip_prefix("timestamp").or(word.strip_prefix("time"));
            units::seconds(unit.unwrap_or(word))
                .filter(|&unit| unit <= 1.0 || is_plain && unit <= 3600.0)
        })
    }

    /// What stands where a unit would, unless it says nothing of the size of a time.
    fn remark(&self) -> Option<&str> {
        const HARMLESS: [&str; 9] = [
            "rel", "relative", "abs", "absolute", "elapsed", "utc", "local", "unix", "epoch",
        ];
        let remark = self
            .unit()
            .or_else(|| units::in_brackets(self.title.as_deref()?))?;
        let is_harmless = parse_unit(remark) == FileUnit::Unstated
            || HARMLESS.contains(&remark.trim_end_matches('.').to_lowercase().as_str());
        (!is_harmless).then_some(remark)
    }

    /// Gives this column's `signal` the unit that is stated for the whole file, unless it has its
    /// own. The letter of `Point_G` may be a label.
    pub fn offer_unit(&self, common: Option<&str>, signal: &mut Signal) {
        let is_open = |own: &str| {
            let is_suffix = self.title.iter().any(|title| title.ends_with(own));
            parse_unit(own) == FileUnit::Unstated
                || own.len() == 1 && self.unit.is_none() && is_suffix
        };
        if let Some(common) = common.filter(|_| self.unit().is_none_or(is_open)) {
            signal.unit = parse_unit(common);
        }
    }

    pub fn is_time(&self) -> bool {
        const WORDS: [&str; 14] = [
            "zeit",
            "temps",
            "tiempo",
            "tempo",
            "tijd",
            "tid",
            "czas",
            "čas",
            "aika",
            "время",
            "时间",
            "時間",
            "時刻",
            "시간",
        ];
        let words = self.words();
        let is_word =
            |word: &String| word == "time" || word == "timestamp" || WORDS.contains(&word.as_str());
        let is_hinted = |word: &String| {
            ["t", "ts", "stamp", "elapsed", "epoch", "utc", "clock"].contains(&word.as_str())
                || has_any(word, &["time", "zeit"])
        };
        if self
            .unit()
            .is_some_and(|unit| units::is_unit(unit) && units::seconds(unit).is_none())
        {
            return false;
        }
        let stands = self.steps().all(|step| step == 0.0);
        self.wraps_at.is_some()
            || matches!(&words[..], [word] if is_word(word))
                && !self.name().ends_with(char::is_numeric)
            || words.iter().any(|word| is_word(word) || word == "t")
                && stands
                && self.seconds().is_some()
            || self.rises()
                && (self.seconds().is_some()
                    || words.iter().any(|word| is_word(word) || is_hinted(word)))
    }

    /// The Hz that the number 1 stands for, if this is a column of frequencies.
    fn hertz(&self) -> Option<f64> {
        let words = self.words();
        let is_named = words.iter().any(|word| {
            ["f", "hz", "fn", "частота", "频率", "周波数"].contains(&word.as_str())
                || ["freq", "fréq", "frec", "frek"]
                    .iter()
                    .any(|stem| word.starts_with(stem))
        });
        let is_ordered = self.rises() || self.steps().all(|step| step < 0.0);
        match self.unit() {
            Some(unit) => {
                units::hertz(unit).filter(|&unit| is_ordered && (is_named || unit >= 1.0))
            }
            None => (is_named && is_ordered).then_some(1.0),
        }
    }

    fn is_density(&self) -> bool {
        let is_named = self
            .words()
            .iter()
            .any(|word| word == "psd" || word == "asd");
        self.unit().map_or(is_named, units::is_density)
    }

    pub fn signal(&self, axis: Axis) -> Signal {
        let unit = parse_unit(self.unit().unwrap_or_default());
        Signal::new(self.name(), unit, self.index, axis)
    }

    /// The axis that this column makes if it holds frequencies.
    fn lines(&self) -> Result<Axis, Finding> {
        let Some(unit) = self.unit().map_or(Some(1.0), units::hertz) else {
            let message = format!("{} is not a column of frequencies", quoted(&self.name()));
            return Err(
                Finding::new(message).hint("call the column of frequencies \"frequency (Hz)\"")
            );
        };
        let column = self.index;
        Ok(Axis::Frequency(Lines::Column { column, unit }))
    }

    fn stamps(&self) -> Stamps {
        Stamps {
            column: self.index,
            name: self.name(),
            unit: self.seconds(),
            remark: self.remark().map(str::to_owned),
            wraps_at: self.wraps_at,
        }
    }
}

fn has_any(text: &str, parts: &[&str]) -> bool {
    parts.iter().any(|part| text.contains(part))
}

/// Columns of equal length, and what else their file says.
pub struct Columns<'a> {
    columns: &'a [Column],
    /// In Hz, from a header.
    rate: Option<f64>,
    options: &'a ReadOptions,
    purpose: Purpose,
}

impl<'a> Columns<'a> {
    pub fn new(columns: &'a [Column], rate: Option<f64>, reading: Reading<'a>) -> Self {
        Self {
            columns,
            rate,
            options: reading.options,
            purpose: reading.purpose,
        }
    }

    /// Gives each column that is a signal its axis.
    pub fn signals(&self, notes: &mut Vec<String>) -> Result<Vec<Signal>, Finding> {
        let (mut times, others): (Vec<&Column>, Vec<&Column>) =
            self.columns.iter().partition(|column| column.is_time());
        let (counters, mut others): (Vec<&Column>, Vec<&Column>) = others
            .into_iter()
            .partition(|column| column.is_counter() && self.columns.len() > 1);
        if self.options.time_column.is_none() && times.is_empty() {
            // Lines 1 Hz apart look like a count of rows.
            if self.purpose == Purpose::Spectrum
                && others.iter().all(|column| column.hertz().is_none())
            {
                others = self.columns.iter().collect();
            }
            if let Some(spectra) = self.spectra(&others)? {
                return Ok(spectra);
            }
        }
        let named = times.clone();
        match &self.options.time_column {
            Some(TimeColumn::Absent) => {
                let signal = |column: &Column| column.signal(Axis::at_rate(self.rate));
                return Ok(self.columns.iter().map(signal).collect());
            }
            Some(choice) => times = vec![self.chosen(choice)?],
            None if times.is_empty() => times.extend(self.unnamed_time(&others, &counters)),
            None => {}
        }
        let is_clock = |column: &Column| {
            times
                .binary_search_by_key(&column.index, |time| time.index)
                .is_ok()
        };
        for counter in counters.iter().filter(|column| !is_clock(column)) {
            notes.push(format!(
                "{} only counts the rows and is left out.",
                quoted(&counter.name())
            ));
        }
        others.retain(|column| !is_clock(column));
        let mut clocks = Clocks::of(&times, &others, notes);
        for clock in &mut clocks.serving {
            if self.options.time_column.is_some() {
                clock.choice.is_guess = false;
                clock.choice.likely_unit = likely_unit(clock.time, &named);
            } else if named.is_empty() {
                clock.choice.is_guess = true;
            }
        }
        let signal = |column: &&Column| {
            let clock = clocks.beside(column);
            let axis = Axis::Time {
                rate: self.rate,
                stamps: clock.map(|clock| clock.stamps.clone()),
            };
            Signal {
                clock_choice: clock.map(|clock| clock.choice).unwrap_or_default(),
                ..column.signal(axis)
            }
        };
        Ok(others.iter().map(signal).collect())
    }

    fn chosen(&self, choice: &TimeColumn) -> Result<&Column, Finding> {
        if let TimeColumn::Name(wanted) = choice {
            let names = |column: &Column| [column.name()].into_iter().chain(column.title.clone());
            let names = Vec::from_iter(self.columns.iter().map(names).map(Vec::from_iter));
            return Ok(&self.columns[find_name(&names, wanted, "column")?]);
        }
        let is_chosen = |column: &&Column| *choice == TimeColumn::Number(column.index + 1);
        self.columns.iter().find(is_chosen).ok_or_else(|| {
            Finding::new("the column that `time_column` names holds no times")
                .hint("columns count from 1, over all columns of the file")
        })
    }

    /// A first column that only ever rises is time, whatever it is called, unless it has a unit.
    fn unnamed_time<'c>(
        &self,
        others: &[&'c Column],
        counters: &[&'c Column],
    ) -> Option<&'c Column> {
        let rising = others.first().filter(|first| {
            others.len() > 1
                && self.rate.is_none_or(|rate| first.fits_rate(rate))
                && first.rises()
                && first.unit().is_none()
                && (first.words().is_empty() && first.head.len() > 2 || first.is_even())
        });
        let counter = counters
            .first()
            .filter(|_| self.options.time_unit.is_some());
        rising.or(counter).copied()
    }

    /// Whether columns without titles are levels against a first that is too coarse for seconds.
    fn look_like_levels(&self, columns: &[&Column]) -> bool {
        let Some((first, levels)) = columns.split_first() else {
            return false;
        };
        let levels = || levels.iter().flat_map(|column| &column.head);
        self.options.time_unit.is_none()
            && self.rate.is_none()
            && columns
                .iter()
                .all(|column| column.title.is_none() && column.unit.is_none())
            && first.head.len() > 2
            && first.steps().all(|step| step > LONGEST_PLAIN_STEP)
            && levels().all(|&level| level >= 0.0)
            && levels().any(|level| level.fract() != 0.0)
    }

    /// Whether several tables stand side by side, each with frequencies that no title names. Levels
    /// that rise throughout, and to 5 or more, are rare enough.
    fn are_pairs(&self, columns: &[&Column]) -> bool {
        let (pairs, rest) = columns.as_chunks();
        let is_pair = |[lines, levels]: &[&Column; 2]| {
            lines.unit().is_none()
                && !lines.is_density()
                && lines.steps().all(|step| step > LONGEST_PLAIN_STEP)
                && lines.head.iter().any(|&line| line >= 5.0)
                && !levels.head.iter().any(|&level| level < 0.0)
        };
        let is_timeless = self.options.time_unit.is_none() && self.rate.is_none();
        is_timeless && pairs.len() > 1 && rest.is_empty() && pairs.iter().all(is_pair)
    }

    /// The columns as spectra, if that is what they are.
    fn spectra(&self, columns: &[&Column]) -> Result<Option<Vec<Signal>>, Finding> {
        let named = columns.iter().position(|column| column.hertz().is_some());
        let has_density = columns.iter().any(|column| column.is_density());
        if named.is_none() && self.are_pairs(columns) {
            let pairs = columns.as_chunks().0.iter();
            return pairs
                .map(spectrum_of_pair)
                .collect::<Result<_, _>>()
                .map(Some);
        }
        let is_spectrum =
            self.purpose == Purpose::Spectrum || has_density || self.look_like_levels(columns);
        let first = named.or(is_spectrum.then_some(0));
        let Some(first) = first.filter(|_| columns.len() > 1) else {
            return match has_density {
                true => Err(Finding::new("it holds a spectrum without its frequencies")
                    .hint("a table needs a column of frequencies and a column of levels")),
                false => Ok(None),
            };
        };
        let mut axis = columns[first].lines()?;
        let mut signals = Vec::new();
        for (position, column) in columns.iter().enumerate() {
            if position == first || column.hertz().is_some() && !column.is_density() {
                axis = column.lines()?;
            } else {
                signals.push(column.signal(axis.clone()));
            }
        }
        Ok(Some(signals))
    }
}

/// The title of a pair may stand above its frequencies.
fn spectrum_of_pair([lines, levels]: &[&Column; 2]) -> Result<Signal, Finding> {
    let mut signal = levels.signal(lines.lines()?);
    if levels.title.is_none() && lines.title.is_some() {
        signal
            .aliases
            .push(std::mem::replace(&mut signal.name, lines.name()));
    }
    Ok(signal)
}

/// The signals of all `tables` of a file. The fault of one counts only if none has a signal.
pub fn gather(tables: Vec<Result<Vec<Signal>, Finding>>) -> Result<Vec<Signal>, Finding> {
    let mut signals = Vec::from_iter(tables.iter().flatten().flatten().cloned());
    signals.sort_by_key(|signal| signal.column);
    let fault = tables.into_iter().find_map(Result::err);
    fault
        .filter(|_| signals.is_empty())
        .map_or(Ok(signals), Err)
}
