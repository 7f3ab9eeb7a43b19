//! The program as a user meets it. One binary, so that it links once.

mod reference;
mod support;
