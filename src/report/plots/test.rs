//! One test on one axis.

use super::{
    fds_axis, frequency_chart, peak_axis, per_case, per_q, psd_axis, ratio_axis, spectrum_chart,
};
use crate::model::{Decibels, Load};
use crate::outcome::{CheckName, Drive, Estimate, Status};
use crate::report::chart::{Axis, Chart, Curve, Dash, Mark, Pen, Plot, Series, colour, curve};
use crate::report::words;
use crate::view::life::EventView;
use crate::view::{TestView, acceleration_unit};

/// With more breakpoints, their dots would merge.
const MOST_DOTS: usize = 40;

/// The PSD or the sweep's amplitude, with the control bands.
pub fn drive(view: TestView) -> Plot {
    let units = view.mission.output.units;
    let is_random = matches!(view.result.drive, Drive::Random(_));
    // A PSD goes with the square of an amplitude.
    let power = if is_random { 2.0 } else { 1.0 };
    let points = view.result.drive.table().points();
    let levels = |decibels: f64| -> Curve {
        let gain = (Decibels(decibels).level_ratio().sqrt() / acceleration_unit(units)).powf(power);
        points
            .iter()
            .map(|point| Some(point.level * gain))
            .collect()
    };
    let (alarm, abort) = (view.plan.tolerance, view.plan.abort);
    let band = |name: &str, width: Decibels, opacity| {
        let mark = Mark::Band(levels(-width.0), levels(width.0), opacity);
        Series::new(
            format!("{name}, {}", words::plus_minus(width)),
            colour::BLUE,
            mark,
        )
    };
    let abort_line = |decibels| {
        let mark = Mark::Line(levels(decibels), Pen::new(1.0, Dash::Long));
        Series::new(
            format!("Abort, {}", words::plus_minus(abort)),
            colour::VERMILION,
            mark,
        )
    };
    let pen = Pen {
        dotted: points.len() <= MOST_DOTS,
        ..Pen::BOLD
    };
    let series = vec![
        band("Alarm", alarm, 0.14),
        abort_line(abort.0),
        abort_line(-abort.0),
        Series::new("Test", colour::BLUE, Mark::Line(levels(0.0), pen)),
    ];
    let widest = abort.0.max(alarm.0);
    let extent = levels(widest).into_iter().chain(levels(-widest)).flatten();
    let (title, y) = match is_random {
        true => ("Test PSD", psd_axis(units, extent)),
        false => {
            let extent = extent.map(|level| level * acceleration_unit(units));
            (
                "Sweep amplitude",
                peak_axis("Amplitude, zero to peak", units, extent),
            )
        }
    };
    let grid = points.iter().map(|point| point.frequency).collect();
    Plot {
        title: title.into(),
        guide: "What the controller is to hold: straight lines between the breakpoints.".into(),
        panels: vec![frequency_chart(grid, y, series)],
    }
}

pub fn damage(view: TestView) -> Plot {
    let tolerance = view.plan.tolerance;
    let panels = per_case(view.mission, |index, case| {
        let (test, target) = (
            &view.result.cases[index].fds,
            &view.life.cases[index].target_fds,
        );
        let spread = tolerance.damage_ratio(case.b);
        let (low, high) = (curve(test, spread), curve(test, 1.0 / spread));
        let extent = [&low, &high]
            .into_iter()
            .flat_map(|edge| judged(view, edge))
            .flatten();
        let y = fds_axis(extent.chain(target.iter().copied()));
        let mut series = verdict_shades(view, index);
        let allowed = format!("Test held within {}", words::plus_minus(tolerance));
        series.extend([
            Series::new(allowed, colour::BLUE, Mark::Band(low, high, 0.16)),
            Series::new(
                "Test",
                colour::BLUE,
                Mark::Line(curve(test, 1.0), Pen::BOLD),
            ),
            Series::new(
                "Target",
                colour::INK,
                Mark::Line(curve(target, 1.0), Pen::thin(Dash::Long)),
            ),
        ]);
        spectrum_chart(view.mission, y, series)
    });
    let b = view
        .mission
        .analysis
        .oscillators
        .b
        .iter()
        .copied()
        .fold(0.0, f64::max);
    Plot {
        title: "Fatigue damage: test against target".into(),
        guide: format!(
            "The test must lie on or above the target. The band shows what the control tolerance \
             allows: at b = {}, a test held at its lower edge does 1/{} of the damage.",
            words::figure(b),
            words::figure(tolerance.damage_ratio(b)),
        ),
        panels,
    }
}

