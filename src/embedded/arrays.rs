//! Spectra, tests and cycles of arrays, and arrays from files.

use std::path::Path;

use super::{File, Stop, Warned, logged, parse};
use crate::api::{self, Error};
use crate::cli::read_args::{ReadArgs, with_flags_for_keys};
use crate::cli::spectra::{self as command, GridArgs, Table};
use crate::cli::values;
use crate::files::Volume;
use crate::job::{Progress, Stopped};
use crate::model::{
    Band, ChannelChoice, DensityUnit, G_SQUARED, Interpolation, Oscillators, PsdOptions,
    ReadOptions, Seconds, Severity, SpectralMethod, spelling,
};
use crate::recording::{self, Abscissa, FileUnit, Finding, WholeChannel};
use crate::spectra::{DescribedLoad, Sines, Spectra, rainflow};

const MOST_FREQUENCIES: usize = 10_000;

/// The natural frequencies of a PSD that are worked out at a time.
const BETWEEN_STOPS: usize = 128;

/// Under the titles that the program prints.
pub type Columns = Vec<(&'static str, Vec<f64>)>;

/// `shakespec spectra` with these `flags`, which name the `file`.
pub fn spectra(file: File, flags: &[String], stop: &Stop) -> Result<Warned<Columns>, Error> {
    let (args, volume) = (parse(flags)?, Volume::in_memory([file]));
    logged(|log| Ok(command::compute(args, &volume, stop, log)?.columns))
}

#[derive(clap::Args)]
struct PsdArgs {
    #[command(flatten)]
    grid: GridArgs,
    #[arg(long, value_parser = |text: &str| spelling::density(text).ok_or("expected the unit of a PSD, such as g^2/Hz"))]
    unit: DensityUnit,
    #[arg(long, value_parser = values::within(1e-3..=3.2e11))]
    duration: f64,
    #[arg(long, value_parser = interpolation)]
    interpolation: Option<Interpolation>,
}

fn interpolation(word: &str) -> Result<Interpolation, &'static str> {
    match word {
        "linear" => Ok(Interpolation::Linear),
        "log" => Ok(Interpolation::Log),
        _ => Err("expected linear or log"),
    }
}

/// Of a table file, as a `random` event has them.
pub fn psd_spectra(file: File, flags: &[String], stop: &Stop) -> Result<Warned<Columns>, Error> {
    let (args, name): (PsdArgs, _) = (parse(flags)?, file.0.display().to_string());
    let stated = PsdOptions {
        unit: Some(args.unit),
        interpolation: args.interpolation,
    };
    let read = recording::read_psd(
        &Volume::in_memory([file]).at(&name),
        &ChannelChoice::Only,
        &ReadOptions::default(),
        stated,
    );
    logged(|log| {
        let psd = read.map_err(|fault| log.stop(fault.about(&name, Severity::Error)))?;
        log.extend(
            psd.warnings
                .iter()
                .map(|own| own.about(&name, Severity::Warning)),
        );
        let (grid, duration) = (args.grid.oscillators(log), Seconds(args.duration));
        let load = DescribedLoad::Random {
            psd: &psd.value.table,
            sines: Sines::default(),
            duration,
        };
        let mut effects = Vec::new();
        for part in grid.frequencies.chunks(BETWEEN_STOPS) {
            stop.advance(0);
            let part = Oscillators {
                frequencies: part.to_vec(),
                ..grid.clone()
            };
            effects.extend(load.spectra(&part, SpectralMethod::NarrowBand).effects);
        }
        let table = Table::of(&Spectra::new(&grid, effects), &grid);
        Ok(table.map_err(|error| log.stop(error))?.columns)
    })
}

#[derive(clap::Args)]
struct SynthesisArgs {
    #[arg(long, value_parser = values::within(Oscillators::Q_RANGE))]
    q: f64,
    #[arg(long, value_parser = values::within(Oscillators::B_RANGE))]
    b: f64,
    #[arg(long, value_parser = values::within(1.0..=3.2e9))]
    duration: f64,
    #[arg(long)]
    breakpoints: usize,
}

