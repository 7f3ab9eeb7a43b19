//! The margins that a mission asks for.

use serde::{Deserialize, Serialize};

use crate::model::Origin;

#[derive(Clone, Debug)]
pub struct Safety {
    pub damage_factor: f64,
    pub stress_factor: f64,
    /// The share by which the life's frequencies may lie higher or lower.
    pub frequency_margin: f64,
    pub statistical: Option<Statistical>,
    /// `None` without a `safety` block.
    pub origin: Option<Origin>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Statistical {
    pub law: Law,
    pub basis: Basis,
    /// Above 0 and below 0.5.
    pub failure_probability: f64,
    /// A coefficient of variation.
    pub environment_variation: f64,
    /// A coefficient of variation: as stated, or the sample standard deviation of
    /// `specimen_lives` over their mean.
    pub strength_variation: f64,
    pub sampling: Option<Sampling>,
}

/// How many specimens are tested, and how sure the result must be.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sampling {
    pub specimens: u32,
    /// From 0.5 to below 1.
    pub confidence: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Law {
    Normal,
    Lognormal,
}

/// What the variations describe.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Basis {
    Damage,
    Stress,
}
