//! The errors and warnings of a job, in the order in which it came upon them.

use rayon::prelude::*;

use crate::compliance::TestDoubt;
use crate::life::{ComponentDoubt, SignalDoubt, UnsteadyPeaks};
use crate::model::{Band, Diagnostic, Hertz, Origin};
use crate::spectra::FdsOutOfRange;
use crate::spectra::sweep::TooFast;

/// The job cannot go on, and the [`Log`] says why.
#[derive(Clone, Copy, Debug)]
pub struct Stopped;

#[derive(Clone, Debug)]
pub enum Message {
    /// About a mission's text or a file, from whoever read it.
    Input(Diagnostic),
    /// About the numbers, with the block that they came from unless that is the command line.
    Found(Box<Concern>, Option<Origin>),
}

/// What the numerical code found, with the names that it does not know.
#[derive(Clone, Debug)]
pub enum Concern {
    Signal {
        file: String,
        channel: String,
        doubt: SignalDoubt,
    },
    UnsteadyPeaks {
        event: String,
        peaks: UnsteadyPeaks,
    },
    FastSweepInService(TooFast),
    Unloaded {
        axis: String,
        bands: Vec<Band>,
    },
    OutsideBand {
        axis: String,
        loaded: Band,
    },
    FdsOutOfRange(FdsOutOfRange),
    NothingToCover {
        axis: String,
    },
    TestOutOfRange {
        axis: String,
    },
    KurtosisOutOfReach {
        axis: String,
        asked: f64,
        reached: f64,
        /// Otherwise it is that of service.
        is_stated: bool,
    },
    Test {
        test: String,
        axis: String,
        doubt: TestDoubt,
    },
    /// A frequency response, under this key of its block, has too few lines for these peaks.
    CoarseResponse {
        file: String,
        key: &'static str,
        peaks: Vec<Hertz>,
    },
    CompressiveCredit {
        component: String,
        share: f64,
    },
    Component {
        component: String,
        load: String,
        doubt: ComponentDoubt,
    },
}

impl Concern {
    pub fn about(self, origin: &Origin) -> Message {
        self.within(Some(origin))
    }

    pub fn within(self, origin: Option<&Origin>) -> Message {
        Message::Found(Box::new(self), origin.cloned())
    }

    pub fn is_error(&self) -> bool {
        use ComponentDoubt::{OutOfRange, RingCut};
        match self {
            Self::FdsOutOfRange(_) | Self::NothingToCover { .. } | Self::TestOutOfRange { .. } => {
                true
            }
            Self::KurtosisOutOfReach { is_stated, .. } => *is_stated,
            Self::Component { doubt, .. } => matches!(doubt, OutOfRange | RingCut),
            _ => false,
        }
    }
}

impl From<Diagnostic> for Message {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::Input(diagnostic)
    }
}

#[derive(Clone, Debug, Default)]
pub struct Log {
    pub messages: Vec<Message>,
}

impl Log {
    pub fn add(&mut self, message: impl Into<Message>) {
        self.messages.push(message.into());
    }

    pub fn extend(&mut self, messages: impl IntoIterator<Item = impl Into<Message>>) {
        self.messages.extend(messages.into_iter().map(Into::into));
    }

    pub fn stop(&mut self, error: impl Into<Message>) -> Stopped {
        self.add(error);
        Stopped
    }

    /// Logs an error, for work that goes on to find more.
    pub fn keep<T>(&mut self, result: Result<T, impl Into<Message>>) -> Option<T> {
        result.map_err(|error| self.add(error)).ok()
    }

    /// Stops if any error has been logged.
    pub fn checkpoint(&self) -> Result<(), Stopped> {
        let is_sound = self.messages.iter().all(|message| match message {
            Message::Input(diagnostic) => !diagnostic.is_error(),
            Message::Found(concern, _) => !concern.is_error(),
        });
        is_sound.then_some(()).ok_or(Stopped)
    }

    /// Works on all `items` at once, and logs what each has to say in their order.
    pub(super) fn in_parallel<I: Sync, T: Send>(
        &mut self,
        items: &[I],
        work: impl Fn(&I, &mut Self) -> T + Sync,
    ) -> Vec<T> {
        let mut logs = vec![Self::default(); items.len()];
        let each = items.par_iter().zip(&mut logs);
        let results = each.map(|(item, log)| work(item, log)).collect();
        self.extend(logs.into_iter().flat_map(|log| log.messages));
        results
    }
}
