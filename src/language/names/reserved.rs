//! The names that a mission may not give. These lists are frozen.
//!
//! A name that a stored mission uses must stay its own, so nothing here is derived from the tables
//! of words, keys, blocks or units, and nothing is ever added. What the language gains gives way
//! instead: a `let` outranks a word or a unit of its name, and an event outranks a unit.

/// No `let` has one of these names. Micro may be the sign or the Greek letter.
pub const UNITS: &str = "\
    Hz kHz MHz rpm ns us µs μs ms s min h d year um µm μm mm cm m km in ft mi um_pp µm_pp μm_pp \
    mm_pp in_pp mph g mg kg lb N kN lbf Pa kPa MPa GPa psi ksi uV µV μV mV V dB oct octave";

/// Nor one of these, which `block_word` in the grammar repeats.
pub const BLOCK_WORDS: &str =
    "analysis recording random sine sweep shock safety test shaker component output";

/// Nor one of these: the words of the syntax, and the first words that keys took.
pub const WORDS: &str = "\
    mission include let life either to per \
    alpha075 amplitude comma corrected damage dirlik displacement extrapolated flat gerber given \
    goodman grms half_sine interpolate lalanne linear logarithmic lognormal magnitude \
    magnitude_degrees magnitude_radians mean measured narrow_band none normal optimized overtest \
    peaks point range real_imaginary refuse sawtooth scaled semicolon shortest si spaces split \
    steinberg stress tab tovo_benasciutti trapezoid velocity wirsching_light zero_crossings";

/// No event has one of these names in any letter case, as the results have columns of them.
pub const COLUMNS: &str = "life target";

/// Nor one of these, which `life` could not tell from its syntax.
pub const LIFE_WORDS: &str = "either to";

/// Under these names `a-b` is taken for a string without its quotes, in a `let` or a map too.
pub const TEXT_KEYS: &str =
    "author channel encoding file frf name notes part profile revision sheet time_column";

pub fn among(list: &str, name: &str) -> bool {
    list.split(' ').any(|word| word == name)
}

/// What `name` already is, if a `let` may not have it.
pub fn for_let(name: &str) -> Option<&'static str> {
    if among(UNITS, name) {
        return Some("a unit");
    }
    (among(WORDS, name) || among(BLOCK_WORDS, name)).then_some("a word of the language")
}
