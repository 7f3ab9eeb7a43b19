//! A fleet of like files draws the same message many times. Past a point they are only counted.

use std::collections::BTreeMap;
use std::mem::discriminant;

use crate::job::{Concern, Log, Message};
use crate::model::Diagnostic;

const MOST_ALIKE: usize = 100;

/// Per kind of message: how many there were, and the file of the first.
#[derive(Default)]
pub struct Repeats(BTreeMap<String, (usize, String)>);

impl Repeats {
    /// Logs what was `said` of one `file`.
    pub fn pass_on(&mut self, file: &str, said: Log, log: &mut Log) {
        for message in said.messages {
            let kind = match &message {
                Message::Input(own) => own
                    .message
                    .replace(file, "")
                    .replace(|c: char| !c.is_alphabetic(), ""),
                Message::Found(concern, _) => match &**concern {
                    Concern::Signal { doubt, .. } => format!("{:?}", discriminant(doubt)),
                    other => format!("{other:?}"),
                },
            };
            let (count, _) = self.0.entry(kind).or_insert_with(|| (0, file.to_owned()));
            *count += 1;
            log.extend((*count <= MOST_ALIKE).then_some(message));
        }
    }

    pub fn finish(self, log: &mut Log) {
        for (count, file) in self.0.into_values().filter(|own| own.0 > MOST_ALIKE) {
            let message = format!(
                "{count} messages are like one on {file}; only the first {MOST_ALIKE} are given"
            );
            log.add(Diagnostic::warning(message).hint("mend those, and the next will show"));
        }
    }
}
