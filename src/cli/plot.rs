//! `corput plot`.

use super::Exit;
use super::files::{plan, write_all};
use super::output::print;
use super::pairs::seed_in_triangle;
use crate::certificate::shelves;
use crate::error::Result;
use crate::pairs::{Catalogue, generations};
use crate::render::{Format, plots};
use crate::search::Hull;
use std::path::PathBuf;

/// Draw the generations of a pair, or the hulls of catalogues
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  corput plot --generations 6 -o pairs.svg
  corput plot --hulls -o hulls.svg -o hulls.tex")]
pub struct Plot {
    /// How many generations to draw [default: 6]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(0..=12), conflicts_with_all = ["hulls", "pairs"])]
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
    pub fn run(mut self) -> Result<Exit> {
        let latex = if self.fragment { Format::Tikz } else { Format::Latex };
        let outputs = plan(&self.output, &[("svg", Format::Svg), ("tex", latex), ("tikz", Format::Tikz)], &[])?;
        if self.hulls && self.pairs.is_empty() {
            self.pairs = shelves().iter().map(|shelf| shelf.name.clone()).collect();
        }
        let hulls =
            self.pairs.iter().map(|name| Catalogue::new(name, &[]).map(Hull::new)).collect::<Result<Vec<_>>>()?;
        let pairs: Vec<_> =
            generations(&seed_in_triangle(&self.seed)?).take(usize::from(self.generations.unwrap_or(6)) + 1).collect();
        let figure = || if hulls.is_empty() { plots::generations(&pairs) } else { plots::hulls(&hulls) };
        write_all(&outputs, |format| figure().render(*format))?;
        if outputs.is_empty() {
            print(&figure().render(Format::Svg)?)?;
        }
        Ok(Exit::Done)
    }
}
