//! The `analysis` block.

use crate::language::bounds::{self, Bounds};
use crate::language::fields::Fields;
use crate::language::names::{self, Register, Role};
use crate::language::slot::Slot;
use crate::language::units::Dimension;
use crate::language::{limits, words};
use crate::model::{
    Analysis, Band, FdsScale, Hertz, Oscillators, Resolution, SpectralMethod, round_to, significant,
};

/// The analysis, and its axes, which may be known although the rest has a mistake.
pub fn read(fields: &Fields) -> (Option<Analysis>, Option<Vec<String>>) {
    let axes = fields.or("axes", vec!["z".to_owned()], axis_names);
    let axes = axes.filter(|_| fields.has("axes") || fields.is_whole());
    (fields.read(|fields| analysis(fields, axes.clone())), axes)
}

fn analysis(fields: &Fields, axes: Option<Vec<String>>) -> Option<Analysis> {
    let band = fields.required("band", Slot::band);
    let q = quality_factors(fields);
    let b = fields.required("b", |slot| distinct(slot, bounds::B));
    let resolution = fields.or("resolution", None, |slot| resolution(slot).map(Some));
    let scale = scale(fields);
    let counting = fields.or("counting", SpectralMethod::NarrowBand, counting);
    let max_q = fields.quantity("max_q", bounds::Q);
    let (band, q, b) = (band?, q?, b?);
    check_cases(fields, q.len() * b.len());
    let highest_q = q.iter().copied().fold(1.0, f64::max);
    if max_q.is_some_and(|max_q| max_q < highest_q * (1.0 - 1e-9)) {
        let highest = significant(highest_q, 6);
        let message = format!("\"max_q\" is below Q = {highest}, which the analysis studies");
        let hint = format!("write `max_q = {highest}` or more");
        return fields.refuse("max_q", message, hint);
    }
    let resolution = resolution?.unwrap_or(Resolution::default_for(highest_q));
    let frequencies = grid(fields, resolution, band, highest_q)?;
    let oscillators = Oscillators { frequencies, q, b };
    let scale = scale?;
    check_scale(fields, scale, &oscillators.b);
    Some(Analysis {
        band,
        resolution,
        oscillators,
        max_q,
        scale,
        counting: counting?,
        axes: axes?,
        origin: fields.origin(),
    })
}

fn axis_names(slot: Slot) -> Option<Vec<String>> {
    let mut register = Register::new(Role::Axis);
    slot.each(limits::AXES, |axis| {
        // A `let` may happen to have an axis's name.
        let written = Some(axis.value.span.text())
            .filter(|text| names::is_name(text) && !axis.value.is_invalid());
        let name = axis.value.word().or(written);
        let name = name.or_else(|| axis.needs("a name"))?;
        register.add(name, &axis.value.span, slot.context.log)
    })
}

fn distinct(slot: Slot, bounds: Bounds) -> Option<Vec<f64>> {
    let mut seen = Vec::new();
    slot.each(limits::CASES, |item| {
        // Rounded, so that `5 %` and `0.05` are one value.
        let value = round_to(item.quantity(bounds)?, 14);
        if seen.contains(&value) {
            let message = format!("\"{}\" lists this value twice", slot.key.0);
            return item.refuse(message, "remove one");
        }
        seen.push(value);
        Some(value)
    })
}

fn quality_factors(fields: &Fields) -> Option<Vec<f64>> {
    if fields.at_most_one_of(&["q", "damping"])? == Some("damping") {
        let ratios = fields.required("damping", |slot| distinct(slot, bounds::DAMPING))?;
        return Some(Vec::from_iter(ratios.iter().map(|r| round_to(0.5 / r, 14))));
    }
    fields.or("q", vec![10.0], |slot| distinct(slot, bounds::Q))
}

fn check_cases(fields: &Fields, cases: usize) {
    if cases > limits::CASES {
        let message = format!(
            "the lists of Q and b make {cases} cases, more than the {} allowed",
            limits::CASES
        );
        fields.refuse::<()>("b", message, "keep the lowest and the highest of each");
    }
}

