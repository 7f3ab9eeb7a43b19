//! Power spectral densities.

use super::spacing::{self, Spacing};
use super::{Line, Loaded, check_order, open, read_rows, too_few_rows};
use crate::files::Handle;
use crate::model::{
    DensityUnit, Interpolation, Psd, PsdOptions, TableFault, significant,
    slopes::{self, Entry},
    trapezoid,
};
use crate::recording::finding::{counted, listed, quoted};
use crate::recording::source::{Axis, Contents, Function, Lines, Signal};
use crate::recording::{ChannelChoice, Finding, ReadOptions, names, units};

/// What the mission has `stated` outranks the file.
pub fn read_psd(
    file: &Handle,
    channel: &ChannelChoice,
    options: &ReadOptions,
    stated: PsdOptions,
) -> Result<Loaded<Psd>, Finding> {
    let mut contents = open(file, options, Function::Density)?;
    let signal = choose(&mut contents, channel)?;
    let unit = psd_unit(&signal, stated.unit, &mut contents.warnings)?;
    contents
        .warnings
        .extend(doubtful_title(&signal.name, stated.unit.is_some()));
    let columns: Vec<usize> = std::iter::once(signal.column)
        .chain(signal.imaginary)
        .collect();
    let mut lines = read_rows(&*contents.source, &signal, &columns, Function::Density)?;
    let is_even = settle_spacing(&mut lines, &signal, &mut contents.notes);
    check_order(&*contents.source, &signal, &lines)?;

    let has_slopes = lines.iter().any(|line| line.slope.is_some());
    let interpolation = stated
        .interpolation
        .unwrap_or(match is_even && !has_slopes {
            true => Interpolation::Linear,
            false => Interpolation::Log,
        });
    let column = Column {
        contents: &contents,
        signal: &signal,
        lines: &lines,
    };
    let rows = column.rows(unit, interpolation)?;
    let psd = Psd::join(&rows, interpolation).map_err(|fault| column.explain(fault))?;
    let warning = match is_even {
        true => column.offset(&rows),
        false if stated.interpolation.is_none() => column.lost_beside_zero(&rows, &psd),
        false => None,
    };
    contents.warnings.extend(warning);
    if let DensityUnit::Amplitude(_) = unit {
        let note = "The levels are amplitude densities, and are squared.";
        contents.notes.push(note.to_owned());
    }
    Ok(Loaded::from(contents, psd))
}

/// The column that is meant. A controller's limits are taken without a word only by their names.
pub(super) fn choose(contents: &mut Contents, channel: &ChannelChoice) -> Result<Signal, Finding> {
    names::check_left_out(contents, channel)?;
    let (limits, levels): (Vec<&Signal>, Vec<&Signal>) =
        (contents.signals.iter()).partition(|signal| names::is_limit(&signal.name));
    let hint = match levels.is_empty() {
        true => "export the demand or the control; if this column is meant, name it in `channel`"
            .to_owned(),
        false => format!(
            "set `channel` to one of {}",
            listed(levels.iter().map(|signal| &signal.name))
        ),
    };
    if *channel == ChannelChoice::Only && !limits.is_empty() && !levels.is_empty() {
        let [level] = levels[..] else {
            let count = counted(levels.len() as u64, "channel");
            let message = format!("it has {count} beside its limits, and none is chosen");
            return Err(Finding::new(message).hint(hint));
        };
        let name = quoted(&level.name);
        let note = format!("{name} is read, since the other columns are limits.");
        contents.notes.push(note);
        return Ok(level.clone());
    }
    let signal = &contents.signals[names::find(&contents.signals, channel)?];
    if names::is_limit(&signal.name) && !matches!(channel, ChannelChoice::Name(_)) {
        let message = format!(
            "by its title {} is a controller's limit, but it is read as the level",
            quoted(&signal.name)
        );
        contents.warnings.push(Finding::new(message).hint(hint));
    }
    Ok(signal.clone())
}

