//! The program as a user meets it. One binary, so that it links once.

mod inspect;
mod reference;
mod support;
