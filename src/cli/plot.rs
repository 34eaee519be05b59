//! `corput plot`.

use super::exit::Exit;
use super::files::{plan, write_all};
use super::output::print;
use corput::{Error, Format, Solver};
use std::path::PathBuf;

/// Draw the generations of a pair, or the hulls of catalogues
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  corput plot --generations 6 -o pairs.svg
  corput plot --hulls -o hulls.svg -o hulls.tex")]
pub struct Plot {
    /// How many generations to draw [default: 6]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(0..=12))]
    #[arg(conflicts_with_all = ["hulls", "pairs"])]
    generations: Option<u8>,
    /// The pair that they start from
    #[arg(long, value_name = "(k,l)", default_value = "(1/6,2/3)")]
    seed: String,
    /// Draw the hulls of all catalogues, or of those named by --pairs
    #[arg(long, alias = "hull")]
    hulls: bool,
    /// Catalogues whose hulls to draw; repeatable
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    pairs: Vec<String>,
    /// Write SVG (.svg), a LaTeX document (.tex) or a tikzpicture (.tikz); otherwise SVG is printed
    #[arg(short, long, value_name = "FILE")]
    output: Vec<PathBuf>,
    /// Write LaTeX for \input, without a preamble
    #[arg(long)]
    fragment: bool,
}

impl Plot {
    pub fn run(self) -> Result<Exit, Error> {
        let latex = if self.fragment { Format::Tikz } else { Format::Latex };
        let files = plan(
            &self.output,
            &[("svg", Format::Svg), ("tex", latex), ("tikz", Format::Tikz)],
            &[],
        )?;
        let named: Vec<&str> = self.pairs.iter().map(String::as_str).collect();
        let figure = if !named.is_empty() {
            Solver::plot_hulls(&named)?
        } else if self.hulls {
            Solver::plot_hulls(&Solver::catalogues())?
        } else {
            Solver::plot_generations(&self.seed, self.generations.unwrap_or(6).into())?
        };
        write_all(&files, |format| figure.render(*format))?;
        if files.is_empty() {
            print(&figure.render(Format::Svg)?)?;
        }
        Ok(Exit::Done)
    }
}
