//! A time history of sines on noise: each by its own tolerance, and the damage by the model.

use super::lines::smeared;
use super::noise::NoiseWatch;
use super::tracker::SweepWatch;
use super::{Curve, Finding, FindingName, History, Seen};
use crate::compliance::Status;
use crate::drive::{Level, SineOnRandomDrive, TONE_TOLERANCE};
use crate::model::{Band, Tone};
use crate::recording;
use crate::spec::restore::Specified;
use crate::spectra::{Sines, Swept};
use crate::wording::{figure, percent};

/// To either side of a tone: the lines that hold its power, and the most that its skirts can spoil.
const LOBE: f64 = 2.6;
const MOST_SKIRT: f64 = 40.0;

/// Of the noise in a tone's lines, only one part in about this many moves its power.
const IN_PHASE: f64 = 2.3;

/// A tone that sweeps over fewer lines is never far enough from one to leave it to the noise.
const FEWEST_SWEPT_LINES: f64 = 30.0;

/// The lines that a narrow sweep hides, unless they are most of the `noise`.
fn held_by(swept: Swept<'_>, spacing: f64, noise: Band) -> Option<Band> {
    let Band { low, high } = swept.amplitude.band();
    let held = Band::new(low.0 - LOBE * spacing, high.0 + LOBE * spacing);
    let width = |own: Band| own.high.0 - own.low.0;
    (high.0 - low.0 < FEWEST_SWEPT_LINES * spacing
        && width(held.overlap(noise)) < width(noise) / 2.0)
        .then_some(held)
}

pub(super) fn judge(
    watch: NoiseWatch<'_>,
    sweep: Option<SweepWatch<'_>>,
    drive: &SineOnRandomDrive,
    specified: &Specified,
    mut history: History,
) -> Result<Seen, recording::Finding> {
    let (([whole, noise], freedom), spacing, psd) =
        (watch.lines()?, watch.spacing, &drive.noise.psd);
    // A Hann window's skirts fall with the sixth power of the lines.
    let reach = |tone: &Tone| {
        let over_noise = tone.amplitude.0.powi(2)
            / spacing
            / psd.level_at(tone.frequency.0).max(f64::MIN_POSITIVE);
        spacing * (over_noise / 3.0).powf(1.0 / 6.0).clamp(LOBE, MOST_SKIRT)
    };
    let held = drive
        .sines()
        .swept
        .and_then(|own| held_by(own, spacing, psd.band()));
    let compared = watch.compare(&noise, freedom, |at| {
        let mut tones = drive.tones.iter();
        tones.all(|own| (own.frequency.0 - at).abs() > reach(own))
            && held.is_none_or(|own| !own.contains(at))
    })?;
    let (mut findings, mut curves) = (
        compared.findings(specified.limits),
        vec![compared.curve(specified.limits)],
    );

    let (mut tones, mut worst) = (Vec::new(), (true, 1.0, 0.0));
    // Tones too close to be told apart are judged together.
    for group in drive
        .tones
        .chunk_by(|a, b| b.frequency.0 - a.frequency.0 < 2.0 * LOBE * spacing)
    {
        let ends = group[0].frequency.0 - LOBE * spacing
            ..group[group.len() - 1].frequency.0 + LOBE * spacing;
        let lines = whole
            .iter()
            .enumerate()
            .map(|(line, level)| (line as f64 * spacing, level));
        let (mut power, mut others, mut passing) = (0.0, 0.0, 0.0);
        for (at, level) in lines.filter(|own| ends.contains(&own.0)) {
            power += level * spacing;
            others += compared.rms_ratio[0].powi(2) * smeared(psd, at, 0.58 * spacing) * spacing;
            passing += drive.sines().swept.map_or(0.0, |own| {
                own.amplitude.level_at(at).powi(2) / 2.0 * own.dwell(at) * spacing / at
            });
        }
        let planned: f64 = group.iter().map(|own| own.amplitude.0.powi(2) / 2.0).sum();
        let ratio = ((power - others - passing) / planned).max(1e-6).sqrt();
        let error = ((others / planned + (others / planned).powi(2)) / freedom / IN_PHASE)
            .sqrt()
            .hypot(passing / planned / 4.0)
            .max(0.001);
        let is_near = (ratio - 1.0).abs() <= TONE_TOLERANCE.max(4.0 * error);
        if (!is_near, (ratio - 1.0).abs()) >= (!worst.0, (worst.1 - 1f64).abs()) {
            worst = (is_near, ratio, group[0].frequency.0);
        }
        let gain = if (ratio - 1.0).abs() > 3.0 * error {
            ratio
        } else {
            1.0
        };
        tones.extend(group.iter().map(|own| (*own, ratio, gain)));
    }
    let tolerance = [1.0 - TONE_TOLERANCE, 1.0 + TONE_TOLERANCE];
    if !tones.is_empty() {
        let (is_near, ratio, frequency) = worst;
        let mut detail = format!(
            "The tone furthest off, at {} Hz, is {ratio:.3} times its amplitude; the tolerance is ±{}.",
            figure(frequency),
            percent(TONE_TOLERANCE)
        );
        let is_within = (ratio - 1.0).abs() <= TONE_TOLERANCE;
        let mut otherwise = Status::Fail;
        if is_near && !is_within {
            detail +=
                " The noise under it could do that in so short a record; a longer one would tell.";
            otherwise = Status::NotChecked;
        }
        findings.push(Finding::new(
            FindingName::Tones,
            is_within,
            otherwise,
            detail,
        ));
        let points = tones
            .iter()
            .map(|(own, ratio, _)| [own.frequency.0, ratio * own.amplitude.0, own.amplitude.0]);
        curves.push(Curve {
            level: Level::Amplitude,
            points: points.collect(),
            tolerance,
            abort: None,
            is_discrete: true,
        });
    }
    let swept = sweep
        .map(|own| super::sweep::follow(own, tolerance, None))
        .transpose()?;
    findings.push(watch.dropouts(&mut history));
    findings.extend(watch.run_up().filter(|_| swept.is_none()));

    let tones = Vec::from_iter(tones.into_iter().map(|(mut own, _, gain)| {
        own.amplitude.0 *= gain;
        own
    }));
    let fixed = Sines {
        tones: &tones,
        swept: None,
    };
    let mut variance = compared.rms_ratio[0].powi(2) * psd.moment(0.0) + fixed.mean_square();
    let rates = match swept {
        None => compared.rates(fixed, specified),
        Some(own) => {
            let rates = own.mean(|swept| {
                let swept = Some(swept);
                compared.rates(Sines { swept, ..fixed }, specified)
            });
            variance += own.mean_square();
            findings.push(Finding {
                name: FindingName::SweptTone,
                ..own.level
            });
            findings.extend(own.others);
            curves.push(own.curve);
            rates
        }
    };
    Ok(Seen {
        rms_ratio: variance.sqrt() / drive.rms().0,
        rates: rates
            .ok_or_else(|| recording::Finding::new("its level leaves the range of numbers"))?,
        history: Some(history),
        findings,
        curves,
    })
}