/// Whether the lines are evenly spaced. Rounding would give a peak a wrong width, so it is undone.
fn settle_spacing(lines: &mut [Line], signal: &Signal, notes: &mut Vec<String>) -> bool {
    let unit = match signal.axis {
        Axis::Frequency(Lines::Column { unit, .. }) => unit,
        _ => 1.0,
    };
    let printed = Vec::from_iter(lines.iter().map(|line| line.frequency / unit));
    let spacing = spacing::of(&printed);
    if let Spacing::Rounded(exact) = &spacing {
        for (line, frequency) in lines.iter_mut().zip(exact) {
            line.frequency = unit * frequency;
        }
        let step = unit * (exact[exact.len() - 1] - exact[0]) / (exact.len() - 1) as f64;
        notes.push(format!(
            "The frequencies are rounded in the file, and are taken as lines {} Hz apart.",
            significant(step, 4)
        ));
    }
    spacing != Spacing::Uneven || is_even_in_parts(&printed)
}

/// Some analysers widen their lines from one range of frequencies to the next.
fn is_even_in_parts(frequencies: &[f64]) -> bool {
    let steps = Vec::from_iter(frequencies.array_windows().map(|[low, high]| high - low));
    let runs = steps.chunk_by(|a, b| (b / a - 1.0).abs() < 1e-3);
    let even: usize = runs.map(<[f64]>::len).filter(|&run| run >= 19).sum();
    even > 0 && 5 * even >= 4 * steps.len()
}

/// A warning if the column's title says that its numbers are not a density of mean squares.
fn doubtful_title(title: &str, is_unit_stated: bool) -> Option<Finding> {
    let lower = title.to_lowercase();
    let has = |word: &str| {
        lower
            .split(|c: char| !c.is_alphanumeric())
            .any(|own| own == word)
    };
    let is_per_line = ["^2)", "²)", "^2]", "²]"]
        .iter()
        .any(|end| lower.ends_with(end));
    let (what, cure) = if is_per_line && !lower.contains("hz") {
        (
            "a power per line",
            "divide the levels by the noise bandwidth, which with a Hann window is 1.5 times the spacing",
        )
    } else if has("db") && !is_unit_stated {
        (
            "in dB",
            "export plain levels; if they are plain, state their `unit`",
        )
    } else if (has("peak") || has("pk")) && !is_unit_stated {
        (
            "scaled to peaks",
            "a PSD holds half the squared peak: write `unit = 0.5 g^2/Hz` or the like; if it does already, state its `unit`",
        )
    } else {
        return None;
    };
    let message = format!(
        "by its title {} is {what}, but it is read as a PSD",
        quoted(title)
    );
    Some(Finding::new(message).hint(cure))
}

/// The levels as the file has them, for saying where one is at fault.
struct Column<'a> {
    contents: &'a Contents,
    signal: &'a Signal,
    lines: &'a [Line],
}

