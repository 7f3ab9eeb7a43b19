//! The classical pulse that envelops an SRS with the least mean excess.

use rayon::prelude::*;

use super::SrsTarget;
use crate::drive::{Excitation, SRS_TOLERANCE, ShockDrive, ShockShape};
use crate::model::{
    Acceleration, Band, BreakpointTable, Length, Oscillators, Pulse, Resolution, STANDARD_GRAVITY,
    Seconds, Shaker, round_to, round_up_to,
};
use crate::spectra::shock::{MOST_CYCLES, Shock};

/// The widths searched, in cycles of the highest frequency and of the lowest. Beyond them a pulse is a mere
/// impulse, or a mere push.
const NARROWEST: f64 = 0.05;
const WIDEST: f64 = 4.0;

/// In dB: what a third digit of the width must save, and what doubling the width must.
const WORTH_A_DIGIT: f64 = 0.04;
const WORTH_DOUBLING: f64 = 0.02;

/// The heights of pre- and post-pulses that are tried. A lower one keeps more of the low frequencies, and
/// takes more stroke.
const COMPENSATIONS: [f64; 8] = [0.12, 0.1, 0.085, 0.07, 0.06, 0.05, 0.04, 0.03];
const USUAL_STROKE: Length = Length(0.051);

pub fn enveloping(
    model: Pulse,
    peak: Option<Acceleration>,
    width: Option<Seconds>,
    srs: &SrsTarget,
    shaker: &Shaker,
) -> Option<ShockShape> {
    let unit = Pulse {
        peak: Acceleration(1.0),
        ..model
    };
    let unit = unit.stretched(width.or_else(|| best_width(unit, peak, srs))?);
    let least = srs
        .coverage(&Shock::Pulse(unit).own_spectra(&srs.oscillators))?
        .least
        .ratio;
    let needed = round_up_to((1.0 - 1e-10) / least / STANDARD_GRAVITY, 3);
    let pulse = Pulse {
        peak: peak.unwrap_or(Acceleration(needed * STANDARD_GRAVITY)),
        ..unit
    };

    let lines = Resolution::PerOctave(6.0)
        .frequencies(srs.band)
        .into_iter()
        .map(|own| round_to(own, 4));
    let mut set = srs.oscillators.with(srs.table_q(), lines.collect());
    set.frequencies.dedup();
    let levels = Shock::Pulse(pulse)
        .own_spectra(&set)
        .srs()?
        .concat()
        .into_iter();
    let levels = levels.map(|own| round_to(own / STANDARD_GRAVITY, 4) * STANDARD_GRAVITY);
    let table = BreakpointTable::new(set.frequencies.iter().copied().zip(levels)).ok()?;

    let mut chosen = None;
    for compensation in COMPENSATIONS {
        let shape = ShockShape::Pulse {
            pulse,
            compensation,
            srs: table.clone(),
            q: srs.table_q(),
        };
        let drive = ShockDrive { shape, repeats: 1 };
        if chosen.is_some() && drive.motion(shaker).stroke > shaker.stroke.unwrap_or(USUAL_STROKE) {
            break;
        }
        let real = srs.coverage(&drive.real().own_spectra(&srs.oscillators))?;
        chosen = Some(drive.shape);
        if srs.short_bands(&real, SRS_TOLERANCE.most[0]).is_empty() {
            break;
        }
    }
    chosen
}

/// With a given `peak`, the width at which that covers with the least excess, or else comes nearest.
fn best_width(unit: Pulse, peak: Option<Acceleration>, srs: &SrsTarget) -> Option<Seconds> {
    let Band { low, high } = srs.band;
    let (narrowest, widest) = (
        NARROWEST / high.0,
        (WIDEST / low.0).min(0.1 * MOST_CYCLES / high.0),
    );
    // The SRS depends only on the product of frequency and width.
    let products = Resolution::PerOctave(64.0)
        .frequencies(Band::new(0.9 * narrowest * low.0, 1.1 * widest * high.0));
    let set = Oscillators {
        frequencies: products,
        ..srs.oscillators.clone()
    };
    let curves = Shock::Pulse(unit.stretched(Seconds(1.0)))
        .own_spectra(&set)
        .srs()?;
    let curves = curves.iter().map(|own| {
        BreakpointTable::new(set.frequencies.iter().copied().zip(own.iter().copied())).ok()
    });
    let curves: Vec<_> = curves.collect::<Option<_>>()?;

    let steps = Resolution::PerOctave(120.0).frequencies(Band::new(narrowest, widest));
    let mut widths = Vec::from_iter(
        steps
            .iter()
            .flat_map(|&own| [2, 3].map(|digits| round_to(own, digits))),
    );
    widths.sort_by(f64::total_cmp);
    widths.dedup();
    let costs = widths.par_iter().map(|&width| {
        let lines = srs.oscillators.frequencies.iter().enumerate();
        let needs = lines.map(|(line, frequency)| {
            let each = curves.iter().zip(&srs.peaks);
            each.map(|(curve, peaks)| peaks[line] / curve.level_at(frequency * width))
                .fold(0.0, f64::max)
        });
        let needs = Vec::from_iter(needs.filter(|own| *own > 0.0).map(|own| 20.0 * own.log10()));
        let highest = needs.iter().copied().fold(f64::MIN, f64::max);
        let level = peak.map_or(highest, |own| 20.0 * own.0.log10());
        let shortfall = if peak.is_some() {
            1e3 * (highest + 0.005 - level).max(0.0)
        } else {
            0.0
        };
        let plainness =
            WORTH_DOUBLING * width.log2() + WORTH_A_DIGIT * f64::from(round_to(width, 2) != width);
        (
            level - needs.iter().sum::<f64>() / needs.len() as f64 + shortfall + plainness,
            width,
        )
    });
    let best = costs
        .collect::<Vec<_>>()
        .into_iter()
        .min_by(|a, b| a.0.total_cmp(&b.0))?;
    Some(Seconds(best.1))
}
