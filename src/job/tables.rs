//! The PSD tables that a mission keeps in files.

use super::Log;
use crate::diagnostic::{Diagnostic, Origin, Severity, Span};
use crate::digest;
use crate::mission::{Event, FileRef, Load, Method, PsdSource, TableFile, Test};
use crate::outcome::InputFile;
use crate::recording::{self, Finding, Loaded};
use crate::table::Table;

#[derive(Default)]
pub struct Tables {
    psds: Vec<(TableFile, Table, Vec<String>)>,
    pub digests: Vec<InputFile>,
}

impl Tables {
    pub fn read(events: &[Event], tests: &[Test], log: &mut Log) -> Self {
        let mut tables = Self::default();
        for event in events {
            for load in event.loads.iter().flatten() {
                if let Load::Random(random) = load {
                    tables.read_psd(&random.psd, &event.origin, log);
                }
            }
        }
        for test in tests {
            for plan in &test.plans {
                if let Method::Given(source) | Method::Scaled(source) = &plan.method {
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
        if self.psds.iter().all(|(known, ..)| known != table) {
            let read =
                recording::read_psd(&table.file.path, &table.channel, &table.options, table.unit);
            if let Some((psd, notes)) = self.admit(read, &table.file, origin.of("file"), log) {
                self.psds.push((table.clone(), psd, notes));
            }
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
        let loaded =
            log.keep(read.map_err(|fault| fault.about(&file.name, Severity::Error).at(span)))?;
        log.extend(
            loaded
                .warnings
                .iter()
                .map(|warning| warning.about(&file.name, Severity::Warning).at(span)),
        );
        self.digests
            .push(log.keep(hash(file).map_err(|error| error.at(span)))?);
        Some((loaded.value, loaded.notes))
    }

    /// A PSD of a mission whose tables were read without an error, and notes on where it is from.
    pub fn psd<'a>(&'a self, source: &'a PsdSource) -> (&'a Table, Vec<String>) {
        match source {
            PsdSource::Table(table) => (table, Vec::new()),
            PsdSource::Profile { name, table } => {
                let note = format!(
                    "The built-in profile {name}: confirm it against the edition that your contract names."
                );
                (table, vec![note])
            }
            PsdSource::File(file) => {
                let (_, table, notes) = self
                    .psds
                    .iter()
                    .find(|(known, ..)| known == file)
                    .expect("read in preflight");
                (
                    table,
                    [&[format!("Read from {}.", file.file.name)], &notes[..]].concat(),
                )
            }
        }
    }
}

pub fn hash(file: &FileRef) -> Result<InputFile, Diagnostic> {
    match digest::of_file(&file.path) {
        Ok(sha256) => Ok(InputFile {
            name: file.name.clone(),
            sha256,
        }),
        Err(error) => Err(Diagnostic::error(format!(
            "{}: cannot be read: {error}",
            file.name
        ))),
    }
}
