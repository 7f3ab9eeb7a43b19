//! Gaps in a channel: where they are, and a stream of samples without them.

use std::ops::Range;
use std::sync::Arc;

use super::clock::{Clock, MAX_GAPS};
use super::finding::{counted, quoted};
use super::held::HoldWatch;
use super::rebuild::{Places, Spline};
use super::source::{BLOCK, Signal, Source, is_sample};

use super::{Finding, Gaps, Stretch};

const GAPS_HINT: &str = "set `gaps = split` to analyse the stretches between gaps on their own, \
                             or `gaps = interpolate` to bridge short gaps";
/// The most samples that are made up for one gap.
const LONGEST_BRIDGE: u64 = 100_000;

/// Offers `interpolate` only where that would take the samples `missing` in each gap.
pub fn gaps_hint(mut missing: impl Iterator<Item = u64> + Clone, measured: u64) -> &'static str {
    let total = missing.clone().fold(0, u64::saturating_add);
    match total <= measured / 4 && missing.all(|own| own <= LONGEST_BRIDGE) {
        true => GAPS_HINT,
        false => "set `gaps = split` to analyse the stretches between gaps on their own",
    }
}

/// Rows with a sample each, and the samples that are missing before them.
#[derive(Clone, Debug, PartialEq)]
struct Piece {
    rows: Range<u64>,
    missing: u64,
}

/// Which rows of a column make up a channel.
#[derive(Clone, Debug)]
pub struct Plan {
    pieces: Vec<Piece>,
    bridges: bool,
    /// Where the signal is rebuilt: the places of the rows, and the stretch that each piece makes,
    /// or that all make if they are bridged.
    rebuilt: Option<(Arc<Places>, Vec<Stretch>)>,
}

/// The error for a cell in the middle of a column.
pub fn not_a_number(source: &dyn Source, column: usize, name: &str, row: u64) -> Finding {
    let fault = source.locate(column, row).not_a_number(&quoted(name));
    fault.hint(format!("mend the file, or {GAPS_HINT}"))
}

/// The runs of numbers in a column, as a pass finds them.
#[derive(Clone, Debug, Default)]
pub struct Runs {
    /// The rows that have a time.
    timed: Range<u64>,
    /// One more than [`MAX_GAPS`] at most.
    pub runs: Vec<Range<u64>>,
    pub length: u64,
    pub holds: HoldWatch,
}

impl Runs {
    pub fn within(timed: Range<u64>) -> Self {
        Self {
            timed,
            ..Self::default()
        }
    }

    pub fn push(&mut self, values: &[f64]) {
        for (row, &value) in (self.length..).zip(values) {
            if is_sample(value) && self.timed.contains(&row) && self.runs.len() <= MAX_GAPS {
                self.holds.push(value);
                match self.runs.last_mut() {
                    Some(run) if run.end == row => run.end += 1,
                    _ => self.runs.push(row..row + 1),
                }
            }
        }
        self.length += values.len() as u64;
    }

    pub fn check(&self, source: &dyn Source, signal: &Signal, policy: Gaps) -> Result<(), Finding> {
        if let ([first, _, ..], Gaps::Refuse) = (&self.runs[..], policy) {
            return Err(not_a_number(source, signal.column, &signal.name, first.end));
        }
        if self.runs.len() > MAX_GAPS {
            let message = format!("{} has more than {MAX_GAPS} gaps", quoted(&signal.name));
            return Err(
                Finding::new(message).hint("export the channel on its own, at its own rate")
            );
        }
        Ok(())
    }
}

