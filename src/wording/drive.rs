//! A drive in words. Only [`Vocabulary::of`] knows the kinds.

use super::{NONE, acceleration, acceleration_unit, count, figure, shock, table_origin};
use crate::compliance::BetterKind;
use crate::drive::{Drive, SweepDrive, WaveformDrive};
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
            Drive::SineOnRandom(own) => {
                let (pace, sweeps) = own.swept.as_ref().map(sweeps).unzip();
                let tones = (!own.tones.is_empty())
                    .then(|| format!(", {}", count(own.tones.len(), "tone")));
                let how = "Each sine through a tracking filter of its own, all at once with the noise. \
                           The alarm and abort bands are for the PSD without them; the levels above include them";
                Self {
                    name: "Sine on random",
                    plot_title: "Test PSD and sines",
                    is_rms: true,
                    tag: "",
                    force_key: "force",
                    pace: tones.into_iter().chain(pace).collect(),
                    sweeps,
                    control: Some(("Sine control", how)),
                }
            }
            Drive::Shock(own) => {
                let (name, plot_title, tag) = match own.pulse() {
                    Some(_) => ("Classical shock", "Test pulse", "pulse"),
                    None => ("Shock response spectrum", "Test SRS", "SRS"),
                };
                Self {
                    name,
                    plot_title,
                    is_rms: false,
                    tag,
                    force_key: "shock_force",
                    pace: String::new(),
                    sweeps: None,
                    control: None,
                }
            }
            Drive::Waveform(own) => Self {
                name: "Waveform",
                plot_title: "Test waveform",
                is_rms: true,
                tag: "",
                force_key: "force",
                pace: format!(", {}", loops(own)),
                sweeps: None,
                control: Some((
                    "Replication",
                    "Replay the file end to end, with no pause, taper or clipping. The alarm and abort bands are for its PSD",
                )),
            },
            Drive::Sweep(own) => {
                let (pace, sweeps) = sweeps(own);
                let how =
                    "On the fundamental, through a tracking filter; sweep up and down in turn";
                Self {
                    name: "Swept sine",
                    plot_title: "Sweep amplitude",
                    is_rms: false,
                    tag: "sweep",
                    force_key: "sine_force",
                    pace,
                    sweeps: Some(sweeps),
                    control: Some(("Sweep control", how)),
                }
            }
        }
    }

    pub fn measure(&self) -> &'static str {
        if self.is_rms { "RMS" } else { "peak" }
    }
}

/// For a heading, and for the sheet.
fn sweeps(drive: &SweepDrive) -> (String, String) {
    let (all, rate) = (drive.sweeps(), significant(drive.octaves_per_minute, 6));
    (
        format!(", {} at {rate} oct/min", count(all as usize, "sweep")),
        format!("{all} one-way, logarithmic, {rate} oct/min"),
    )
}

fn loops(drive: &WaveformDrive) -> String {
    format!(
        "{} of {} s",
        count(drive.loops as usize, "loop"),
        significant(drive.waveform.length().0, 8)
    )
}

/// At each frequency, with that in service after it.
fn responses(view: TestView) -> Option<String> {
    let each = view.result.responses.iter().map(|own| {
        let life = own
            .life
            .map(|life| format!(" ({life:.1})"))
            .unwrap_or_default();
        format!("{:.1}{life} at {} Hz", own.test, figure(own.frequency.0))
    });
    Some(Vec::from_iter(each).join(", ")).filter(|own| !own.is_empty())
}

/// How long it runs, or how often.
pub fn extent(drive: &Drive) -> String {
    drive
        .shock()
        .map_or_else(|| number::duration(drive.duration()), shock::shocks)
}

/// What its level and its extent do not tell, in a sentence.
pub fn particulars(view: TestView) -> Option<String> {
    if let Some(own) = view.result.drive.waveform() {
        return Some(format!(
            "Waveform: {}, with a kurtosis of {} and a peak of {}.{}",
            loops(own),
            figure(own.kurtosis),
            acceleration(own.peak, view.mission.output.units),
            responses(view).map_or(String::new(), |own| format!(
                " Kurtosis of the responses (and in service): {own}."
            ))
        ));
    }
    if let Some((drive, verdict)) = view.result.drive.shock().zip(view.result.shock.as_ref()) {
        return Some(format!(
            "Shock: {}; {}. Its SRS lies {} over the target on average.",
            shock::form(drive, view.mission.output.units),
            shock::order(drive),
            super::decibels(verdict.nominal.mean_excess)
        ));
    }
    let Drive::SineOnRandom(drive) = &view.result.drive else {
        return None;
    };
    let units = view.mission.output.units;
    let tones = drive.tones.iter().map(|own| super::life::tone(own, units));
    let swept = drive
        .swept
        .iter()
        .map(|own| super::life::swept(&own.amplitude, units));
    let all = Vec::from_iter(tones.chain(swept.map(|own| format!("a sweep from {own}"))));
    let noise = acceleration(drive.noise.psd.rms(), units);
    (!all.is_empty()).then(|| format!("On {noise} RMS of noise: {}.", all.join("; ")))
}

