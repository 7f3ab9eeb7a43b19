//! Stamps as real loggers write them.
