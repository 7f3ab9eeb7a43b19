//! A shape as the list of numbers that the optimizer moves: its levels, then its inner positions.

use super::nodes::AtNodes;
use crate::model::matrix::Matrix;
use crate::synthesis::model::Column;
use crate::synthesis::shape::Shape;

/// The ln f that one unit of a parameter moves a point by. On a usual slope, that changes the
/// levels about as much as one unit of a level does.
const REACH: f64 = 0.25;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Freedom {
    Levels,
    LevelsAndFrequencies,
}

/// Of the point with this index.
#[derive(Clone, Copy)]
pub enum Parameter {
    Level(usize),
    Position(usize),
}

impl Freedom {
    /// The points whose positions move.
    fn moving(self, shape: &Shape) -> std::ops::Range<usize> {
        match self {
            Self::Levels => 1..1,
            Self::LevelsAndFrequencies => 1..shape.levels.len() - 1,
        }
    }

    pub fn encode(self, shape: &Shape) -> Vec<f64> {
        let positions = shape.positions[self.moving(shape)].iter();
        let levels = shape.levels.iter().copied();
        levels.chain(positions.map(|own| own / REACH)).collect()
    }

    /// What does not move is taken from `start`.
    pub fn decode(self, parameters: &[f64], start: &Shape) -> Shape {
        let (levels, moved) = parameters.split_at(start.levels.len());
        let (levels, mut positions) = (levels.to_vec(), start.positions.clone());
        std::iter::zip(&mut positions[1..], moved).for_each(|(own, moved)| *own = moved * REACH);
        Shape { positions, levels }
    }

    pub fn columns(self, at_nodes: &AtNodes<'_>, shape: &Shape) -> Vec<Column> {
        let (mut levels, mut positions) = (Vec::new(), Vec::new());
        for point in 0..shape.levels.len() {
            let [level, mut position] = at_nodes.columns(point);
            levels.push(level);
            position.slopes.iter_mut().for_each(|own| *own *= REACH);
            positions.extend(self.moving(shape).contains(&point).then_some(position));
        }
        levels.append(&mut positions);
        levels
    }
}

/// The first two derivatives of a cost by the parameters.
pub struct Expansion {
    pub gradient: Vec<f64>,
    pub hessian: Matrix,
    points: usize,
    moving: std::ops::Range<usize>,
}

impl Expansion {
    pub fn new(gradient: Vec<f64>, hessian: Matrix, shape: &Shape, freedom: Freedom) -> Self {
        Self {
            gradient,
            hessian,
            points: shape.levels.len(),
            moving: freedom.moving(shape),
        }
    }

    /// Its place in the list and its unit, if it moves.
    fn place(&self, parameter: Parameter) -> Option<(usize, f64)> {
        match parameter {
            Parameter::Level(point) => Some((point, 1.0)),
            Parameter::Position(point) if self.moving.contains(&point) => {
                Some((self.points + point - 1, REACH))
            }
            Parameter::Position(_) => None,
        }
    }

    /// Adds a second derivative.
    pub fn bend(&mut self, first: Parameter, second: Parameter, value: f64) {
        if let Some((first, second)) = self.place(first).zip(self.place(second)) {
            self.hessian
                .add(first.0, second.0, value * first.1 * second.1);
        }
    }

    /// Adds a function, with these two derivatives, of a sum of parameters times factors.
    pub fn add(&mut self, terms: &[(Parameter, f64)], first: f64, second: f64) {
        for (at, &(parameter, factor)) in terms.iter().enumerate() {
            if let Some((place, unit)) = self.place(parameter) {
                self.gradient[place] += first * factor * unit;
            }
            for &(other, other_factor) in &terms[..=at] {
                self.bend(parameter, other, second * factor * other_factor);
            }
        }
    }
}
