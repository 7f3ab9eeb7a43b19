//! Public enDAQ and imc files against their makers' readers.