/// A designed table.
pub struct Psd {
    /// In Hz.
    pub frequencies: Vec<f64>,
    /// In g²/Hz.
    pub levels: Vec<f64>,
    /// Of the table.
    pub grms: f64,
    /// Its excess over the FDS.
    pub mean_excess_db: f64,
}

/// [`api::Analysis::synthesize`] at any natural `frequencies`.
pub fn synthesize(
    frequencies: Vec<f64>,
    fds: &[f64],
    flags: &[String],
    stop: &Stop,
) -> Result<Psd, Error> {
    let args: SynthesisArgs = parse(flags)?;
    let is_sound = (2..=MOST_FREQUENCIES).contains(&frequencies.len())
        && frequencies.is_sorted_by(|a, b| a < b)
        && frequencies.iter().all(|own| (1e-4..=1e9).contains(own));
    let band = Band::spanning(frequencies.iter().copied()).filter(|_| is_sound);
    let band = band.ok_or_else(|| {
        Error::new("give from 2 to 10000 rising frequencies, within 1e-4 Hz to 1e9 Hz")
    })?;
    let grid = Oscillators {
        frequencies,
        q: vec![args.q],
        b: vec![args.b],
    };
    let designed = api::synthesize(
        &grid,
        band,
        fds,
        Seconds(args.duration),
        args.breakpoints,
        &|_| stop.advance(0),
    )?;
    let table = designed.drive.table();
    Ok(Psd {
        frequencies: table.points().iter().map(|own| own.frequency).collect(),
        levels: Vec::from_iter(
            table
                .points()
                .iter()
                .map(|own| crate::model::round_to(own.level / G_SQUARED, 10)),
        ),
        grms: table.rms().in_g(),
        mean_excess_db: designed.coverage.mean_excess().0,
    })
}

/// The range, the mean and the count of each rainflow cycle.
pub fn cycles(values: &[f64]) -> [Vec<f64>; 3] {
    let all = rainflow::cycles(values);
    [0, 1, 2].map(|at| Vec::from_iter(all.iter().map(|own| [own.range, own.mean, own.count][at])))
}

/// A time history, or a column of a table.
pub struct Channel {
    /// As the file has it.
    pub name: String,
    /// As the file spells it.
    pub unit: Option<String>,
    /// In Hz.
    pub rate: Option<f64>,
    /// Of a table, in Hz.
    pub frequencies: Option<Vec<f64>>,
    /// In its unit.
    pub values: Vec<f64>,
    /// Where they are complex.
    pub imaginary: Option<Vec<f64>>,
}

impl From<WholeChannel> for Channel {
    fn from(own: WholeChannel) -> Self {
        let (rate, frequencies, imaginary) = match own.abscissa {
            Abscissa::Time(rate) => (rate.map(|own| own.0), None, None),
            Abscissa::Frequency { lines, imaginary } => (None, Some(lines), imaginary),
        };
        let full_scale = (own.unit == FileUnit::FullScale).then_some("full scale");
        Self {
            unit: own.unit.text().or(full_scale).map(str::to_owned),
            name: own.name,
            values: own.values,
            rate,
            frequencies,
            imaginary,
        }
    }
}

/// Those of a file, with the notes on how it was read.
type Channels = (Vec<Channel>, Vec<String>);

/// The whole of a data file.
pub fn read(path: &Path, flags: &[String], stop: &Stop) -> Result<Warned<Channels>, Error> {
    let (options, name) = (parse::<ReadArgs>(flags)?.into(), path.display().to_string());
    let about = |all: &[Finding], severity| {
        Vec::from_iter(
            all.iter()
                .map(|own| with_flags_for_keys(own.about(&name, severity))),
        )
    };
    logged(|log| {
        match recording::read_whole(&Volume::disk().at(path), &options, &|| stop.advance(0)) {
            Ok(whole) => {
                log.extend(about(&whole.warnings, Severity::Warning));
                Ok((
                    whole.value.into_iter().map(Channel::from).collect(),
                    whole.notes,
                ))
            }
            Err(faults) => {
                log.extend(about(&faults, Severity::Error));
                Err(Stopped)
            }
        }
    })
}
