//! How the lab runs the test and signs for it.

use maud::{Markup, html};

use crate::model::{BreakpointTable, Decibels, Mission, significant};
use crate::outcome::Drive;
use crate::report::page::blocks::{facts, table};
use crate::report::words;
use crate::spec::lines;
use crate::view::TestView;

const RUN_UP: [Decibels; 4] = [
    Decibels(-12.0),
    Decibels(-9.0),
    Decibels(-6.0),
    Decibels(-3.0),
];

pub fn control(mission: &Mission, axes: &[TestView]) -> Markup {
    let is_random = |view: &&TestView| matches!(view.result.drive, Drive::Random(_));
    let random = || axes.iter().filter(is_random);
    let mut rows = Vec::new();
    if let Some(spacing) = random()
        .map(|&view| lines::spacing(view).0)
        .reduce(f64::min)
    {
        let top = random()
            .map(|view| view.result.drive.table().band().high.0)
            .fold(0.0, f64::max);
        let (count, spacing) = ((top / spacing).ceil(), significant(spacing, 6));
        rows.extend([
            ("Lines", format!("{count} or more up to {} Hz, for a spacing of {spacing} Hz or finer, if the breakpoints are entered", significant(top, 6))),
            ("Rattlesnake", rattlesnake(mission, &Vec::from_iter(random().copied()))),
            ("Degrees of freedom", "120 or more".to_owned()),
            ("Clipping", format!(
                "It removes damage: use none if possible, and never below the {} σ of the peaks above",
                words::figure(mission.shaker.crest_factor)
            )),
        ]);
    }
    if random().count() < axes.len() {
        rows.push((
            "Sweep control",
            "On the fundamental, through a tracking filter; sweep up and down in turn".to_owned(),
        ));
    }
    let b = mission
        .analysis
        .oscillators
        .b
        .iter()
        .copied()
        .fold(0.0, f64::max);
    rows.push(("Level", format!(
        "Hold the nominal level, not the lower alarm limit: 1 dB less does only {:.0} % of the damage",
        100.0 * Decibels(-1.0).damage_ratio(b)
    )));
    let mass = mission
        .shaker
        .moving_mass()
        .map(|mass| format!("{} kg moving mass", significant(mass.0, 4)));
    let shaker = Vec::from_iter(mission.shaker.name.clone().into_iter().chain(mass));
    rows.extend((!shaker.is_empty()).then(|| ("Shaker", shaker.join(", "))));
    facts(rows)
}

/// Rattlesnake leaves every line that its file lacks at zero, so "or finer" does not hold for it.
fn rattlesnake(mission: &Mission, random: &[TestView]) -> String {
    let mut steps = Vec::from_iter(random.iter().map(|&view| {
        let step = significant(lines::spacing(view).0, BreakpointTable::DIGITS);
        (step, format!("psd-{}.npz", view.axis))
    }));
    steps.sort_by(|a, b| a.0.cmp(&b.0));
    let needs = steps.chunk_by(|a, b| a.0 == b.0).map(|alike| {
        let files = Vec::from_iter(alike.iter().map(|(_, file)| &**file));
        format!("exactly {} Hz for {}", alike[0].0, files.join(", "))
    });
    format!(
        "Set sample rate ÷ samples per frame to {} (in {}). It does not interpolate: a finer \
         spacing runs below the level, and needs an export with that line_spacing",
        Vec::from_iter(needs).join("; "),
        words::psd_symbol(mission.output.units)
    )
}

pub fn procedure(axes: &[TestView]) -> Markup {
    let steps = RUN_UP.map(|step| format!("{} dB", words::signed(step.0, 0)));
    let records = ["Resonance before, Hz", "Resonance after, Hz", "Time run"];
    let headings = ["Axis"]
        .into_iter()
        .chain(steps.iter().map(String::as_str))
        .chain(["Full level"])
        .chain(records);
    let rows = axes.iter().map(|&view| {
        let levels = RUN_UP.into_iter().chain([Decibels(0.0)]);
        let levels = levels.map(move |gain| words::level(view, view.mission.output.units, gain));
        [view.axis.to_owned()]
            .into_iter()
            .chain(levels)
            .chain(records.map(|_| String::new()))
    });
    html! {
        ol {
            li { b { "Resonance survey before. " } "Run the profile at " (steps[0]) " and record the specimen's resonances." }
            li { b { "Run-up. " } "Rise in the steps below, holding each until control is within the alarm band. This time does not count." }
            li { b { "Test. " } "Run at full level for the whole duration. After a stop, run up again and complete the time." }
            li { b { "Resonance survey after. " } "Repeat it and inspect the specimen. A shift of 5 % or more points to damage." }
        }
        div.record { (table(1, headings, rows)) }
        p.muted { "The control settings and the procedure are common practice; a standard named in the contract comes first." }
    }
}

pub fn sign_off(mission: &Mission) -> Markup {
    let output = &mission.output;
    let [author, revision] =
        [&output.author, &output.revision].map(|text| text.as_deref().unwrap_or(""));
    let rows = [
        ["Prepared", author, revision, "", ""],
        ["Approved", "", "", "", ""],
        ["Run by the lab", "", "", "", ""],
    ];
    html! { div.record.signatures { (table(5, ["", "Name", "Revision", "Date", "Signature"], rows)) } }
}
