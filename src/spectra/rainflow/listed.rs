//! The cycles one by one, by the very steps of ASTM E1049, 5.4.4. The streaming count is tested against it.

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Cycle {
    /// Peak to valley.
    pub range: f64,
    pub mean: f64,
    /// 1, or 0.5.
    pub count: f64,
}

impl Cycle {
    fn between(from: f64, to: f64, count: f64) -> Self {
        Self {
            range: (to - from).abs(),
            mean: (from + to) / 2.0,
            count,
        }
    }
}

/// In the order in which they close, and then the residue.
pub fn cycles(values: &[f64]) -> Vec<Cycle> {
    let mut reversals: Vec<f64> = Vec::new();
    for &value in values {
        match reversals[..] {
            [.., last] if last == value => {}
            [.., before, ref mut last] if (*last > before) == (value > *last) => *last = value,
            _ => reversals.push(value),
        }
    }
    let (mut stack, mut cycles) = (Vec::<f64>::new(), Vec::new());
    for reversal in reversals {
        stack.push(reversal);
        while let [.., a, b, c] = stack[..]
            && (c - b).abs() >= (b - a).abs()
        {
            let at = stack.len() - 3;
            cycles.push(Cycle::between(a, b, if at == 0 { 0.5 } else { 1.0 }));
            stack.drain(at..if at == 0 { 1 } else { at + 2 });
        }
    }
    cycles.extend(
        stack
            .array_windows()
            .map(|[a, b]| Cycle::between(*a, *b, 0.5)),
    );
    cycles
}
