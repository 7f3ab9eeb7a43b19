//! The text of a new mission.

use crate::model::{Band, Diagnostic, number};

/// What differs between new missions.
pub struct Draft {
    /// With why it is what it is. `None` leaves it to do.
    pub band: Option<(Band, String)>,
    pub axes: Vec<String>,
    /// Comment lines above the event.
    pub notes: Vec<String>,
    pub event: EventKind,
    /// The event's `key = value` lines and their comments, but for how much of it the life holds.
    pub lines: Vec<String>,
    pub to_do: Vec<ToDo>,
    /// For the terminal: what was chosen for the user, and what is doubtful.
    pub warnings: Vec<Diagnostic>,
}

#[derive(Clone, Copy)]
pub enum EventKind {
    Profile,
    Psd,
    Recording,
    Shock,
}

/// A key that the mission cannot run without, and that nothing gives.
pub struct ToDo {
    pub key: &'static str,
    pub reason: &'static str,
    /// Values, each with a remark that may be empty.
    pub examples: Vec<(String, String)>,
}

impl ToDo {
    pub fn new(key: &'static str, reason: &'static str, examples: &[&str]) -> Self {
        let examples = examples.iter().map(|&own| (own.to_owned(), String::new()));
        Self {
            key,
            reason,
            examples: examples.collect(),
        }
    }

    fn lines(&self) -> String {
        let (key, reason) = (self.key, self.reason);
        let mut text =
            format!("  # TO DO: {reason}. Write the true `{key}` without the `#`, as in\n");
        for (value, remark) in &self.examples {
            let mark = if remark.is_empty() { "" } else { "  # " };
            text += &format!("  # {key} = {value}{mark}{}\n", one_line(remark));
        }
        text
    }

    /// The examples as one hint each if they have remarks, and else as one in all.
    pub fn hints(&self) -> Vec<String> {
        let each = self
            .examples
            .iter()
            .map(|(value, remark)| match remark.is_empty() {
                true => format!("`{} = {value}`", self.key),
                false => format!("`{} = {value}`: {remark}", self.key),
            });
        match self.examples.iter().all(|own| own.1.is_empty()) {
            true => vec![format!("such as {}", Vec::from_iter(each).join(" or "))],
            false => each.collect(),
        }
    }
}

/// `text` as a string of the mission language.
pub fn string(text: &str) -> String {
    format!("\"{}\"", one_line(text).replace('"', "\"\""))
}

fn one_line(text: &str) -> String {
    let breaks_line = |c: char| c.is_control() || matches!(c, '\u{2028}' | '\u{2029}');
    text.replace(breaks_line, " ")
}

const DURATION: &str = "  \
  # An example: put in how long the product lives like this. 12000 km / 60 km/h works too.
  duration = 200 h
";

const REPEATS: &str = "  \
  # An example: put in how often the product meets this shock.
  repeats = 100
";

impl Draft {
    /// On the axis z, with its band still to do.
    pub fn new(event: EventKind) -> Self {
        Self {
            band: None,
            axes: vec!["z".to_owned()],
            notes: Vec::new(),
            event,
            lines: Vec::new(),
            to_do: Vec::new(),
            warnings: Vec::new(),
        }
    }

    pub fn on_a_profile() -> Self {
        let notes = [
            "`shakespec profiles` lists the built-in profiles. For a measurement of your own:",
            "recording road { file = \"road.csv\"; channel = \"Z\"; duration = 200 h }",
        ];
        Self {
            band: Some((
                Band::new(5.0, 500.0),
                "where the product may have resonances".into(),
            )),
            notes: notes.map(String::from).into(),
            lines: vec!["profile = \"mil-std-810h/truck-vertical\"".to_owned()],
            ..Self::new(EventKind::Profile)
        }
    }

    /// What stands in the place of a band that cannot be chosen yet.
    pub fn band_to_do() -> ToDo {
        let reason =
            "the band cannot be chosen yet; it must end at 0.4 of the sample rate or below";
        ToDo::new("band", reason, &["5 Hz to 200 Hz"])
    }

    pub fn text(&self, title: &str) -> String {
        let band = match &self.band {
            Some((band, why)) => {
                let band = number::band(*band);
                format!("  # The natural frequencies to study: {why}.\n  band = {band}\n")
            }
            None => Self::band_to_do().lines(),
        };
        let (header, exposure) = match self.event {
            EventKind::Profile => ("random transport", DURATION),
            EventKind::Psd => ("random service", DURATION),
            EventKind::Recording => ("recording service", DURATION),
            EventKind::Shock => ("shock service", REPEATS),
        };
        let notes = self
            .notes
            .iter()
            .map(|own| format!("# {}\n", one_line(own)));
        let lines = self
            .lines
            .iter()
            .map(|own| format!("  {}\n", one_line(own)));
        let to_do = self.to_do.iter().map(ToDo::lines);
        format!(
            include_str!("template.txt"),
            title = string(title),
            band = band,
            axes = self.axes.join(", "),
            notes = String::from_iter(notes),
            header = header,
            lines = String::from_iter(lines.chain(to_do)) + exposure,
        )
    }
}
