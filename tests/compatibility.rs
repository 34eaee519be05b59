//! Programs that were written against released versions of the library still compile and run.

#[path = "released/version-1/program.rs"]
mod version_1;
