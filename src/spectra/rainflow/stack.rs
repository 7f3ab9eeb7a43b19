//! The three-point count of ASTM E1049, on folded reversals.

use super::{CycleSink, PerPass};

/// A steadily decaying tone never closes a cycle, so its residue would grow with the record. At
/// this depth the inner half is counted as closed. That misplaces about one cycle, which is smaller
/// than each of the thousand cycles kept outside it: under 0.1 % of the damage.
const DEEPEST: usize = 4096;

/// A half cycle of the first pass, which further passes close in another way.
const OPEN: PerPass = PerPass::new(0.5, 0.0);

#[derive(Default)]
pub struct Stack {
    /// The starting points that the count has left behind: the growing part of the residue.
    opening: Vec<f32>,
    /// Each range is smaller than the one before.
    residue: Vec<f32>,
}

impl Stack {
    pub fn count(&mut self, reversals: &[f32], sink: &mut dyn CycleSink) {
        let (mut whole, mut half) = (Vec::new(), Vec::new());
        for &reversal in reversals {
            while let [ref outer @ .., first, second] = self.residue[..]
                && reversal >= first
            {
                if outer.is_empty() {
                    half.push(first + second);
                    self.opening.push(self.residue.remove(0));
                } else {
                    whole.push(first + second);
                    self.residue.truncate(outer.len());
                }
            }
            self.residue.push(reversal);
            if self.residue.len() == DEEPEST {
                let inner = DEEPEST / 2..DEEPEST - 2;
                whole.extend(
                    self.residue[inner.clone()]
                        .chunks(2)
                        .map(|pair| pair[0] + pair[1]),
                );
                self.residue.drain(inner);
            }
        }
        sink.add(&whole, PerPass::WHOLE);
        sink.add(&half, OPEN);
        // A steadily growing tone leaves every point behind. The oldest stay half cycles for good.
        if self.opening.len() >= DEEPEST {
            let oldest = self.opening.len() - DEEPEST / 2;
            sink.add(&ranges(&self.opening[..=oldest]), PerPass::new(0.0, 0.5));
            self.opening.drain(..oldest);
        }
    }

    pub fn finish(&mut self, sink: &mut dyn CycleSink) {
        sink.add(&ranges(&self.residue), OPEN);
        let mut residue = std::mem::take(&mut self.opening);
        residue.append(&mut self.residue);
        sink.add(&closed_on_itself(residue), PerPass::new(0.0, 1.0));
    }
}

fn ranges(reversals: &[f32]) -> Vec<f32> {
    reversals.windows(2).map(|pair| pair[0] + pair[1]).collect()
}

/// The whole cycles of one period of `residue` repeated for ever (ASTM E1049, 5.4.5).
fn closed_on_itself(mut residue: Vec<f32>) -> Vec<f32> {
    let [first, .., last] = residue[..] else {
        return Vec::new();
    };
    // Where the end meets the start, a point is a reversal only if the history turns there.
    if residue.len() % 2 == 1 {
        residue.pop();
        residue[0] = first.max(last);
    } else if first + last <= 0.0 {
        residue.pop();
        residue.remove(0);
    }
    let largest = (0..residue.len()).max_by(|&a, &b| residue[a].total_cmp(&residue[b]));
    residue.rotate_left(largest.unwrap_or(0));

    let (mut open, mut whole) = (Vec::new(), Vec::new());
    for &reversal in residue.iter().chain(residue.first()) {
        while let [.., first, second] = open[..]
            && reversal >= first
        {
            whole.push(first + second);
            open.truncate(open.len() - 2);
        }
        open.push(reversal);
    }
    whole
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::spectra::rainflow::DamageSum;

    #[test]
    fn the_residue_of_a_decay_stays_bounded() {
        let decay: Vec<f32> = (0..50_000).map(|i| 1.0 - i as f32 * 1e-5).collect();
        let mut stack = Stack::default();
        stack.count(&decay, &mut DamageSum::new(&[4.0]));
        assert!((DEEPEST / 2..DEEPEST).contains(&stack.residue.len()));
    }
}
