//! Settings that oscilloscopes write beside their titles or beside their data.

use super::dialect::is_value;
use super::layout::{Row, filled};
use super::statements::statements;

/// The most rows that a header beside the data has.
const SIDE_ROWS: usize = 40;

/// Takes the time step out of titles such as `X,CH1,Start,Increment` above
/// `Sequence,Volt,-0.1,1e-4`, or `CH1,t0 = -0.1,tInc = 1e-4`, and returns it as a statement.
pub fn take_increment(rows: &mut [Row]) -> Option<Row> {
    (0..rows.len().min(SIDE_ROWS)).find_map(|at| {
        let (line, step) = take_step_below(&mut rows[at..]).or_else(|| take_step(&mut rows[at]))?;
        Some((line, vec!["time step".to_owned(), step, "s".to_owned()]))
    })
}

fn take_step_below(rows: &mut [Row]) -> Option<(u64, String)> {
    let [(_, titles), (line, units), ..] = rows else {
        return None;
    };
    let [channels @ .., start, increment] = filled(titles) else {
        return None;
    };
    let width = channels.len();
    let step = units.get(width + 1).filter(|step| is_value(step))?.clone();
    let has_keys =
        start.eq_ignore_ascii_case("start") && increment.eq_ignore_ascii_case("increment");
    if !has_keys || width == 0 || units[..width].iter().any(|unit| is_value(unit)) {
        return None;
    }
    titles.truncate(width);
    units.truncate(width);
    // This `X` is no axis.
    if units[0].eq_ignore_ascii_case("sequence") {
        (titles[0], units[0]) = ("Index".to_owned(), String::new());
    }
    Some((*line, step))
}

fn take_step((line, titles): &mut Row) -> Option<(u64, String)> {
    let [channels @ .., start, increment] = filled(titles) else {
        return None;
    };
    let (key, step) = increment.split_once('=')?;
    if !start.starts_with("t0") || !key.trim().eq_ignore_ascii_case("tinc") {
        return None;
    }
    let (width, step) = (channels.len(), step.trim().to_owned());
    titles.truncate(width);
    Some((*line, step))
}

/// Keys and values in two columns of their own, beside the first rows of the data.
pub struct SideHeader {
    /// The column of the keys.
    pub column: usize,
    pub rows: Vec<Row>,
}

/// Takes the side headers out of `rows`, and leaves their cells empty.
pub fn take_side_headers(rows: &mut [Row]) -> Vec<SideHeader> {
    let has_numbers = |row: &Row| row.1.iter().filter(|cell| is_value(cell)).count() > 1;
    let start = rows.iter().position(has_numbers).unwrap_or(0);
    let rows = &mut rows[start..];
    let width = rows.first().map_or(0, |row| row.1.len());
    let headers = Vec::from_iter((0..width).filter_map(|column| side_header(rows, column)));
    for header in &headers {
        for (_, cells) in rows.iter_mut().take(SIDE_ROWS) {
            let own = cells.iter_mut().skip(header.column).take(2);
            own.for_each(String::clear);
        }
    }
    headers
}

fn side_header(rows: &[Row], column: usize) -> Option<SideHeader> {
    let mut own = Vec::new();
    for (at, (line, cells)) in rows.iter().enumerate() {
        // The last row may be cut short.
        let Some([key, value, beside @ ..]) = cells.get(column..) else {
            continue;
        };
        if key.is_empty() && value.is_empty() {
            continue;
        }
        let has_data = beside.iter().take(3).any(|cell| is_value(cell));
        if at >= SIDE_ROWS || is_value(key) || !has_data {
            return None;
        }
        own.push((*line, vec![key.clone(), value.clone()]));
    }
    let is_beside_data = own.first()?.0 == rows[0].0 && 2 * own.len() < rows.len();
    // `Rate,500,500,500` above the data has a value for each column.
    let has_gutter = |row: &Row| row.1.get(column + 2).is_none_or(|cell| !is_value(cell));
    let states_something = own.iter().any(|row| !statements(&row.1).is_empty());
    (is_beside_data && states_something && rows.iter().all(has_gutter))
        .then_some(SideHeader { column, rows: own })
}
