//! The files of enDAQ and imc loggers, and HDF5.