impl Column<'_> {
    fn finding(&self, at: usize, message: impl std::fmt::Display) -> Finding {
        let source = &self.contents.source;
        let place = source.locate(self.signal.column, self.lines[at].row).place;
        Finding::new(format!("{place}: {message}"))
    }

    /// In Hz and (m/s²)²/Hz.
    fn rows(
        &self,
        unit: DensityUnit,
        interpolation: Interpolation,
    ) -> Result<Vec<(f64, f64)>, Finding> {
        let mut entries = Vec::new();
        for (at, line) in self.lines.iter().enumerate() {
            let [level, imaginary] = line.values;
            let entry = match line.slope {
                Some(_) if interpolation == Interpolation::Linear => {
                    return Err(self
                        .finding(at, "a slope in dB is a line on log-log axes")
                        .hint("remove `interpolation`, or give this row its level"));
                }
                Some(slope) => Entry::Slope(slope),
                // Some programs leave a placeholder there.
                None if line.frequency == 0.0 => Entry::Level(unit.psd(level.max(0.0))),
                None if level < 0.0 => return Err(self.explain(TableFault::BadLevel(at))),
                None if imaginary.abs() > 1e-3 * level => {
                    let name = quoted(&self.signal.name);
                    return Err(self
                        .finding(at, format!("{name} is complex, which a PSD is not"))
                        .hint("choose an auto-spectrum with `channel`"));
                }
                None => Entry::Level(unit.psd(level)),
            };
            entries.push((line.frequency, entry));
        }
        slopes::levels(&entries).map_err(|(at, fault)| {
            let (message, hint) = fault.words(|level| significant(unit.number(level), 4));
            self.finding(at, message).hint(hint)
        })
    }

    fn explain(&self, fault: TableFault) -> Finding {
        match fault {
            TableFault::TooFewPoints => too_few_rows(),
            TableFault::AllZero => Finding::new(format!(
                "{} has no two neighbouring levels above zero",
                quoted(&self.signal.name)
            ))
            .hint("check `channel`; a lone level counts with `interpolation = linear`"),
            TableFault::BadLevel(at)
            | TableFault::FrequencyNotPositive(at)
            | TableFault::FrequencyNotRising(at) => {
                let at = at.min(self.lines.len() - 1);
                let what = match self.lines[at] {
                    Line { slope: Some(_), .. } => "that this slope leads to".to_owned(),
                    Line { values, .. } => significant(values[0], 6),
                };
                self.finding(at, format!("a PSD cannot have the level {what}"))
                    .hint("give levels in g^2/Hz or (m/s^2)^2/Hz, not in dB")
            }
        }
    }

    /// An analyser puts a signal's mean, such as gravity, into the line at 0 Hz, and its window
    /// spreads that over the next few.
    fn offset(&self, rows: &[(f64, f64)]) -> Option<Finding> {
        // The main lobes of the usual windows end within about four lines.
        let beyond_window = rows[4..12].iter().map(|row| row.1).fold(0.0, f64::max);
        let share = trapezoid([rows[0], rows[1]]) / linear_variance(rows);
        (rows[0].0 == 0.0 && rows[0].1 > 30.0 * beyond_window && share > 0.05).then(|| {
            let message = format!(
                "the line at 0 Hz holds {:.0} % of the variance, as gravity or a sensor's \
                 bias would",
                100.0 * share
            );
            self.finding(0, message).hint(
                "it counts as vibration; remove that row and any that it spills into, or \
                 export the PSD of the signal without its mean",
            )
        })
    }

    /// A log-log line to a level of zero is zero throughout, which few who write one expect.
    fn lost_beside_zero(&self, rows: &[(f64, f64)], psd: &Psd) -> Option<Finding> {
        let (at, lost) = (rows.array_windows().enumerate())
            .filter(|(_, [low, high])| low.0 > 0.0 && (low.1 == 0.0 || high.1 == 0.0))
            .map(|(at, &pair)| (at, trapezoid(pair)))
            .max_by(|a, b| a.1.total_cmp(&b.1))?;
        (lost > 0.02 * psd.table.moment(0.0)).then(|| {
            let [low, high] = [at, at + 1].map(|at| significant(rows[at].0, 4));
            let message = format!(
                "on log-log axes, a level of zero leaves nothing from {low} Hz to {high} Hz"
            );
            self.finding(at + usize::from(rows[at].1 > 0.0), message)
                .hint(
                    "give it a small level or write `interpolation = linear`; if that is \
                     meant, write `interpolation = log`",
                )
        })
    }
}

fn linear_variance(rows: &[(f64, f64)]) -> f64 {
    rows.array_windows().copied().map(trapezoid).sum()
}

fn psd_unit(
    signal: &Signal,
    stated: Option<DensityUnit>,
    warnings: &mut Vec<Finding>,
) -> Result<DensityUnit, Finding> {
    let name = quoted(&signal.name);
    let hint = "set `unit = g^2/Hz` or `unit = (m/s^2)^2/Hz` for a PSD, or `unit = g/sqrt(Hz)` for its root";
    match (stated, signal.unit.text()) {
        (Some(stated), Some(text)) => {
            let own = units::density(text);
            if !own.is_some_and(|own| own.is_same(stated)) {
                let warning = Finding::new(format!(
                    "the file gives {name} in {}, but the mission's `unit` is used",
                    quoted(text)
                ));
                warnings.push(match own {
                    Some(_) => warning.hint(
                        "unless the file is wrong, remove `unit`: it does not convert the levels, \
                         but says what they are",
                    ),
                    None => warning,
                });
            }
            Ok(stated)
        }
        (Some(stated), None) => Ok(stated),
        (None, Some(text)) => units::density(text).ok_or_else(|| {
            Finding::new(format!(
                "{name} is in {}, which is not a PSD of acceleration",
                quoted(text)
            ))
            .hint(format!(
                "export it as a density; only if that unit is wrong, {hint}"
            ))
        }),
        (None, None) => Err(Finding::new(format!("{name} has no unit")).hint(hint)),
    }
}
