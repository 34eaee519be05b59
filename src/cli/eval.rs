//! `corput eval`.

use super::assignment::{Assignment, check_distinct};
use super::exit::Exit;
use super::output::JsonFlag;
use corput::{Error, Solver};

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
    #[command(flatten)]
    json: JsonFlag,
}

impl Eval {
    pub fn run(self) -> Result<Exit, Error> {
        check_distinct(&self.set, &[])?;
        let values: Vec<(&str, &str)> =
            self.set.iter().map(|own| (own.name.as_str(), own.text.as_str())).collect();
        self.json.print(&Solver::eval(&self.word, &values)?)?;
        Ok(Exit::Done)
    }
}
