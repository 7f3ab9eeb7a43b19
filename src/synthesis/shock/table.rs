//! The few breakpoints that envelop an SRS with the least mean excess, by dynamic programming over
//! round frequencies and steps of level.

use super::SrsTarget;
use crate::model::{BreakpointTable, Resolution, STANDARD_GRAVITY, round_to, round_up_to};

/// In the logarithm of the level: a breakpoint stands up to so many steps of 0.05 dB above the target.
const STEP: f64 = 0.005_756;
const STEPS: usize = 640;

/// The mean excess that a further breakpoint must save: 0.02 dB.
const WORTH_A_POINT: f64 = 0.0023;

const MOST_PLACES: f64 = 100.0;

/// A breakpoint's place among the frequencies, and its step.
type Corner = (usize, usize);

pub fn enveloping(srs: &SrsTarget, breakpoints: usize) -> Option<BreakpointTable> {
    let pairs = srs
        .oscillators
        .frequencies
        .iter()
        .zip(&srs.peaks[srs.table_case()]);
    let pairs = Vec::from_iter(
        pairs
            .filter(|own| *own.1 > 0.0)
            .map(|(at, peak)| (*at, *peak)),
    );
    let target = BreakpointTable::new(pairs.iter().copied()).ok()?;
    let band = target.band();
    let places = Resolution::PerOctave((MOST_PLACES / band.octaves()).min(24.0)).frequencies(band);
    let inner = places
        .iter()
        .map(|&own| round_to(own, 2))
        .filter(|own| *own > 1.03 * band.low.0 && 1.03 * *own < band.high.0);
    let [low, high] =
        [srs.band.low.0, srs.band.high.0].map(|own| round_to(own, BreakpointTable::DIGITS));
    let mut places = Vec::from_iter([low].into_iter().chain(inner).chain([high]));
    places.dedup();
    let envelope = Envelope {
        floors: Vec::from_iter(
            places
                .iter()
                .map(|own| target.level_at(own.clamp(band.low.0, band.high.0)).ln()),
        ),
        places: places.iter().map(|own| own.ln()).collect(),
        lines: pairs
            .iter()
            .map(|(at, peak)| [at.ln(), peak.ln()])
            .collect(),
    };
    BreakpointTable::new(envelope.best(breakpoints)?.into_iter().map(|corner| {
        let in_g = round_up_to(
            envelope.level(corner).exp() / STANDARD_GRAVITY * (1.0 - 1e-10),
            3,
        );
        (places[corner.0], in_g * STANDARD_GRAVITY)
    }))
    .ok()
}

/// All in logarithms.
struct Envelope {
    places: Vec<f64>,
    /// The target at each place.
    floors: Vec<f64>,
    lines: Vec<[f64; 2]>,
}

impl Envelope {
    fn level(&self, (place, step): Corner) -> f64 {
        self.floors[place] + step as f64 * STEP
    }

    /// For each later place, the lowest step that a straight line from `start` can end on.
    fn reaches(&self, start: Corner) -> Vec<u16> {
        let (from, level, mut slope) = (self.places[start.0], self.level(start), f64::MIN);
        let mut lines = self
            .lines
            .iter()
            .skip_while(|own| own[0] <= from + 1e-9)
            .peekable();
        Vec::from_iter((start.0 + 1..self.places.len()).map(|place| {
            while let Some([at, peak]) = lines.next_if(|own| own[0] <= self.places[place] + 1e-9) {
                slope = slope.max((peak - level) / (at - from));
            }
            ((level + slope * (self.places[place] - from) - self.floors[place]) / STEP - 1e-7)
                .ceil() as u16
        }))
    }

    fn best(&self, most: usize) -> Option<Vec<Corner>> {
        let (count, last) = (self.places.len(), self.places.len() - 1);
        let reaches =
            Vec::from_iter((0..count * STEPS).map(|at| self.reaches((at / STEPS, at % STEPS))));
        // Per corner: the least area under a table that ends there, and the corner before.
        let unreached = vec![[(f64::INFINITY, (0, 0)); STEPS]; count];
        let (mut tables, mut best) = (vec![unreached.clone()], (f64::INFINITY, 0, 0));
        tables[0][0].iter_mut().for_each(|own| own.0 = 0.0);
        for points in 1..most.min(count) {
            let mut next = unreached.clone();
            for (to, from) in (1..count).flat_map(|to| (0..to).map(move |from| (to, from))) {
                let half = (self.places[to] - self.places[from]) / 2.0;
                let mut starts = [(f64::INFINITY, 0); STEPS];
                for (step, own) in tables[points - 1][from].iter().enumerate() {
                    let area = own.0 + half * self.level((from, step));
                    let end =
                        starts.get_mut(usize::from(reaches[from * STEPS + step][to - from - 1]));
                    end.into_iter()
                        .filter(|own| area < own.0)
                        .for_each(|own| *own = (area, step));
                }
                let mut start = starts[0];
                for (step, own) in next[to].iter_mut().enumerate() {
                    start = if starts[step].0 < start.0 {
                        starts[step]
                    } else {
                        start
                    };
                    let area = start.0 + half * self.level((to, step));
                    if area < own.0 {
                        *own = (area, (from, start.1));
                    }
                }
            }
            let (step, end) = next[last]
                .iter()
                .enumerate()
                .min_by(|a, b| a.1.0.total_cmp(&b.1.0))?;
            if end.0 < best.0 - WORTH_A_POINT * (self.places[last] - self.places[0]) {
                best = (end.0, points, step);
            } else if best.0.is_finite() && points > best.1 + 8 {
                break;
            }
            tables.push(next);
        }
        let mut corners = vec![(last, best.2)];
        for table in tables[1..=best.1].iter().rev() {
            corners.insert(0, table[corners[0].0][corners[0].1].1);
        }
        best.0.is_finite().then_some(corners)
    }
}
