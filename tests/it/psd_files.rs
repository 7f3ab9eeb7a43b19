//! PSD files and frequency responses as analysers write them.
