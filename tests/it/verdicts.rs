//! The checks, on lives that could mislead them.
