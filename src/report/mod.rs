//! The plots and pages that people read.

mod chart;
mod page;
mod plots;
pub mod words;

use rayon::prelude::*;

use crate::files::OutputFile;
use crate::model::{Diagnostic, number};
use crate::outcome::Outcome;
use crate::view::life;
use crate::view::{self, TestView};
use chart::Plot;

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

fn pages(outcome: &Outcome) -> Vec<OutputFile> {
    let report = OutputFile::new("report.html".into(), page::report(outcome));
    let sheets = view::tests(outcome).into_iter().map(|(test, axes)| {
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
    let tests = view::tests(outcome);
    let mut slides = Vec::new();
    for axis in 0..outcome.lives.len() {
        slides.extend(life_slides(outcome, axis));
        for (_, axes) in &tests {
            slides.extend(test_slides(outcome, axis, axes[axis]));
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

fn test_slides(outcome: &Outcome, axis: usize, view: TestView) -> impl Iterator<Item = Slide> {
    let events = Vec::from_iter(life::events(outcome, axis));
    let plots = [
        (view.drive_stem(), Some(plots::test::drive(view))),
        ("fds", Some(plots::test::damage(view))),
        ("ratio", Some(plots::test::ratio(view))),
        ("ers", Some(plots::test::extremes(view, &events))),
        ("shaker", plots::test::shaker_use(view)),
    ];
    let (level, duration) = (
        words::full_level(view),
        number::duration(view.result.duration),
    );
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
