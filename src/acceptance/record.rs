//! Reads a record, and hands it to what judges its kind of test.

use super::lines::{Compared, ENOUGH_FREEDOM, Measured};
use super::noise::{NoiseWatch, Reference};
use super::replay::ReplayWatch;
use super::shock::ShockWatch;
use super::tracker::SweepWatch;
use super::{History, Seen, noise, replay, shock, sines, sweep};
use crate::drive::Drive;
use crate::job::signals::{self, Counting};
use crate::job::{Concern, Log, Message, Settings};
use crate::life::{Counts, Listener, SignalDoubt, Trace};
use crate::model::{
    Band, BreakpointTable, Calibration, ChannelChoice, Conditioning, DensityUnit, FileRef, Hertz,
    Oscillators, Psd, PsdOptions, ReadOptions, Seconds, Severity, SignalSource, number,
};
use crate::recording::{self, Finding, Recording};
use crate::spec::restore::Specified;
use crate::spectra::Sines;
use crate::spectra::bank::Ending;

/// With fewer rows in the band, a PSD is a table of breakpoints and not an analyser's lines.
const FEWEST_LINES: usize = 40;

pub struct Record {
    pub file: FileRef,
    /// The seconds or the shocks that it stands for.
    pub exposure: f64,
}

pub struct Reading {
    pub channel: ChannelChoice,
    pub options: ReadOptions,
    pub calibration: Calibration,
    pub density: Option<DensityUnit>,
}

/// `reference` keeps the count of the specified test from one record to the next.
pub(super) fn judge(
    record: &Record,
    specified: &Specified,
    reading: &Reading,
    reference: &mut Option<Reference>,
    settings: &Settings<'_>,
    log: &mut Log,
) -> Option<Seen> {
    let file = settings.volume.at(&record.file.path);
    let columns = (reading.density.is_some() || Recording::open(&file, &reading.options).is_err())
        .then(|| {
            recording::survey(&file, &reading.options)
                .ok()
                .filter(|own| own.is_table)
        })
        .flatten();
    let seen = if reading.density.is_some() || columns.is_some() {
        let names = Vec::from_iter(
            columns
                .into_iter()
                .flat_map(|own| own.channels)
                .map(|own| own.name),
        );
        let (channel, doubt) = control_among(&names, &reading.channel);
        log.extend(doubt.map(|own| own.about(&record.file.name, Severity::Warning)));
        let stated = PsdOptions {
            unit: reading.density,
            interpolation: None,
        };
        recording::read_psd(&file, &channel, &reading.options, stated).and_then(|loaded| {
            log.extend(
                loaded
                    .warnings
                    .iter()
                    .map(|own| own.about(&record.file.name, Severity::Warning)),
            );
            of_table(&loaded.value, specified, reading)
        })
    } else {
        let mut watches = Watches::of(
            specified,
            reading.options.window.map_or(Seconds(0.0), |own| own.0),
        );
        let counts = count(record, specified, reading, &mut watches, settings, log)?;
        watches.judge(&counts, specified, reference, settings)
    };
    log.keep(seen.map_err(|fault| fault.about(&record.file.name, Severity::Error)))
}

/// A controller exports what it was asked for beside what it did.
fn control_among(names: &[String], choice: &ChannelChoice) -> (ChannelChoice, Option<Finding>) {
    let holds =
        |name: &str, words: &[&str]| words.iter().any(|word| name.to_lowercase().contains(word));
    let is_asked = |name: &str| {
        holds(name, &["demand", "reference", "target", "soll"]) || recording::is_limit(name)
    };
    let controls = Vec::from_iter(
        names
            .iter()
            .filter(|own| holds(own, &["control", "ctrl"]) && !is_asked(own)),
    );
    let chosen = match (choice, &controls[..]) {
        (ChannelChoice::Only, [control]) => return (ChannelChoice::Name((*control).clone()), None),
        (ChannelChoice::Only, ..) => names.iter().find(|own| !recording::is_limit(own)),
        (ChannelChoice::Number(number), ..) => names.get(number.wrapping_sub(1)),
        (ChannelChoice::Name(name), ..) => Some(name),
    };
    let doubt = chosen.filter(|own| is_asked(own)).map(|name| {
        let message = format!(
            "by its title \"{}\" is what was asked of the shaker, not what it did",
            recording::printable(name)
        );
        Finding::new(message).hint("take the control channel")
    });
    (choice.clone(), doubt)
}

pub(super) fn misses(held: Band, band: Band) -> Finding {
    Finding::new(format!(
        "it holds {}, which misses a part of the test's band of {}",
        number::band(held),
        number::band(band)
    ))
}

