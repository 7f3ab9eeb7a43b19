//! `shakespec spectra`

use std::path::PathBuf;

use super::read_args::{self, ReadArgs};
use super::terminal::Bar;
use super::values::StatedUnit;
use super::{Done, values};
use crate::files::Volume;
use crate::job::signals::{self, Counting};
use crate::job::{Log, Progress, Settings, Stopped};
use crate::life::{Counts, Listener};
use crate::model::{
    Acceleration, Band, Baseline, Calibration, Conditioning, Diagnostic, FdsScale, FileRef, Hertz,
    Oscillators, Resolution, STANDARD_GRAVITY, SignalSource, significant,
};
use crate::spectra::bank::Ending;
use crate::spectra::shock::parts::{self, Parts};
use crate::spectra::{Oscillator, Spectra};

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
    #[command(flatten)]
    grid: GridArgs,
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

#[derive(clap::Args)]
pub struct GridArgs {
    /// The natural frequencies in Hz
    #[arg(long, value_name = "LOW:HIGH", value_parser = values::band)]
    band: Band,
    /// Natural frequencies per octave
    #[arg(long, value_name = "N", default_value = "24", value_parser = values::within(1.0..=1500.0))]
    per_octave: f64,
    /// The quality factor
    #[arg(long, default_value = "10", value_parser = values::within(Oscillators::Q_RANGE))]
    q: f64,
    /// The Basquin exponent
    #[arg(long, default_value = "8", value_parser = values::within(Oscillators::B_RANGE))]
    b: f64,
}

impl GridArgs {
    pub fn oscillators(&self, log: &mut Log) -> Oscillators {
        let (q, asked, needed) = (
            self.q,
            self.per_octave,
            Resolution::needed_per_octave(self.q),
        );
        if asked < needed {
            let message =
                format!("at Q = {q}, a peak can hide between {asked} frequencies per octave");
            log.add(Diagnostic::warning(message).hint(format!("use --per-octave {needed}")));
        }
        Oscillators {
            frequencies: Resolution::PerOctave(asked).frequencies(self.band),
            q: vec![q],
            b: vec![self.b],
        }
    }
}

/// Spectra under the titles of their columns.
pub struct Table {
    pub columns: Vec<(&'static str, Vec<f64>)>,
    pub notes: Vec<String>,
}

pub(super) fn execute(args: Args, log: &mut Log) -> Result<Done, Stopped> {
    let Table { columns, notes } = compute(args, &Volume::disk(), &Bar::new(), log)?;
    notes
        .iter()
        .for_each(|own| anstream::eprintln!("note: {own}"));
    let mut text = Vec::from_iter(columns.iter().map(|own| own.0)).join(",") + "\n";
    for line in 0..columns[0].1.len() {
        text += &(Vec::from_iter(columns.iter().map(|own| significant(own.1[line], 7))).join(",")
            + "\n");
    }
    Ok(text.into())
}

pub fn compute(
    args: Args,
    volume: &Volume,
    progress: &dyn Progress,
    log: &mut Log,
) -> Result<Table, Stopped> {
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
        oscillators: args.grid.oscillators(log),
        transfers: &[],
        origin: None,
    };
    let settings = Settings {
        volume,
        cache: None,
        simulate: false,
        progress,
    };
    let mut found = Log::default();
    let mut kept = args.all.then(Kept::default);
    let listener = kept.as_mut().map(|own| own as &mut dyn Listener);
    let counts = signals::measure_once(&request, listener, &settings, &mut found);
    let found = crate::wording::diagnostics(&found).into_iter();
    log.extend(found.map(read_args::with_flags_for_keys));
    let (counts, grid) = (counts.ok_or(Stopped)?, &request.oscillators);
    let mut table = Table::of(&counts.spectra(grid), grid).map_err(|error| log.stop(error))?;
    if args.shock {
        let baseline = significant(counts.signal.removed_mean.in_g(), 4);
        table
            .notes
            .push(format!("the baseline taken off is {baseline} g"));
    }
    if let Some(kept) = kept {
        kept.add_parts(&counts, grid, &mut table)
            .map_err(|error| log.stop(error))?;
    }
    Ok(table)
}

fn in_g(peaks: impl IntoIterator<Item = f64>) -> Vec<f64> {
    Vec::from_iter(peaks.into_iter().map(|own| Acceleration(own).in_g()))
}

impl Table {
    pub fn of(found: &Spectra, grid: &Oscillators) -> Result<Self, Diagnostic> {
        let Ok(fds) = crate::spectra::fds(&found.damage(), grid, FdsScale::default()) else {
            let error = Diagnostic::error("the FDS leaves the range of numbers");
            return Err(error.hint("check the unit, or lower --b"));
        };
        let mut columns = vec![("frequency_hz", grid.frequencies.clone())];
        columns.extend(found.srs().map(|own| ("srs_g", in_g(own.concat()))));
        columns.extend([("ers_g", in_g(found.ers().concat())), ("fds", fds.concat())]);
        Ok(Self {
            columns,
            notes: Vec::new(),
        })
    }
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
    fn add_parts(
        self,
        counts: &Counts,
        grid: &Oscillators,
        table: &mut Table,
    ) -> Result<(), Diagnostic> {
        let rate = counts.signal.rate;
        if self.0.len() > parts::MOST_SAMPLES {
            let message = format!(
                "--all takes a shock of up to {} samples",
                parts::MOST_SAMPLES
            );
            return Err(Diagnostic::error(message).hint("cut it out with --window FROM:TO"));
        }
        let end = significant(parts::lasting(&self.0) as f64 / rate.0, 4);
        table.notes.push(format!(
            "the shock ends, and the residual begins, {end} s into the record"
        ));
        let all = parts::of(&self.0, rate, &Oscillator::all(grid));
        let column = |part: fn(&Parts) -> f64| in_g(all.iter().map(part));
        let lines = counts.banks[0].iter().zip(&grid.frequencies);
        table.columns.extend([
            ("srs_positive_g", column(|own| own.positive)),
            ("srs_negative_g", column(|own| own.negative)),
            ("srs_primary_g", column(|own| own.primary)),
            ("srs_residual_g", column(|own| own.residual)),
            (
                "pseudo_velocity_m_s",
                lines
                    .map(|(tally, at)| tally.ers / (std::f64::consts::TAU * at))
                    .collect(),
            ),
        ]);
        Ok(())
    }
}
