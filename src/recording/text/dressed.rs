//! Columns that pass for text only because their negative numbers are written as in accounts, or
//! because they open with nothing but NaN.

use super::header::Header;
use super::layout::Row;
use super::numbers::{Notation, any_number};
use crate::recording::Finding;
use crate::recording::finding::quoted;

/// The name of each such column of the `data`, and the warning that it is left out.
pub fn columns(data: &[Row], notations: &[Notation], header: &Header) -> Vec<(String, Finding)> {
    let mut found = Vec::new();
    for column in (0..notations.len()).filter(|&column| notations[column] == Notation::Text) {
        let cells = data
            .iter()
            .filter_map(|row| Some((row.0, row.1.get(column)?)));
        if cells.clone().all(|own| own.1.eq_ignore_ascii_case("nan")) && cells.clone().count() > 0 {
            let name = header.column(column).name();
            let message = format!(
                "{} is left out, since its first rows hold only NaN",
                quoted(&name)
            );
            let hint = "if its values start later, pass over those rows with `skip_lines`";
            found.push((name, Finding::new(message).hint(hint)));
        }
        let dressed = Vec::from_iter(cells.filter(|(_, cell)| is_dressed(cell)));
        if 4 * dressed.len() > data.len() {
            let (name, (line, cell)) = (header.column(column).name(), dressed[0]);
            let message = format!(
                "line {line}: {} is left out, since it holds numbers such as {}",
                quoted(&name),
                quoted(cell)
            );
            let hint = "export negative numbers with a minus sign in front";
            found.push((name, Finding::new(message).hint(hint)));
        }
    }
    found
}

/// `(0.5)` or `0.5-`.
fn is_dressed(cell: &str) -> bool {
    let in_brackets = cell
        .strip_prefix('(')
        .and_then(|rest| rest.strip_suffix(')'));
    let size = in_brackets.or(cell.strip_suffix('-'));
    size.is_some_and(|size| any_number(size.as_bytes()).is_some())
}
