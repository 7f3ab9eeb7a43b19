//! `shakespec signal`

use std::f64::consts::PI;
use std::path::{Path, PathBuf};

use super::output_file::cannot_write;
use super::run::CacheArgs;
use super::terminal::Bar;
use super::{Done, values};
use crate::compliance::Status;
use crate::drive::{Drive, Playback, SAMPLES_PER_CYCLE};
use crate::files::{Inputs, Volume, atomic, interrupt};
use crate::job::TestView;
use crate::job::{self, Log, Progress, Stopped};
use crate::model::{Acceleration, Diagnostic, Hertz, number, significant};
use crate::spec::history::{Format, History};
use crate::wording::checks;
use crate::wording::drive::Vocabulary;

/// A fade lasts this many seconds, or this many cycles of the lowest frequency if that is longer.
const FADE_SECONDS: f64 = 0.5;
const FADE_CYCLES: f64 = 2.0;
/// Of the whole signal, for each fade: both together then cost about 3 % of the RMS.
const MOST_FADE_SHARE: f64 = 0.05;

const EXAMPLES: &str = "\
The samples are accelerations in g. A WAV file holds them as 32-bit floats, not scaled to full
scale. A random test gives a Gaussian signal, with any tones on it; a sweep runs from the top down.
It fades in and out over 0.5 s, or over two cycles of its lowest frequency if that is longer, but
at most over a twentieth of its length. A shock test gives one shock as a shaker runs it, then rest.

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
    /// The length of the signal [default: one shock, or one loop of a waveform; other tests need it]
    #[arg(long, value_name = "S", value_parser = values::within(1e-3..=1e7))]
    seconds: Option<f64>,
    /// The same seed gives the same signal [default: 1]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// The sample rate [default: the first power of two at 2.56 times the top frequency or above; 20 times for a shock]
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
    let found = names.iter().position(|name| *name == wanted);
    let error = Diagnostic::error(format!("the mission has no {kind} \"{wanted}\""));
    found.ok_or_else(|| match names {
        [] => error.hint("add one, such as `test durability { duration = 8 h }`"),
        _ => error.hint(format!("give --{kind} one of: {}", names.join(", "))),
    })
}

pub fn execute(args: Args, log: &mut Log) -> Result<Done, Stopped> {
    let mut mission = job::load(&Volume::disk(), &args.mission, log)?;
    let tests = Vec::from_iter(mission.tests.iter().map(|test| test.name.as_str()));
    let axes = Vec::from_iter(mission.analysis.axes.iter().map(String::as_str));
    let default_axis = if axes.len() == 1 { axes[0] } else { "z" };
    let wanted_axis = args.axis.as_deref().unwrap_or(default_axis);
    let test = log.keep(position("test", &args.test, &tests));
    let axis = log.keep(position("axis", wanted_axis, &axes));
    let (test, axis) = test.zip(axis).ok_or(Stopped)?;
    let (path, format) = args.out;
    check_out(&path, &Inputs::of(&args.mission, &mission)).map_err(|error| log.stop(error))?;
    if args.seconds.is_none() && mission.tests[test].plans[axis].kind.is_endless() {
        super::misuse("this kind of test needs --seconds <S>");
    }
    mission.tests = vec![mission.tests.swap_remove(test)];
    mission.components.clear();

    let outcome = args.cache.run(mission, false, log)?;
    let name = &outcome.mission.analysis.axes[axis];
    let Some(view) = outcome.test_views()[0]
        .1
        .iter()
        .copied()
        .find(|own| own.axis == name)
    else {
        let error = Diagnostic::error(format!(
            "test `{}` covers nothing on axis {name}",
            args.test
        ));
        return Err(log.stop(error.hint("give --axis one that its events load")));
    };
    let drive = &view.result.drive;
    let rate = sample_rate(args.rate, drive).map_err(|error| log.stop(error))?;
    if args.seed.is_some() && !drive.is_random() {
        let kind = Vocabulary::of(drive).name.to_lowercase();
        log.add(Diagnostic::warning(format!(
            "--seed has no effect on a {kind}"
        )));
    }

    let playback = drive.playback();
    let [needed, whole] = match playback {
        Playback::Steady => [1; 2],
        Playback::Once(own) => [own.samples_needed(Hertz(f64::from(rate))); 2],
        Playback::Looped(own) => [1, own.in_g.len() as u64],
    };
    let asked = args
        .seconds
        .map(|own| (own * f64::from(rate)).round().max(1.0) as u64);
    let samples = asked.unwrap_or(whole);
    if samples < needed {
        let enough = number::round_up_to(needed as f64 / f64::from(rate), 2);
        let error = Diagnostic::error("the shock is longer than --seconds");
        return Err(
            log.stop(error.hint(format!("give --seconds {enough} or more, or leave it out")))
        );
    }
    let is_once = matches!(playback, Playback::Once(_));
    let fade = (!is_once && asked.is_some()).then(|| Fade::new(drive.band().low, rate, samples));
    let bar = Bar::new();
    bar.begin("Writing", samples);
    let (mut done, mut squares) = (0, 0.0);
    let written = atomic::write(&path, |file| {
        let mut history = History::begin(file, format, rate, samples)?;
        let seed = args.seed.unwrap_or(1);
        drive.stream(Hertz(f64::from(rate)), samples, seed, &mut |block| {
            interrupt::check()?;
            let block = fade
                .as_ref()
                .map_or_else(|| block.to_vec(), |own| own.apply(block, done));
            done += block.len() as u64;
            squares += block.iter().map(|sample| sample * sample).sum::<f64>();
            bar.advance(block.len() as u64);
            history.write(&block)
        })
    });
    written.map_err(|error| log.stop(cannot_write(&path, &error)))?;
    log.extend(failures(view));
    let rms = significant(Acceleration((squares / samples as f64).sqrt()).in_g(), 4);
    let how = match fade {
        Some(fade) => format!(
            "It fades in and out over {} s",
            significant(fade.length as f64 / f64::from(rate), 3)
        ),
        None if is_once => "It is one shock, in the positive direction".to_owned(),
        None => "It is one loop".to_owned(),
    };
    let path = path.display();
    Ok(format!(
        "Wrote {path}: {samples} simulated samples at {rate} Hz, in g, {rms} Grms.\n{how}.\n"
    )
    .into())
}

