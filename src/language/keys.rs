//! The blocks, and the keys that each takes.

use super::wording::nearest;

/// A key's name, and a value to show in hints.
pub type Key = (&'static str, &'static str);

/// The keys of a block or a map, in groups that several may share.
pub type Keys = &'static [&'static [Key]];

pub fn each(keys: Keys) -> impl Iterator<Item = Key> {
    keys.iter().copied().flatten().copied()
}

pub fn names(keys: Keys) -> impl Iterator<Item = &'static str> {
    each(keys).map(|(name, _)| name)
}

/// Whether `key` is one of `keys` and takes a string.
pub fn takes_text(keys: Keys, key: &str) -> bool {
    each(keys).any(|(name, example)| name == key && example.starts_with('"'))
}

/// Declares [`BlockKind`] from one row per block: its word and its keys.
macro_rules! blocks {
    ($($kind:ident: $word:literal, $keys:expr;)+) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum BlockKind { $($kind),+ }

        impl BlockKind {
            pub const ALL: [Self; [$($word),+].len()] = [$(Self::$kind),+];

            pub fn word(self) -> &'static str {
                match self { $(Self::$kind => $word),+ }
            }

            pub fn keys(self) -> Keys {
                match self { $(Self::$kind => &$keys),+ }
            }
        }
    };
}

blocks! {
    Analysis: "analysis", [ANALYSIS];
    Recording: "recording", [RECORDING, SIGNAL, LAYOUT];
    Random: "random", [RANDOM, SPECTRUM, SPECTRUM_FILE, LAYOUT];
    Sine: "sine", [SINE];
    Sweep: "sweep", [SWEEP];
    Shock: "shock", [SHOCK, SHOCK_FORM, SIGNAL, LAYOUT];
    Safety: "safety", [SAFETY, STATISTICS];
    Test: "test", [TEST, VIBRATION_TEST, SHOCK_FORM, SPECTRUM, SPECTRUM_FILE, LAYOUT];
    Shaker: "shaker", [SHAKER];
    Component: "component", [COMPONENT, FRF_FILE, LAYOUT];
    Output: "output", [OUTPUT];
}

impl BlockKind {
    /// The block that `word` names or is a slip for.
    pub fn meant(word: &str) -> Option<Self> {
        let word = nearest(word, Self::ALL.map(Self::word))?;
        Self::ALL.into_iter().find(|kind| kind.word() == word)
    }

    /// The words of the blocks that take `key`.
    pub fn with_key(key: &str) -> Vec<&'static str> {
        let takes_it = |kind: &Self| names(kind.keys()).any(|name| name == key);
        Vec::from_iter(Self::ALL.into_iter().filter(takes_it).map(Self::word))
    }

    pub fn is_event(self) -> bool {
        matches!(
            self,
            Self::Recording | Self::Random | Self::Sine | Self::Sweep | Self::Shock
        )
    }
}

const ANALYSIS: &[Key] = &[
    ("band", "5 Hz to 200 Hz"),
    ("resolution", "24 per octave"),
    ("q", "10"),
    ("damping", "5 %"),
    ("max_q", "25"),
    ("b", "8"),
    ("response", "displacement"),
    ("k", "1"),
    ("c", "1"),
    ("counting", "narrow_band"),
    ("axes", "[x, y, z]"),
];

const RECORDING: &[Key] = &[
    ("duration", "500 h"),
    ("repeats", "1000"),
    ("gaps", "split"),
    ("extremes", "extrapolated"),
];

/// Of a time history in a file.
pub const SIGNAL: &[Key] = &[
    ("file", "\"data/road.csv\""),
    ("channel", "\"Seat rail Z\""),
    ("unit", "g"),
    ("sample_rate", "2048 Hz"),
    ("sensitivity", "100 mV/g"),
    ("full_scale", "20 g"),
    ("band", "2 Hz to 40 Hz"),
    ("window", "10 s to 70 s"),
    ("scale", "1.5"),
    ("highpass", "1 Hz"),
    ("lowpass", "500 Hz"),
    ("fade", "0.5 s"),
    ("time_column", "\"Time\""),
    ("time_unit", "ms"),
    ("timing", "resample"),
];

