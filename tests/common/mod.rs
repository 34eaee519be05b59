//! Running the binary as a user would.
#![allow(dead_code)]

pub mod notation;
pub mod oracle;

use proptest::test_runner::{Config, RngSeed};
use serde_json::Value;
use std::path::{Path, PathBuf};
use std::process::Command;

pub const BINARY: &str = env!("CARGO_BIN_EXE_corput");

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// The files of a folder with an extension, in order. There is at least one.
pub fn files(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let paths = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let mut paths: Vec<_> =
        paths.filter(|path| path.extension().is_some_and(|own| own == extension)).collect();
    paths.sort();
    assert!(!paths.is_empty(), "no .{extension} file in {}", folder.display());
    paths
}

/// The same cases on every run.
pub fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(2013),
        failure_persistence: None,
        max_shrink_iters: 50,
        ..Config::default()
    }
}

/// Splits at spaces, except between single quotes.
pub fn arguments(line: &str) -> Vec<&str> {
    line.split('\'')
        .enumerate()
        .flat_map(
            |(i, part)| if i % 2 == 1 { vec![part] } else { part.split_whitespace().collect() },
        )
        .collect()
}

#[derive(Debug)]
pub struct Run {
    pub code: i32,
    pub out: String,
    pub err: String,
}

impl Run {
    pub fn lines(&self) -> Vec<Value> {
        self.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    #[track_caller]
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|_| panic!("{self:?}"))
    }

    #[track_caller]
    pub fn exits(self, code: i32) -> Run {
        assert_eq!(self.code, code, "{self:?}");
        self
    }

    /// The input was refused, with a message that has these words.
    #[track_caller]
    pub fn refused(self, words: &str) {
        assert!(self.code == 2 && self.err.contains(words), "expected `{words}`: {self:?}");
    }
}

/// An empty folder to run in.
pub struct Folder(tempfile::TempDir);

impl Folder {
    pub fn new() -> Folder {
        Folder(tempfile::tempdir().unwrap())
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }

    pub fn command(&self, line: &str) -> Command {
        let mut command = Command::new(BINARY);
        command.args(arguments(line)).current_dir(self.path());
        command
    }

    pub fn run(&self, line: &str) -> Run {
        let output = self.command(line).output().unwrap();
        let [out, err] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Run { code: output.status.code().unwrap_or(-1), out, err }
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::write(self.path().join(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path().join(name)).unwrap()
    }
}

pub fn run(line: &str) -> Run {
    Folder::new().run(line)
}

/// The result of a command and its certificate, which `check` has verified and the oracle has not
/// refuted.
#[track_caller]
pub fn certified(line: &str) -> (Value, Value) {
    let folder = Folder::new();
    let run = folder.run(&format!("{line} --json -o c.json"));
    assert!(run.code != 2 && folder.path().join("c.json").exists(), "{line}: {run:?}");
    assert_eq!(folder.run("check c.json --json").exits(0).json()["status"], "verified");
    let certificate = serde_json::from_str(&folder.read("c.json")).unwrap();
    assert_eq!(oracle::refute(&certificate, &[]), None, "{line}");
    (run.json(), certificate)
}

pub const ASSUMED_BOUND: &str = "--assume-beta '1/16 + 29alpha/40 on 8/25..1/3'";

/// The pairs that have been published since 2023.
pub const DERIVED_PAIRS: [&str; 10] = [
    "(4742/38463,35731/51284)",
    "(18/199,593/796)",
    "(2779/38033,58699/76066)",
    "(715/10238,7955/10238)",
    "(89/1282,997/1282)",
    "(652397/9713986,7599781/9713986)",
    "(10769/351096,609317/702192)",
    "(89/3478,15327/17390)",
    "(311/4822,3799/4822)",
    "(80219/1298878,515638/649439)",
];

/// A command for each kind of certificate.
pub const KINDS: &[&str] = &[
    "solve menzer-nowak --set a=1 --set b=8",
    "solve divisor-2 --set a=1 --set b=1024",
    "solve zero-density --set sigma=9/10 --pairs huxley-2005",
    "solve zeta-mu --set sigma=4/5 --pairs huxley-2005 --over words",
    "solve zeta-mu --set sigma=19/20 --over words --digits 8",
    "solve menzer-nowak --set a=1 --set b=8 --pairs huxley-2005 --over words --digits 12",
    "solve --maximize 'min(l/(k+1), 3k/(1+l))' --subject-to 'k < 1/3' --pairs classical --digits 8",
    "solve --minimize k --subject-to 'k+l < 4/5' --pairs huxley-2005",
    "solve --minimize k --subject-to 'k+l < 0.828' --pairs classical --over words",
    "derive (3/40,31/40) --pairs huxley-2005",
    "prove divisor-2 --set a=1 --set b=2^r --for r --word 'A^(r-1) BA A^(r-4) (1/6,2/3)' --claim \
     'value < 1/(2^r+r)'",
    "prove divisor-3 --set a=1 --set b=2^r --set c=2^r --for r=2..6 --word 'A^(r-1) B A^(r-2) BA \
     BA^2 B (0,1)'",
    "prove zeta-mu --set sigma=1-3/r^2 --for r --word 'C HeathBrown17(2r-1)'",
    "prove --minimize l --subject-to 'k < 1/2^r' --for r --word 'segment(A^(r-3) Huxley05, \
     A^(r-2) Huxley05)' --claim 'l > 1/2'",
    "piecewise zero-density --for sigma=9/10..15/16",
    "piecewise --minimize 'l + s^2 k' --for s=11/10..5/4 --pairs huxley-2005",
    "piecewise --minimize k --subject-to 'k+l < s' --for s=4/5..83/100 --pairs huxley-2005",
    "solve divisor-3 --set a=1 --set b=1 --set c=3",
    "solve divisor-2 --set a=1 --set b=2^40",
    "piecewise --minimize tk+(1-t)l --for t=0..1 --exact --pairs bourgain-2017",
    "piecewise --minimize k+l --subject-to 'l-k > s' --for s=9/10..1 --exact",
    "piecewise --minimize tk+l --for t=..1/2 --pairs bourgain-2017",
    "piecewise --minimize tk+l --subject-to '(6t+5)k >= 4(1-l)' --for t=10..",
    "prove --minimize (r^2-r)k+(r+1)l --for r --word HeathBrown17(r) --optimal",
    "solve --minimize 'max(1/2-h, l/2+(1-6k)h)' --free h --subject-to 'k <= 1/7' --pairs \
     huxley-2005",
    "solve --maximize c --free c --subject-to '(cl+2k)/(2(k+1)) < 1-c/2' --pairs huxley-2005",
    "solve --minimize k+l --subject-to 'kl <= 1/12' --pairs huxley-2005",
    "solve --minimize 'max((k+l)/2, p/2+q-3/10)' --letters k,l --letters p,q --pairs huxley-2005",
    "solve zeta-m --set sigma=7/10 --pairs huxley-2005",
    "prove --minimize 'max(1-h, l+bkh)' --free h --set b=2^r --for r --word 'A^r (1/6,2/3)'",
    "piecewise --maximize c --free c --subject-to '(cl+2k)/(2(k+1)) < s-c/2' --for s=1..11/10 \
     --pairs huxley-2005",
    "derive (18/199,593/796) --via beta",
    "prove --minimize k+l --for r --word 'D A B A^r Bourgain17'",
];