fn sample_rate(asked: Option<u32>, drive: &Drive) -> Result<u32, Diagnostic> {
    let top = drive.band().high.0;
    let enough = match drive.playback() {
        Playback::Steady => (SAMPLES_PER_CYCLE * top).ceil(),
        Playback::Once(own) => own.sample_rate().0.ceil(),
        Playback::Looped(own) => {
            let own = own.rate.0 as u32;
            let error = Diagnostic::error(format!("this waveform has {own} samples a second"));
            return Some(own)
                .filter(|own| asked.is_none_or(|asked| asked == *own))
                .ok_or(error.hint("remove --rate"));
        }
    };
    let rate = asked.unwrap_or((enough.min(1e9) as u32).next_power_of_two());
    if f64::from(rate) > 2.0 * top {
        return Ok(rate);
    }
    let message = format!("{rate} samples a second cannot hold a test that reaches {top} Hz");
    Err(Diagnostic::error(message).hint(format!("use --rate {enough} or more")))
}

fn check_out(path: &Path, inputs: &Inputs) -> Result<(), Diagnostic> {
    if inputs.first_among([path]).is_some() {
        return Err(Diagnostic::error(format!(
            "the mission reads {}, and the signal would write over it",
            path.display()
        ))
        .hint("give --out another name"));
    }
    atomic::probe_file(path).map_err(|error| cannot_write(path, &error))
}

/// The file may go straight to a shaker, with no sheet to say "Do not run".
fn failures(view: TestView) -> Vec<Diagnostic> {
    let (test, axis, mut warnings) = (view.name, view.axis, Vec::new());
    let all = view.result.checks.iter();
    for check in all.filter(|check| check.status == Status::Fail) {
        let (title, detail) = (checks::title(check.name), checks::detail(view, check));
        let mut warning = Diagnostic::warning(format!(
            "test `{test}` fails a check on axis {axis}, so do not run this signal as it stands. {title}: {detail}"
        ));
        warning.hints.extend(checks::advice(view, check));
        warnings.push(warning);
    }
    warnings
}

/// A half-cosine at each end, so that a shaker meets no step. Both counts are in samples.
struct Fade {
    length: u64,
    total: u64,
}

impl Fade {
    fn new(lowest: Hertz, rate: u32, total: u64) -> Self {
        let wanted = FADE_SECONDS.max(FADE_CYCLES / lowest.0) * f64::from(rate);
        let length = wanted.min(MOST_FADE_SHARE * total as f64).ceil() as u64;
        Self { length, total }
    }

    /// `block` starts at sample `first`.
    fn apply(&self, block: &[f64], first: u64) -> Vec<f64> {
        let samples = (first..self.total).zip(block);
        samples
            .map(|(index, &sample)| match index.min(self.total - 1 - index) {
                // Not −0, which a CSV file would show.
                0 => 0.0,
                from_end if from_end >= self.length => sample,
                from_end => {
                    sample * (1.0 - (PI * from_end as f64 / self.length as f64).cos()) / 2.0
                }
            })
            .collect()
    }
}