fn of_table(psd: &Psd, specified: &Specified, reading: &Reading) -> Result<Seen, Finding> {
    let Drive::Random(drive) = &specified.drive else {
        let fault = Finding::new(
            "it is a PSD, which cannot show the sines, the shocks or the waveform of this test",
        );
        return Err(fault.hint("give a time history of the control accelerometer"));
    };
    if reading.calibration != Calibration::default() {
        let fault = Finding::new(
            "it is a PSD, but a unit, a rate or a sensitivity of a time history is given",
        );
        return Err(fault.hint("remove those; a PSD's unit is given as in `unit = g^2/Hz`"));
    }
    let measured = lines_of(psd, &drive.psd, specified.spacing)
        .map_err(|own| own.hint("export the control PSD over the whole band"))?;
    let nothing = || Finding::new("it has no level within the test's band");
    let compared = Compared::new(&drive.psd, &measured).ok_or_else(nothing)?;
    Ok(Seen {
        rms_ratio: compared.rms_ratio[0],
        rates: compared
            .rates(Sines::default(), specified)
            .ok_or_else(nothing)?,
        findings: Vec::from_iter(
            compared
                .findings(specified.limits)
                .into_iter()
                .chain(compared.roughness()),
        ),
        curves: vec![compared.curve(specified.limits)],
        history: None,
    })
}

fn lines_of(
    psd: &Psd,
    specified: &BreakpointTable,
    spacing: Option<Hertz>,
) -> Result<Measured, Finding> {
    let (band, held) = (specified.loaded_band(), psd.table.loaded_band());
    let mut rows = psd.rows.clone();
    rows.retain(|own| band.contains(*own));
    let mut smear = [0.0; 2];
    if let [first, second, .., last_but_one, last] = rows[..]
        && rows.len() >= FEWEST_LINES
    {
        smear = [second - first, last - last_but_one];
    } else {
        let step = spacing
            .map_or(band.low.0 / 4.0, |own| own.0)
            .max(band.high.0 / 1e5);
        let even = (0..)
            .map(|at| band.low.0 + f64::from(at) * step)
            .take_while(|own| *own < band.high.0);
        rows.extend(even.chain([band.high.0]));
        rows.sort_by(f64::total_cmp);
        rows.dedup();
    }
    // A controller's lines need not fall on the ends of the band.
    if held.low.0 > 1.001 * band.low.0 + 1.01 * smear[0]
        || held.high.0 < 0.999 * band.high.0 - 1.01 * smear[1]
    {
        return Err(misses(held, band));
    }
    let common = band.overlap(held);
    rows.retain(|own| common.contains(*own));
    let lines = Vec::from_iter(
        rows.iter()
            .map(|&own| [own, psd.table.level_at(own.clamp(held.low.0, held.high.0))]),
    );
    // Where a line is smeared over an end of the band, it is so for the specified PSD as well.
    let variance =
        |table: &BreakpointTable, part: Band| table.within(part).map_or(0.0, |own| own.moment(0.0));
    let inner = Band::new(common.low.0 + smear[0], common.high.0 - smear[1]);
    Ok(Measured {
        variance: variance(&psd.table, inner) / variance(specified, inner) * specified.moment(0.0),
        spacing: smear[0].min(smear[1]),
        freedom: ENOUGH_FREEDOM,
        lines,
    })
}

/// The lines of the grid that any record of the test can speak for.
pub(super) fn counted_lines(specified: &Specified) -> Oscillators {
    let (mut grid, top) = (specified.grid.clone(), specified.drive.band().high.0);
    let kept = grid.frequencies.partition_point(|own| *own <= top * 1.001);
    grid.frequencies.truncate(kept.max(1));
    grid
}

