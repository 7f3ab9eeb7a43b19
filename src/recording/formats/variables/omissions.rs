//! Channels that may hold a measurement but cannot be read, and why.

use crate::recording::Finding;
use crate::recording::finding::{listed, printable};
use crate::recording::source::{Contents, MAX_CHANNELS};

/// Each reason with the names that it holds for.
#[derive(Default)]
pub struct Omissions(Vec<(Finding, Vec<String>)>);

pub fn no_samples() -> Finding {
    Finding::new("there are no samples")
}

pub fn complex_values() -> Finding {
    Finding::new("the values are complex").hint("save the time history as real numbers")
}

/// For values against `what`, such as distance.
pub fn foreign_axis(what: &str) -> Finding {
    Finding::new(format!("the axis is {}, not time", printable(what)))
        .hint("export the signal against time")
}

impl Omissions {
    pub fn add(&mut self, name: &str, reason: Finding) {
        const MOST_REASONS: usize = 100;
        let known = self.0.iter().position(|(known, _)| *known == reason);
        match known {
            Some(at) if self.0[at].1.len() < MAX_CHANNELS => self.0[at].1.push(printable(name)),
            None if self.0.len() < MOST_REASONS => self.0.push((reason, vec![printable(name)])),
            _ => {}
        }
    }

    /// Adds the names to `contents`, with one warning for each reason.
    pub fn report(self, mut contents: Contents) -> Contents {
        let mut left_out = Vec::new();
        for (reason, names) in self.0 {
            let verb = if names.len() == 1 { "is" } else { "are" };
            let subject = format!("{} {verb} left out", listed(&names));
            contents.warnings.push(reason.at(subject));
            for name in names {
                // With `rear/z` left out, `z` must not come to mean `front/z`.
                let leaf = name
                    .rsplit_once(['/', '.'])
                    .map(|(_, leaf)| leaf.to_owned());
                let mut signals = contents.signals.iter();
                let shared = leaf.filter(|leaf| signals.any(|own| own.aliases.contains(leaf)));
                left_out.push(name);
                left_out.extend(shared);
            }
        }
        contents.leaving_out(left_out)
    }
}
