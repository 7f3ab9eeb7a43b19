//! How the lab runs the test and signs for it.

use maud::{Markup, html};

use crate::drive::{Playback, spectral_lines};
use crate::job::TestView;
use crate::model::{BreakpointTable, Decibels, Mission, significant};
use crate::report::page::blocks::{facts, table};
use crate::spec::history;
use crate::wording;
use crate::wording::drive;
use crate::wording::drive::Vocabulary;

/// In dB.
const RUN_UP: [f64; 4] = [-12.0, -9.0, -6.0, -3.0];

pub fn control(mission: &Mission, axes: &[TestView]) -> Markup {
    let exported = axes.iter().filter(|own| own.plan.kind.has_spectral_lines());
    let psds = exported.map(|view| (view.axis, view.result.drive.table()));
    let spacings = psds
        .clone()
        .map(|(axis, psd)| (axis, spectral_lines::spacing(psd, &mission.output).0));
    let (spacings, mut rows) = (Vec::from_iter(spacings), Vec::new());
    if let Some(spacing) = spacings.iter().map(|own| own.1).reduce(f64::min) {
        let top = psds.map(|own| own.1.band().high.0).fold(0.0, f64::max);
        let (count, spacing) = ((top / spacing).ceil(), significant(spacing, 6));
        rows.extend([
            ("Lines", format!("{count} or more up to {} Hz, for a spacing of {spacing} Hz or finer, if the breakpoints are entered", significant(top, 6))),
            ("Rattlesnake", rattlesnake(mission, &spacings)),
            ("Degrees of freedom", "120 or more".to_owned()),
            ("Clipping", format!(
                "It removes damage: use none if possible, and never below the {} σ of the peaks above",
                wording::figure(mission.shaker.crest_factor)
            )),
        ]);
    }
    for view in axes {
        let row = Vocabulary::of(&view.result.drive).control;
        let row = row.map(|(label, how)| (label, how.to_owned()));
        rows.extend(row.filter(|row| !rows.contains(row)));
    }
    for view in axes {
        if let Playback::Looped(own) = view.result.drive.playback() {
            let hash = history::sha256(own);
            rows.push(("SHA-256", format!("{hash} for drive-{}.wav", view.axis)));
        }
    }
    let b = mission.analysis.oscillators.highest_b();
    rows.push(("Level", format!(
        "Hold the nominal level, not the lower limit: 1 dB less does only {:.0} % of the damage",
        100.0 * Decibels(-1.0).damage_ratio(b)
    )));
    let mass = mission.shaker.moving_mass();
    let mass = mass.map(|mass| format!("{} kg moving mass", significant(mass.0, 4)));
    let shaker = Vec::from_iter(mission.shaker.name.clone().into_iter().chain(mass));
    rows.extend((!shaker.is_empty()).then(|| ("Shaker", shaker.join(", "))));
    facts(rows)
}

/// Rattlesnake leaves every line that its file lacks at zero, so "or finer" does not hold for it.
fn rattlesnake(mission: &Mission, spacings: &[(&str, f64)]) -> String {
    let mut steps = Vec::from_iter(spacings.iter().map(|&(axis, spacing)| {
        let step = significant(spacing, BreakpointTable::DIGITS);
        (step, format!("psd-{axis}.npz"))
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
        wording::psd_symbol(mission.output.units)
    )
}

pub fn procedure(axes: &[TestView]) -> Markup {
    let steps = RUN_UP.map(|step| format!("{} dB", wording::signed(step, 0)));
    let is_shock = axes.iter().all(|own| own.plan.kind.is_shock());
    let records = [
        "Resonance before, Hz",
        "Resonance after, Hz",
        if is_shock { "Shocks run" } else { "Time run" },
    ];
    let headings = ["Axis"]
        .into_iter()
        .chain(steps.iter().map(String::as_str))
        .chain(["Full level"])
        .chain(records);
    let rows = axes.iter().map(|&view| {
        let levels = RUN_UP.into_iter().chain([0.0]).map(Decibels);
        let levels = levels.map(move |gain| drive::level(view, view.mission.output.units, gain));
        [view.axis.to_owned()]
            .into_iter()
            .chain(levels)
            .chain(records.map(|_| String::new()))
    });
    html! {
        ol {
            @if is_shock {
                li { b { "Resonance survey before. " } "Record the specimen's resonances with a low sweep or noise." }
                li { b { "Run-up. " } "Give single shocks at the levels below, until one is within tolerance. They do not count." }
                li { b { "Test. " } "Give the shocks at full level, first one way and then the other. Let the specimen come to rest between them." }
            } @else {
                li { b { "Resonance survey before. " } "Run the profile at " (steps[0]) " and record the specimen's resonances." }
                li { b { "Run-up. " } "Rise in the steps below, holding each until control is within the alarm band. This time does not count." }
                li { b { "Test. " } "Run at full level for the whole duration. After a stop, run up again and complete the time." }
            }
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
