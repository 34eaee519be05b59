//! `corput problems`.

use super::Exit;
use super::output::{json_line, print};
use crate::error::Result;
use crate::problem::{BUILT_IN, Problem};
use serde_json::json;

/// List the built-in problems with their sources, or print one as a problem file
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  corput problems\n  corput problems divisor-2")]
pub struct Problems {
    /// The problem to print
    name: Option<String>,
    /// Print the list as JSON, one problem a line
    #[arg(long)]
    json: bool,
}

impl Problems {
    pub fn run(self) -> Result<Exit> {
        self.name.iter().try_for_each(|name| Problem::built_in(name).map(drop))?;
        for built_in in BUILT_IN.iter().filter(|own| self.name.as_ref().is_none_or(|wanted| wanted == own.name)) {
            let name = built_in.name;
            let file = built_in.file;
            let stated = Problem::built_in(name)?.stated;
            let [title, source] = [&stated.title, &stated.source].map(|line| line.as_deref().unwrap_or(""));
            let parameters = if stated.parameters.is_empty() {
                String::new()
            } else {
                format!(" ({})", stated.parameters.join(", "))
            };
            print(&match (self.json, &self.name) {
                (true, _) => json_line(
                    &json!({ "name": name, "title": title, "source": source, "note": stated.note, "parameters": stated.parameters, "file": file }),
                ),
                (false, Some(_)) => file.to_owned(),
                (false, None) => format!("{name}{parameters}\n    {title}\n    {source}\n"),
            })?;
        }
        Ok(Exit::Done)
    }
}
