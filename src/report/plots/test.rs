//! One test on one axis.

use super::{
    fds_axis, frequency_chart, peak_axis, per_case, per_q, psd_axis, ratio_axis, spectrum_chart,
};
use crate::compliance::simulation::Estimate;
use crate::compliance::{CheckName, Status};
use crate::drive::{Level, Playback};
use crate::job::TestView;
use crate::life::Trace;
use crate::model::{Decibels, Seconds};
use crate::report::chart::{Axis, Chart, Curve, Dash, Mark, Pen, Plot, Series, colour, curve};
use crate::wording;
use crate::wording::acceleration_unit;
use crate::wording::checks;

/// With more breakpoints, their dots would merge.
const MOST_DOTS: usize = 40;

/// The PSD or the sweep's amplitude, with the control bands.
pub fn drive(view: TestView) -> Plot {
    if let Some(plot) = super::shock::of_test(view) {
        return plot;
    }
    let units = view.mission.output.units;
    let level = view.result.drive.level();
    let power = f64::from(level.degree());
    let points = view.result.drive.table().points();
    let levels = |decibels: f64| -> Curve {
        let gain = (Decibels(decibels).level_ratio().sqrt() / acceleration_unit(units)).powf(power);
        points.iter().map(|own| Some(own.level * gain)).collect()
    };
    let (alarm, abort) = (view.plan.tolerance, view.plan.abort);
    let name = format!("Alarm, {}", wording::plus_minus(alarm));
    let mark = Mark::Band(levels(-alarm.0), levels(alarm.0), 0.14);
    let mut series = vec![Series::new(name, colour::BLUE, mark)];
    for decibels in [abort.0, -abort.0] {
        let name = format!("Abort, {}", wording::plus_minus(abort));
        let mark = Mark::Line(levels(decibels), Pen::new(1.0, Dash::Long));
        series.push(Series::new(name, colour::VERMILION, mark));
    }
    let dotted = points.len() <= MOST_DOTS;
    let mark = Mark::Line(
        levels(0.0),
        Pen {
            dotted,
            ..Pen::BOLD
        },
    );
    series.push(Series::new("Test", colour::BLUE, mark));
    let widest = abort.0.max(alarm.0);
    let extent = levels(widest).into_iter().chain(levels(-widest)).flatten();
    let y = match level {
        Level::Psd => psd_axis(units, extent),
        Level::Amplitude | Level::Srs => {
            let extent = extent.map(|level| level * acceleration_unit(units));
            peak_axis("Amplitude, zero to peak", units, extent)
        }
    };
    let grid = points.iter().map(|point| point.frequency).collect();
    let guide = "What the controller is to hold: straight lines between the breakpoints.";
    let title = wording::drive::Vocabulary::of(&view.result.drive).plot_title;
    let mut plot = Plot::single(title, guide, frequency_chart(grid, y, series));
    plot.panels.extend(super::sines::chart(view));
    if let Playback::Looped(own) = view.result.drive.playback() {
        let trace = Trace::of_samples(&own.samples(), Seconds(1.0 / own.rate.0));
        plot.panels
            .push(super::shock::history(&trace, units, "One loop", None));
        plot.guide = "The controller replays the time history. Its PSD only describes it: noise of that PSD would do far less damage.".into();
    }
    plot
}

pub fn damage(view: TestView) -> Plot {
    let tolerance = view.plan.tolerance;
    let panels = per_case(view.mission, |index, case| {
        let (test, target) = (&view.result.fds[index], &view.life.target_fds[index]);
        let spread = tolerance.damage_ratio(case.b);
        let (low, high) = (curve(test, spread), curve(test, 1.0 / spread));
        let extent = [&low, &high]
            .into_iter()
            .flat_map(|edge| judged(view, edge))
            .flatten();
        let y = fds_axis(extent.chain(target.iter().copied()));
        let mut series = verdict_shades(view, index);
        let allowed = format!("Test held within {}", wording::plus_minus(tolerance));
        let test = Mark::Line(curve(test, 1.0), Pen::BOLD);
        let target = Mark::Line(curve(target, 1.0), Pen::thin(Dash::Long));
        series.extend([
            Series::new(allowed, colour::BLUE, Mark::Band(low, high, 0.16)),
            Series::new("Test", colour::BLUE, test),
            Series::new("Target", colour::INK, target),
        ]);
        spectrum_chart(view.mission, y, series)
    });
    let b = view.mission.analysis.oscillators.highest_b();
    Plot {
        title: "Fatigue damage: test against target".into(),
        guide: format!(
            "The test must lie on or above the target. The band shows what the control tolerance \
             allows: at b = {}, a test held at its lower edge does 1/{} of the damage.",
            wording::figure(b),
            wording::figure(tolerance.damage_ratio(b)),
        ),
        panels,
    }
}