impl Plan {
    /// Cuts `runs` of numbers at the gaps of their clock.
    pub fn new(runs: &[Range<u64>], clock: Option<&Clock>, policy: Gaps) -> Result<Self, Finding> {
        let gaps = clock.map_or(&[][..], |clock| &clock.gaps);
        let mut pieces: Vec<Piece> = Vec::new();
        let mut gaps = gaps.iter().peekable();
        for run in runs {
            let mut start = run.start;
            let mut missing = pieces.last().map_or(0, |last| start - last.rows.end);
            while let Some(gap) = gaps.next_if(|gap| gap.row < run.end) {
                if gap.row > start {
                    pieces.push(Piece {
                        rows: start..gap.row,
                        missing,
                    });
                    (start, missing) = (gap.row, 0);
                }
                missing += gap.missing;
            }
            pieces.push(Piece {
                rows: start..run.end,
                missing,
            });
        }
        if let Some(first) = pieces.first_mut() {
            first.missing = 0;
        }
        let mut plan = Self {
            pieces,
            bridges: policy == Gaps::Interpolate || clock.is_some_and(|own| own.has_few_losses),
            rebuilt: None,
        };
        if let Some(rebuilt) = clock.and_then(|clock| clock.rebuilt.as_ref()) {
            let stretches = plan.on_grid(&rebuilt.places)?;
            plan.rebuilt = Some((Arc::clone(&rebuilt.places), stretches));
        }
        Ok(plan)
    }

    fn on_grid(&self, places: &Places) -> Result<Vec<Stretch>, Finding> {
        if let (true, Some(first), Some(last)) =
            (self.bridges, self.pieces.first(), self.pieces.last())
        {
            return Ok(vec![places.stretch(&(first.rows.start..last.rows.end), 0)?]);
        }
        let mut stretches: Vec<Stretch> = Vec::new();
        for piece in &self.pieces {
            let end = stretches.last().map_or(0, |last| last.start + last.samples);
            stretches.push(places.stretch(&piece.rows, end)?);
        }
        Ok(stretches)
    }

    fn samples(&self) -> u64 {
        self.pieces
            .iter()
            .map(|piece| piece.rows.end - piece.rows.start)
            .sum()
    }

    fn missing(&self) -> u64 {
        self.pieces.iter().map(|piece| piece.missing).sum()
    }

    /// Made-up samples carry no damage, so they must stay a small part of the channel.
    pub fn check_bridges(&self, source: &dyn Source, signal: &Signal) -> Result<(), Finding> {
        let longest = self.pieces.iter().max_by_key(|piece| piece.missing);
        let is_long =
            |piece: &&Piece| piece.missing > LONGEST_BRIDGE || self.missing() > self.samples() / 4;
        match longest.filter(|piece| self.bridges && is_long(piece)) {
            None => Ok(()),
            Some(piece) => Err(Finding::new(format!(
                "{}: too much is missing to interpolate: {} before this one, and {} in all \
                 against {} that were measured",
                source.locate(signal.column, piece.rows.start).place,
                counted(piece.missing, "sample"),
                self.missing(),
                self.samples()
            ))
            .hint("set `gaps = split`")),
        }
    }

    pub fn stretches(&self) -> Vec<Stretch> {
        if let Some((_, stretches)) = &self.rebuilt {
            let filled = stretches.iter().filter(|own| own.samples > 0);
            let origin = filled.clone().next().map_or(0, |first| first.start);
            return Vec::from_iter(filled.map(|own| Stretch {
                start: own.start - origin,
                samples: own.samples,
            }));
        }
        if self.bridges {
            let samples = self.samples() + self.missing();
            return vec![Stretch { start: 0, samples }];
        }
        let mut end = 0;
        let stretch = |piece: &Piece| {
            let (start, samples) = (end + piece.missing, piece.rows.end - piece.rows.start);
            end = start + samples;
            Stretch { start, samples }
        };
        self.pieces.iter().map(stretch).collect()
    }

    /// What was done about gaps, if there are any.
    pub fn note(&self) -> Option<String> {
        let gaps = self.pieces.len().checked_sub(1).filter(|&gaps| gaps > 0)?;
        let (gaps, missing) = (
            counted(gaps as u64, "gap"),
            counted(self.missing(), "sample"),
        );
        Some(match self.bridges {
            true => format!("Straight lines bridge {gaps}, of {missing} in all."),
            false => format!("The channel is split at {gaps}, of {missing} in all."),
        })
    }

