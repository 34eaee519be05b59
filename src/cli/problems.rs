//! `corput problems`.

use super::exit::Exit;
use super::output::{JsonFlag, print};
use corput::{BuiltIn, Error, Solver};

/// List the built-in problems with their sources, or print one as a problem file
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  corput problems\n  corput problems divisor-2")]
pub struct Problems {
    /// The problem to print
    name: Option<String>,
    #[command(flatten)]
    json: JsonFlag,
}

impl Problems {
    pub fn run(self) -> Result<Exit, Error> {
        match self.name.as_deref().map(BuiltIn::named).transpose()? {
            Some(built_in) if self.json.json => self.json.print(&built_in)?,
            Some(built_in) => print(built_in.file()).map(drop)?,
            None => Solver::problems().iter().try_for_each(|built_in| self.json.print(built_in))?,
        }
        Ok(Exit::Done)
    }
}
