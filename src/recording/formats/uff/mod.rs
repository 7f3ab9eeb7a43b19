//! Universal files: dataset 58 in text, and 58b with binary values.

mod header;
mod qualifiers;

use self::header::{Header, RECORDS, numbers};
use self::qualifiers::Qualifiers;
use super::variables::omissions::{Omissions, no_samples};
use crate::files::Handle;
use crate::files::encoding::{Charset, decode};
use crate::model::{STANDARD_GRAVITY, significant};
use crate::recording::binary::{Endian, Field, Scalar, read_bytes, stream_records};
use crate::recording::finding::{counted, quoted};
use crate::recording::source::{Contents, Signal, Sink, Source, check_channel_count};
use crate::recording::text::lines::{Line, Lines};
use crate::recording::{Finding, names};

/// The columns that each dataset has a right to: abscissa, real part and imaginary part.
const PARTS: usize = 3;

pub fn is_uff(head: &str) -> bool {
    let mut lines = head
        .split(['\n', '\r'])
        .filter(|line| !line.trim().is_empty());
    let (Some(first), Some(second)) = (lines.next(), lines.next()) else {
        return false;
    };
    let number = second
        .split([' ', 'b', 'B'])
        .find(|word| !word.is_empty())
        .map(str::parse::<u32>);
    // A column of whole numbers may start with -1 too.
    let is_telling = head.contains("NONE")
        || first.starts_with("    -1") && head.lines().any(|line| line.trim().len() > 12);
    first.trim() == "-1" && matches!(number, Some(Ok(1..=32_767))) && is_telling
}

/// Where and how the values of a dataset are stored.
struct Values {
    start: u64,
    /// The points that are whole.
    count: u64,
    /// The points that the file has room for, whatever its header states.
    stored: u64,
    encoding: Encoding,
    /// The factor for each part.
    scales: [f64; PARTS],
}

enum Encoding {
    /// With the width of each part.
    Text(Vec<usize>),
    /// With the bytes of a point, and its parts.
    Binary(usize, Vec<Field>),
}

struct Datasets {
    file: Handle,
    values: Vec<Values>,
}

fn is_delimiter(line: &[u8]) -> bool {
    line.trim_ascii() == b"-1" && line.trim_ascii_end().len() <= 6
}

/// Reads a file's lines from some byte on.
struct Scanner<'a> {
    file: &'a Handle,
    length: u64,
    lines: Lines,
    /// The byte at which `lines` started.
    origin: u64,
}

pub fn open(file: &Handle) -> Result<Contents, Finding> {
    let length = file.metadata()?.length;
    let head = file.head(64)?;
    if Charset::marked(&head).is_some_and(|charset| charset.name() != "UTF-8") {
        return Err(
            Finding::new("a universal file in UTF-16 or UTF-32 cannot be read")
                .hint("save it as UTF-8"),
        );
    }
    let mut scanner = Scanner {
        file,
        length,
        lines: Lines::new(file.open()?),
        origin: 0,
    };
    let mut source = Datasets {
        file: file.clone(),
        values: Vec::new(),
    };
    let mut found = Functions::default();
    let (mut acceleration, mut qualifiers) = (None, Qualifiers::default());
    while let Some(title) = scanner.next_dataset()? {
        let words: Vec<&str> = title.split_whitespace().collect();
        match words[0].to_lowercase().as_str() {
            "164" => acceleration = scanner.unit_of_acceleration()?,
            "1858" => qualifiers = scanner.qualifiers()?,
            "58" | "58b" => {
                let Some(header) = scanner.header(source.values.len() + 1)? else {
                    found.warnings.push(Finding::new(
                        "the file is cut short in a header, and that function is left out",
                    ));
                    break;
                };
                let mut values = match words[0].len() {
                    2 => scanner.text_values(&header)?,
                    _ => scanner.binary_values(&header, &words)?,
                };
                let signal = header.signal(PARTS * source.values.len(), acceleration);
                found.add(
                    &header,
                    signal,
                    std::mem::take(&mut qualifiers),
                    &mut values,
                )?;
                source.values.push(values);
                check_channel_count(source.values.len())?;
            }
            _ => scanner.skip_dataset()?,
        }
    }
    if source.values.is_empty() {
        return Err(Finding::new("the universal file has no whole dataset 58")
            .hint("export time histories and spectra as dataset 58 or 58b"));
    }
    names::tell_apart(&mut found.signals);
    let count = counted(source.values.len() as u64, "function");
    found
        .notes
        .insert(0, format!("Universal file with {count}."));
    let contents = Contents::new("uff", found.signals, source).with(found.notes, found.warnings);
    let mut contents = found.omissions.report(contents);
    match contents.warnings.pop_if(|_| contents.signals.is_empty()) {
        Some(cause) => Err(cause.at("it holds no function that can be read")),
        None => Ok(contents),
    }
}

