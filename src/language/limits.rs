//! How large a mission may be. All lie well above real use; docs/language.md states them.

/// Of a mission and its included files together.
pub const TEXT_BYTES: usize = 1_000_000;
/// Brackets within brackets, also when put together through `let`.
pub const NESTING: usize = 48;
/// Numbers, strings and names, counted again wherever a `let` is used.
pub const VALUES: usize = 300_000;
pub const INCLUDED_FILES: usize = 200;
pub const INCLUDE_DEPTH: usize = 32;
pub const GRID_FREQUENCIES: usize = 20_000;
/// Pairs of Q and b.
pub const CASES: usize = 64;
pub const AXES: usize = 12;
pub const EVENTS: usize = 1000;
pub const TESTS: usize = 100;
pub const COMPONENTS: usize = 100;
pub const BREAKPOINTS: usize = crate::model::Method::MOST_BREAKPOINTS;
pub const TABLE_POINTS: usize = 10_000;
pub const TONES: usize = 100;
pub const SHOCKS: usize = 1_000_000_000;
pub const MODES: usize = 1000;
/// Of one event on one axis.
pub const DATA_FILES: usize = 100_000;
/// Short enough for a file name that holds one.
pub const NAME_LENGTH: usize = 64;
/// Errors and warnings shown in one run.
pub const MESSAGES: usize = 50;
