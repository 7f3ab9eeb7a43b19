//! The plots and pages that people read.

mod chart;
mod page;
mod plots;

use rayon::prelude::*;

use crate::files::OutputFile;
use crate::job::Outcome;
use crate::job::TestView;
use crate::model::Diagnostic;
use crate::spec;
use crate::wording::drive;
use chart::Plot;
pub use page::acceptance;

/// The report, each test's sheet, and the plots as SVG and PNG.
pub fn files(outcome: &Outcome) -> Result<Vec<OutputFile>, Diagnostic> {
    let draw = || {
        slides(outcome)
            .par_iter()
            .map(Slide::files)
            .collect::<Result<Vec<_>, _>>()
    };
    let (mut files, images) = rayon::join(|| pages(outcome), draw);
    files.extend(images?.into_iter().flatten());
    Ok(files)
}

/// The plots alone, as SVG, by their paths without an ending.
pub fn plots(outcome: &Outcome) -> Vec<(String, String)> {
    let each = slides(outcome).into_par_iter();
    each.map(|own| (own.path, own.plot.slide(&own.subject)))
        .collect()
}

fn pages(outcome: &Outcome) -> Vec<OutputFile> {
    let report = OutputFile::new("report.html".into(), page::report(outcome));
    let sheets = outcome.test_views().into_iter().map(|(test, axes)| {
        let sheet = page::sheet(&outcome.mission, &test.name, &axes);
        OutputFile::new(format!("{}/sheet.html", test.name), sheet)
    });
    [report].into_iter().chain(sheets).collect()
}

/// A plot that gets files of its own.
struct Slide {
    /// Without an ending.
    path: String,
    subject: String,
    plot: Plot,
}

impl Slide {
    fn files(&self) -> Result<[OutputFile; 2], Diagnostic> {
        let svg = self.plot.slide(&self.subject);
        let png = OutputFile::new(format!("{}.png", self.path), chart::png(&svg)?);
        Ok([OutputFile::new(format!("{}.svg", self.path), svg), png])
    }
}

fn slides(outcome: &Outcome) -> Vec<Slide> {
    let tests = outcome.test_views();
    let mut slides = Vec::new();
    for axis in 0..outcome.lives.len() {
        slides.extend(life_slides(outcome, axis));
        for (_, axes) in &tests {
            let own = axes
                .iter()
                .filter(|own| own.axis == outcome.mission.analysis.axes[axis]);
            slides.extend(own.copied().flat_map(test_slides));
        }
    }
    slides
}

fn life_slides(outcome: &Outcome, axis: usize) -> impl Iterator<Item = Slide> {
    let (title, name) = (&outcome.mission.title, &outcome.mission.analysis.axes[axis]);
    let plots = [
        ("fds", Some(plots::life::damage(outcome, axis))),
        ("share", plots::life::shares(outcome, axis)),
        ("ers", Some(plots::life::extremes(outcome, axis))),
    ];
    plots.into_iter().filter_map(move |(stem, plot)| {
        Some(Slide {
            path: format!("life-{stem}-{name}"),
            subject: format!("{title} · axis {name}"),
            plot: plot?,
        })
    })
}

fn test_slides(view: TestView) -> impl Iterator<Item = Slide> {
    let stem = spec::drive::names(&view.plan.kind).stem;
    let plots = [
        (stem, Some(plots::test::drive(view))),
        ("fds", Some(plots::test::damage(view))),
        ("ratio", Some(plots::test::ratio(view))),
        ("ers", Some(plots::test::extremes(view))),
        ("shaker", plots::test::shaker_use(view)),
    ];
    let level = drive::full_level(view);
    let duration = drive::extent(&view.result.drive);
    let (title, test, name) = (&view.mission.title, view.name, view.axis);
    let subject = format!("{title} · test {test} · axis {name} · {level} for {duration}");
    plots.into_iter().filter_map(move |(stem, plot)| {
        Some(Slide {
            path: view.path(stem),
            subject: subject.clone(),
            plot: plot?,
        })
    })
}
