//! No command destroys an input or another mission's results.
