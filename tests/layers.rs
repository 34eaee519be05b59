//! Which parts of the source may use which.

mod common;

// The command, compiled as a stranger would compile it: against the public interface alone.
#[allow(dead_code)]
#[path = "../src/cli/mod.rs"]
mod cli;

use common::root;
use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

type Module = Vec<String>;

/// The modules under a folder, each with its code less comments and tests.
fn modules(folder: &Path, parent: &[String], all: &mut BTreeMap<Module, String>) {
    for entry in std::fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap().to_owned();
        let module = if ["mod", "lib"].contains(&name.as_str()) {
            parent.to_vec()
        } else {
            [parent, &[name]].concat()
        };
        if path.is_dir() {
            modules(&path, &module, all);
            continue;
        }
        let text = std::fs::read_to_string(&path).unwrap();
        let code = text.split("#[cfg(test)]\nmod").next().unwrap().lines();
        all.insert(
            module,
            code.filter(|line| !line.trim_start().starts_with("//")).collect::<Vec<_>>().join("\n"),
        );
    }
}

/// The paths in a text, with `a::{b, c}` written out.
fn paths(code: &str) -> Vec<Module> {
    let spaced = code.replace("::", " :: ");
    let spaced: String = spaced
        .chars()
        .flat_map(
            |c| if c.is_alphanumeric() || "_:".contains(c) { vec![c] } else { vec![' ', c, ' '] },
        )
        .collect();
    let tokens: Vec<&str> = spaced.split_whitespace().collect();
    let mut found = Vec::new();
    let mut prefixes = vec![Module::new()];
    let mut path = Module::new();
    for (index, token) in tokens.iter().enumerate() {
        let continues = index > 0 && tokens[index - 1] == "::";
        match *token {
            "::" => {}
            "{" => prefixes.push(if continues { path.clone() } else { Module::new() }),
            "}" if prefixes.len() > 1 => drop(prefixes.pop()),
            name if name.starts_with(char::is_alphabetic) => {
                path = if continues { path } else { prefixes.last().unwrap().clone() };
                path.push(name.into());
                if path.len() > 1 && tokens.get(index + 1) != Some(&"::") {
                    found.push(path.clone());
                }
            }
            _ => {}
        }
    }
    found
}

struct Source(BTreeMap<Module, String>);

impl Source {
    fn read() -> Source {
        let mut all = BTreeMap::new();
        modules(&root().join("src"), &[], &mut all);
        Source(all)
    }

    /// The file that defines what a path names, through any `pub use`.
    fn resolve(&self, from: &[String], path: &[String]) -> Option<Module> {
        let (first, rest) = path.split_first()?;
        let child = [from, std::slice::from_ref(first)].concat();
        let next = match first.as_str() {
            "crate" => Vec::new(),
            "super" => from[..from.len() - 1].to_vec(),
            _ if self.0.contains_key(&child) => child,
            _ => {
                let exports = self.0[from]
                    .split("pub use ")
                    .skip(1)
                    .flat_map(|rest| paths(rest.split(';').next().unwrap()));
                let export = exports.into_iter().find(|own| own.last() == Some(first));
                return export.map_or(Some(from.to_vec()), |export| self.resolve(from, &export));
            }
        };
        if rest.is_empty() { Some(next) } else { self.resolve(&next, rest) }
    }

    fn imports(&self, module: &Module) -> BTreeSet<Module> {
        let is_ours = |path: &Module| {
            ["crate", "super"].contains(&path[0].as_str())
                || self.0.contains_key(&[module, &path[..1]].concat())
        };
        let ours = paths(&self.0[module]).into_iter().filter(is_ours);
        ours.filter_map(|path| self.resolve(module, &path))
            .filter(|other| other != module)
            .collect()
    }

    /// The top-level modules that one of them uses.
    fn used_by(&self, layer: &str) -> BTreeSet<String> {
        let own = self.0.keys().filter(|module| module.first().is_some_and(|first| first == layer));
        let imports = own.flat_map(|module| self.imports(module));
        imports
            .map(|module| module.first().cloned().unwrap_or_default())
            .filter(|other| other != layer)
            .collect()
    }
}

#[test]
fn each_layer_uses_only_those_before_it() {
    let order = [
        "parallel",
        "algebra",
        "certificate",
        "check",
        "error",
        "pairs",
        "beta",
        "problem",
        "search",
        "symbolic",
        "theorem",
        "answer",
        "prove",
        "picture",
        "render",
        "referee",
        "solver",
    ];
    let source = Source::read();
    for (index, layer) in order.iter().enumerate() {
        for used in source.used_by(layer) {
            assert!(order[..index].contains(&used.as_str()), "{layer} uses {used}");
        }
    }
    assert!(source.used_by("prove").contains("search"));
}

#[test]
fn notation_uses_neither_the_search_nor_the_provers() {
    let source = Source::read();
    for layer in ["theorem", "render"] {
        let used = source.used_by(layer);
        assert!(
            used.contains("algebra") && !used.contains("search") && !used.contains("prove"),
            "{layer} uses {used:?}"
        );
    }
}

#[test]
fn the_command_uses_nothing_private() {
    assert_eq!(Source::read().used_by("cli"), BTreeSet::new());
}

#[test]
fn no_two_files_import_each_other() {
    let source = Source::read();
    let imports: BTreeMap<&Module, _> =
        source.0.keys().map(|module| (module, source.imports(module))).collect();
    let mut mutual = Vec::new();
    for (module, used) in &imports {
        let back = used.iter().filter(|other| other > module && imports[other].contains(*module));
        mutual.extend(back.map(|other| format!("{} and {}", module.join("::"), other.join("::"))));
    }
    assert_eq!(mutual, Vec::<String>::new());
}