/// What becomes of the functions of a file.
#[derive(Default)]
struct Functions {
    signals: Vec<Signal>,
    omissions: Omissions,
    notes: Vec<String>,
    warnings: Vec<Finding>,
}

impl Functions {
    fn add(
        &mut self,
        header: &Header,
        signal: Option<Signal>,
        qualifiers: Qualifiers,
        values: &mut Values,
    ) -> Result<(), Finding> {
        let Some(signal) = signal else {
            let reason = Finding::new(
                "the function is neither a time history nor a spectrum against frequency",
            );
            let hint = "export it against time or frequency, not against order, angle or speed";
            self.omissions.add(&header.name(), reason.hint(hint));
            return Ok(());
        };
        self.warnings
            .extend(count_warning(&signal.name, values.stored, header.count)?);
        if let Some(reason) = qualifiers
            .objection(&signal)
            .or((values.count == 0).then(no_samples))
        {
            self.omissions.add(&signal.name, reason);
            return Ok(());
        }
        if let Some(scale) = qualifiers.scale(&signal) {
            values.scales[signal.column % PARTS..].fill(scale);
            self.notes.push(format!(
                "{} is multiplied by {}, from the scaling that dataset 1858 states to RMS.",
                quoted(&signal.name),
                significant(scale, 4)
            ));
        }
        self.warnings.extend(qualifiers.warnings(&signal));
        self.signals.push(signal);
        Ok(())
    }
}

/// The last line of values is often filled up with zeros.
fn count_warning(name: &str, stored: u64, stated: u64) -> Result<Option<Finding>, Finding> {
    if let Some(cut) = Finding::truncated(stored, stated)? {
        return Ok(Some(cut.at(quoted(name))));
    }
    Ok((stored - stated > 6).then(|| {
        Finding::new(format!(
            "{} has {stored} values, but only the {stated} that its header states are used",
            quoted(name)
        ))
    }))
}

