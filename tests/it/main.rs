//! The program as a user meets it. One binary, so that it links once.

mod diff;
mod init;
mod inspect;
mod outputs;
mod reference;
mod support;
