//! The words that keys take as values. A new one bars no name: see `names::reserved`.

use crate::model::{
    Aim, Basis, CycleRate, Extremes, Interpolation, Law, MeanCorrection, Measure, Response,
    SweepLaw, Units,
};
use crate::model::{DecimalMark, Delimiter, FrfColumns, Gaps, StampPolicy};

pub type Choices<T> = &'static [(&'static str, T)];

/// Declares each set of choices, and `CHOICES` with the words of them all.
macro_rules! choices {
    ($($set:ident: $type:ident { $($word:literal => $variant:ident),+ })+) => {
        $(pub const $set: Choices<$type> = &[$(($word, $type::$variant)),+];)+
        #[cfg(test)]
        pub const CHOICES: &[&str] = &[$($($word),+),+];
    };
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    HalfSine,
    Haversine,
    Triangle,
    Sawtooth,
    InitialSawtooth,
    Trapezoid,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum KindWord {
    Random,
    Sweep,
    SineOnRandom,
    Shock,
    Srs,
    Waveform,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Synthesis {
    Flat,
    Corrected,
    Optimized,
    Given,
    Scaled,
}

choices! {
    RESPONSES: Response { "displacement" => Displacement, "velocity" => Velocity }
    GAPS: Gaps { "refuse" => Refuse, "split" => Split, "interpolate" => Interpolate }
    TIMINGS: StampPolicy { "even" => Even, "resample" => Resample }
    EXTREMES: Extremes { "measured" => Measured, "extrapolated" => Extrapolated }
    DELIMITERS: Delimiter { "comma" => Comma, "semicolon" => Semicolon, "tab" => Tab, "spaces" => Spaces }
    DECIMAL_MARKS: DecimalMark { "point" => Point, "comma" => Comma }
    FRF_COLUMNS: FrfColumns {
        "real_imaginary" => RealImaginary, "magnitude_degrees" => MagnitudeDegrees,
        "magnitude_radians" => MagnitudeRadians, "magnitude" => Magnitude
    }
    SWEEP_LAWS: SweepLaw { "logarithmic" => Logarithmic, "linear" => Linear }
    INTERPOLATIONS: Interpolation { "linear" => Linear, "log" => Log }
    SHAPES: Shape {
        "half_sine" => HalfSine, "sawtooth" => Sawtooth, "trapezoid" => Trapezoid,
        "haversine" => Haversine, "triangle" => Triangle, "initial_sawtooth" => InitialSawtooth
    }
    LAWS: Law { "normal" => Normal, "lognormal" => Lognormal }
    BASES: Basis { "damage" => Damage, "stress" => Stress }
    DRIVES: KindWord {
        "random" => Random, "sweep" => Sweep, "sine_on_random" => SineOnRandom,
        "shock" => Shock, "srs" => Srs, "waveform" => Waveform
    }
    SYNTHESES: Synthesis {
        "flat" => Flat, "corrected" => Corrected, "optimized" => Optimized,
        "given" => Given, "scaled" => Scaled
    }
    AIMS: Aim { "overtest" => Overtest, "grms" => Grms, "velocity" => Velocity, "displacement" => Displacement }
    MEASURES: Measure { "amplitude" => Amplitude, "range" => Range }
    MEAN_CORRECTIONS: MeanCorrection { "goodman" => Goodman, "gerber" => Gerber }
    CYCLE_RATES: CycleRate { "zero_crossings" => ZeroCrossings, "peaks" => Peaks }
    UNIT_SYSTEMS: Units { "g" => G, "si" => Si }
}

pub const SHORTEST: &str = "shortest";
pub const SERVICE: &str = "service";
pub const NONE: &str = "none";
pub const MEAN: &str = "mean";
pub const AUTO: &str = "auto";
