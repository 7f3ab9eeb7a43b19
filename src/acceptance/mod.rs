//! Judges what a lab really ran against a stored specification.
//!
//! Each record gives its damage per second, or per shock, over that of the specified test. Times the
//! specification's own damage ratio, that is what was delivered of the target.

pub mod document;
mod lines;
mod noise;
mod passes;
mod record;
mod replay;
mod scatter;
mod shock;
mod sines;
pub mod survey;
mod sweep;
mod tracker;

pub use record::{Reading, Record};

use crate::compliance::Status;
use crate::drive::Level;
use crate::job::{InputFile, Log, Settings, Stopped};
use crate::model::{Case, Hertz, PerCase, Ratios, Seconds, Spectrum, number};
use crate::spec::restore::{Specified, Target};
use crate::synthesis::RatioAt;
use crate::wording::{figure, ratio};

/// With less of the target damage, a run in tolerance draws a warning.
const ENOUGH: f64 = 0.8;

pub struct Acceptance {
    pub mission: String,
    pub test: String,
    pub part: Option<String>,
    pub revision: Option<String>,
    pub axes: Vec<AxisVerdict>,
    /// The test's axes without a record.
    pub not_judged: Vec<String>,
    pub survey: Option<survey::Comparison>,
    pub inputs: Vec<InputFile>,
    pub warnings: Vec<String>,
}

pub struct AxisVerdict {
    pub specified: Specified,
    /// The file that gave the target, or why the specified test stands for it.
    pub target: Result<InputFile, String>,
    pub records: Vec<Judged>,
    pub rms_ratio: f64,
    /// Delivered over the target, within the judged band.
    pub ratios: PerCase<Ratios>,
    pub least: RatioAt,
    /// The seconds, or the shocks, that would make up a shortfall at the mean level of the run.
    pub make_up: f64,
    pub damage: Finding,
}

/// What one record shows.
pub struct Judged {
    pub file: String,
    /// The seconds or the shocks that it stands for.
    pub exposure: f64,
    pub seen: Seen,
}

pub struct Seen {
    pub rms_ratio: f64,
    /// Its damage per second, or per shock, over the specified test's.
    pub rates: PerCase<Spectrum>,
    pub findings: Vec<Finding>,
    pub curves: Vec<Curve>,
    pub history: Option<History>,
}

/// What only a time history tells.
pub struct History {
    pub length: Seconds,
    pub kurtosis: Option<f64>,
    pub crest_factor: Option<f64>,
    pub clipped_at_sigma: Option<f64>,
    pub dropouts: Vec<Seconds>,
    pub trace: crate::life::Trace,
}

/// Measured levels against frequency, in SI, beside those specified.
pub struct Curve {
    pub level: Level,
    /// Frequency, measured level, and specified level.
    pub points: Vec<[f64; 3]>,
    /// Factors on the specified level: from and to.
    pub tolerance: [f64; 2],
    pub abort: Option<[f64; 2]>,
    /// Whether the points are apart, as tones are.
    pub is_discrete: bool,
}

pub struct Finding {
    pub name: FindingName,
    pub status: Status,
    pub detail: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "snake_case")]
pub enum FindingName {
    Level,
    Rms,
    Averages,
    Tones,
    SweptTone,
    Shape,
    VelocityChange,
    Clipping,
    Dropouts,
    RunUp,
    Replication,
    SweepRate,
    SweepGaps,
    Shocks,
    Damage,
    Resonances,
}

impl Finding {
    /// Passes if the rule `holds`, and is `otherwise` if not.
    fn new(name: FindingName, holds: bool, otherwise: Status, detail: String) -> Self {
        Self {
            name,
            status: if holds { Status::Pass } else { otherwise },
            detail,
        }
    }
}

impl Acceptance {
    pub fn omission(&self) -> Option<String> {
        let axes = self.not_judged.join(", ");
        (!axes.is_empty()).then(|| format!("Not judged here, for want of a record: axis {axes}."))
    }

    pub fn status(&self) -> Status {
        Status::worst(self.axes.iter().map(|own| self.status_of(own)))
    }

    pub fn status_of(&self, axis: &AxisVerdict) -> Status {
        let survey = self.survey.iter().map(|own| &own.finding);
        Status::worst(
            axis.findings()
                .map(|own| own.1)
                .chain(survey)
                .map(|own| own.status),
        )
    }
}

impl AxisVerdict {
    pub fn of(
        specified: Specified,
        target: Result<Target, String>,
        records: &[Record],
        reading: &Reading,
        settings: &Settings<'_>,
        log: &mut Log,
    ) -> Result<Self, Stopped> {
        let (mut judged, mut reference) = (Vec::new(), None);
        for record in records {
            let seen = record::judge(record, &specified, reading, &mut reference, settings, log);
            judged.extend(seen.map(|seen| Judged {
                file: record.file.name.clone(),
                exposure: record.exposure,
                seen,
            }));
        }
        log.checkpoint()?;
        Self::summed(specified, target, judged).ok_or_else(|| {
            let error = crate::model::Diagnostic::error(
                "the damage of the run leaves the range of numbers",
            );
            log.stop(error.hint("check the unit of the record"))
        })
    }

