//! The corners of the binary formats' specifications.
