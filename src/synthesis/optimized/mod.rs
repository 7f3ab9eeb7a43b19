//! A few breakpoints, moved in frequency and level until they waste the least.
//!
//! A coarse model serves the [`search`] for where the points go, a finer one [`finish`]es the shapes
//! that it ends with, and the full integral chooses among those as they are printed. The effort is
//! fixed by the problem, never by a clock.

mod cost;
mod descent;
mod finish;
mod fit;
mod nodes;
mod parameters;
mod search;

use rayon::prelude::*;

use self::cost::{Cost, WORTH_PLAINNESS};
use self::descent::Candidate;
use self::parameters::Freedom;
use super::kind::TableKind;
use super::model::{Detail, Goal, Model};
use super::shape::Shape;
use super::steering::Sampling;
use super::{Brief, Designed, Effort, Progress, corrected, print};
use crate::model::{Aim, Seconds, Shaker, ShapeLimits, TableFault};

const SEARCH: Detail<'static> = Detail {
    sampling: Sampling {
        most_lines: 210,
        bulge: 0.02,
        corners: &[],
    },
    nodes_per_octave: 20.0,
    most_nodes: 260.0,
};

/// Levels that are typed into a controller get fewer digits than those that are imported.
pub(super) const DIGITS: usize = 3;

/// The rounds of correction for the curve that starts are fitted to.
const CURVE_ROUNDS: usize = 40;

/// With several b, the duration tilts their targets against each other. Frequencies are searched for
/// at the nearest multiple of this tilt, 0.35 dB, so that like durations share them.
const TILT_STEP: f64 = 0.08;

/// Designs for briefs that differ only in their duration.
pub struct Optimizer {
    limits: ShapeLimits,
    breakpoints: usize,
    aim: Aim,
    model: Model,
    /// By the duration that they were searched for.
    found: Vec<(Seconds, Finalists)>,
}

struct Finalists {
    model: Model,
    /// Those for `overtest` first, and for each aim the plainer first.
    shapes: Vec<(Aim, Shape)>,
}

impl Optimizer {
    /// `None` if nothing is asked.
    pub fn new(
        brief: &Brief<'_>,
        limits: ShapeLimits,
        breakpoints: usize,
        aim: Aim,
    ) -> Option<Self> {
        Some(Self {
            model: Model::new(brief, SEARCH)?,
            found: Vec::new(),
            limits,
            breakpoints,
            aim,
        })
    }

    pub fn design(
        &mut self,
        brief: &Brief<'_>,
        effort: Effort,
        progress: Progress<'_>,
    ) -> Result<Designed, TableFault> {
        let kind = &*brief.table_kind();
        if effort == Effort::Quick {
            let (goal, dense) = self.quick_goal(kind, brief.duration);
            let cost = self.cost(&self.model, goal, self.aim);
            let shape = search::sketch(&cost, &dense, self.breakpoints);
            return print::covering(&shape, brief, self.limits, DIGITS);
        }
        let duration = self.searched_duration(brief.duration);
        let known = self.found.iter().position(|own| own.0 == duration);
        if known.is_none() {
            let found = self.search(&Brief { duration, ..*brief }, progress);
            self.found
                .push((duration, found.ok_or(TableFault::AllZero)?));
        }
        let Finalists { model, shapes } = &self.found[known.unwrap_or(self.found.len() - 1)].1;
        let printed = shapes.par_iter().map(|(aim, shape)| {
            let cost = self.cost(model, model.goal(kind, brief.duration), *aim);
            let shape = finish::settle(&cost, shape, Freedom::Levels).shape;
            Ok((*aim, print::covering(&shape, brief, self.limits, DIGITS)?))
        });
        // The table for `overtest` is settled first, and then stands against those of another aim.
        let printed: Vec<_> = printed.collect::<Result<_, _>>()?;
        let best = printed.into_iter().reduce(|best, next| {
            match measure(&next.1, next.0) < measure(&best.1, next.0) {
                true => next,
                false => best,
            }
        });
        best.map(|(_, designed)| designed)
            .ok_or(TableFault::AllZero)
    }

    fn searched_duration(&self, duration: Seconds) -> Seconds {
        let (tilt, per_log) = self.model.tilt();
        if per_log == 0.0 {
            return Seconds(1.0);
        }
        // Even between like b, no more than a factor of 100.
        let step = TILT_STEP.min(per_log.abs() * 100f64.ln());
        let nearest = ((tilt + per_log * duration.0.ln()) / step).round() * step;
        Seconds(((nearest - tilt) / per_log).exp())
    }

    fn cost<'a>(&self, model: &'a Model, goal: Goal<'a>, aim: Aim) -> Cost<'a> {
        let bounds = self.limits.into();
        Cost {
            model,
            goal,
            bounds,
            aim,
        }
    }

    /// By the kind's quick law, made to agree with its true one on the `corrected` curve; and that curve.
    fn quick_goal<'a>(&self, kind: &'a dyn TableKind, duration: Seconds) -> (Goal<'a>, Shape) {
        let (model, true_goal) = (&self.model, self.model.goal(kind, duration));
        let dense = corrected::shape(model, &true_goal, self.limits, CURVE_ROUNDS);
        let mut goal = Goal {
            law: kind.quick_law(),
            ..true_goal.clone()
        };
        let levels = dense.levels_at(&model.nodes);
        let [quick, exact] = [&goal, &true_goal].map(|goal| model.evaluate(goal, &levels).excess);
        for (wanted, (quick, exact)) in goal.wanted.iter_mut().zip(quick.iter().zip(exact)) {
            if wanted.is_finite() {
                *wanted += quick - exact;
            }
        }
        (goal, dense)
    }

    fn search(&self, brief: &Brief<'_>, progress: Progress<'_>) -> Option<Finalists> {
        let kind = &*brief.table_kind();
        let (goal, dense) = self.quick_goal(kind, brief.duration);
        let mut aims = vec![Aim::Overtest, self.aim];
        aims.dedup();
        let (mut ladder, mut shapes): (Vec<Candidate>, _) = (Vec::new(), Vec::new());
        for (done, &aim) in aims.iter().enumerate() {
            let step = |share: f64| progress((done as f64 + share) / aims.len() as f64);
            let cost = self.cost(&self.model, goal.clone(), aim);
            ladder = search::ladder(&cost, &dense, &ladder, self.breakpoints, &step);
            // The one before the best stays in if rounding could turn their order.
            let near = ladder.last()?.waste + 2.0 * WORTH_PLAINNESS;
            let finalists = ladder.iter().filter(|own| own.waste <= near);
            shapes.extend(finalists.map(|own| (aim, own.shape.clone())));
        }
        let corners = Vec::from_iter(shapes.iter().flat_map(|own| &own.1.positions).copied());
        let detail = Detail {
            sampling: Sampling {
                most_lines: 300,
                bulge: 0.003,
                corners: &corners,
            },
            nodes_per_octave: 72.0,
            most_nodes: 700.0,
        };
        let model = Model::new(brief, detail)?;
        shapes.par_iter_mut().for_each(|(aim, shape)| {
            let cost = self.cost(&model, model.goal(kind, brief.duration), *aim);
            *shape = finish::frequencies(&cost, shape);
        });
        Some(Finalists { model, shapes })
    }
}

fn measure(designed: &Designed, aim: Aim) -> f64 {
    let motion = designed.drive.motion(&Shaker::default());
    match aim {
        Aim::Overtest => designed.coverage.mean_excess().0,
        Aim::Grms => motion.rated_acceleration.0,
        Aim::Velocity => motion.peak_velocity.0,
        Aim::Displacement => motion.stroke.0,
    }
}
