//! Channels that may hold a measurement but cannot be read, gathered by their reason.

use crate::recording::Finding;
use crate::recording::finding::listed;
use crate::recording::source::Contents;

struct Reason {
    text: String,
    hint: &'static str,
    names: Vec<String>,
}

#[derive(Default)]
pub struct LeftOut(Vec<Reason>);

impl LeftOut {
    pub fn add(&mut self, name: &str, reason: &str, hint: &'static str) {
        match self.0.iter_mut().find(|known| known.text == reason) {
            Some(known) => known.names.push(name.to_owned()),
            None => self.0.push(Reason {
                text: reason.to_owned(),
                hint,
                names: vec![name.to_owned()],
            }),
        }
    }

    /// Adds a warning for each reason. If no signal is left, the first is the file's fault.
    pub fn tell(self, mut contents: Contents) -> Result<Contents, Finding> {
        let mut all = std::mem::take(&mut contents.left_out);
        for Reason { text, hint, names } in self.0 {
            let verb = if names.len() == 1 { "is" } else { "are each" };
            let message = format!("{} {verb} left out: {text}", listed(&names));
            let finding = Finding::new(message).hint(hint);
            if contents.signals.is_empty() {
                return Err(finding);
            }
            contents.warnings.push(finding);
            all.extend(names);
        }
        Ok(contents.leaving_out(all))
    }
}