/// Of any file of text or any workbook.
pub const LAYOUT: &[Key] = &[
    ("delimiter", "semicolon"),
    ("decimal", "comma"),
    ("encoding", "\"windows-1250\""),
    ("skip_lines", "3"),
    ("sheet", "\"Run 2\""),
];

const RANDOM: &[Key] = &[
    ("duration", "100 h"),
    ("tones", "[29 Hz: 1.5 g, 58 Hz: 0.5 g]"),
    ("sweep", "[100 Hz: 3 g, 400 Hz: 3 g]"),
    ("rate", "0.5 oct/min"),
];

pub const SPECTRUM: &[Key] = &[
    ("psd", "[10 Hz: 0.01 g^2/Hz, 500 Hz: 0.01 g^2/Hz]"),
    ("file", "\"data/psd.csv\""),
    ("profile", "\"mil-std-810h/truck-vertical\""),
    ("interpolation", "linear"),
    ("scale", "3 dB"),
];

pub const SPECTRUM_FILE: &[Key] = &[("channel", "\"Z\""), ("unit", "g^2/Hz")];

const SINE: &[Key] = &[
    ("frequency", "50 Hz"),
    ("amplitude", "0.5 g"),
    ("duration", "2000 h"),
];

const SWEEP: &[Key] = &[
    ("amplitude", "[5 Hz: 10 mm_pp, 20 Hz: 2 g, 200 Hz: 2 g]"),
    ("law", "logarithmic"),
    ("duration", "20 h"),
    ("rate", "1 oct/min"),
    ("sweeps", "20"),
    ("sweep_cycles", "10"),
];

const SHOCK: &[Key] = &[("baseline", "1 g"), ("q", "10")];

/// Of an event and of a test.
pub const SHOCK_FORM: &[Key] = &[
    ("pulse", "half_sine"),
    ("peak", "25 g"),
    ("width", "11 ms"),
    ("ramp", "1 ms"),
    ("srs", "[20 Hz: 3 g, 200 Hz: 50 g, 500 Hz: 50 g]"),
    ("repeats", "200"),
];

const SAFETY: &[Key] = &[
    ("damage_factor", "2"),
    ("stress_factor", "1.2"),
    ("frequency_margin", "10 %"),
];

pub const STATISTICS: &[Key] = &[
    ("law", "lognormal"),
    ("basis", "damage"),
    ("failure_probability", "0.1 %"),
    ("environment_variation", "20 %"),
    ("strength_variation", "8 %"),
    ("specimen_lives", "[825 s, 840 s, 910 s]"),
    ("specimens", "3"),
    ("confidence", "90 %"),
];

const TEST: &[Key] = &[
    ("kind", "random"),
    ("covers", "[road, kerb]"),
    ("band", "10 Hz to 200 Hz"),
    ("breakpoints", "12"),
    ("ceiling", "1.5"),
];

pub const VIBRATION_TEST: &[Key] = &[
    ("duration", "24 h"),
    ("rate", "1 oct/min"),
    ("amplitude", "[7 Hz: 1 g, 50 Hz: 8 g, 200 Hz: 8 g]"),
    ("tones", "[17.3 Hz, 34.6 Hz]"),
    ("sweep", "[100 Hz: 3 g, 400 Hz: 3 g]"),
    ("loop", "300 s"),
    ("kurtosis", "service"),
    ("method", "optimized"),
    ("minimize", "overtest"),
    ("max_slope", "40 dB/oct"),
    ("dynamic_range", "40 dB"),
    ("max_exaggeration", "1.4"),
    ("tolerance", "3 dB"),
    ("abort", "6 dB"),
];

