//! Headers as real loggers, oscilloscopes and controllers write them.
