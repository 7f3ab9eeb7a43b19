//! The values that all modules share: quantities, breakpoint tables, the mission and diagnostics.

mod analysis;
mod component;
mod diagnostic;
pub mod digest;
mod event;
mod input;
pub mod matrix;
mod mission;
pub mod number;
mod per;
mod quantity;
mod read_options;
mod safety;
mod shock;
pub mod spelling;
mod statistics;
mod table;
mod test;

pub use analysis::*;
pub use component::*;
pub use diagnostic::*;
pub use event::*;
pub use input::*;
pub use mission::*;
pub use number::{
    CENTURY, counted, duration, duration_unit, round_duration_up, round_to, round_up_to,
    significant,
};
pub use per::*;
pub use quantity::*;
pub use read_options::*;
pub use safety::*;
pub use shock::*;
pub use statistics::*;
pub use table::*;
pub use test::*;