pub fn ratio(view: TestView) -> Plot {
    let panels = per_case(view.mission, |index, _| {
        let mut series = verdict_shades(view, index);
        series.push(Series::new("", colour::INK, Mark::Level(1.0)));
        if let Some(flat) = &view.result.flat_ratios {
            let mark = Mark::Line(flat[index].clone(), Pen::thin(Dash::Long));
            series.push(Series::new("Flat method", colour::GREY, mark));
        }
        if let Some(simulated) = &view.result.simulation {
            series.extend(simulation(&simulated.ratios[index]));
        }
        let mark = Mark::Line(view.result.coverage.ratios[index].clone(), Pen::BOLD);
        series.push(Series::new("Test", colour::BLUE, mark));
        let extent = series.iter().flat_map(|series| match &series.mark {
            Mark::Line(ratios, _) => judged(view, ratios),
            _ => Vec::new(),
        });
        let y = ratio_axis(extent.flatten());
        spectrum_chart(view.mission, y, series)
    });
    let mut guide = "At 1 the test does just the damage of the target.".to_owned();
    if view.result.flat_ratios.is_some() {
        guide += " The flat method is the textbook formula, which sets each level from the \
                  target at that frequency alone; its curve shows the bias of that.";
    }
    if view.result.simulation.is_some() {
        guide += " The simulation counts the rainflow cycles of a drive made from the table.";
    }
    let title = "Damage ratio".into();
    Plot {
        title,
        guide,
        panels,
    }
}

fn simulation(ratios: &[Option<Estimate>]) -> [Series; 2] {
    let shifted = |errors: f64| -> Curve {
        let shift = |ratio: Estimate| (ratio.value + errors * ratio.standard_error).max(0.0);
        ratios.iter().map(|ratio| ratio.map(shift)).collect()
    };
    let scatter = Mark::Band(shifted(-2.0), shifted(2.0), 0.2);
    let line = Mark::Line(shifted(0.0), Pen::thin(Dash::Short));
    [
        Series::new("±2 standard errors", colour::GREEN, scatter),
        Series::new("Simulated", colour::GREEN, line),
    ]
}

pub fn extremes(view: TestView) -> Plot {
    let units = view.mission.output.units;
    let unit = acceleration_unit(units);
    let panels = per_q(view.mission, |case| {
        let (test, ceiling) = (&view.result.ers[case], view.result.ceiling.spectrum(case));
        let [ers, srs] = [&view.life.ers, &view.life.srs].map(|own| Some(&own.as_ref()?[case]));
        let mut series = Vec::from_iter(not_judged(view));
        series.extend(extreme_breaches(view, case));
        let lines = [
            ("Ceiling", ceiling.as_ref(), colour::PEACH, Pen::BENEATH),
            ("Life SRS", srs, colour::INK, Pen::thin(Dash::Short)),
            ("Life ERS", ers, colour::INK, Pen::thin(Dash::Long)),
            ("Test ERS", Some(test), colour::BLUE, Pen::BOLD),
        ];
        let extent = lines.iter().filter_map(|line| line.1).flatten().copied();
        let y = peak_axis("Peak response", units, extent);
        series.extend(lines.into_iter().filter_map(|(name, peaks, colour, pen)| {
            let mark = Mark::Line(curve(peaks?, unit), pen);
            Some(Series::new(name, colour, mark))
        }));
        spectrum_chart(view.mission, y, series)
    });
    Plot {
        title: "Extreme response: test against life".into(),
        guide: "The test should reach the peaks of service vibration (life ERS). Far above the \
                worst that service brings (life SRS), it may cause failures that service never would."
            .into(),
        panels,
    }
}

