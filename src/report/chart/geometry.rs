//! Polylines cut to a frame and thinned. Plotters would pin what lies outside to the frame.

pub type Point = (f64, f64);

/// The runs of a line that lie between y = 0 and y = 1, cut where it crosses them.
pub fn visible_runs(line: &[Point]) -> Vec<Vec<Point>> {
    let points = with_crossings(line);
    let runs = points.split(|point| !(0.0..=1.0).contains(&point.1));
    runs.filter(|run| !run.is_empty())
        .map(<[_]>::to_vec)
        .collect()
}

/// The edge of an area, held between y = 0 and y = 1.
pub fn clamped(line: &[Point]) -> Vec<Point> {
    let points = with_crossings(line).into_iter();
    points.map(|(x, y)| (x, y.clamp(0.0, 1.0))).collect()
}

fn with_crossings(line: &[Point]) -> Vec<Point> {
    let mut points = Vec::from_iter(line.first().copied());
    for pair in line.windows(2) {
        let ((x0, y0), (x1, y1)) = (pair[0], pair[1]);
        for edge in if y0 < y1 { [0.0, 1.0] } else { [1.0, 0.0] } {
            if (y0 - edge) * (y1 - edge) < 0.0 {
                points.push((x0 + (x1 - x0) * (edge - y0) / (y1 - y0), edge));
            }
        }
        points.push(pair[1]);
    }
    points
}

/// Without the points that lie within `tolerance` of the rest (Douglas and Peucker).
pub fn thinned(line: &[Point], tolerance: f64) -> Vec<Point> {
    let mut kept = vec![true; line.len()];
    let mut spans = vec![(0, line.len().saturating_sub(1))];
    while let Some((from, to)) = spans.pop() {
        let gaps = (from + 1..to).map(|at| (at, distance(line[at], line[from], line[to])));
        match gaps.max_by(|a, b| a.1.total_cmp(&b.1)) {
            Some((at, gap)) if gap > tolerance => spans.extend([(from, at), (at, to)]),
            Some(_) => kept[from + 1..to].fill(false),
            None => {}
        }
    }
    line.iter()
        .zip(kept)
        .filter_map(|(&point, kept)| kept.then_some(point))
        .collect()
}

/// From a point to a segment.
fn distance(point: Point, start: Point, end: Point) -> f64 {
    let (along_x, along_y) = (end.0 - start.0, end.1 - start.1);
    let (x, y) = (point.0 - start.0, point.1 - start.1);
    let length_squared = (along_x * along_x + along_y * along_y).max(f64::MIN_POSITIVE);
    let share = ((x * along_x + y * along_y) / length_squared).clamp(0.0, 1.0);
    (x - share * along_x).hypot(y - share * along_y)
}

/// Each run of equal keys with its stretch of x, which reaches half-way to its neighbours.
pub fn stretches<K: Copy + PartialEq>(x: &[f64], keys: &[K]) -> Vec<(K, f64, f64)> {
    let border = |at: usize| (x[at.saturating_sub(1)] + x[at.min(x.len() - 1)]) / 2.0;
    let mut start = 0;
    let runs = keys.chunk_by(|a, b| a == b).map(|run| {
        start += run.len();
        (run[0], border(start - run.len()), border(start))
    });
    runs.collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_is_cut_where_it_leaves_the_frame() {
        let runs = visible_runs(&[(0.0, 0.5), (1.0, 1.5), (3.0, -0.5)]);
        assert_eq!(
            runs,
            [vec![(0.0, 0.5), (0.5, 1.0)], vec![(1.5, 1.0), (2.5, 0.0)]]
        );
        assert!(visible_runs(&[(0.0, 2.0), (1.0, 3.0)]).is_empty());
    }

    #[test]
    fn thinning_keeps_a_spike() {
        let line = Vec::from_iter((0..=100).map(|x| (f64::from(x), f64::from(x == 50) * 9.0)));
        let x = Vec::from_iter(thinned(&line, 0.1).iter().map(|point| point.0));
        assert_eq!(x, [0.0, 49.0, 50.0, 51.0, 100.0]);
    }

    #[test]
    fn a_single_point_has_a_stretch() {
        let found = stretches(&[0.0, 2.0, 4.0], &[false, true, false]);
        assert_eq!(
            found,
            [(false, 0.0, 1.0), (true, 1.0, 3.0), (false, 3.0, 4.0)]
        );
    }
}
