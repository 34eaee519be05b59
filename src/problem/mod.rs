//! What the user types: expressions, words, problem files and rows; and a problem at its
//! parameters.

mod axis;
mod beta_bound;
mod builder;
mod built_in;
mod claim;
mod csv;
mod definition;
mod document;
mod draft;
mod expression;
mod file;
mod general;
mod instance;
mod lexer;
mod linearize;
mod matching;
mod parser;
mod settings;
mod spelling;
mod syntax_tree;
mod text;
mod usage;
mod vocabulary;
mod word_syntax;

pub use axis::{Axis, MOST_ROWS, too_many_rows};
pub use beta_bound::parse_bounds;
pub use builder::{ProblemBuilder, feasibility};
pub use built_in::BuiltIn;
pub use claim::claims;
pub use csv::Sheet;
pub use definition::Problem;
pub use expression::{Expression, Lookup, number};
pub use general::{System, VALUE};
pub use instance::{
    Case, Form, Instance, Level, Objective, Row, check_requirements, evaluate, evaluate_triple,
    inequalities, linear, slack,
};
pub use lexer::Names;
pub use linearize::{coefficients, objective};
pub use matching::{Match, compare};
pub use settings::Settings;
pub use spelling::{GREEK, authors_name, canonical_name, stored_name, unmarked};
pub use text::Decoded;
pub use word_syntax::{Recipe, parse_pair, parse_recipe};
