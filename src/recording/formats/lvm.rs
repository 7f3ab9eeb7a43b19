//! LabVIEW measurement files: text in segments, each of which may have a header of tags.

use std::collections::BTreeMap;
use std::ops::Range;

use super::variables::omissions::{Omissions, foreign_axis, no_samples};
use crate::files::Handle;
use crate::model::significant;
use crate::recording::finding::{printable, quoted};
use crate::recording::source::{Axis, Contents, Lines, Signal, check_channel_count, rate_of_step};
use crate::recording::text::cells::{Separator, is_blank, is_missing};
use crate::recording::text::lines::TextFile;
use crate::recording::text::numbers::{Notation, any_number};
use crate::recording::text::rows::Rows;
use crate::recording::{Finding, ReadOptions, TimeColumn, parse_unit, units};

const TITLES: &str = "X_Value";
/// The tags that say what the columns mean, which all segments must agree on.
const MEANING: [&str; 5] = [
    TITLES,
    "Delta_X",
    "Y_Unit_Label",
    "X_Unit_Label",
    "X_Dimension",
];
const MAX_SEGMENTS: usize = 1_000_000;

/// What the lines without data say.
#[derive(Default)]
struct Headers {
    /// The cells of each tag's line, from before the first row.
    tags: BTreeMap<String, Vec<String>>,
    /// The runs of lines that hold no data.
    skipped: Vec<Range<u64>>,
    segments: u64,
    rows: u64,
}

/// A separator, a line end or a backslash in a text is written as `\` and two hexadecimal digits.
fn unescaped(cell: &str) -> String {
    let mut parts = cell.split('\\');
    let mut text = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let code = part
            .get(..2)
            .and_then(|digits| u8::from_str_radix(digits, 16).ok());
        // Other codes are rather a path, as in `Dev1\ac0`, from a writer that escapes nothing.
        match code.filter(|code| code.is_ascii() && !code.is_ascii_alphanumeric()) {
            Some(code) => text.extend([char::from(code)].into_iter().chain(part[2..].chars())),
            None => text.extend(['\\'].into_iter().chain(part.chars())),
        }
    }
    text
}

impl Headers {
    fn read(file: &TextFile) -> Result<(Self, Separator), Finding> {
        let mut headers = Self::default();
        let mut separator = Separator(b'\t');
        let mut is_special = false;
        let mut lines = file.lines()?;
        while let Some(line) = lines.next_line()? {
            let first_word = line.bytes.split(|&byte| byte == separator.0).next();
            let is_tag = matches!(line.bytes, [b'A'..=b'Z' | b'a'..=b'z' | b'*', ..])
                && !first_word.is_none_or(is_missing);
            if !(is_tag || is_special || is_blank(line.bytes) || headers.segments == 0) {
                headers.rows += 1;
                continue;
            }
            match headers.skipped.last_mut() {
                Some(lines) if lines.end == line.number => lines.end += 1,
                _ => headers.skipped.push(line.number..line.number + 1),
            }
            if headers.skipped.len() > MAX_SEGMENTS {
                return Err(Finding::new(format!(
                    "it has more than {MAX_SEGMENTS} segments"
                )));
            }
            match line.bytes.strip_prefix(b"Separator") {
                Some([byte, ..]) if byte.is_ascii_punctuation() || *byte == b'\t' => {
                    separator = Separator(*byte)
                }
                _ if line.bytes.starts_with(b"***Start_Special***") => is_special = true,
                _ if line.bytes.starts_with(b"***End_Special***") => is_special = false,
                _ if is_tag && !is_special => headers.take(
                    line.number,
                    separator.texts(&String::from_utf8_lossy(line.bytes)),
                )?,
                _ => {}
            }
        }
        Ok((headers, separator))
    }

    fn take(&mut self, line: u64, mut cells: Vec<String>) -> Result<(), Finding> {
        while cells.pop_if(|cell| cell.is_empty()).is_some() {}
        cells.iter_mut().for_each(|cell| *cell = unescaped(cell));
        let Some(tag) = cells.first().filter(|tag| {
            MEANING.contains(&tag.as_str())
                || ["X_Columns", "X0", "Samples"].contains(&tag.as_str())
        }) else {
            return Ok(());
        };
        self.segments += u64::from(tag == TITLES);
        if self.rows == 0 {
            self.tags.insert(tag.clone(), cells);
        } else if MEANING.contains(&tag.as_str()) && self.tags.get(tag) != Some(&cells) {
            return Err(Finding::new(format!(
                "line {line}: this segment has other channels, units or steps than the first"
            ))
            .hint("save each measurement in a file of its own"));
        }
        Ok(())
    }

    fn cell(&self, tag: &str, column: usize) -> Option<&str> {
        self.tags
            .get(tag)?
            .get(column)
            .map(String::as_str)
            .filter(|cell| !cell.is_empty())
    }

    fn number(&self, tag: &str, column: usize) -> Option<f64> {
        any_number(self.cell(tag, column)?.as_bytes())
    }

