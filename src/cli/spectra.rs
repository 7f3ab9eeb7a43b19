//! `shakespec spectra`

use std::path::PathBuf;

use super::read_args::{self, ReadArgs};
use super::terminal::Bar;
use super::values::StatedUnit;
use super::{Done, values};
use crate::files::Volume;
use crate::job::signals::{self, Counting};
use crate::job::{Log, Settings, Stopped};
use crate::life::{Counts, Listener};
use crate::model::{
    Acceleration, Band, Baseline, Calibration, Conditioning, Diagnostic, FdsScale, FileRef, Hertz,
    Oscillators, Resolution, STANDARD_GRAVITY, SignalSource, significant,
};
use crate::spectra::Oscillator;
use crate::spectra::bank::Ending;
use crate::spectra::shock::parts::{self, Parts};

const EXAMPLES: &str = "\
Prints the columns frequency_hz, srs_g, ers_g and fds. The FDS is that of the relative displacement
in metres with K = C = 1, for the length of the record.

Examples:
  shakespec spectra road.csv --band 5:500 --channel Z > road-spectra.csv
  shakespec spectra rig.wav --band 5:2000 --unit m/s^2 --q 25 --b 4
  shakespec spectra drop.csv --band 10:2000 --shock --all --window 1.2:1.8";

/// Print the SRS, ERS and FDS of one channel of a data file as CSV
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The recording
    #[arg(value_name = "DATAFILE")]
    file: PathBuf,
    /// The natural frequencies in Hz
    #[arg(long, value_name = "LOW:HIGH", value_parser = values::band)]
    band: Band,
    /// The channel's name, or its number from 1 not counting time
    #[arg(long)]
    channel: Option<String>,
    /// The unit of the numbers, such as g, m/s^2 or mV
    #[arg(long, value_parser = values::unit)]
    unit: Option<StatedUnit>,
    /// The sample rate
    #[arg(long, value_name = "HZ", value_parser = values::frequency)]
    rate: Option<f64>,
    /// What the largest integer of a WAV file stands for, such as 50g or 10V
    #[arg(long, value_name = "SIZE", value_parser = values::full_scale)]
    full_scale: Option<StatedUnit>,
    /// The accelerometer's sensitivity in mV/g, for a voltage
    #[arg(long, value_name = "MV_PER_G", value_parser = values::sensitivity)]
    sensitivity: Option<f64>,
    /// Natural frequencies per octave
    #[arg(long, value_name = "N", default_value = "24", value_parser = values::within(1.0..=1500.0))]
    per_octave: f64,
    /// The quality factor
    #[arg(long, default_value = "10", value_parser = values::within(Oscillators::Q_RANGE))]
    q: f64,
    /// The Basquin exponent
    #[arg(long, default_value = "8", value_parser = values::within(Oscillators::B_RANGE))]
    b: f64,
    /// Treat the channel as one shock: take off its baseline, start from rest and ring down
    #[arg(long, conflicts_with = "gaps")]
    shock: bool,
    /// Also print its positive, negative, primary and residual SRS, and the pseudo-velocity
    #[arg(long, requires = "shock")]
    all: bool,
    /// The shock's level at rest: auto, none, or an acceleration such as 1g [default: auto]
    #[arg(long, value_name = "LEVEL", requires = "shock", allow_hyphen_values = true, value_parser = values::baseline)]
    baseline: Option<Baseline>,
    #[command(flatten)]
    read: ReadArgs,
}