fn count(
    record: &Record,
    specified: &Specified,
    reading: &Reading,
    watches: &mut Watches<'_>,
    settings: &Settings<'_>,
    log: &mut Log,
) -> Option<Counts> {
    let source = SignalSource {
        files: vec![record.file.clone()],
        channel: reading.channel.clone(),
        options: reading.options.clone(),
        calibration: reading.calibration,
    };
    let file = settings.volume.at(&record.file.path);
    let stated = Recording::open(&file, &reading.options)
        .and_then(|own| own.timing(own.find(&reading.channel)?));
    let band = specified.drive.driven_band();
    if let Some(rate) = reading
        .calibration
        .sample_rate
        .or(stated.ok().and_then(|own| own.rate))
        && rate.0 <= 2.0 * band.high.0
    {
        let fault = misses(Band::new(0.0, rate.0 / 2.0), band).hint(format!(
            "record at {} Hz or more",
            (2.56 * band.high.0).ceil()
        ));
        log.add(fault.about(&record.file.name, Severity::Error));
        return None;
    }
    let counting = Counting {
        source: &source,
        conditioning: Conditioning {
            window: source.options.window,
            ..Conditioning::default()
        },
        ending: if specified.drive.shock().is_some() {
            Ending::RingDown
        } else {
            Ending::Cut
        },
        oscillators: counted_lines(specified),
        closer: Vec::new(),
        seeks_tones: false,
        watched: Oscillators::default(),
        transfers: &[],
        origin: None,
    };
    let mut said = Log::default();
    let counts = signals::measure_once(&counting, Some(watches), settings, &mut said);
    let is_noise = watches.noise.is_some() && specified.drive.load().sines().is_empty();
    log.extend(
        said.messages
            .into_iter()
            .filter(|own| !is_judged(own, is_noise)),
    );
    counts
}

/// Scatter is allowed for, so a short record is no doubt; and a controller clips noise on purpose.
fn is_judged(message: &Message, is_noise: bool) -> bool {
    use SignalDoubt::{FewCyclesRule, TooShort};
    match message {
        Message::Found(concern, _) => matches!(
            **concern,
            Concern::Signal {
                doubt: FewCyclesRule { .. } | TooShort { .. },
                ..
            }
        ),
        Message::Input(own) => is_noise && own.hints == [recording::CLIPPING_HINT],
    }
}

/// Those that a test needs.
struct Watches<'a> {
    noise: Option<NoiseWatch<'a>>,
    sweep: Option<SweepWatch<'a>>,
    shock: Option<ShockWatch>,
    replay: Option<ReplayWatch<'a>>,
}

impl<'a> Watches<'a> {
    fn of(specified: &'a Specified, start: Seconds) -> Self {
        Self {
            noise: NoiseWatch::new(specified, start),
            replay: specified.drive.waveform().map(ReplayWatch::new),
            sweep: SweepWatch::new(&specified.drive, start),
            shock: specified.drive.shock().map(|_| ShockWatch::default()),
        }
    }

    fn each(&mut self) -> impl Iterator<Item = &mut dyn Listener> {
        let noise = self.noise.iter_mut().map(|own| own as &mut dyn Listener);
        let sweep = self.sweep.iter_mut().map(|own| own as &mut dyn Listener);
        noise
            .chain(sweep)
            .chain(self.replay.iter_mut().map(|own| own as &mut dyn Listener))
            .chain(self.shock.iter_mut().map(|own| own as &mut dyn Listener))
    }

    fn judge(
        self,
        counts: &Counts,
        specified: &Specified,
        reference: &mut Option<Reference>,
        settings: &Settings<'_>,
    ) -> Result<Seen, Finding> {
        let signal = &counts.signal;
        let spans = signal.trace.iter().enumerate().flat_map(|(at, ends)| {
            let time =
                |share: f64| (at as f64 + share) / signal.trace.len() as f64 * signal.duration().0;
            [[time(0.25), ends[0]], [time(0.75), ends[1]]]
        });
        let history = History {
            length: signal.duration(),
            kurtosis: signal.statistics.kurtosis,
            crest_factor: signal.statistics.crest_factor(),
            clipped_at_sigma: None,
            dropouts: Vec::new(),
            trace: Trace(spans.collect()),
        };
        match (&specified.drive, self.noise, self.sweep, self.shock) {
            (Drive::Shock(drive), .., Some(watch)) => {
                shock::judge(watch, counts, drive, specified, history)
            }
            (Drive::SineOnRandom(drive), Some(noise), sweep, _) => {
                sines::judge(noise, sweep, drive, specified, history)
            }
            (_, Some(noise), ..) if let Some(watch) = self.replay => {
                replay::judge(watch, noise, counts, specified, history)
            }
            (_, Some(noise), ..) => noise::judge(
                noise,
                counts,
                specified,
                reference,
                history,
                settings.progress,
            ),
            (_, _, Some(watch), _) => sweep::judge(watch, specified, history),
            _ => Err(Finding::new("this kind of test cannot be judged")),
        }
    }
}

impl Listener for Watches<'_> {
    fn begin(&mut self, rate: Hertz, samples: u64) {
        self.each().for_each(|own| own.begin(rate, samples));
    }

    fn push(&mut self, samples: &[f64]) {
        self.each().for_each(|own| own.push(samples));
    }
}