/// Shading for the checks of extremes that did not pass.
fn extreme_breaches(view: TestView, case: usize) -> Vec<Series> {
    let (test, ceiling) = (&view.result.ers[case], view.result.ceiling.spectrum(case));
    let life = [&view.life.ers, &view.life.shock_ers];
    let [floor, shocks] = life.map(|own| Some(&own.as_ref()?[case]));
    // The shocks' tint starts above that of the service peaks, so that the two do not blend.
    let tinted = test.iter().zip(floor.unwrap_or(test));
    let tinted = tinted.map(|(test, floor)| test.max(*floor)).collect();
    let unit = acceleration_unit(view.mission.output.units);
    let checks = view.result.checks.iter();
    let breached = checks.filter(|check| check.status >= Status::Warn);
    Vec::from_iter(breached.filter_map(|check| {
        use CheckName::{ExtremeCeiling, ExtremeFloor, ShockCoverage};
        let (name, colour, lower, upper) = match check.name {
            ExtremeFloor => ("Below service peaks", colour::SKY, test, floor?),
            ExtremeCeiling => (
                "Above the ceiling",
                colour::VERMILION,
                ceiling.as_ref()?,
                test,
            ),
            ShockCoverage => ("Shocks not reached", colour::PURPLE, &tinted, shocks?),
            _ => return None,
        };
        // Where the life has no load, there is no limit.
        let lower = lower.iter().map(|&own| (own > 0.0).then_some(own / unit));
        let mark = Mark::Excess(judged(view, &lower.collect()), curve(upper, unit));
        Some(Series::new(name, colour, mark))
    }))
}

/// `None` if the mission gives no limit of force or motion.
pub fn shaker_use(view: TestView) -> Option<Plot> {
    let checks = view.result.checks.iter();
    let uses =
        Vec::from_iter(checks.filter_map(|check| Some((check, 100.0 * check.share_of_limit?))));
    let bars = uses.iter().enumerate().map(|(row, &(check, value))| {
        let (name, colour) = match check.status {
            Status::Fail => ("Over the limit", colour::VERMILION),
            _ => ("Within the limit", colour::BLUE),
        };
        let label = format!("{} %", wording::figure(value));
        Series::new(name, colour, Mark::Bar { row, value, label })
    });
    let limit = Series::new("Limit", colour::INK, Mark::Limit(100.0));
    let series = [limit].into_iter().chain(bars).collect();
    let shares = uses.iter().map(|(_, share)| 1.05 * share);
    let x = Axis::linear("Share of the limit", "%", shares.chain([0.0, 110.0]));
    let names = uses.iter().map(|own| checks::title(own.0.name).to_owned());
    let chart = Chart::new(x, Axis::rows(names.collect()), Vec::new(), series);
    (!uses.is_empty()).then(|| Plot::single("Shaker use", "", chart))
}

fn verdict_shades(view: TestView, case: usize) -> Vec<Series> {
    let ratios = &view.result.coverage.ratios[case];
    let short = where_judged(view, |at| ratios[at].is_some_and(|ratio| ratio < 1.0));
    let short = Series::shade("Falls short", colour::VERMILION, short);
    not_judged(view).into_iter().chain(short).collect()
}

fn not_judged(view: TestView) -> Option<Series> {
    let outside = where_judged(view, |_| true)
        .into_iter()
        .map(|inside| !inside);
    Series::shade("Outside the test's band", colour::GREY, outside.collect())
}

/// True at the frequencies of the judged band at whose index `holds`.
fn where_judged(view: TestView, holds: impl Fn(usize) -> bool) -> Vec<bool> {
    let grid = &view.mission.analysis.oscillators.frequencies;
    Vec::from_iter(
        (0..grid.len()).map(|at| view.result.judged_band.contains(grid[at]) && holds(at)),
    )
}

/// The part of a spectrum in the judged band.
pub fn judged(view: TestView, spectrum: &Curve) -> Curve {
    let inside = where_judged(view, |_| true).into_iter().zip(spectrum);
    inside
        .map(|(inside, value)| value.filter(|_| inside))
        .collect()
}
