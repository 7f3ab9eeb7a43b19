//! A PSD as the input of a finite-element solver. All three join it on log-log axes.

use super::{Export, System};
use crate::model::{G_SQUARED, significant};

impl Export<'_> {
    fn commented(&self, mark: &str, units: &str, advice: &[&str]) -> String {
        let lines = self
            .comments(units)
            .into_iter()
            .chain(advice.iter().map(|own| (*own).to_owned()));
        lines
            .map(|line| format!("{mark} {}\n", line.trim_end()))
            .collect()
    }

    /// In large fields of 16 characters, four to a line.
    pub fn nastran(&self, system: System) -> String {
        let advice = [
            "For a unit base acceleration in subcase 1, selected by RANDOM = 1.",
            "TABRND1 extrapolates: keep the FREQ entries within the band.",
        ];
        let mut text = self.commented("$", &system.psd_unit(), &advice);
        let mut entry = |name: &str, fields: Vec<String>| {
            let lines = fields.len().div_ceil(8) * 2;
            for line in 0..lines {
                let own = fields
                    .iter()
                    .skip(4 * line)
                    .take(4)
                    .map(|field| format!("{field:>16}"));
                let head = if line == 0 { name } else { "*" };
                text += format!("{head:8}{}", String::from_iter(own)).trim_end();
                text.push('\n');
            }
        };
        entry(
            "RANDPS*",
            ["1", "1", "1", "1.0", "0.0", "1"].map(String::from).into(),
        );
        let head = ["1", "LOG", "LOG", "", "", "", "", ""].map(String::from);
        let rows = self.rows(system.length().0.powi(2));
        let numbers = rows.iter().flatten().map(|own| format!("{own:.9E}"));
        entry(
            "TABRND1*",
            head.into_iter()
                .chain(numbers)
                .chain(["ENDT".to_owned()])
                .collect(),
        );
        text
    }

    /// Seven values to a command.
    pub fn ansys(&self, system: System) -> String {
        let mut text = self.commented(
            "!",
            &format!(
                "{}, for a model in {} and s",
                system.psd_unit(),
                system.length().1
            ),
            &[],
        );
        text += "PSDUNIT,1,ACEL\n";
        let rows = self.rows(system.length().0.powi(2));
        for (command, column) in [("PSDFRQ,1,", 0), ("PSDVAL,1", 1)] {
            for own in rows.chunks(7) {
                let values = own
                    .iter()
                    .map(|row| format!(",{}", significant(row[column], 10)));
                text += &format!("{command}{}\n", String::from_iter(values));
            }
        }
        text
    }

    pub fn abaqus(&self, system: System) -> String {
        let gravity = significant(system.gravity(), 10);
        let units = format!("g^2/Hz, with g = {gravity} {}/s^2", system.length().1);
        let mut text = self.commented(
            "**",
            &units,
            &["Each row is real part, imaginary part, frequency."],
        );
        text += &format!("*PSD-DEFINITION, NAME=TEST_PSD, TYPE=BASE, G={gravity}\n");
        for [frequency, level] in self.rows(G_SQUARED) {
            text += &format!("{level:.9E}, 0.0, {frequency:.9E}\n");
        }
        text
    }
}
