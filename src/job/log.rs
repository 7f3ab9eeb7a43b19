//! The errors and warnings of a job, each once.

use crate::model::Diagnostic;

/// The job cannot go on, and the [`Log`] says why.
#[derive(Clone, Copy, Debug)]
pub struct Stopped;

#[derive(Debug, Default)]
pub struct Log(Vec<Diagnostic>);

impl Log {
    /// A block that serves several axes finds its fault once for each.
    pub fn add(&mut self, diagnostic: Diagnostic) {
        if !self.0.contains(&diagnostic) {
            self.0.push(diagnostic);
        }
    }

    pub fn extend(&mut self, diagnostics: impl IntoIterator<Item = Diagnostic>) {
        diagnostics
            .into_iter()
            .for_each(|diagnostic| self.add(diagnostic));
    }

    pub fn stop(&mut self, error: Diagnostic) -> Stopped {
        self.add(error);
        Stopped
    }

    /// Logs an error, for work that goes on to find more.
    pub fn keep<T>(&mut self, result: Result<T, Diagnostic>) -> Option<T> {
        result.map_err(|error| self.add(error)).ok()
    }

    /// Stops if any error has been logged.
    pub fn checkpoint(&self) -> Result<(), Stopped> {
        if self.0.iter().any(Diagnostic::is_error) {
            Err(Stopped)
        } else {
            Ok(())
        }
    }

    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.0
    }
}