fn resolution(slot: Slot) -> Option<Resolution> {
    let step = slot.one_of(&[bounds::PER_OCTAVE, bounds::FREQUENCY])?;
    Some(match step.dimension {
        Dimension::FREQUENCY => Resolution::Step(Hertz(step.size)),
        _ => Resolution::PerOctave(step.size),
    })
}

fn grid(fields: &Fields, resolution: Resolution, band: Band, highest_q: f64) -> Option<Vec<f64>> {
    let count = resolution.count(band);
    if count > limits::GRID_FREQUENCIES as f64 {
        let message = format!(
            "the grid would have {} frequencies, more than the {} allowed",
            significant(count, 7),
            limits::GRID_FREQUENCIES
        );
        return fields.refuse(
            "resolution",
            message,
            "narrow the band, or give a coarser `resolution`, such as `48 per octave`",
        );
    }
    let frequencies = resolution.frequencies(band);
    let step = frequencies[1] - frequencies[0];
    let widest = frequencies[0] / (2.0 * highest_q);
    // Relative to its frequency, no step is wider than the first.
    if step > widest * (1.0 + 1e-9)
        && let Resolution::PerOctave(enough) = Resolution::default_for(highest_q)
    {
        let [q, step, widest, at] =
            [highest_q, step, widest, frequencies[0]].map(|value| significant(value, 3));
        let message = format!(
            "the grid is too coarse for Q = {q}: its step at {at} Hz is {step} Hz, above f/(2Q) = {widest} Hz"
        );
        let hint = format!(
            "a peak may fall between two frequencies; write `resolution = {enough} per octave`, or leave it out"
        );
        fields.warn("resolution", message, hint);
    }
    Some(frequencies)
}

fn scale(fields: &Fields) -> Option<FdsScale> {
    let default = FdsScale::default();
    let response = fields.choice_or("response", default.response, words::RESPONSES);
    let k = fields.quantity_or("k", default.k, bounds::K);
    let c = fields.quantity_or("c", default.c, bounds::C);
    Some(FdsScale {
        response: response?,
        k: k?,
        c: c?,
    })
}

/// K^b/C multiplies the FDS, which must stay within what a number can hold.
fn check_scale(fields: &Fields, scale: FdsScale, exponents: &[f64]) {
    const DECADES: f64 = 150.0;
    let decades = |b: &f64| b * scale.k.log10() - scale.c.log10();
    if let Some(b) = exponents.iter().find(|b| decades(b).abs() > DECADES) {
        let message = format!(
            "k^b / c is about 1e{:.0} at b = {b}, beyond 1e±{DECADES}",
            decades(b)
        );
        let key = if fields.has("k") { "k" } else { "c" };
        fields.refuse::<()>(
            key,
            message,
            "leave out `k` and `c`: they scale the FDS but cannot change a test",
        );
    }
}

fn counting(slot: Slot) -> Option<SpectralMethod> {
    use SpectralMethod::{Alpha075, Dirlik, Lalanne, NarrowBand, TovoBenasciutti};
    let methods = [NarrowBand, Alpha075, Dirlik, TovoBenasciutti, Lalanne];
    slot.choice(&methods.map(|method| (method.name(), method)))
}

/// Refuses a `band` that holds fewer than `least` frequencies of the grid.
pub fn band_on_grid(slot: Slot, analysis: Option<&Analysis>, least: usize) -> Option<Band> {
    let band = slot.band()?;
    let Some(analysis) = analysis else {
        return Some(band);
    };
    let grid = &analysis.oscillators.frequencies;
    let held = grid.iter().filter(|&&f| band.contains(f)).count();
    if held < least {
        let held = if held == 0 { "none" } else { "only one" };
        let whole = crate::model::number::band(analysis.band);
        let message = format!("this band holds {held} of the analysis frequencies");
        let hint = format!("widen it, or move it into the analysis band, {whole}");
        return slot.refuse(message, hint);
    }
    Some(band)
}
