//! The three-point count of ASTM E1049, on folded reversals.

use super::CycleSink;

/// A steadily decaying tone never closes a cycle, so its residue would grow with the record. At
/// this depth the inner half is counted as closed. That misplaces about one cycle, which is smaller
/// than each of the thousand cycles kept outside it: under 0.1 % of the damage.
const DEEPEST: usize = 4096;

#[derive(Default)]
pub struct Stack {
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
                    self.residue.remove(0);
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
        sink.add(&whole, 1.0);
        sink.add(&half, 0.5);
    }

    pub fn finish(&mut self, sink: &mut dyn CycleSink) {
        let ranges: Vec<f32> = self
            .residue
            .windows(2)
            .map(|pair| pair[0] + pair[1])
            .collect();
        sink.add(&ranges, 0.5);
        self.residue.clear();
    }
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
