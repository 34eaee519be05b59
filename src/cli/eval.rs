//! `corput eval`.

use super::Exit;
use super::arguments::{Assignment, distinct};
use super::output::{json_line, print};
use crate::algebra::Function;
use crate::error::{Error, Result};
use crate::problem::{Expression, Names, Recipe, parse_recipe};
use crate::render::{json, terminal};
use crate::symbolic::Combination;
use crate::symbolic::Term;
use crate::symbolic::closed_form::{coordinates, pair};
use crate::symbolic::limit::FixedPoint;
use serde_json::json;

/// Evaluate a word: a pair, a closed form in r, or the limit of a periodic word
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  corput eval \"A^2 BA Huxley05\"
  corput eval \"A^(r-1) BA A^(r-4) (1/6,2/3)\"
  corput eval \"A (BA)^4 (A^2 BA A)^inf (0,1)\"")]
pub struct Eval {
    /// A word on a seed, or a convex combination of such
    #[arg(allow_hyphen_values = true)]
    word: String,
    /// The value of a name in the word; repeatable
    #[arg(long, value_name = "NAME=EXPR")]
    set: Vec<Assignment>,
    /// Print the result as JSON
    #[arg(long)]
    json: bool,
}

impl Eval {
    pub fn run(self) -> Result<Exit> {
        let known = distinct(&self.set, &[])?;
        let (names, mut values) = (Names { known: &known, open: true }, Vec::new());
        for Assignment { name, text } in &self.set {
            values.push((name.clone(), Expression::parse(text, names)?.value(&values)?));
        }
        let (recipe, variable) = parse_recipe(&self.word, names, &values)?;
        let (exact, shown) = match recipe {
            Recipe::Segment(_) => {
                return Err(Error::unusable("a segment is no single pair; give weights, or use it in `corput prove`"));
            }
            Recipe::Periodic { prefix, period } => {
                let limit = FixedPoint::of(&period.letters_at(0))
                    .and_then(|fixed| fixed.under(&prefix.letters_at(0)).coordinates());
                let limit = limit.ok_or_else(|| Error::unusable("the period has no limit among the exponent pairs"))?;
                (limit.each_ref().map(json::real), limit.each_ref().map(terminal::algebraic))
            }
            Recipe::Mix(terms) => {
                let variable = variable.unwrap_or_default();
                let terms = terms.into_iter().map(|(weight, derivation)| {
                    let pair = pair(&derivation, &variable)?;
                    coordinates(&pair).map(|_| Term { weight, derivation, pair })
                });
                let point = coordinates(&Combination::weighted(&[], terms.collect::<Result<_>>()?)?.pair)?;
                (
                    point.each_ref().map(|x: &Function| x.to_string().into()),
                    point.each_ref().map(|x| terminal::valued(x, 12)),
                )
            }
        };
        print(&if self.json {
            json_line(&json!({ "pair": exact }))
        } else {
            format!("k = {}\nl = {}\n", shown[0], shown[1])
        })?;
        Ok(Exit::Done)
    }
}
