//! The sample files of loggers give their truth through `init`.
