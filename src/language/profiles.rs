//! Standard random-vibration profiles. They are transcribed from third parties, so users must
//! confirm them against the edition that their contract names.

use crate::model::{Acceleration, BreakpointTable, STANDARD_GRAVITY};

pub struct Profile {
    pub name: &'static str,
    pub description: &'static str,
    /// The m/s² of the unit that the source uses.
    unit: f64,
    /// As the source states it, in `unit`.
    rms: f64,
    /// Hz, and `unit`²/Hz.
    points: &'static [(f64, f64)],
}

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
        ["-vertical", "-transverse", "-longitudinal"]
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

#[rustfmt::skip]
pub const ALL: &[Profile] = &[
    Profile {
        name: "mil-std-810h/truck-vertical",
        description: "Cargo on a highway truck, vertical",
        unit: STANDARD_GRAVITY,
        rms: 1.08,
        points: &[(5.0, 0.015), (40.0, 0.015), (500.0, 0.00015)],
    },
    Profile {
        name: "mil-std-810h/truck-transverse",
        description: "Cargo on a highway truck, side to side",
        unit: STANDARD_GRAVITY,
        rms: 0.21,
        points: &[
            (5.0, 0.00013), (10.0, 0.00013), (20.0, 0.00065), (30.0, 0.00065),
            (78.0, 0.00002), (79.0, 0.00019), (120.0, 0.00019), (500.0, 0.00001),
        ],
    },
    Profile {
        name: "mil-std-810h/truck-longitudinal",
        description: "Cargo on a highway truck, fore and aft",
        unit: STANDARD_GRAVITY,
        rms: 0.76,
        points: &[
            (5.0, 0.0065), (20.0, 0.0065), (120.0, 0.0002), (121.0, 0.003),
            (200.0, 0.003), (240.0, 0.0015), (340.0, 0.00003), (500.0, 0.00015),
        ],
    },
    Profile {
        name: "mil-std-810h/wheeled-vertical",
        description: "Cargo on wheeled vehicles, vertical",
        unit: STANDARD_GRAVITY,
        rms: 2.24,
        points: &[
            (5.0, 0.12765), (6.0, 0.12926), (7.0, 0.3), (8.0, 0.3), (9.0, 0.1),
            (12.0, 0.1), (14.0, 0.15), (16.0, 0.15), (19.0, 0.04), (90.0, 0.006),
            (125.0, 0.004), (190.0, 0.004), (211.0, 0.006), (440.0, 0.006), (500.0, 0.00204),
        ],
    },
    Profile {
        name: "mil-std-810h/minimum-integrity",
        description: "General minimum integrity",
        unit: STANDARD_GRAVITY,
        rms: 7.7,
        points: &[(20.0, 0.04), (1000.0, 0.04), (2000.0, 0.01)],
    },
    Profile {
        name: "nasa-gevs/qualification",
        description: "Spacecraft components, qualification",
        unit: STANDARD_GRAVITY,
        rms: 14.1,
        points: &[(20.0, 0.026), (50.0, 0.16), (800.0, 0.16), (2000.0, 0.026)],
    },
    Profile {
        name: "nasa-gevs/acceptance",
        description: "Spacecraft components, acceptance",
        unit: STANDARD_GRAVITY,
        rms: 10.0,
        points: &[(20.0, 0.013), (50.0, 0.08), (800.0, 0.08), (2000.0, 0.013)],
    },
    Profile {
        name: "navmat-p-9492",
        description: "Workmanship screening of electronics",
        unit: STANDARD_GRAVITY,
        rms: 6.06,
        points: &[(20.0, 0.01), (80.0, 0.04), (350.0, 0.04), (2000.0, 0.007)],
    },
    Profile {
        name: "astm-d4169-pre-2016/truck-ii",
        description: "Packages on a truck, assurance level II",
        unit: STANDARD_GRAVITY,
        rms: 0.52,
        points: &[
            (1.0, 0.00005), (4.0, 0.01), (16.0, 0.01), (40.0, 0.001), (80.0, 0.001), (200.0, 0.00001),
        ],
    },
    Profile {
        name: "iso-16750-3-2012/test-iv",
        description: "Equipment on a car's sprung mass",
        unit: 1.0,
        rms: 27.1,
        points: &[(10.0, 30.0), (400.0, 0.2), (1000.0, 0.2)],
    },
];

#[cfg(test)]
mod tests {
    #[test]
    fn each_profile_reproduces_its_stated_rms() {
        for profile in super::ALL {
            let rms = profile.table().rms().0 / profile.unit;
            let stated = profile.rms;
            // Within the rounding of a figure with two decimals or three digits.
            let allowed = 0.005f64.max(0.004 * stated);
            assert!((rms - stated).abs() <= allowed, "{}: {rms}", profile.name);
        }
    }
}
