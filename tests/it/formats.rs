//! The sample files of each binary format give their right result.
