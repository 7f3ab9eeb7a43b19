//! The checked description of a service life and the tests wanted for it, in SI.

use std::sync::Arc;

use super::*;

#[derive(Clone, Debug)]
pub struct Mission {
    pub title: String,
    /// The mission file, then the files that it includes.
    pub sources: Vec<Arc<MissionText>>,
    pub analysis: Analysis,
    /// In the order written.
    pub events: Vec<Event>,
    pub life: Life,
    pub safety: Safety,
    pub tests: Vec<Test>,
    pub shaker: Shaker,
    pub components: Vec<Component>,
    pub output: Output,
}

impl Mission {
    /// Whether the `event` loads the `axis`, and a test with this `plan` there covers it.
    pub fn is_covered(&self, event: usize, plan: &TestPlan, axis: usize) -> bool {
        let load = self.events[event].loads[axis].as_ref();
        load.is_some_and(|load| plan.covers(event, load))
    }

    /// Every data file that it names, whether or not the life holds the event.
    pub fn data_files(&self) -> Vec<&FileRef> {
        let mut files = Vec::new();
        for load in self.events.iter().flat_map(|event| &event.loads).flatten() {
            match load {
                Load::Recording(recording) => files.extend(&recording.source.files),
                Load::Random(random) => files.extend(psd_file(&random.psd)),
                Load::Shock(shock) => match &shock.waveform {
                    Waveform::Measured(source, _) => files.extend(&source.files),
                    Waveform::Spectrum(SrsSource {
                        table: SrsTable::File(own),
                        ..
                    }) => files.push(&own.file),
                    Waveform::Pulse(_) | Waveform::Spectrum(_) => {}
                },
                Load::Sine(_) | Load::Sweep(_) => {}
            }
        }
        let plans = self.tests.iter().flat_map(|test| &test.plans);
        files.extend(plans.filter_map(|plan| psd_file(plan.method.supplied_psd()?)));
        for component in &self.components {
            match &component.structure {
                Structure::Frf(table, _) => files.push(&table.file),
                Structure::Weld(weld) => files.extend([&weld.membrane.file, &weld.bending.file]),
                Structure::Modes(..) => {}
            }
        }
        files
    }
}

fn psd_file(psd: &PsdSource) -> Option<&FileRef> {
    match psd {
        PsdSource::File(table, ..) => Some(&table.file),
        PsdSource::Table(_) | PsdSource::Profile { .. } => None,
    }
}

#[derive(Clone, Debug, Default)]
pub struct Output {
    pub units: Units,
    /// Of the dense exports; chosen from the test's band when absent.
    pub line_spacing: Option<Hertz>,
    pub part: Option<String>,
    pub revision: Option<String>,
    pub author: Option<String>,
    pub notes: Option<String>,
}

/// The units that people read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Units {
    #[default]
    G,
    Si,
}
