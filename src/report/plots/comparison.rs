//! Several tests on one axis, side by side.

use super::test::judged;
use super::{per_case, psd_tables, ratio_axis, spectrum_chart};
use crate::job::TestView;
use crate::model::Mission;
use crate::report::chart::{Mark, Plot, Series, colour};

/// `None` with fewer than two random tests.
pub fn psds(mission: &Mission, tests: &[TestView]) -> Option<Plot> {
    let tests = tests.iter().enumerate();
    let tables = tests.filter_map(|(index, own)| Some((index, own.name, own.result.drive.psd()?)));
    let tables = Vec::from_iter(tables);
    (tables.len() > 1).then(|| Plot {
        title: "PSD of each test".into(),
        guide: "A shorter test needs a higher level for the same damage.".into(),
        panels: vec![psd_tables(mission.output.units, &tables)],
    })
}

pub fn ratios(mission: &Mission, tests: &[TestView]) -> Plot {
    let panels = per_case(mission, |case, _| {
        let ratios = tests
            .iter()
            .map(|&view| judged(view, &view.result.coverage.ratios[case]));
        let y = ratio_axis(ratios.clone().flatten().flatten());
        let lines = tests.iter().zip(ratios).enumerate();
        let lines = lines.map(|(index, (view, ratios))| Series::nth_line(index, view.name, ratios));
        let level = Series::new("", colour::INK, Mark::Level(1.0));
        spectrum_chart(mission, y, [level].into_iter().chain(lines).collect())
    });
    Plot {
        title: "Damage ratio of each test".into(),
        guide: "The closer a curve stays above 1, the less that test overdoes it.".into(),
        panels,
    }
}
