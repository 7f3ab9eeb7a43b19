//! A small symmetric matrix.

use argmin_math::ArgminDot;

#[derive(Clone, Debug)]
pub struct Matrix {
    size: usize,
    /// Row by row.
    values: Vec<f64>,
}

/// The lower triangle L of a matrix that is L·Lᵀ.
pub struct Cholesky(Matrix);

pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

impl Matrix {
    pub fn zero(size: usize) -> Self {
        let values = vec![0.0; size * size];
        Self { size, values }
    }

    fn row(&self, row: usize) -> &[f64] {
        &self.values[row * self.size..][..self.size]
    }

    /// Also at the mirrored place, if that is another.
    pub fn add(&mut self, row: usize, column: usize, value: f64) {
        self.values[row * self.size + column] += value;
        self.values[column * self.size + row] = self.values[row * self.size + column];
    }

    /// Adds factor·v·vᵀ.
    pub fn add_outer(&mut self, factor: f64, vector: &[f64]) {
        for (row, first) in self.values.chunks_mut(self.size).zip(vector) {
            for (value, second) in row.iter_mut().zip(vector) {
                *value += factor * (first * second);
            }
        }
    }

    /// No eigenvalue is larger in size.
    pub fn norm(&self) -> f64 {
        dot(&self.values, &self.values).sqrt()
    }

    /// With `shift` added to the diagonal. `None` unless that is positive definite.
    pub fn cholesky(&self, shift: f64) -> Option<Cholesky> {
        let (size, mut lower) = (self.size, self.clone());
        // Taken apart column by column, so that the inner loop runs along a row without a sum.
        let mut column = vec![0.0; size];
        for pivot in 0..size {
            let square = lower.values[pivot * size + pivot] + shift;
            let root = Some(square.sqrt()).filter(|root| *root > 0.0)?;
            lower.values[pivot * size + pivot] = root;
            for (at, row) in lower.values.chunks_mut(size).enumerate().skip(pivot + 1) {
                row[pivot] /= root;
                column[at] = row[pivot];
                for (value, other) in row[pivot + 1..=at].iter_mut().zip(&column[pivot + 1..]) {
                    *value -= column[at] * other;
                }
            }
        }
        Some(Cholesky(lower))
    }
}

impl ArgminDot<Vec<f64>, Vec<f64>> for Matrix {
    fn dot(&self, vector: &Vec<f64>) -> Vec<f64> {
        Vec::from_iter((0..self.size).map(|row| dot(self.row(row), vector)))
    }
}

impl Cholesky {
    /// L⁻¹·v.
    pub fn half_solve(&self, vector: &[f64]) -> Vec<f64> {
        let mut solved = Vec::with_capacity(vector.len());
        for (at, value) in vector.iter().enumerate() {
            let row = self.0.row(at);
            solved.push((value - dot(row, &solved)) / row[at]);
        }
        solved
    }

    /// (L·Lᵀ)⁻¹·v.
    pub fn solve(&self, vector: &[f64]) -> Vec<f64> {
        let mut solved = self.half_solve(vector);
        for at in (0..solved.len()).rev() {
            let row = self.0.row(at);
            solved[at] /= row[at];
            let (before, known) = solved.split_at_mut(at);
            std::iter::zip(before, row).for_each(|(value, factor)| *value -= factor * known[0]);
        }
        solved
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_solution_gives_the_right_side_back_and_an_indefinite_matrix_has_none() {
        let mut matrix = Matrix::zero(4);
        matrix.add_outer(2.0, &[1.0, -2.0, 0.5, 3.0]);
        matrix.add_outer(-1.0, &[0.0, 1.0, 1.0, 0.0]);
        assert!(matrix.cholesky(0.1).is_none());
        let side = [1.0, 2.0, -3.0, 0.5];
        let solved = matrix.cholesky(2.5).unwrap().solve(&side);
        for ((product, own), side) in matrix.dot(&solved).iter().zip(&solved).zip(side) {
            assert!((product + 2.5 * own - side).abs() < 1e-12);
        }
    }
}