pub fn ratio(view: TestView) -> Plot {
    let panels = per_case(view.mission, |index, _| {
        let case = &view.result.cases[index];
        let mut series = verdict_shades(view, index);
        series.push(Series::new("", colour::INK, Mark::Level(1.0)));
        if let Some(flat) = &case.flat_ratio {
            let mark = Mark::Line(flat.clone(), Pen::thin(Dash::Long));
            series.push(Series::new("Flat method", colour::GREY, mark));
        }
        series.extend(
            case.simulated_ratio
                .iter()
                .flat_map(|ratios| simulation(ratios)),
        );
        let mark = Mark::Line(case.damage_ratio.clone(), Pen::BOLD);
        series.push(Series::new("Test", colour::BLUE, mark));
        let extent = series.iter().flat_map(|series| match &series.mark {
            Mark::Line(ratios, _) => judged(view, ratios),
            _ => Vec::new(),
        });
        let y = ratio_axis(extent.flatten());
        spectrum_chart(view.mission, y, series)
    });
    let mut guide = "At 1 the test does just the damage of the target.".to_owned();
    if view
        .result
        .cases
        .iter()
        .any(|case| case.flat_ratio.is_some())
    {
        guide += " The flat method is the textbook formula, which sets each level from the \
                  target at that frequency alone; its curve shows the bias of that.";
    }
    if view.result.simulated.is_some() {
        guide +=
            " The simulation counts the rainflow cycles of a Gaussian drive made from the table.";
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
    [
        Series::new("±2 standard errors", colour::GREEN, scatter),
        Series::new(
            "Simulated",
            colour::GREEN,
            Mark::Line(shifted(0.0), Pen::thin(Dash::Short)),
        ),
    ]
}

/// `events` are those of the test's axis.
pub fn extremes(view: TestView, events: &[EventView]) -> Plot {
    let units = view.mission.output.units;
    let unit = acceleration_unit(units);
    let panels = per_q(view.mission, |case| {
        let (test, life) = (&view.result.cases[case].ers, &view.life.cases[case]);
        let ceiling = view.result.ceiling.as_ref().map(|ceilings| &ceilings[case]);
        let mut series = Vec::from_iter(not_judged(view));
        series.extend(extreme_breaches(view, events, case));
        let lines = [
            ("Ceiling", ceiling, colour::PEACH, Pen::BENEATH),
            (
                "Life SRS",
                life.srs.as_ref(),
                colour::INK,
                Pen::thin(Dash::Short),
            ),
            (
                "Life ERS",
                life.ers.as_ref(),
                colour::INK,
                Pen::thin(Dash::Long),
            ),
            ("Test ERS", Some(test), colour::BLUE, Pen::BOLD),
        ];
        let extent = lines.iter().filter_map(|line| line.1).flatten().copied();
        let y = peak_axis("Peak response", units, extent);
        series.extend(lines.into_iter().filter_map(|(name, peaks, colour, pen)| {
            Some(Series::new(
                name,
                colour,
                Mark::Line(curve(peaks?, unit), pen),
            ))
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
fn extreme_breaches(view: TestView, events: &[EventView], case: usize) -> Vec<Series> {
    let test = &view.result.cases[case].ers;
    let shocks = events
        .iter()
        .filter(|event| matches!(event.load, Load::Shock(_)));
    let shock_peak = |at| {
        shocks
            .clone()
            .map(|shock| shock.life.cases[case].ers[at])
            .fold(0.0, f64::max)
    };
    let shock_peaks = (0..test.len()).map(shock_peak).collect();
    let floor = view.life.cases[case].ers.as_ref();
    // The shocks' tint starts above that of the service peaks, so that the two do not blend.
    let tinted = test
        .iter()
        .zip(floor.unwrap_or(test))
        .map(|(test, floor)| test.max(*floor))
        .collect();
    let unit = acceleration_unit(view.mission.output.units);
    let breached = view
        .result
        .checks
        .iter()
        .filter(|check| check.status >= Status::Warn);
    let shades = breached.filter_map(|check| {
        let (name, colour, lower, upper) = match check.name {
            CheckName::ExtremeFloor => ("Below service peaks", colour::SKY, test, floor?),
            CheckName::ExtremeCeiling => (
                "Above the ceiling",
                colour::VERMILION,
                &view.result.ceiling.as_ref()?[case],
                test,
            ),
            CheckName::ShockCoverage => {
                ("Shocks not reached", colour::PURPLE, &tinted, &shock_peaks)
            }
            _ => return None,
        };
        // Where the life has no load, there is no limit.
        let lower = lower
            .iter()
            .map(|&peak| (peak > 0.0).then_some(peak / unit))
            .collect();
        Some(Series::new(
            name,
            colour,
            Mark::Excess(judged(view, &lower), curve(upper, unit)),
        ))
    });
    shades.collect()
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
        let label = format!("{} %", words::figure(value));
        Series::new(name, colour, Mark::Bar { row, value, label })
    });
    let limit = Series::new("Limit", colour::INK, Mark::Limit(100.0));
    let series = [limit].into_iter().chain(bars).collect();
    let shares = uses.iter().map(|(_, share)| 1.05 * share);
    let x = Axis::linear("Share of the limit", "%", shares.chain([0.0, 110.0]));
    let names = uses
        .iter()
        .map(|(check, _)| words::check_title(check.name).to_owned());
    (!uses.is_empty()).then(|| Plot {
        title: "Shaker use".into(),
        guide: String::new(),
        panels: vec![Chart::new(
            x,
            Axis::rows(names.collect()),
            Vec::new(),
            series,
        )],
    })
}

fn verdict_shades(view: TestView, case: usize) -> Vec<Series> {
    let ratios = &view.result.cases[case].damage_ratio;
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
    let frequencies = view
        .mission
        .analysis
        .oscillators
        .frequencies
        .iter()
        .enumerate();
    frequencies
        .map(|(at, &f)| view.result.judged_band.contains(f) && holds(at))
        .collect()
}

/// The part of a spectrum in the judged band.
pub fn judged(view: TestView, spectrum: &Curve) -> Curve {
    let inside = where_judged(view, |_| true).into_iter().zip(spectrum);
    inside
        .map(|(inside, value)| value.filter(|_| inside))
        .collect()
}