impl Scanner<'_> {
    fn position(&self) -> u64 {
        self.origin + self.lines.position()
    }

    fn line(&mut self) -> Result<Option<String>, Finding> {
        Ok(self.lines.next_line()?.map(|line| decode(line.bytes)))
    }

    /// The line that names the next dataset: the first with something on it after a delimiter.
    fn next_dataset(&mut self) -> Result<Option<String>, Finding> {
        let mut is_open = false;
        while let Some(line) = self.line()? {
            if is_delimiter(line.as_bytes()) {
                is_open = true;
            } else if is_open && !line.trim().is_empty() {
                return Ok(Some(line));
            }
        }
        Ok(None)
    }

    /// `None` at the dataset's end.
    fn line_of_dataset(&mut self) -> Result<Option<Line<'_>>, Finding> {
        let line = self.lines.next_line()?;
        Ok(line.filter(|line| !is_delimiter(line.bytes)))
    }

    fn skip_dataset(&mut self) -> Result<(), Finding> {
        while self.line_of_dataset()?.is_some() {}
        Ok(())
    }

    /// Dataset 164 gives the file's lengths in a metre.
    fn unit_of_acceleration(&mut self) -> Result<Option<&'static str>, Finding> {
        const UNITS: [(f64, &str); 6] = [
            (STANDARD_GRAVITY, "g"),
            (1.0, "m/s^2"),
            (1e-2, "cm/s^2"),
            (1e-3, "mm/s^2"),
            (0.0254, "in/s^2"),
            (0.3048, "ft/s^2"),
        ];
        self.line()?;
        let (line, mut factors) = (self.line()?.unwrap_or_default(), Vec::new());
        numbers(line.as_bytes(), &[25], &mut factors);
        self.skip_dataset()?;
        let factor = factors.first().unwrap_or(&f64::NAN);
        let unit = UNITS
            .iter()
            .find(|unit| (factor * unit.0 - 1.0).abs() < 1e-4);
        Ok(unit.map(|unit| unit.1))
    }

    fn qualifiers(&mut self) -> Result<Qualifiers, Finding> {
        let mut records = Vec::new();
        while let Some(line) = self.line_of_dataset()? {
            if records.len() < 2 {
                records.push(decode(line.bytes));
            }
        }
        Ok(Qualifiers::parse(records.get(1).map_or("", String::as_str)))
    }

    /// Whether a delimiter follows the next `bytes`.
    fn closes_after(&self, bytes: u64) -> Result<bool, Finding> {
        let end = self.position().saturating_add(bytes);
        if end >= self.length {
            return Ok(false);
        }
        let after = read_bytes(&mut self.file.open_at(end)?, (self.length - end).min(10))?;
        let mut lines = after.split(|byte| b"\r\n".contains(byte));
        Ok(lines
            .find(|line| !line.is_empty())
            .is_some_and(is_delimiter))
    }

    /// The format has a single-precision abscissa beside doubles, but some writers widen it.
    /// pyuff then states too few bytes, so the place of the delimiter outranks their count.
    fn has_wide_abscissa(
        &self,
        header: &Header,
        stated_bytes: Option<u64>,
    ) -> Result<bool, Finding> {
        let wide = 8 * header.parts() as u64;
        let [narrow, wide] = [wide - 4, wide].map(|stride| header.count.saturating_mul(stride));
        let without_abscissa = header.count.saturating_mul(8 * (header.parts() as u64 - 1));
        Ok(!self.closes_after(narrow)?
            && (stated_bytes == Some(wide)
                || self.closes_after(wide)?
                || stated_bytes == Some(without_abscissa)))
    }

    /// `None` if the file ends first.
    fn header(&mut self, number: usize) -> Result<Option<Header>, Finding> {
        let mut records = Vec::new();
        while records.len() < RECORDS {
            let Some(line) = self.line()? else {
                return Ok(None);
            };
            records.push(line.chars().take(200).collect());
        }
        let damaged =
            || Finding::damaged(format!("the header of function {number} makes no sense"));
        Header::parse(records).ok_or_else(damaged).map(Some)
    }

    fn text_values(&mut self, header: &Header) -> Result<Values, Finding> {
        let (start, widths) = (self.position(), header.widths());
        let (mut count, mut values) = (0, Vec::new());
        while let Some(line) = self.line_of_dataset()? {
            values.clear();
            numbers(line.bytes, &widths, &mut values);
            // A file that ends here may have lost the end of its last number.
            count += values.len().saturating_sub(usize::from(!line.is_ended)) as u64;
        }
        let stored = count / header.parts() as u64;
        Ok(Values {
            start,
            count: stored.min(header.count),
            stored,
            encoding: Encoding::Text(widths),
            scales: [1.0; PARTS],
        })
    }

    /// `words` are those of the line that names the dataset.
    fn binary_values(&mut self, header: &Header, words: &[&str]) -> Result<Values, Finding> {
        let endian = match words[1..] {
            ["1", "2", ..] => Endian::Little,
            ["2", "2", ..] => Endian::Big,
            _ => {
                return Err(
                    Finding::new("its binary numbers are not in IEEE 754 format")
                        .hint("export it as text, dataset 58"),
                );
            }
        };
        let stated_bytes = words.get(4).and_then(|bytes| bytes.parse::<u64>().ok());
        let mut scalars = vec![header.scalar; header.parts()];
        if header.spacing.is_none() && !self.has_wide_abscissa(header, stated_bytes)? {
            scalars[0] = Scalar::F32;
        }
        let (mut stride, mut fields) = (0, Vec::new());
        for scalar in scalars {
            fields.push(scalar.at(stride, endian));
            stride += scalar.width();
        }
        let start = self.position();
        let count = header
            .count
            .min(self.length.saturating_sub(start) / stride as u64);
        self.origin = start + count * stride as u64;
        self.lines = Lines::new(self.file.open_at(self.origin)?);
        // Whatever lies between the values and the delimiter is padding.
        let is_closed = loop {
            match self.lines.next_line()? {
                Some(line)
                    if !line.bytes.trim_ascii_end().ends_with(b"  -1")
                        && !is_delimiter(line.bytes) => {}
                line => break line.is_some(),
            }
        };
        let padding = self.position() - self.origin;
        let is_overrun = count < header.count
            && stated_bytes.is_some_and(|bytes| start.saturating_add(bytes) < self.length);
        if is_overrun
            || is_closed
                && padding > 100
                && stated_bytes
                    .is_none_or(|bytes| bytes.saturating_add(100) < self.position() - start)
        {
            return Err(Finding::damaged(
                "a function's binary values do not end where its header says",
            ));
        }
        let stored_bytes = stated_bytes.unwrap_or(0).min(self.position() - start);
        Ok(Values {
            start,
            count,
            stored: count.max(stored_bytes / stride as u64),
            encoding: Encoding::Binary(stride, fields),
            scales: [1.0; PARTS],
        })
    }
}