    /// A warning if so much is made up that the damage is noticeably low.
    pub fn warning(&self) -> Option<Finding> {
        let share = self.missing() as f64 / (self.samples() + self.missing()) as f64;
        (self.bridges && share > 0.01).then(|| {
            let percent = crate::model::number::significant(100.0 * share, 2);
            Finding::new(format!(
                "{percent} % of the samples are interpolated and carry no vibration"
            ))
            .hint("`gaps = split` leaves the gaps out of the recording's length")
        })
    }
}

/// Turns a column's values into the samples that a [`Plan`] promises.
pub struct Mender<'a> {
    pieces: &'a [Piece],
    bridges: bool,
    row: u64,
    last: f64,
    /// Where the signal is rebuilt, with the stretches that are not yet begun.
    rebuilt: Option<(&'a Places, &'a [Stretch])>,
    spline: Option<Spline>,
}

impl<'a> Mender<'a> {
    pub fn new(plan: &'a Plan) -> Self {
        Self {
            pieces: &plan.pieces,
            bridges: plan.bridges,
            row: 0,
            last: 0.0,
            rebuilt: plan
                .rebuilt
                .as_ref()
                .map(|(places, all)| (&**places, &all[..])),
            spline: None,
        }
    }

    /// The error is the row of a value that is not a number.
    pub fn push(&mut self, values: &[f64], sink: &mut dyn FnMut(&[f64])) -> Result<(), u64> {
        let block = self.row..self.row + values.len() as u64;
        self.row = block.end;
        while let Some(piece) = self
            .pieces
            .first()
            .filter(|piece| piece.rows.start < block.end)
        {
            let rows = piece.rows.start.max(block.start)..piece.rows.end.min(block.end);
            let samples =
                &values[(rows.start - block.start) as usize..(rows.end - block.start) as usize];
            // Without an early exit, the check is vectorized.
            if !samples.iter().fold(true, |all, &x| all & is_sample(x)) {
                return Err(
                    rows.start + samples.iter().take_while(|&&x| is_sample(x)).count() as u64
                );
            }
            if self.rebuilt.is_some() {
                let is_end =
                    rows.end == piece.rows.end && (!self.bridges || self.pieces.len() == 1);
                self.rebuild(rows, samples, is_end, sink)?;
            } else if let (Some(&first), Some(&last)) = (samples.first(), samples.last()) {
                if self.bridges && rows.start == piece.rows.start {
                    let slope = (first - self.last) / (piece.missing + 1) as f64;
                    let line: Vec<f64> = (1..=piece.missing)
                        .map(|k| self.last + slope * k as f64)
                        .collect();
                    line.chunks(BLOCK).for_each(&mut *sink);
                }
                samples.chunks(BLOCK).for_each(&mut *sink);
                self.last = last;
            }
            if piece.rows.end > block.end {
                break;
            }
            self.pieces = &self.pieces[1..];
        }
        Ok(())
    }

    fn rebuild(
        &mut self,
        rows: Range<u64>,
        values: &[f64],
        is_end: bool,
        sink: &mut dyn FnMut(&[f64]),
    ) -> Result<(), u64> {
        let Some((places, stretches)) = &mut self.rebuilt else {
            return Ok(());
        };
        let begun = self.spline.take();
        let next = || stretches.split_off_first().copied().map(Spline::over);
        let mut spline = begun.or_else(next).ok_or(rows.start)?;
        let places = places.of_rows(rows.clone()).map_err(|_| rows.start)?;
        for (&place, &value) in places.iter().zip(values) {
            spline.push(place, value, sink);
        }
        match is_end {
            true => spline.finish(sink),
            false => self.spline = Some(spline),
        }
        Ok(())
    }

    pub fn is_done(&self) -> bool {
        self.pieces.is_empty()
    }
}
