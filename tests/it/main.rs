//! The program as a user meets it. One binary, so that it links once.

mod advice;
mod campaign;
mod components;
mod design;
mod diff;
mod examples;
mod formats;
mod init;
mod inspect;
mod library;
mod life;
mod logger_formats;
mod loggers;
mod margin;
mod nothing_lost;
mod outputs;
mod psd_files;
mod recordings;
mod reference;
mod shaker;
mod shock_tests;
mod signals;
mod sine_on_random;
mod source;
mod support;
mod verdicts;
