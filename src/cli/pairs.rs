//! `corput pairs`.

use super::arguments::CatalogueFlags;
use super::exit::Exit;
use super::files::write_all;
use super::layout::LayoutFlags;
use super::output::print;
use super::progress;
use corput::{Error, Solver, number};

/// List the published pairs, a generation of a seed, or the vertices of a hull
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  corput pairs
  corput pairs --generation 3
  corput pairs --hull --pairs huxley-2005 --tolerance 1e-4")]
pub struct Pairs {
    /// List this generation of the seed, in order of increasing k
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(0..=16))]
    #[arg(conflicts_with = "hull")]
    generation: Option<u8>,
    /// The seed of the generation
    #[arg(long, value_name = "(k,l)", default_value = "(1/6,2/3)", requires = "generation")]
    seed: String,
    /// List the vertices of the catalogue's hull
    #[arg(long)]
    hull: bool,
    /// No pair is further than this beyond the listed polygon
    #[arg(long, value_name = "NUMBER", default_value = "1e-5", requires = "hull")]
    tolerance: String,
    #[command(flatten)]
    catalogue: CatalogueFlags,
    #[command(flatten)]
    layout: LayoutFlags,
}

impl Pairs {
    pub fn run(self) -> Result<Exit, Error> {
        let files = self.layout.plan(&[])?;
        let solver = progress::solver(&self.catalogue.options())?;
        let listing = match self.generation {
            Some(generation) => Solver::generation(&self.seed, generation.into())?,
            None if self.hull => {
                progress::watch(&solver, || solver.hull(&number(&self.tolerance)?))?
            }
            None => solver.pairs(),
        };
        write_all(&files, |layout| listing.render(*layout))?;
        print(&listing.render(self.layout.printed())?)?;
        Ok(Exit::Done)
    }
}
