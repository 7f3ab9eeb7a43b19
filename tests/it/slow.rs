//! Plain answers for a periodic signal, by its exact spectrum. They share no code with the program.

use std::cell::RefCell;
use std::f64::consts::TAU;

use num_complex::Complex64;
use realfft::RealFftPlanner;
use rustfft::FftPlanner;

thread_local! {
    /// Planning a long transform costs more than running it.
    static PLANNER: RefCell<RealFftPlanner<f64>> = RefCell::default();
}

pub struct Periodic {
    lines: Vec<Complex64>,
    pub length: f64,
}

impl Periodic {
    pub fn new(samples: &[f64], rate: f64) -> Self {
        let mut lines = Vec::from_iter(samples.iter().map(Complex64::from));
        FftPlanner::new()
            .plan_fft_forward(lines.len())
            .process(&mut lines);
        lines.truncate(samples.len() / 2);
        lines
            .iter_mut()
            .for_each(|own| *own *= 2.0 / samples.len() as f64);
        Self {
            lines,
            length: samples.len() as f64 / rate,
        }
    }

    /// One period in `count` samples, through a `gain` of the frequency and without its mean.
    pub fn through(&self, count: usize, gain: impl Fn(f64) -> Complex64) -> Vec<f64> {
        let mut all = vec![Complex64::ZERO; count / 2 + 1];
        for (line, own) in self.lines.iter().enumerate().take(count / 2).skip(1) {
            all[line] = own * gain(line as f64 / self.length) / 2.0;
        }
        let mut samples = vec![0.0; count];
        let inverse = PLANNER.with_borrow_mut(|own| own.plan_fft_inverse(count));
        inverse.process(&mut all, &mut samples).unwrap();
        samples
    }

    /// Σ amplitude^b of the relative displacement in one period. It starts at its highest peak, so all cycles close.
    pub fn damage(&self, natural: f64, q: f64, b: f64) -> f64 {
        let count = ((64.0 * natural * self.length) as usize).max(2 * self.lines.len());
        let gain = |at: f64| {
            1.0 / (TAU * TAU * Complex64::new(at * at - natural * natural, -at * natural / q))
        };
        let mut response = self.through(count.next_power_of_two(), gain);
        let highest = (0..response.len()).max_by(|a, b| response[*a].total_cmp(&response[*b]));
        response.rotate_left(highest.unwrap());
        response.push(response[0]);
        let turns = response
            .array_windows()
            .filter(|[a, b, c]| (b > a) != (c > b))
            .map(|own| own[1]);
        let (mut open, mut sum) = (vec![response[0]], 0.0);
        for turn in turns.chain([response[0]]) {
            while let [.., from, to] = open[..]
                && (turn - to).abs() >= (to - from).abs()
            {
                sum += ((to - from).abs() / 2.0).powf(b);
                open.truncate(open.len() - 2);
            }
            open.push(turn);
        }
        sum
    }
}

pub fn moment(samples: &[f64], power: i32) -> f64 {
    samples.iter().map(|own| own.powi(power)).sum::<f64>() / samples.len() as f64
}

#[test]
fn a_sine_at_resonance_has_its_closed_form() {
    let sine = Vec::from_iter((0..1000).map(|at| (TAU * f64::from(at) / 20.0).sin()));
    let expected = 50.0 * (10.0 / (TAU * 5.0).powi(2)).powi(4);
    crate::support::assert_near(
        Periodic::new(&sine, 100.0).damage(5.0, 10.0, 4.0),
        expected,
        0.005,
    );
}
