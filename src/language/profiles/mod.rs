//! Standard random-vibration profiles. They are transcribed from third parties, so users must
//! confirm them against the edition that their contract names.

mod tables;

pub use tables::ALL;

use crate::model::{Acceleration, BreakpointTable};

pub struct Profile {
    pub name: &'static str,
    pub description: &'static str,
    /// The m/s² of the unit that the source uses.
    unit: f64,
    /// As the source states it, in `unit`.
    rms: f64,
    /// Hz, and `unit`²/Hz.
    points: Rows,
    /// The swept tones of which the standard runs one on top: what each is for, and Hz and g peak.
    pub swept: &'static [(&'static str, Rows)],
}

type Rows = &'static [(f64, f64)];

impl Profile {
    /// In (m/s²)²/Hz.
    pub fn table(&self) -> BreakpointTable {
        let points = self
            .points
            .iter()
            .map(|&(frequency, level)| (frequency, level * self.unit.powi(2)));
        BreakpointTable::new(points).expect("a built-in profile is a valid table")
    }

    pub fn stated_rms(&self) -> Acceleration {
        Acceleration(self.rms * self.unit)
    }

    /// Whether it is for one direction only.
    pub fn has_direction(&self) -> bool {
        [
            "-vertical",
            "-transverse",
            "-longitudinal",
            "-x",
            "-y",
            "-z",
            "-xy",
        ]
        .iter()
        .any(|end| self.name.ends_with(end))
    }
}

/// Without regard to letter case.
pub fn find(name: &str) -> Option<&'static Profile> {
    ALL.iter()
        .find(|profile| profile.name.eq_ignore_ascii_case(name))
}

/// The error for a name that [`find`] does not know.
pub fn unknown(name: &str) -> crate::model::Diagnostic {
    let names = || ALL.iter().map(|profile| profile.name);
    let lower = name.to_lowercase();
    let meant = super::wording::nearest(name, names())
        .or_else(|| names().find(|known| known.contains(&lower)));
    super::wording::unknown("profile", name, meant)
        .hint("`shakespec profiles` lists the built-in profiles")
}

#[cfg(test)]
mod tests {
    #[test]
    fn each_profile_reproduces_its_stated_rms() {
        for profile in super::ALL {
            let rms = profile.table().rms().0 / profile.unit;
            let stated = profile.rms;
            let allowed = 0.005f64.max(0.01 * stated);
            assert!((rms - stated).abs() <= allowed, "{}: {rms}", profile.name);
        }
    }
}