    /// The axis of the values in `column`, whose x values are in `x_column`.
    fn axis(&self, column: usize, x_column: Option<usize>) -> Result<Axis, Finding> {
        let label = self
            .cell("X_Unit_Label", column)
            .map(|label| units::split_title(label).1.unwrap_or(label));
        let step = self.number("Delta_X", column);
        let hertz = label.and_then(units::hertz);
        match self.cell("X_Dimension", column).unwrap_or("Time") {
            dimension if dimension == "Frequency" || hertz.is_some() => {
                let unit = hertz.unwrap_or(1.0);
                let unstated = || Finding::new("the header states no frequencies");
                Ok(Axis::Frequency(match x_column {
                    Some(column) => Lines::Column { column, unit },
                    None => Lines::Even {
                        start: unit * self.number("X0", column).ok_or_else(unstated)?,
                        step: unit * step.ok_or_else(unstated)?,
                    },
                }))
            }
            "Time" => {
                if let Some(label) =
                    label.filter(|own| units::is_unit(own) && units::seconds(own).is_none())
                {
                    return Err(foreign_axis(&format!("in {}", quoted(label))));
                }
                let unit = label.and_then(units::seconds).unwrap_or(1.0);
                Ok(match x_column {
                    // The header's step has too few digits to be held against a time column.
                    Some(column) => Axis::stamped(column, TITLES, unit),
                    None => Axis::at_rate(step.and_then(|step| rate_of_step(unit * step))),
                })
            }
            other => Err(foreign_axis(&quoted(other))),
        }
    }

    /// LabVIEW prints the step with six decimals, which may leave it two or three digits.
    fn rounding_warning(&self, column: usize) -> Option<Finding> {
        let text = self.cell("Delta_X", column)?;
        let step = any_number(text.as_bytes())?;
        let decimals = text
            .rsplit(['.', ','])
            .next()
            .filter(|digits| digits.bytes().all(|byte| byte.is_ascii_digit()))?;
        let doubt = 0.5 * 0.1f64.powi(decimals.len() as i32) / step;
        let rate = rate_of_step(step)?;
        let is_certain = doubt < 1e-4 || rate.fract() == 0.0 && doubt < 0.01;
        (!is_certain).then(|| {
            let (rate, percent) = (significant(rate, 6), significant(100.0 * doubt, 1));
            Finding::new(format!(
                "its time step is rounded to {text}, so the rate of {rate} Hz may be off \
                 by {percent} %"
            ))
            .hint("set `sample_rate` if you know it")
        })
    }
}

pub fn open(file: &Handle, options: &ReadOptions) -> Result<Contents, Finding> {
    let file = TextFile::open(file, options)?;
    let (headers, separator) = Headers::read(&file)?;
    let titles = headers
        .tags
        .get(TITLES)
        .ok_or_else(|| Finding::damaged("it has no X_Value line"))?;
    check_channel_count(titles.len())?;
    let has_x = headers.cell("X_Columns", 1) != Some("No")
        && options.time_column != Some(TimeColumn::Absent);
    let is_shared = headers.cell("X_Columns", 1) != Some("Multi");
    let is_channel = |column: usize| {
        let is_comment = column + 1 == titles.len() && titles[column] == "Comment";
        titles[column] != TITLES && !is_comment
    };
    // A shared x column is that of the longest channel.
    let samples = |column: &usize| headers.number("Samples", *column).unwrap_or(0.0) as u64;
    let longest = (0..titles.len())
        .rev()
        .filter(|&column| is_channel(column))
        .max_by_key(samples)
        .unwrap_or(0);
    let (mut signals, mut warnings) = (Vec::new(), Vec::new());
    let mut omissions = Omissions::default();
    for column in (1..titles.len()).filter(|&column| is_channel(column)) {
        if headers.number("Samples", column) == Some(0.0) {
            omissions.add(&titles[column], no_samples());
            continue;
        }
        let is_own =
            !is_shared || headers.cell("Delta_X", column) == headers.cell("Delta_X", longest);
        let x_column = (has_x && is_own).then_some(if is_shared { 0 } else { column - 1 });
        let axis = match headers.axis(column, x_column) {
            Ok(axis) => axis,
            Err(reason) => {
                omissions.add(&titles[column], reason);
                continue;
            }
        };
        if matches!(axis, Axis::Time { stamps: None, .. }) {
            warnings.extend(headers.rounding_warning(column));
        }
        let (title, unit) = (&titles[column], headers.cell("Y_Unit_Label", column));
        let unit = parse_unit(unit.or(units::split_title(title).1).unwrap_or_default());
        signals.push(Signal::new(printable(title), unit, column, axis));
    }
    warnings.dedup();
    warnings.extend(Finding::truncated(headers.rows, samples(&longest))?);
    if headers.segments > 1 && !has_x {
        let message = format!(
            "its {} segments are joined end to end; without a time column, pauses between them cannot be told",
            headers.segments
        );
        warnings.push(Finding::new(message));
    }
    // The header's decimal mark is often absent or wrong, and no LVM file groups thousands.
    let number = options
        .decimal
        .map_or(Notation::EitherMark, Notation::Number);
    let notation = |title: &String| match title.as_str() {
        "Comment" => Notation::Text,
        _ => number,
    };
    let notations = titles.iter().map(notation).collect();
    let source = Rows::new(file, separator, notations, headers.skipped);
    let notes = vec![format!(
        "LabVIEW measurement file with columns separated by {}.",
        separator.name()
    )];
    let contents = Contents::new("lvm", signals, source).with(notes, warnings);
    Ok(omissions.report(contents))
}
