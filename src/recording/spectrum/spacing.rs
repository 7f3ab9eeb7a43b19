//! Whether the frequencies of a table are an analyser's evenly spaced lines.

use crate::model::round_to;

/// Fewer rows are breakpoints, however they are spaced.
const FEWEST_LINES: usize = 20;
/// Steps that differ by less than this share are the same.
const SLACK: f64 = 0.02;

#[derive(Clone, Debug, PartialEq)]
pub enum Spacing {
    Uneven,
    Even,
    /// Even but for the rounding in print; with the frequencies as they were before it.
    Rounded(Vec<f64>),
}

/// Of frequencies in the file's own unit, since that is what they were rounded in.
pub fn of(frequencies: &[f64]) -> Spacing {
    if frequencies.len() < FEWEST_LINES || !frequencies.is_sorted() || frequencies[0] < 0.0 {
        Spacing::Uneven
    } else if has_one_step(frequencies) {
        Spacing::Even
    } else {
        unrounded(frequencies).map_or(Spacing::Uneven, Spacing::Rounded)
    }
}

/// A few lines may be missing, such as those of the mains, and so may those next to 0 Hz.
fn has_one_step(frequencies: &[f64]) -> bool {
    let lines = frequencies.strip_prefix(&[0.0]).unwrap_or(frequencies);
    let mut steps = Vec::from_iter(lines.array_windows().map(|[low, high]| high - low));
    steps.sort_by(f64::total_cmp);
    let usual = steps[steps.len() / 2];
    let is_odd = |step: &&f64| (**step / usual - 1.0).abs() > SLACK;
    steps[0] > 0.0
        && steps[steps.len() - 1] < 5.5 * usual
        && steps.iter().filter(is_odd).count() <= 1 + steps.len() / 50
}

/// The even lines that print as `frequencies`, if there are any.
fn unrounded(frequencies: &[f64]) -> Option<Vec<f64>> {
    let last = frequencies.len() - 1;
    let mean_step = (frequencies[last] - frequencies[0]) / last as f64;
    let margins: Vec<f64> = roundings(frequencies)
        .map(|rounding| rounding + SLACK * mean_step)
        .collect();
    // Each row leaves a range for the first line. The width of what all leave is concave in the step.
    let starts = |step: f64| {
        let rows = frequencies.iter().zip(&margins).enumerate();
        rows.fold((f64::MIN, f64::MAX), |(low, high), (line, (f, margin))| {
            let start = f - step * line as f64;
            (low.max(start - margin), high.min(start + margin))
        })
    };
    let room = |step: f64| {
        let (low, high) = starts(step);
        high - low
    };
    let doubt = (margins[0] + margins[last]) / last as f64;
    let (mut least, mut most) = (mean_step - doubt, mean_step + doubt);
    for _ in 0..30 {
        let third = (most - least) / 3.0;
        match room(least + third) < room(most - third) {
            true => least += third,
            false => most -= third,
        }
    }
    let step = (least + most) / 2.0;
    let (low, high) = starts(step);
    let start = match frequencies[0] {
        0.0 => 0.0,
        _ => (low + high) / 2.0,
    };
    // Digits that tell a hundredth of a step at the highest line.
    let digits = (frequencies[last] / step).log10().ceil() as usize + 3;
    (low <= high && start >= 0.0 && step > doubt).then(|| {
        let line = |line: usize| round_to(start + step * line as f64, digits.min(15));
        (0..=last).map(line).collect()
    })
}

/// How far each frequency may have moved in print, be it to decimals or to significant digits.
fn roundings(frequencies: &[f64]) -> impl Iterator<Item = f64> {
    // Whole numbers and three digits are the coarsest that a program prints.
    let (mut last_place, mut digits) = (0, 3);
    for &frequency in frequencies.iter().filter(|&&frequency| frequency > 0.0) {
        let own = last_digit_place(frequency);
        last_place = last_place.min(own);
        digits = digits.max(first_digit_place(frequency) - own + 1);
    }
    frequencies.iter().map(move |&frequency| match frequency {
        0.0 => 0.0,
        _ => 0.5 * 10f64.powi(last_place.max(first_digit_place(frequency) + 1 - digits)),
    })
}

fn first_digit_place(value: f64) -> i32 {
    (value * (1.0 + 1e-12)).log10().floor() as i32
}

/// As a power of ten; digits past the ninth do not count.
fn last_digit_place(value: f64) -> i32 {
    let first = first_digit_place(value);
    let ends_at = |place: &i32| {
        let count = value / 10f64.powi(*place);
        (count - count.round()).abs() <= 1e-12 * count
    };
    (first - 8..=first).rev().find(ends_at).unwrap_or(first - 8)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_are_even_however_they_are_rounded() {
        let prints: [fn(f64) -> f64; 4] = [
            |f| round_to(f, 3),
            |f| round_to(f, 4),
            |f| (10.0 * f).round() / 10.0,
            |f| f64::from(f as f32),
        ];
        for step in [0.15625, 0.625, 0.99, 1.25, 3.90625, 12.207] {
            for (first, count) in [(0, 20), (1, 400), (10, 3200)] {
                let exact = Vec::from_iter((first..first + count).map(|k| f64::from(k) * step));
                for print in prints {
                    let printed = Vec::from_iter(exact.iter().copied().map(print));
                    let found = match of(&printed) {
                        Spacing::Uneven => panic!("{step} Hz from line {first}"),
                        Spacing::Even => printed,
                        Spacing::Rounded(lines) => lines,
                    };
                    for (found, exact) in found.iter().zip(&exact) {
                        assert!((found - exact).abs() < 0.51 * step, "{found}, {exact}");
                    }
                }
            }
        }
    }

    #[test]
    fn breakpoints_are_not_lines() {
        let tens = |count: u32| Vec::from_iter((1..=count).map(|k| 10.0 * f64::from(k)));
        let per_octave = |count: f64| {
            Vec::from_iter((0..30).map(|k| round_to(20.0 * (f64::from(k) / count).exp2(), 3)))
        };
        let with_a_far_end = [tens(40), vec![2000.0]].concat();
        for rows in [tens(19), per_octave(3.0), per_octave(24.0), with_a_far_end] {
            assert_eq!(of(&rows), Spacing::Uneven, "{rows:?}");
        }
        let mut without_mains = tens(21);
        without_mains.remove(4);
        assert_eq!(of(&without_mains), Spacing::Even);
    }
}
