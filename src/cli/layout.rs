//! The flags of the commands that print a table.

use super::files::plan;
use corput::{Error, Layout};
use std::path::{Path, PathBuf};

#[derive(Clone, Copy, clap::ValueEnum)]
enum Printed {
    Text,
    Json,
    Csv,
    Latex,
}

#[derive(clap::Args)]
pub struct LayoutFlags {
    /// What to print
    #[arg(long, value_enum, default_value = "text")]
    format: Printed,
    /// Print JSON, one object a line: the same as --format json
    #[arg(long, conflicts_with = "format")]
    json: bool,
    /// Also write text (.txt), JSON lines (.json, .jsonl), CSV (.csv) or LaTeX (.tex); repeatable
    #[arg(short, long, value_name = "FILE")]
    output: Vec<PathBuf>,
    /// Write LaTeX for \input, without a preamble
    #[arg(long)]
    fragment: bool,
}

impl LayoutFlags {
    pub fn printed(&self) -> Layout {
        match self.format {
            _ if self.json => Layout::Json,
            Printed::Text => Layout::Text,
            Printed::Json => Layout::Json,
            Printed::Csv => Layout::Csv,
            Printed::Latex => Layout::LatexFragment,
        }
    }

    pub fn plan(&self, inputs: &[&Path]) -> Result<Vec<(PathBuf, Layout)>, Error> {
        let latex = if self.fragment { Layout::LatexFragment } else { Layout::Latex };
        let kinds = [
            ("txt", Layout::Text),
            ("json", Layout::Json),
            ("jsonl", Layout::Json),
            ("csv", Layout::Csv),
            ("tex", latex),
        ];
        plan(&self.output, &kinds, inputs)
    }
}
