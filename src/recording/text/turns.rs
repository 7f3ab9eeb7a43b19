//! Tables in long format, in which the sensors take turns in one column of values.

use std::collections::HashSet;

use super::dialect::is_value;
use super::layout::Row;
use crate::recording::Finding;
use crate::recording::columns::Column;

const HINT: &str = "give each sensor or axis a column of its own";

/// Looks for a column of labels that go round. That is an error if each round has one time stamp
/// in column `time`, and otherwise a warning if the labels are words or their title is like
/// `sensor`.
pub fn check(
    rows: &[Row],
    columns: &[Column],
    time: Option<usize>,
) -> Result<Option<Finding>, Finding> {
    let cells = |column: usize| -> Vec<&str> {
        let cells = rows
            .iter()
            .map(|row| row.1.get(column).map_or("", String::as_str));
        cells.collect()
    };
    let ticks = time.map(|time| cells(time).chunk_by(|a, b| a == b).count());
    let mut warning = None;
    for column in (0..rows[0].1.len()).filter(|&column| Some(column) != time) {
        let labels = cells(column);
        let Some(period) = period(&labels) else {
            continue;
        };
        let message = format!(
            "line {}: the rows seem to take turns among {period} sensors or axes, which column {} names",
            rows[0].0,
            column + 1
        );
        if ticks
            .is_some_and(|ticks| (ticks * period).abs_diff(rows.len()) <= period + rows.len() / 10)
        {
            return Err(Finding::new(message).hint(format!(
                "{HINT}; if the rows are successive samples, set `time_column = none` and \
                 a `sample_rate`"
            )));
        }
        let is_word = |label: &&str| label.contains(char::is_alphabetic) && !is_value(label);
        let own = columns.binary_search_by_key(&column, |own| own.index);
        if labels.iter().all(is_word)
            || period < 10 && own.is_ok_and(|at| names_sensors(&columns[at]))
        {
            warning =
                Some(Finding::new(format!("{message}, but are read as one series")).hint(HINT));
        }
    }
    Ok(warning)
}

fn names_sensors(column: &Column) -> bool {
    const NAMES: [&str; 8] = [
        "i", "", "instance", "imu", "sensor", "device", "channel", "axis",
    ];
    let name = column.name().to_lowercase().replace(['_', ' '], "");
    NAMES.contains(&name.strip_suffix("id").unwrap_or(&name))
}

/// The count of distinct `labels`, if they are words or whole numbers that nearly always recur
/// after so many rows.
fn period(labels: &[&str]) -> Option<usize> {
    let is_label =
        |label: &&str| !is_value(label) || label.bytes().all(|byte| byte.is_ascii_digit());
    if !labels.iter().all(is_label) {
        return None;
    }
    let period = labels.iter().collect::<HashSet<_>>().len();
    let rounds = labels.windows(period + 1);
    let recurring = rounds.filter(|round| round[0] == round[period] && round[0] != round[1]);
    (labels.len() >= 4 * period && 10 * recurring.count() >= 9 * (labels.len() - period))
        .then_some(period)
}
