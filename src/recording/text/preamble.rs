//! What the lines above the data state: whether they agree, and whether later ones agree with them.

use std::collections::HashSet;

use super::cells::Separator;
use super::layout::Row;
use super::numbers::Notation;
use super::statements::{Doubt, Statement, statements};
use super::titles::{is_units, split_like_data};
use crate::model::significant;
use crate::recording::columns::Column;
use crate::recording::finding::quoted;
use crate::recording::names::without_unit;
use crate::recording::units::{self, are_same, split_title};
use crate::recording::{DecimalMark, Finding};

/// Each statement is kept with its line.
#[derive(Clone, Default)]
pub struct Preamble {
    rates: Vec<(u64, f64, Option<Doubt>)>,
    units: Vec<(u64, String)>,
    time_unit: Option<String>,
    pub columns: Vec<Column>,
}

/// A time step is often printed with few digits.
fn agree(a: f64, b: f64) -> bool {
    (a / b - 1.0).abs() < 0.005
}

fn hertz(rate: f64) -> String {
    format!("{} Hz", significant(rate, 6))
}

impl Preamble {
    pub fn take(&mut self, (line, cells): &Row) {
        for statement in statements(cells) {
            match statement {
                Statement::Rate(rate, doubt) => self.rates.push((*line, rate, doubt)),
                Statement::Unit(unit) => self.units.push((*line, unit)),
                Statement::TimeUnit(unit) => self.time_unit = Some(unit),
            }
        }
    }

    /// The sample rate and its line, or why none of those stated is used.
    pub fn rate(
        &self,
        notations: &[Notation],
        separator: Separator,
    ) -> Result<Option<(u64, f64)>, Finding> {
        let mut rates = self.rates.clone();
        if rates
            .iter()
            .any(|rate| matches!(rate.2, None | Some(Doubt::Thousands)))
        {
            rates.retain(|rate| rate.2 != Some(Doubt::Output));
        }
        let Some(&(line, rate, doubt)) = rates.first() else {
            return Ok(None);
        };
        let unused = |message: String, likely: [f64; 2]| {
            let [one, other] = likely.map(hertz);
            let hint =
                format!("set `sample_rate = {one}` or `sample_rate = {other}`, whichever is right");
            Err(Finding::new(message).hint(hint))
        };
        if let Some(&(other_line, other, _)) = rates.iter().find(|other| !agree(other.1, rate)) {
            return unused(
                format!(
                    "line {line} states a sample rate of {} and line {other_line} one of {}, so none is used",
                    hertz(rate),
                    hertz(other)
                ),
                [rate, other],
            );
        }
        let has = |mark| Notation::has_mark(notations, mark);
        let points_may_group =
            has(DecimalMark::Comma) || separator == Separator(b';') && !has(DecimalMark::Point);
        let is_sure = |doubt: Option<Doubt>| {
            matches!(doubt, None | Some(Doubt::Output))
                || doubt == Some(Doubt::Thousands) && !points_may_group
        };
        match rates.iter().find(|stated| is_sure(stated.2)) {
            Some(&(line, rate, _)) => Ok(Some((line, rate))),
            None if doubt == Some(Doubt::Thousands) => unused(
                format!(
                    "line {line}: the point in its sample rate may group thousands, so that rate is not used"
                ),
                [1000.0 * rate, rate],
            ),
            None => Err(Finding::new(format!(
                "line {line}: its sample rate of {} seems to be another device's, and is not used",
                hertz(rate)
            ))
            .hint("set `sample_rate` to the rate of these columns")),
        }
    }

    /// The unit of signals that have none of their own, or why none of those stated is used.
    pub fn unit(&self) -> Result<Option<&str>, Finding> {
        let mut stated = self
            .units
            .iter()
            .filter(|unit| units::seconds(&unit.1).is_none());
        let Some((line, unit)) = stated.next() else {
            return Ok(None);
        };
        match stated.find(|other| !are_same(&other.1, unit)) {
            None => Ok(Some(unit)),
            Some((other_line, other)) => Err(Finding::new(format!(
                "line {line} states the unit {} and line {other_line} {}, so none is used",
                quoted(unit),
                quoted(other)
            ))),
        }
    }

    /// The seconds that the number 1 stands for in a time column without a unit of its own.
    pub fn time_unit(&self) -> Option<f64> {
        let plain = self.units.iter().map(|unit| &unit.1);
        self.time_unit
            .iter()
            .chain(plain)
            .find_map(|unit| units::seconds(unit))
    }

    /// The fault of a line among the data that opens a run unlike the first.
    #[cold]
    pub fn contradiction(
        &self,
        number: u64,
        line: &[u8],
        separator: Separator,
        width: usize,
    ) -> Option<Finding> {
        let cells = split_like_data(&String::from_utf8_lossy(line), separator, width);
        let stated = statements(&cells);
        let change = stated.iter().find_map(|statement| self.change(statement));
        let change = change.or_else(|| {
            self.change_of_columns(&cells)
                .filter(|_| cells.len() >= width)
        })?;
        let message = format!("line {number}: another run starts here, with {change}");
        Some(Finding::new(message).hint("save each run in a file of its own"))
    }

    fn change(&self, statement: &Statement) -> Option<String> {
        let new_unit = |unit: &str, known: Vec<&str>| {
            (!known.is_empty() && !known.iter().any(|old| are_same(old, unit)))
                .then(|| format!("the unit {}", quoted(unit)))
        };
        match statement {
            Statement::Rate(_, Some(Doubt::OtherDevice)) => None,
            &Statement::Rate(rate, _) => (!self.rates.is_empty()
                && !self.rates.iter().any(|old| agree(old.1, rate)))
            .then(|| format!("a sample rate of {}", hertz(rate))),
            Statement::Unit(unit) => {
                let stated = self.units.iter().map(|unit| unit.1.as_str());
                let of_columns = self.columns.iter().filter_map(Column::unit);
                new_unit(unit, stated.chain(of_columns).collect())
            }
            Statement::TimeUnit(unit) => new_unit(unit, Vec::from_iter(self.time_unit.as_deref())),
        }
    }

    /// For `cells` that are titles or units.
    fn change_of_columns(&self, cells: &[String]) -> Option<String> {
        let title = |column: &Column| column.title.as_deref().map(without_unit);
        let old_names: HashSet<String> = self.columns.iter().filter_map(title).collect();
        let new_names: HashSet<String> = cells.iter().map(|cell| without_unit(cell)).collect();
        let are_units = is_units(cells);
        self.columns.iter().find_map(|column| {
            let cell = cells.get(column.index)?;
            let (old_name, new_name) = (title(column), without_unit(cell));
            let unit = if old_name.as_ref() == Some(&new_name) {
                split_title(cell).1?
            } else if are_units && units::is_known(cell) {
                cell
            } else {
                let has_moved = old_names.contains(&new_name) && new_names.contains(&old_name?);
                return has_moved.then(|| "its columns in another order".to_owned());
            };
            let old = column
                .unit()
                .or(self.unit().ok()?.filter(|_| !column.is_time()))?;
            (!are_same(old, unit)).then(|| format!("the unit {}", quoted(unit)))
        })
    }
}
