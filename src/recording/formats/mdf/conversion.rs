//! The rules that turn a channel's stored values into physical ones.

use std::collections::HashMap;
use std::sync::Arc;

use super::blocks::{Block, Blocks};
use super::formula::Formula;
use crate::recording::Finding;
use crate::recording::finding::quoted;

const MAX_DEPTH: usize = 8;
/// The links before those to a rule's texts and partial rules.
const OWN_LINKS: usize = 4;

pub struct Conversion {
    pub unit: String,
    pub rule: Rule,
}

pub enum Rule {
    Identity,
    Linear {
        offset: f64,
        factor: f64,
    },
    /// Two quadratics, one over the other, each from its highest power down.
    Rational([f64; 6]),
    Formula(Formula),
    /// Pairs of a stored and a physical value, in rising order, joined by lines.
    Interpolated(Vec<[f64; 2]>),
    Nearest(Vec<[f64; 2]>),
    /// The least and greatest stored value of each range with its physical value, and a default.
    Ranges(Vec<[f64; 3]>, f64),
    /// Some ranges of stored values stand for a text (`None`), and others have a rule.
    Cases(Vec<Case>, Option<Arc<Conversion>>),
    /// Gives no numbers.
    Text,
    /// With the reason.
    Unreadable(String),
}

pub struct Case {
    least: f64,
    greatest: f64,
    conversion: Option<Arc<Conversion>>,
}

/// The conversions read so far, which many channels may share.
#[derive(Default)]
pub struct Conversions(HashMap<u64, Arc<Conversion>>);

impl Conversions {
    pub fn read(&mut self, blocks: &mut Blocks, at: u64) -> Result<Arc<Conversion>, Finding> {
        self.nested(blocks, at, 0)
    }

    fn nested(
        &mut self,
        blocks: &mut Blocks,
        at: u64,
        depth: usize,
    ) -> Result<Arc<Conversion>, Finding> {
        if let Some(known) = self.0.get(&at) {
            return Ok(known.clone());
        }
        if depth > MAX_DEPTH {
            return Err(Finding::damaged("its conversions link in a circle"));
        }
        let (mut unit, mut rule) = (String::new(), Rule::Identity);
        if at != 0 {
            let block = blocks.block(at, &[b"CC"])?;
            (unit, rule) = (
                blocks.text(block.link(1))?,
                self.rule(blocks, &block, depth)?,
            );
        }
        if let Rule::Cases(cases, default) = &rule
            && unit.is_empty()
            && let Some(part) = parts(cases, default).find(|part| !part.unit.is_empty())
        {
            unit = part.unit.clone();
        }
        let conversion = Arc::new(Conversion { unit, rule });
        self.0.insert(at, conversion.clone());
        Ok(conversion)
    }

    fn rule(&mut self, blocks: &mut Blocks, block: &Block, depth: usize) -> Result<Rule, Finding> {
        let values = (0..block.number(6, 2)? as usize).map(|n| block.number(24 + 8 * n, 8));
        let values = values
            .map(|bits| bits.map(f64::from_bits))
            .collect::<Result<Vec<_>, _>>()?;
        let pairs = values.as_chunks::<2>().0;
        let is_table = !pairs.is_empty() && pairs.is_sorted_by(|a, b| a[0] <= b[0]);
        Ok(match (block.number(0, 1)?, &values[..]) {
            (0, _) => Rule::Identity,
            (1, &[offset, factor, ..]) => Rule::Linear { offset, factor },
            (2, &[a, b, c, d, e, f, ..]) => Rule::Rational([a, b, c, d, e, f]),
            (3, _) => {
                let text = blocks.text(block.link(OWN_LINKS))?;
                match Formula::parse(&text) {
                    Some(formula) => Rule::Formula(formula),
                    None => {
                        Rule::Unreadable(format!("the formula {} is not understood", quoted(&text)))
                    }
                }
            }
            (4, _) if is_table => Rule::Interpolated(pairs.to_vec()),
            (5, _) if is_table => Rule::Nearest(pairs.to_vec()),
            (6, [ranges @ .., default]) if ranges.len() % 3 == 0 => {
                Rule::Ranges(ranges.as_chunks::<3>().0.to_vec(), *default)
            }
            (7, keys) => {
                let ranges = Vec::from_iter(keys.iter().map(|&key| [key, key]));
                self.cases(blocks, block, &ranges, depth)?
            }
            (8, _) => self.cases(blocks, block, pairs, depth)?,
            (9..=11, _) => Rule::Text,
            (kind, _) => {
                Rule::Unreadable(format!("the conversion of type {kind} cannot be applied"))
            }
        })
    }

