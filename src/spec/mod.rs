//! The files that programs read, and the safe writing of a run's folder.
