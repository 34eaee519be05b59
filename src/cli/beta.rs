//! `corput beta`.

use super::arguments::BoundFlags;
use super::assignment::Assignment;
use super::exit::Exit;
use super::files::{plan, write_all};
use super::output::JsonFlag;
use corput::{Error, Format, Options, Solver, number};
use std::path::PathBuf;

/// Find the best bound on β(α), the exponent in an exponential sum, and the pairs that follow
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  corput beta --for alpha=1/5..1/2 -o beta.svg
  corput beta --assume-beta \"1/16 + 29alpha/40 on 8/25..1/3\"")]
pub struct Beta {
    /// The range of α, within 0..1
    #[arg(long = "for", value_name = "alpha=FROM..TO", default_value = "alpha=0..1/2")]
    range: Assignment,
    #[command(flatten)]
    bounds: BoundFlags,
    /// Write text (.txt), JSON (.json), tables (.tex) or a picture (.svg, .tikz); repeatable
    #[arg(short, long, value_name = "FILE")]
    output: Vec<PathBuf>,
    /// Write LaTeX for \input, without a preamble
    #[arg(long)]
    fragment: bool,
    #[command(flatten)]
    json: JsonFlag,
}

impl Beta {
    // Outside the library a non-exhaustive struct can only be filled in field by field.
    #[allow(clippy::field_reassign_with_default)]
    pub fn run(self) -> Result<Exit, Error> {
        let latex = if self.fragment { Format::LatexFragment } else { Format::Latex };
        let kinds = [
            ("txt", Format::Text),
            ("json", Format::Json),
            ("tex", latex),
            ("svg", Format::Svg),
            ("tikz", Format::Tikz),
        ];
        let files = plan(&self.output, &kinds, &[])?;
        if self.range.name != "alpha" {
            return Err(Error::Unusable(
                "the variable is alpha, as in --for alpha=1/5..1/2".into(),
            ));
        }
        let [from, to] = self.range.ends()?;
        let mut options = Options::default();
        options.assume_beta = self.bounds.assume_beta;
        let bound = Solver::new(&options)?
            .beta(&from.unwrap_or(number("0")?), &to.unwrap_or(number("1")?))?;
        let written = write_all(&files, |format| bound.render(*format));
        self.json.print(&bound)?;
        written.map(|()| Exit::Done)
    }
}