    fn summed(
        specified: Specified,
        target: Result<Target, String>,
        records: Vec<Judged>,
    ) -> Option<Self> {
        let (grid, drive) = (&specified.grid, &specified.drive);
        let whole = drive
            .shock()
            .map_or(drive.duration().0, |own| own.repeats as f64);
        let run: f64 = records.iter().map(|own| own.exposure).sum();
        let share = |case: usize, line: usize| {
            records
                .iter()
                .map(|own| own.exposure * own.seen.rates[case][line])
                .sum::<f64>()
                / whole
        };
        let ratios = PerCase::from_iter((0..grid.cases().len()).map(|case| {
            Vec::from_iter(
                grid.frequencies
                    .iter()
                    .enumerate()
                    .map(|(line, frequency)| {
                        let planned = target
                            .as_ref()
                            .map_or(Some(1.0), |own| own.ratios[case][line]);
                        planned
                            .filter(|_| specified.judged_band.contains(*frequency))
                            .map(|own| own * share(case, line))
                    }),
            )
        }));
        let mut all = RatioAt::all(&ratios, grid);
        if let Ok(Target {
            least: [ratio, frequency],
            ..
        }) = target.as_ref()
            && all
                .iter()
                .all(|own| (own.frequency.0 / frequency - 1.0).abs() > 1e-6)
        {
            let line = grid
                .frequencies
                .partition_point(|own| own < frequency)
                .min(grid.frequencies.len() - 1);
            let cases = grid.cases().into_iter().enumerate();
            let at_tone = |(index, case): (usize, Case)| RatioAt {
                ratio: ratio * share(index, line),
                frequency: Hertz(*frequency),
                case,
            };
            all.extend(
                cases
                    .map(at_tone)
                    .max_by(|a, b| a.ratio.total_cmp(&b.ratio)),
            );
        }
        let least = RatioAt::least(all.iter().copied())
            .filter(|_| all.iter().all(|own| own.ratio.is_normal()))?;
        let mut make_up = (run * (1.0 / least.ratio - 1.0 - 1e-6)).max(0.0);
        if drive.shock().is_some() {
            make_up = make_up.ceil();
        }
        let of = if target.is_ok() {
            "target damage"
        } else {
            "damage of the specified test"
        };
        let mut detail = format!(
            "The run did {} of the {of} where it did least, at {} Hz ({}).",
            ratio(least.ratio),
            figure(least.frequency.0),
            crate::wording::case(least.case)
        );
        if make_up > 0.0 {
            let more = needed(&specified, make_up);
            detail += &format!(" A further {more} at this level would make it up.");
        }
        Some(Self {
            rms_ratio: (records
                .iter()
                .map(|own| own.exposure * own.seen.rms_ratio.powi(2))
                .sum::<f64>()
                / run)
                .sqrt(),
            damage: Finding::new(
                FindingName::Damage,
                least.ratio >= ENOUGH,
                Status::Warn,
                detail,
            ),
            target: target.map(|own| own.file),
            specified,
            records,
            ratios,
            least,
            make_up,
        })
    }

    /// Each with the file that it is about, unless it is about all.
    pub fn findings(&self) -> impl Iterator<Item = (Option<&str>, &Finding)> {
        let each = self.records.iter().flat_map(|record| {
            record
                .seen
                .findings
                .iter()
                .map(|own| (Some(record.file.as_str()), own))
        });
        [(None, &self.damage)].into_iter().chain(each)
    }

    pub fn make_up_time(&self) -> Seconds {
        let one = self
            .specified
            .drive
            .shock()
            .map_or(1.0, |own| own.nominal().length().0);
        Seconds(self.make_up * one)
    }

    pub fn spelled_make_up(&self) -> String {
        needed(&self.specified, self.make_up)
    }

    /// Seconds or shocks, in words.
    pub fn spelled(&self, exposure: f64) -> String {
        match self.specified.drive.shock() {
            Some(_) => crate::wording::count(exposure as usize, "shock"),
            None => number::duration(Seconds(exposure)),
        }
    }
}

/// Seconds or shocks in words, rounded up.
fn needed(specified: &Specified, exposure: f64) -> String {
    match specified.drive.shock() {
        Some(_) => crate::wording::count(exposure as usize, "shock"),
        None => number::duration_needed(Seconds(exposure)),
    }
}

impl FindingName {
    pub fn title(self) -> &'static str {
        match self {
            Self::Level => "Level",
            Self::Rms => "RMS",
            Self::Averages => "Averages",
            Self::Tones => "Tones",
            Self::SweptTone => "Swept tone",
            Self::Shape => "Pulse shape",
            Self::VelocityChange => "Velocity change",
            Self::Clipping => "Clipping",
            Self::Dropouts => "Dropouts",
            Self::RunUp => "Run-up",
            Self::Replication => "Replication",
            Self::SweepRate => "Sweep rate",
            Self::SweepGaps => "Gaps in the sweep",
            Self::Shocks => "Shocks",
            Self::Damage => "Damage delivered",
            Self::Resonances => "Resonances",
        }
    }
}