pub fn execute(args: Args, log: &mut Log) -> Result<Done, Stopped> {
    let (q, b) = (args.q, args.b);
    let source = SignalSource {
        files: vec![FileRef {
            name: args.file.display().to_string(),
            path: args.file,
        }],
        channel: read_args::channel(args.channel.as_deref()),
        options: args.read.into(),
        calibration: Calibration {
            unit: args.unit.map(|own| own.unit),
            sensitivity: args.sensitivity.map(|own| 1e-3 * own / STANDARD_GRAVITY),
            full_scale: args.full_scale.map(|own| own.unit),
            sample_rate: args.rate.map(Hertz),
        },
    };
    let (asked, needed) = (args.per_octave, Resolution::needed_per_octave(q));
    if asked < needed {
        let message = format!("at Q = {q}, a peak can hide between {asked} frequencies per octave");
        log.add(Diagnostic::warning(message).hint(format!("use --per-octave {needed}")));
    }
    let frequencies = Resolution::PerOctave(args.per_octave).frequencies(args.band);
    let request = Counting {
        source: &source,
        conditioning: Conditioning {
            window: source.options.window,
            baseline: args.baseline.unwrap_or_default(),
            ..Conditioning::default()
        },
        ending: if args.shock {
            Ending::RingDown
        } else {
            Ending::Cut
        },
        closer: Vec::new(),
        seeks_tones: false,
        watched: Oscillators::default(),
        oscillators: Oscillators {
            frequencies,
            q: vec![q],
            b: vec![b],
        },
        transfers: &[],
        origin: None,
    };
    let bar = Bar::new();
    let settings = Settings {
        volume: &Volume::disk(),
        cache: None,
        simulate: false,
        progress: &bar,
    };
    let mut found = Log::default();
    let mut kept = args.all.then(Kept::default);
    let listener = kept.as_mut().map(|own| own as &mut dyn Listener);
    let counts = signals::measure_once(&request, listener, &settings, &mut found);
    let found = crate::wording::diagnostics(&found).into_iter();
    log.extend(found.map(read_args::with_flags_for_keys));
    drop(bar);
    let counts = counts.ok_or(Stopped)?;
    if args.shock {
        let baseline = significant(counts.signal.removed_mean.in_g(), 4);
        anstream::eprintln!("note: the baseline taken off is {baseline} g");
    }
    let parts = kept.map(|own| own.parts(counts.signal.rate, &request.oscillators));
    let parts = log.keep(parts.transpose()).ok_or(Stopped)?;
    table(&counts, parts.as_deref(), &request.oscillators, log)
}

/// The samples of a shock, up to one more than can be taken apart.
#[derive(Default)]
struct Kept(Vec<f64>);

impl Listener for Kept {
    fn begin(&mut self, _: Hertz, samples: u64) {
        self.0
            .reserve(samples.min(parts::MOST_SAMPLES as u64) as usize);
    }

    fn push(&mut self, samples: &[f64]) {
        self.0
            .extend(samples.iter().take(parts::MOST_SAMPLES + 1 - self.0.len()));
    }
}

impl Kept {
    fn parts(self, rate: Hertz, grid: &Oscillators) -> Result<Vec<Parts>, Diagnostic> {
        if self.0.len() > parts::MOST_SAMPLES {
            let message = format!(
                "--all takes a shock of up to {} samples",
                parts::MOST_SAMPLES
            );
            return Err(Diagnostic::error(message).hint("cut it out with --window FROM:TO"));
        }
        let end = significant(parts::lasting(&self.0) as f64 / rate.0, 4);
        anstream::eprintln!(
            "note: the shock ends, and the residual begins, {end} s into the record"
        );
        Ok(parts::of(&self.0, rate, &Oscillator::all(grid)))
    }
}

fn table(
    counts: &Counts,
    parts: Option<&[Parts]>,
    grid: &Oscillators,
    log: &mut Log,
) -> Result<Done, Stopped> {
    let found = counts.spectra(grid);
    let Ok(fds) = crate::spectra::fds(&found.damage(), grid, FdsScale::default()) else {
        let error = Diagnostic::error("the FDS leaves the range of numbers");
        return Err(log.stop(error.hint("check the unit, or lower --b")));
    };
    let more = parts.map_or(
        "",
        |_| ",srs_positive_g,srs_negative_g,srs_primary_g,srs_residual_g,pseudo_velocity_m_s",
    );
    let mut text = format!("frequency_hz,srs_g,ers_g,fds{more}\n");
    for (line, tally) in counts.banks[0].iter().enumerate() {
        let (frequency, in_g) = (grid.frequencies[line], |peak| Acceleration(peak).in_g());
        let mut cells = vec![frequency, in_g(tally.srs), in_g(tally.ers), fds[0][line]];
        if let Some(own) = parts.map(|all| all[line]) {
            cells.extend([own.positive, own.negative, own.primary, own.residual].map(in_g));
            cells.push(tally.ers / (std::f64::consts::TAU * frequency));
        }
        text += &(Vec::from_iter(cells.iter().map(|cell| significant(*cell, 7))).join(",") + "\n");
    }
    Ok(text.into())
}
