//! The PSD tables that a mission keeps in files.

use super::shocks::RequiredShocks;
use super::{InputFile, Log};
use crate::files::Volume;
use crate::language::profiles;
use crate::model::{
    BreakpointTable, Decibels, Diagnostic, Event, FileRef, Interpolation, Load, Origin, Psd,
    PsdFile, PsdSource, Severity, Span, Test, significant,
};
use crate::recording::{self, Finding, Loaded};

pub struct Tables {
    pub volume: Volume,
    psds: Vec<(PsdFile, Psd, Vec<String>)>,
    pub shocks: RequiredShocks,
    pub digests: Vec<InputFile>,
}

impl Tables {
    pub fn new(volume: &Volume) -> Self {
        Self {
            volume: volume.clone(),
            psds: Vec::new(),
            shocks: RequiredShocks::default(),
            digests: Vec::new(),
        }
    }

    pub fn read(volume: &Volume, events: &[Event], tests: &[Test], log: &mut Log) -> Self {
        let mut tables = Self::new(volume);
        for event in events {
            for load in event.loads.iter().flatten() {
                if let Load::Random(random) = load {
                    tables.read_psd(&random.psd, &event.origin, log);
                }
            }
        }
        for test in tests {
            for plan in &test.plans {
                if let Some(source) = plan.method.supplied_psd() {
                    tables.read_psd(source, &test.origin, log);
                }
            }
        }
        tables
    }

    fn read_psd(&mut self, source: &PsdSource, origin: &Origin, log: &mut Log) {
        let PsdSource::File(table) = source else {
            return;
        };
        let table = table.as_ref();
        if self.psds.iter().all(|(known, ..)| known != table) {
            let file = self.volume.at(&table.file.path);
            let read = recording::read_psd(&file, &table.channel, &table.options, table.stated);
            let Some((mut psd, mut notes)) = self.admit(read, &table.file, origin.of("file"), log)
            else {
                return;
            };
            let Ok(scaled) = psd.table.with_levels(|own| own.level * table.scale) else {
                let error = Diagnostic::error("so scaled, the PSD leaves the range of numbers");
                return log.add(
                    error
                        .at(origin.of("scale"))
                        .hint("check the `scale` and the `unit`"),
                );
            };
            psd.table = scaled;
            notes.extend(scale_note(table.scale));
            self.psds.push((table.clone(), psd, notes));
        }
    }

    /// Logs what there is to say about a file that was read, and notes its hash.
    pub fn admit<T>(
        &mut self,
        read: Result<Loaded<T>, Finding>,
        file: &FileRef,
        span: &Span,
        log: &mut Log,
    ) -> Option<(T, Vec<String>)> {
        let report = |finding: &Finding, severity| finding.about(&file.name, severity).at(span);
        let loaded = log.keep(read.map_err(|fault| report(&fault, Severity::Error)))?;
        for warning in &loaded.warnings {
            log.add(report(warning, Severity::Warning));
        }
        let digest = hash(&self.volume, file).map_err(|error| error.at(span));
        self.digests.push(log.keep(digest)?);
        Some((loaded.value, loaded.notes))
    }

    /// A PSD of a mission whose tables were read without an error, and notes on where it is from.
    pub fn psd<'a>(&'a self, source: &'a PsdSource) -> (&'a BreakpointTable, Vec<String>) {
        match source {
            PsdSource::Table(psd) => {
                let is_plain = psd.interpolation == Interpolation::Log && psd.after_zero.is_none();
                let note = (!is_plain).then(|| how_joined(psd));
                (&psd.table, Vec::from_iter(note))
            }
            PsdSource::Profile { name, table, scale } => {
                let mut note = format!(
                    "The built-in profile {name}: confirm it against the edition that your contract names."
                );
                if profiles::find(name).is_some_and(|own| !own.swept.is_empty()) {
                    note += " It is the noise alone: the standard sweeps a tone on top, which `shakespec profiles` prints.";
                }
                (
                    table,
                    [note].into_iter().chain(scale_note(*scale)).collect(),
                )
            }
            PsdSource::File(file) => {
                let (psd, how_read) = self.of_file(file).expect("read in preflight");
                let mut notes = vec![format!("Read from {}.", file.file.name)];
                notes.extend_from_slice(how_read);
                notes.push(how_joined(psd));
                (&psd.table, notes)
            }
        }
    }

    /// `None` for a profile, and for a file that could not be read.
    pub fn rows<'a>(&'a self, source: &'a PsdSource) -> Option<&'a Psd> {
        match source {
            PsdSource::Table(psd) => Some(psd),
            PsdSource::Profile { .. } => None,
            PsdSource::File(file) => Some(self.of_file(file)?.0),
        }
    }

    fn of_file(&self, file: &PsdFile) -> Option<(&Psd, &[String])> {
        let (_, psd, notes) = self.psds.iter().find(|(known, ..)| known == file)?;
        Some((psd, notes))
    }
}

fn scale_note(scale: f64) -> Option<String> {
    let (factor, level) = (significant(scale, 5), Decibels::from_level_ratio(scale).0);
    (scale != 1.0).then(|| format!("Its levels are scaled by {factor}, which is {level:+.2} dB."))
}

fn how_joined(psd: &Psd) -> String {
    let how = match (psd.interpolation, psd.after_zero) {
        (Interpolation::Linear, _) => "linear axes (`interpolation = linear`)",
        (Interpolation::Log, None) => "log-log axes (`interpolation = log`)",
        (Interpolation::Log, Some(_)) => {
            "log-log axes (`interpolation = log`), but for the segment from 0 Hz, which is linear"
        }
    };
    format!(
        "Its {} rows are joined by straight lines on {how}.",
        psd.rows.len()
    )
}

pub fn hash(volume: &Volume, file: &FileRef) -> Result<InputFile, Diagnostic> {
    let name = file.name.clone();
    match volume.at(&file.path).sha256() {
        Ok(sha256) => Ok(InputFile { name, sha256 }),
        Err(error) => Err(Diagnostic::error(format!(
            "{name}: cannot be read: {error}"
        ))),
    }
}
