//! The plots and pages that people read.
