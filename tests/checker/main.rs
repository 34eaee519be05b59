//! The checker, as a sceptic would test it.

mod beta;
mod command;
#[path = "../common/mod.rs"]
mod common;
mod forgeries;
mod format;
mod general;
mod mutations;
mod tails;