/// Streams one `part` of the next `count` points, whose parts have `widths`.
fn stream_text(
    mut lines: Lines,
    count: u64,
    widths: &[usize],
    part: usize,
    mut sink: impl FnMut(&[f64]) -> Result<(), Finding>,
) -> Result<(), Finding> {
    let (mut stored, mut left) = (Vec::new(), count as usize);
    while left > 0
        && let Some(line) = lines.next_line()?
    {
        numbers(line.bytes, widths, &mut stored);
        let points = (stored.len() / widths.len()).min(left);
        if points == left || points >= 4096 {
            let whole = stored.drain(..points * widths.len());
            sink(&Vec::from_iter(whole.skip(part).step_by(widths.len())))?;
            left -= points;
        }
    }
    Ok(())
}

impl Source for Datasets {
    fn stream_start(&self, columns: &[usize], _most: u64, sink: &mut Sink) -> Result<(), Finding> {
        for (position, column) in columns.iter().enumerate() {
            let (values, part) = (&self.values[column / PARTS], column % PARTS);
            let (mut file, count) = (self.file.open_at(values.start)?, values.count);
            let mut sink = |block: &[f64]| match values.scales[part] {
                1.0 => sink(position, block),
                scale => sink(position, &Vec::from_iter(block.iter().map(|x| x * scale))),
            };
            match &values.encoding {
                Encoding::Text(widths) => stream_text(Lines::new(file), count, widths, part, sink)?,
                Encoding::Binary(stride, fields) => {
                    let field = &fields[part..=part];
                    stream_records(&mut file, *stride, count, field, &mut |_, x| sink(x))?;
                }
            }
        }
        Ok(())
    }

    fn length(&self, column: usize) -> Option<u64> {
        Some(self.values[column / PARTS].count)
    }
}
