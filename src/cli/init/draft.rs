//! The text of a new mission.

use crate::model::{Band, number};

/// What differs between new missions.
pub struct Draft {
    pub band: Band,
    /// Why the band is what it is.
    pub band_note: String,
    pub axes: Vec<String>,
    /// Comment lines above the event.
    pub notes: Vec<String>,
    /// Such as `recording service`.
    pub header: &'static str,
    /// The event's `key = value` lines, but for its duration.
    pub lines: Vec<String>,
    pub gaps: Vec<Gap>,
}

/// A key that the mission cannot run without, and that nothing gives.
pub struct Gap {
    pub key: &'static str,
    pub examples: &'static [&'static str],
    pub reason: &'static str,
}

impl Gap {
    fn lines(&self) -> String {
        let (key, reason) = (self.key, self.reason);
        let line = |example| format!("  # {key} = {example}\n");
        let examples: String = self.examples.iter().map(line).collect();
        format!("  # TO DO: {reason}. Write the true `{key}` without the `#`, as in\n{examples}")
    }
}

/// `text` as a string of the mission language.
pub fn string(text: &str) -> String {
    format!("\"{}\"", one_line(text).replace('"', "\"\""))
}

fn one_line(text: &str) -> String {
    text.replace(
        |c: char| c.is_control() || matches!(c, '\u{2028}' | '\u{2029}'),
        " ",
    )
}

impl Draft {
    pub fn on_a_profile() -> Self {
        Self {
            band: Band::new(5.0, 500.0),
            band_note: "where the product may have resonances".to_owned(),
            axes: vec!["z".to_owned()],
            notes: vec![
                "`shakespec profiles` lists the built-in profiles. For a measurement of your own:"
                    .to_owned(),
                "recording road { file = \"road.csv\"; channel = \"Z\"; duration = 200 h }"
                    .to_owned(),
            ],
            header: "random transport",
            lines: vec!["profile = \"mil-std-810h/truck-vertical\"".to_owned()],
            gaps: Vec::new(),
        }
    }

    pub fn text(&self, title: &str) -> String {
        let notes = self.notes.iter().map(|n| format!("# {}\n", one_line(n)));
        let lines = self.lines.iter().map(|line| format!("  {line}\n"));
        let gaps = self.gaps.iter().map(Gap::lines);
        format!(
            include_str!("template.txt"),
            title = string(title),
            band_note = self.band_note,
            band = number::band(self.band),
            axes = self.axes.join(", "),
            notes = notes.collect::<String>(),
            header = self.header,
            lines = lines.chain(gaps).collect::<String>(),
        )
    }
}
