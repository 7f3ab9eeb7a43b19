//! `shakespec signal`

use std::path::PathBuf;

use super::run::CacheArgs;
use super::terminal::Bar;
use super::{Done, values};
use crate::compliance::simulation;
use crate::diagnostic::Diagnostic;
use crate::job::{self, Log, Progress, Stopped};
use crate::number::significant;
use crate::outcome::Drive;
use crate::quantity::{Acceleration, Hertz};
use crate::spec::history::{Format, History};

const EXAMPLES: &str = "\
The samples are accelerations in g. A WAV file holds them as 32-bit floats, not scaled to full
scale. A random test gives a Gaussian signal, and a sweep test its swept sine, from the top down.

Examples:
  shakespec signal pump.mission --test durability --seconds 60 --out drive.wav
  shakespec signal pump.mission --test durability --axis x --seconds 600 --seed 7 --out drive.csv";

/// Write a simulated time history of a test, as WAV or CSV
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The mission that holds the test
    #[arg(value_name = "FILE.mission")]
    mission: PathBuf,
    /// The name of the test
    #[arg(long, value_name = "NAME")]
    test: String,
    /// The axis [default: the only one, or z]
    #[arg(long)]
    axis: Option<String>,
    /// The length of the signal
    #[arg(long, value_name = "S", value_parser = values::within(1e-3..=1e7))]
    seconds: f64,
    /// The same seed gives the same signal [default: 1]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// The sample rate [default: the first power of two at 2.56 times the top frequency or above]
    #[arg(long, value_name = "HZ", value_parser = clap::value_parser!(u32).range(1..=100_000_000))]
    rate: Option<u32>,
    /// The file to write, ending in .wav or .csv
    #[arg(long, value_name = "FILE", value_parser = out_file)]
    out: (PathBuf, Format),
    #[command(flatten)]
    cache: CacheArgs,
}

fn out_file(text: &str) -> Result<(PathBuf, Format), String> {
    match text.to_lowercase().rsplit_once('.') {
        Some((_, "wav")) => Ok((text.into(), Format::Wav)),
        Some((_, "csv")) => Ok((text.into(), Format::Csv)),
        _ => Err("expected a name that ends in .wav or .csv".to_owned()),
    }
}

fn position(kind: &str, wanted: &str, names: &[&str]) -> Result<usize, Diagnostic> {
    names
        .iter()
        .position(|name| *name == wanted)
        .ok_or_else(|| {
            let error = Diagnostic::error(format!("the mission has no {kind} \"{wanted}\""));
            match names {
                [] => error.hint("add one, such as `test durability { duration = 8 h }`"),
                _ => error.hint(format!("give --{kind} one of: {}", names.join(", "))),
            }
        })
}

pub fn execute(args: Args, log: &mut Log) -> Result<Done, Stopped> {
    let mut mission = job::load(&args.mission, log)?;
    let tests: Vec<&str> = mission
        .tests
        .iter()
        .map(|test| test.name.as_str())
        .collect();
    let axes: Vec<&str> = mission.analysis.axes.iter().map(String::as_str).collect();
    let wanted_axis = args
        .axis
        .as_deref()
        .unwrap_or(if axes.len() == 1 { axes[0] } else { "z" });
    let (test, axis) = (
        log.keep(position("test", &args.test, &tests)),
        log.keep(position("axis", wanted_axis, &axes)),
    );
    let (test, axis) = test.zip(axis).ok_or(Stopped)?;
    mission.tests = vec![mission.tests.swap_remove(test)];
    mission.components.clear();

    let outcome = args.cache.run(mission, false, log)?;
    let drive = &outcome.tests[0][axis].drive;
    let top = drive.table().band().high.0;
    let rate = args.rate.unwrap_or(
        ((simulation::SAMPLES_PER_CYCLE * top).ceil().min(1e9) as u32).next_power_of_two(),
    );
    if f64::from(rate) <= 2.0 * top {
        let error = Diagnostic::error(format!(
            "{rate} samples a second cannot hold a test that reaches {top} Hz"
        ));
        return Err(log.stop(error.hint(format!(
            "use --rate {} or more",
            (simulation::SAMPLES_PER_CYCLE * top).ceil()
        ))));
    }
    if args.seed.is_some() && matches!(drive, Drive::Sweep { .. }) {
        log.add(Diagnostic::warning("--seed has no effect on a swept sine"));
    }

    let (path, format) = args.out;
    let samples = (args.seconds * f64::from(rate)).round().max(1.0) as u64;
    let bar = Bar::new();
    bar.begin("Writing", samples);
    let mut squares = 0.0;
    let written = crate::atomic::write(&path, |file| {
        let mut history = History::begin(file, format, rate, samples)?;
        simulation::stream(
            drive,
            Hertz(f64::from(rate)),
            samples,
            args.seed.unwrap_or(1),
            |block| {
                squares += block.iter().map(|sample| sample * sample).sum::<f64>();
                bar.advance(block.len() as u64);
                history.write(block)
            },
        )
    });
    written.map_err(|error| {
        log.stop(Diagnostic::error(format!(
            "cannot write {}: {error}",
            path.display()
        )))
    })?;
    let rms = significant(Acceleration((squares / samples as f64).sqrt()).in_g(), 4);
    Ok(format!(
        "Wrote {}: {samples} simulated samples at {rate} Hz, in g, {rms} Grms.\n",
        path.display()
    )
    .into())
}
