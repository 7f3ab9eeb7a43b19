//! A drive in words. Only [`Vocabulary::of`] knows the kinds.

use super::{NONE, acceleration, acceleration_unit, count, figure, psd_origin};
use crate::drive::Drive;
use crate::job::TestView;
use crate::model::{Acceleration, Decibels, Method, Units, number, significant};

/// How a kind of test is spoken of.
pub struct Vocabulary {
    pub name: &'static str,
    /// Of the plot of its table.
    pub plot_title: &'static str,
    /// Whether its level and force are rated by their RMS; otherwise by their peak.
    is_rms: bool,
    /// Stands before its level where the heading promises an RMS.
    tag: &'static str,
    /// The key of the `shaker` that rates its force.
    pub force_key: &'static str,
    /// Follows its level and duration in a heading.
    pub pace: String,
    /// For the row "Sweeps" of the lab's sheet.
    pub sweeps: Option<String>,
    /// A row for the sheet's control settings, beyond those that go with a PSD.
    pub control: Option<(&'static str, &'static str)>,
}

impl Vocabulary {
    pub fn of(drive: &Drive) -> Self {
        match drive {
            Drive::Random(_) => Self {
                name: "Random",
                plot_title: "Test PSD",
                is_rms: true,
                tag: "",
                force_key: "force",
                pace: String::new(),
                sweeps: None,
                control: None,
            },
            Drive::Sweep(own) => {
                let rate = format!("{} oct/min", significant(own.octaves_per_minute, 6));
                let how =
                    "On the fundamental, through a tracking filter; sweep up and down in turn";
                Self {
                    name: "Swept sine",
                    plot_title: "Sweep amplitude",
                    is_rms: false,
                    tag: "sweep",
                    force_key: "sine_force",
                    pace: format!(", {} at {rate}", count(own.sweeps() as usize, "sweep")),
                    sweeps: Some(format!("{} one-way, logarithmic, {rate}", own.sweeps())),
                    control: Some(("Sweep control", how)),
                }
            }
        }
    }

    pub fn measure(&self) -> &'static str {
        if self.is_rms { "RMS" } else { "peak" }
    }
}

/// The acceleration that the test is rated by, raised by `gain`.
pub fn level(view: TestView, units: Units, gain: Decibels) -> String {
    let rated = view.result.motion.rated_acceleration;
    let raised = Acceleration(rated.0 * gain.level_ratio().sqrt());
    match Vocabulary::of(&view.result.drive) {
        words if words.is_rms && units == Units::G => format!("{} Grms", figure(raised.in_g())),
        words => format!("{} {}", acceleration(raised, units), words.measure()),
    }
}

pub fn full_level(view: TestView) -> String {
    level(view, view.mission.output.units, Decibels(0.0))
}

/// For a column of RMS values whose heading has the unit.
pub fn bare_level(view: TestView) -> String {
    let unit = acceleration_unit(view.mission.output.units);
    let level = figure(view.result.motion.rated_acceleration.0 / unit);
    match Vocabulary::of(&view.result.drive) {
        words if words.is_rms => level,
        words => format!("{}, {level} peak", words.tag),
    }
}

pub fn acceleration_factor(view: TestView) -> String {
    let factor = view.acceleration_factor();
    factor.map_or(NONE.to_owned(), |factor| format!("{} ×", figure(factor)))
}

/// The kind of test and its band.
pub fn vibration(drive: &Drive) -> String {
    let band = number::band(drive.table().band());
    format!("{}, {band}", Vocabulary::of(drive).name)
}

/// What kind of test it is, and where its table comes from.
pub fn design(view: TestView) -> String {
    let method = match &view.plan.method {
        Method::Flat => "by the flat method".to_owned(),
        Method::Corrected(_) => "corrected line by line".to_owned(),
        Method::Optimized { .. } => "optimized".to_owned(),
        Method::Given(source) => format!("as given by {}", psd_origin(source)),
        Method::Scaled(source) => format!("scaled from {}", psd_origin(source)),
    };
    let points = count(view.result.drive.table().points().len(), "breakpoint");
    format!("{}, {points}, {method}", vibration(&view.result.drive))
}

/// Labels and values of what a test asks of the shaker.
pub fn motion(view: TestView) -> [(&'static str, String); 4] {
    let (motion, measure) = (
        view.result.motion,
        Vocabulary::of(&view.result.drive).measure(),
    );
    let peak = acceleration(motion.peak_acceleration, view.mission.output.units);
    let [velocity, stroke] = [motion.peak_velocity.0, motion.stroke.0 * 1e3].map(figure);
    let force = motion.force(&view.mission.shaker);
    let force = force.map(|force| format!("{} N {measure}", figure(force.0)));
    [
        ("Peak acceleration", peak),
        ("Peak velocity", format!("{velocity} m/s")),
        ("Stroke, peak to peak", format!("{stroke} mm")),
        ("Force", force.unwrap_or("no mass given".to_owned())),
    ]
}