    fn cases(
        &mut self,
        blocks: &mut Blocks,
        block: &Block,
        ranges: &[[f64; 2]],
        depth: usize,
    ) -> Result<Rule, Finding> {
        let mut cases = Vec::new();
        for (index, &[least, greatest]) in ranges.iter().enumerate() {
            let conversion = self.part(blocks, block.link(OWN_LINKS + index), depth)?;
            cases.push(Case {
                least,
                greatest,
                conversion,
            });
        }
        let default = self.part(blocks, block.link(OWN_LINKS + ranges.len()), depth)?;
        for part in parts(&cases, &default) {
            if let Rule::Unreadable(reason) = &part.rule {
                return Ok(Rule::Unreadable(reason.clone()));
            }
        }
        if parts(&cases, &default).next().is_none() {
            return Ok(Rule::Text);
        }
        Ok(Rule::Cases(cases, default))
    }

    /// `None` for a text.
    fn part(
        &mut self,
        blocks: &mut Blocks,
        at: u64,
        depth: usize,
    ) -> Result<Option<Arc<Conversion>>, Finding> {
        if at == 0 || blocks.kind(at)? != *b"CC" {
            return Ok(None);
        }
        let part = self.nested(blocks, at, depth + 1)?;
        Ok((!matches!(part.rule, Rule::Text)).then_some(part))
    }
}

fn parts<'a>(
    cases: &'a [Case],
    default: &'a Option<Arc<Conversion>>,
) -> impl Iterator<Item = &'a Arc<Conversion>> {
    default
        .iter()
        .chain(cases.iter().flat_map(|case| &case.conversion))
}

/// A range of integers includes its upper end, and one of floats does not.
fn holds(least: f64, greatest: f64, x: f64, is_integer: bool) -> bool {
    least <= x && (x < greatest || x == greatest && (is_integer || least == greatest))
}

/// The entries on either side of `x`; beyond an end of the table, that end twice.
fn neighbours(table: &[[f64; 2]], x: f64) -> [[f64; 2]; 2] {
    let above = table.partition_point(|entry| entry[0] <= x);
    [
        table[above.saturating_sub(1)],
        table[above.min(table.len() - 1)],
    ]
}

impl Rule {
    /// NaN for a value that stands for a text.
    pub fn apply(&self, x: f64, is_integer: bool) -> f64 {
        match self {
            _ if x.is_nan() => x,
            Self::Identity => x,
            Self::Linear { offset, factor } => factor * x + offset,
            Self::Rational([a, b, c, d, e, f]) => ((a * x + b) * x + c) / ((d * x + e) * x + f),
            Self::Formula(formula) => formula.at(x),
            Self::Interpolated(table) => match neighbours(table, x) {
                [[x0, y0], [x1, y1]] if x0 < x1 => y0 + (y1 - y0) * (x - x0) / (x1 - x0),
                [[_, end], _] => end,
            },
            Self::Nearest(table) => {
                let [[x0, y0], [x1, y1]] = neighbours(table, x);
                if x - x0 <= x1 - x { y0 } else { y1 }
            }
            Self::Ranges(ranges, default) => {
                let range = ranges
                    .iter()
                    .find(|range| holds(range[0], range[1], x, is_integer));
                range.map_or(*default, |range| range[2])
            }
            Self::Cases(cases, default) => {
                let case = cases
                    .iter()
                    .find(|case| holds(case.least, case.greatest, x, is_integer));
                let part = case.map_or(default, |case| &case.conversion).as_ref();
                part.map_or(f64::NAN, |part| part.rule.apply(x, is_integer))
            }
            Self::Text | Self::Unreadable(_) => f64::NAN,
        }
    }
}