const SHAKER: &[Key] = &[
    ("name", "\"Shaker 2\""),
    ("band", "5 Hz to 3000 Hz"),
    ("force", "20 kN"),
    ("sine_force", "22 kN"),
    ("shock_force", "44 kN"),
    ("max_acceleration", "100 g"),
    ("max_velocity", "1.8 m/s"),
    ("stroke", "51 mm"),
    ("armature_mass", "25 kg"),
    ("fixture_mass", "12 kg"),
    ("payload_mass", "4 kg"),
    ("fixture_resonance", "1200 Hz"),
    ("crest_factor", "3"),
];

const COMPONENT: &[Key] = &[
    (
        "modes",
        "[{ frequency: 80 Hz, damping: 4 %, stress: 2.5 MPa/g }]",
    ),
    ("frf", "\"data/frf.csv\""),
    (
        "weld",
        "{ membrane: \"m.csv\", bending: \"b.csv\", thickness: 2 mm }",
    ),
    (
        "sn",
        "{ stress: 100 MPa, cycles: 1e6, exponent: 8, measure: amplitude }",
    ),
    ("mean_stress", "50 MPa"),
    ("ultimate", "400 MPa"),
    ("mean_correction", "goodman"),
    ("method", "dirlik"),
    ("cycle_rate", "peaks"),
];

pub const FRF_FILE: &[Key] = &[
    ("channel", "\"Node 12\""),
    ("frf_unit", "MPa/g"),
    ("frf_columns", "magnitude_degrees"),
];

const OUTPUT: &[Key] = &[
    ("units", "si"),
    ("line_spacing", "0.5 Hz"),
    ("part", "\"BT-100\""),
    ("revision", "\"B\""),
    ("author", "\"Test engineering\""),
    ("notes", "\"Powered during the test\""),
];

pub const MODE: Keys = &[&[
    ("frequency", "80 Hz"),
    ("damping", "4 %"),
    ("stress", "2.5 MPa/g"),
]];

pub const WELD: Keys = &[&[
    ("membrane", "\"membrane.csv\""),
    ("bending", "\"bending.csv\""),
    ("thickness", "2 mm"),
    ("curve", "-2"),
]];

pub const BASQUIN: &[Key] = &[
    ("stress", "100 MPa"),
    ("cycles", "1e6"),
    ("exponent", "8"),
    ("knee_cycles", "1e7"),
    ("exponent_after", "15"),
    ("endurance_limit", "60 MPa"),
];

pub const SN: Keys = &[
    BASQUIN,
    &[
        ("measure", "amplitude"),
        ("bastenaire", "{ a: 2e7, b: 300 MPa, c: 2, limit: 150 MPa }"),
    ],
];

pub const BASTENAIRE: Keys = &[&[
    ("a", "2e7"),
    ("b", "300 MPa"),
    ("c", "2"),
    ("limit", "150 MPa"),
]];

/// What other tools and habits call a key, and the keys that it may stand for.
pub const SYNONYMS: &[(&[&str], &[&str])] = &[
    (&["time", "length", "hours"], &["duration"]),
    (&["duration", "time", "length"], &["width"]),
    (&["path", "filename", "data"], &["file", "frf"]),
    (&["column", "signal"], &["channel"]),
    (
        &["fs", "rate", "sampling_rate", "sampling_frequency"],
        &["sample_rate"],
    ),
    (&["count", "number", "repetitions", "times"], &["repeats"]),
    (&["range", "frequencies", "frequency_range"], &["band"]),
    (&["amplitude", "level", "peak"], &["peak", "amplitude"]),
    (&["freq", "f"], &["frequency"]),
    (&["zeta", "damping_ratio"], &["damping"]),
    (&["exponent", "slope", "b", "m"], &["b", "exponent"]),
    (&["shape", "type"], &["pulse", "kind"]),
    (&["separator", "sep"], &["delimiter"]),
    (
        &["skip", "skiprows", "skip_rows", "header_lines"],
        &["skip_lines"],
    ),
    (&["factor", "safety_factor"], &["damage_factor"]),
    (&["points"], &["breakpoints"]),
    (&["unit"], &["frf_unit"]),
];
