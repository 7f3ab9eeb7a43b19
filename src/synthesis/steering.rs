//! The lines that steer a search: some of the grid's, and any others that do not follow from them.

use super::DamageTarget;
use crate::model::{Oscillators, PerCase, Spectrum};

#[derive(Clone, Copy, Debug)]
pub struct Sampling<'a> {
    /// Of a grid with more, every second or third counts in the mean. As many again may steer.
    pub most_lines: usize,
    /// A line steers if it asks for this much more, in ln power, than follows from its neighbours.
    pub bulge: f64,
    /// ln f of a table's corners. Its damage may dip there, so all lines near them steer.
    pub corners: &'a [f64],
}

pub struct Steering {
    pub oscillators: Oscillators,
    pub damage: PerCase<Spectrum>,
    /// Whether a line counts in the mean.
    pub is_on_grid: Vec<bool>,
}

struct Line {
    frequency: f64,
    position: f64,
    /// Per case: the damage, and (2/b)·ln of it.
    damage: Vec<(f64, f64)>,
    is_on_grid: bool,
    steers: bool,
}

impl Steering {
    pub fn new(target: &DamageTarget<'_>, sampling: Sampling<'_>) -> Self {
        let stride = target
            .loaded_lines()
            .len()
            .div_ceil(sampling.most_lines)
            .max(1);
        let mut lines = all_lines(target, stride);
        // A hair over half a half-power width, so that the default grid is never split.
        let half_width = 1.05 * 0.5 / target.oscillators.highest_q();
        let (mut bulge, mut widest) = (sampling.bulge, half_width * stride as f64);
        loop {
            let last = lines.len().saturating_sub(1);
            let anchors =
                (0..lines.len()).filter(|&at| lines[at].is_on_grid || at == 0 || at == last);
            let anchors = Vec::from_iter(anchors);
            lines
                .iter_mut()
                .for_each(|line| line.steers = line.is_on_grid);
            for &[first, last] in anchors.array_windows() {
                choose(&mut lines[first..=last], bulge, widest);
            }
            let steering = lines.iter().filter(|line| line.steers).count();
            if steering <= 3 * sampling.most_lines || bulge > 1e3 {
                break;
            }
            (bulge, widest) = (2.0 * bulge, 2.0 * widest);
        }
        watch_corners(&mut lines, sampling.corners, half_width);
        lines.retain(|line| line.steers);
        let spectrum = |case: usize| lines.iter().map(|line| line.damage[case].0).collect();
        Self {
            oscillators: Oscillators {
                frequencies: lines.iter().map(|line| line.frequency).collect(),
                ..target.oscillators.clone()
            },
            damage: (0..target.damage.len()).map(spectrum).collect(),
            is_on_grid: lines.iter().map(|line| line.is_on_grid).collect(),
        }
    }
}

/// Those with a load, in order. Every `stride`-th of the grid's counts in the mean.
fn all_lines(target: &DamageTarget<'_>, stride: usize) -> Vec<Line> {
    let cases = target.oscillators.cases();
    let line = |frequency: f64, damage: &dyn Fn(usize) -> f64, is_on_grid| {
        let each = cases
            .iter()
            .enumerate()
            .map(|(at, case)| (damage(at), case.b));
        Line {
            frequency,
            position: frequency.ln(),
            damage: each.map(|(own, b)| (own, 2.0 / b * own.ln())).collect(),
            is_on_grid,
            steers: false,
        }
    };
    let mut lines = Vec::new();
    for (count, at) in target.loaded_lines().into_iter().enumerate() {
        let frequency = target.oscillators.frequencies[at];
        lines.push(line(
            frequency,
            &|case| target.damage[case][at],
            count % stride == stride / 2,
        ));
    }
    if let Some(between) = target.between {
        for (at, &frequency) in between.oscillators.frequencies.iter().enumerate() {
            let damage = |case: usize| between.damage[case][at] * between.allowed[case][at];
            lines.push(line(frequency, &damage, false));
        }
    }
    lines.retain(|line| line.damage.iter().any(|own| own.0 > 0.0));
    lines.sort_by(|a, b| a.frequency.total_cmp(&b.frequency));
    lines
}

/// Marks the ends of `lines`, and splits it where it bulges most until no part bulges or is wider
/// than `widest` in ln f, in which a table could sag unseen.
fn choose(lines: &mut [Line], least_bulge: f64, widest: f64) {
    let last = lines.len() - 1;
    (lines[0].steers, lines[last].steers) = (true, true);
    let (start, end) = (&lines[0], &lines[last]);
    let width = end.position - start.position;
    let bulge = |line: &Line| {
        let along = (line.position - start.position) / width;
        let chord = |case: usize| (1.0 - along) * start.damage[case].1 + along * end.damage[case].1;
        let cases = line.damage.iter().enumerate();
        cases
            .map(|(case, own)| own.1 - chord(case))
            .fold(0.0, f64::max)
    };
    let highest = (1..last)
        .map(|at| (at, bulge(&lines[at])))
        .max_by(|a, b| a.1.total_cmp(&b.1));
    let split = match highest {
        Some((at, bulge)) if bulge > least_bulge => at,
        Some(_) if width > widest => last / 2,
        _ => return,
    };
    choose(&mut lines[..=split], least_bulge, widest);
    choose(&mut lines[split..], least_bulge, widest);
}

/// At a corner between the steepest usual slopes, the damage dips by 0.01 dB between lines that
/// are 0.05·√(half-width) apart.
fn watch_corners(lines: &mut [Line], corners: &[f64], half_width: f64) {
    let (step, mut last) = (0.05 * half_width.sqrt(), f64::NEG_INFINITY);
    for at in 0..lines.len() {
        let position = lines[at].position;
        let is_due = lines
            .get(at + 1)
            .is_some_and(|next| next.position - last > step);
        let is_near = |corner: &f64| (corner - position).abs() < 0.02 + half_width / 2.0;
        lines[at].steers |= is_due && corners.iter().any(is_near);
        if lines[at].steers {
            last = position;
        }
    }
}