/// Labels, and for a kind that they apply to, what its table does not tell.
pub fn facts(view: TestView) -> Vec<(&'static str, Option<String>)> {
    let (own, units) = (view.result.drive.shock(), view.mission.output.units);
    let waveform = view.result.drive.waveform();
    vec![
        (
            "File",
            waveform.map(|own| {
                format!(
                    "drive-{}.wav: 32-bit floats in g, at {} Hz",
                    view.axis, own.waveform.rate.0
                )
            }),
        ),
        ("Played", waveform.map(loops)),
        ("Kurtosis", waveform.map(|own| figure(own.kurtosis))),
        ("Of the responses (in service)", responses(view)),
        (
            "Peak force",
            waveform
                .and(view.result.motion.peak_force(&view.mission.shaker))
                .map(|own| format!("{} N", figure(own.0.0))),
        ),
        ("Shock", own.map(|own| shock::form(own, units))),
        ("Count", own.map(shock::order)),
        ("Tolerance", own.map(shock::tolerance)),
        ("On a shaker", own.map(|own| shock::on_a_shaker(own, units))),
        (
            "On a shock machine",
            own.map(|own| format!("With {}", shock::on_a_machine(own))),
        ),
    ]
}

/// What a file of the PSD alone leaves out.
pub fn beyond_psd(view: TestView) -> Option<String> {
    let has_sines =
        view.result.drive.psd().is_some() && !view.result.drive.load().sines().is_empty();
    has_sines.then(|| format!(
        "The psd-{} files hold the noise alone. Enter the sines in the controller too, or the test falls far short.",
        view.axis
    ))
}

pub fn better_kind(view: TestView) -> Option<String> {
    Some(match view.result.better_kind? {
        BetterKind::Waveform(kurtosis) => format!(
            "The life is bumpy, with a kurtosis of {}, and Gaussian noise misses its peaks. If the controller can replay a time history, `kind = waveform` keeps the bumps, at a lower RMS; its highest peak is checked in the same way.",
            figure(kurtosis)
        ),
        BetterKind::ShockMachine => format!(
            "Hardly any shaker has the velocity and the stroke for this. A shock machine needs {}.",
            shock::on_a_machine(view.result.drive.shock()?)
        ),
        BetterKind::SineOnRandom(at) => format!(
            "The tone at {} Hz rules the damage around it. Noise in its place over-tests parts beside it, and under-tests a sharper part on it: write `kind = sine_on_random`.",
            figure(at.0)
        ),
    })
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
        words if view.plan.kind.is_shock() => format!("{}, {}", words.tag, full_level(view)),
        words => format!("{}, {level} peak", words.tag),
    }
}

pub fn acceleration_factor(view: TestView) -> String {
    let factor = view.acceleration_factor();
    factor.map_or(NONE.to_owned(), |factor| format!("{} ×", figure(factor)))
}

/// The kind of test and its band.
pub fn vibration(drive: &Drive) -> String {
    let band = number::band(drive.band());
    format!("{}, {band}", Vocabulary::of(drive).name)
}

/// What kind of test it is, and where its table comes from.
pub fn design(view: TestView) -> String {
    let method = match &view.plan.method {
        Method::Flat => "by the flat method".to_owned(),
        Method::Corrected(_) if view.result.drive.is_counted() => {
            return vibration(&view.result.drive) + ", corrected against its own rainflow count";
        }
        Method::Corrected(_) => "corrected line by line".to_owned(),
        Method::Optimized { .. } => "optimized".to_owned(),
        Method::Enveloping => return vibration(&view.result.drive) + ", enveloping its events",
        Method::Stated => return vibration(&view.result.drive) + ", as given",
        Method::Given(source) => format!("as given by {}", table_origin(source)),
        Method::Scaled(source) => format!("scaled from {}", table_origin(source)),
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
