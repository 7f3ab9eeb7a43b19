//! The sines that ride on a test's PSD.

use super::peak_axis;
use crate::drive::{Drive, TONE_TOLERANCE};
use crate::job::TestView;
use crate::report::chart::{Axis, Chart, Curve, Dash, Mark, Pen, Series, colour};
use crate::wording::{self, acceleration_unit};

/// A stem's foot and top stand this share of the frequency apart, since a curve has one value for each.
const HAIR: f64 = 1e-7;

pub fn chart(view: TestView) -> Option<Chart> {
    let Drive::SineOnRandom(drive) = &view.result.drive else {
        return None;
    };
    let (units, swept) = (
        view.mission.output.units,
        drive.swept.as_ref().map(|own| &own.amplitude),
    );
    let corners = swept.into_iter().flat_map(|own| own.points());
    let levels = corners.clone().map(|own| own.level);
    let levels = Vec::from_iter(levels.chain(drive.tones.iter().map(|own| own.amplitude.0)));
    let foot = levels.iter().copied().reduce(f64::min)? / 3.0;

    let mut stems = Vec::from_iter(corners.map(|own| (own.frequency, None)));
    for tone in &drive.tones {
        let at = |hairs: f64| tone.frequency.0 * (1.0 + hairs * HAIR);
        stems.extend([
            (at(1.0), Some(foot)),
            (at(2.0), Some(tone.amplitude.0)),
            (at(3.0), None),
        ]);
    }
    stems.sort_by(|a, b| a.0.total_cmp(&b.0));
    let unit = acceleration_unit(units);
    let along = |gain: f64| -> Curve {
        let level = |at: f64| Some(gain * swept?.level_at(at) / unit).filter(|own| *own > 0.0);
        stems.iter().map(|own| level(own.0)).collect()
    };
    let mut series = Vec::new();
    if swept.is_some() {
        let allowed = Mark::Band(
            along(1.0 - TONE_TOLERANCE),
            along(1.0 + TONE_TOLERANCE),
            0.16,
        );
        series.extend([
            Series::new(
                format!("Swept tone, ±{}", wording::percent(TONE_TOLERANCE)),
                colour::GREEN,
                allowed,
            ),
            Series::new("", colour::GREEN, Mark::Line(along(1.0), Pen::BOLD)),
        ]);
    }
    if !drive.tones.is_empty() {
        let curve = stems.iter().map(|own| Some(own.1? / unit)).collect();
        series.push(Series::new(
            "Tones",
            colour::PURPLE,
            Mark::Line(curve, Pen::new(3.5, Dash::Solid)),
        ));
    }
    let band = view.result.drive.band();
    let x = Axis::log("Frequency", "Hz", [band.low.0, band.high.0]);
    let extent = levels
        .iter()
        .map(|own| own * (1.0 + TONE_TOLERANCE))
        .chain([foot]);
    let y = peak_axis("Amplitude", units, extent);
    Some(Chart::new(
        x,
        y,
        stems.iter().map(|own| own.0).collect(),
        series,
    ))
}
