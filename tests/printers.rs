//! Each printed formula is read back, from the terminal and from the LaTeX, and is found equal to
//! the one that the checker accepted.

mod common;

use common::notation::{Chain, Names, Surd, formulas, from_latex};
use common::oracle::{evaluate, list, q};
use common::seeded;
use corput::{
    BigRational as Q, Detail, Family, Format, Options, Over, Problem, ProblemBuilder, Solver,
    Sweep, Theorem, Typesetting,
};
use proptest::prelude::*;
use serde_json::Value;
use std::cell::Cell;

/// Each placeholder stands where a sum, a fraction or a sign would be misread without brackets.
const ESTIMATE: &str = r"y = 2<a> - <b> + <a>^2 + \frac<b>2 - <value>/3 + 5{<b>} + \frac12<a>";
const ESTIMATE_MEANS: &str = "2*a-b+a^2+b/2-value/3+5*b+a/2";

/// A theorem where its variable has one value, as its certificate states it.
struct Checked {
    certificate: Value,
    part: usize,
    names: common::oracle::Names,
}

impl Checked {
    fn new(theorem: &Theorem, part: usize, x: &Q) -> Checked {
        let certificate: Value = serde_json::from_str(&theorem.verified().to_json()).unwrap();
        let names =
            theorem.variable().map(|name| (name.to_owned(), x.clone())).into_iter().collect();
        let mut checked = Checked { certificate: certificate.clone(), part, names };
        for parameter in list(&certificate["claim"]["parameters"]) {
            checked.define(parameter[0].as_str().unwrap(), checked.number(&parameter[1]));
        }
        let pair = &certificate["proof"]["parts"][part]["witness"]["mix"]["pair"];
        checked.define("k", checked.number(&pair[0]) / checked.number(&pair[2]));
        checked.define("l", checked.number(&pair[1]) / checked.number(&pair[2]));
        checked.define("value", checked.number(&checked.claim()["value"]));
        checked
    }

    fn define(&mut self, name: &str, value: Q) {
        self.names.insert(name.into(), value);
    }

    fn claim(&self) -> &Value {
        &self.certificate["claim"]["parts"][self.part]
    }

    fn number(&self, formula: &Value) -> Q {
        evaluate(formula.as_str().unwrap(), &self.names).unwrap()
    }

    /// The names, with θ for the value.
    fn letters(&self) -> Names {
        let letter = |name: &str| if name == "value" { 'θ' } else { name.chars().next().unwrap() };
        let mut letters: Names =
            self.names.iter().map(|(name, x)| (letter(name), x.clone())).collect();
        letters.insert('y', self.number(&ESTIMATE_MEANS.into()));
        letters
    }

    #[track_caller]
    fn assert_true(&self, text: &str) {
        let chain = Chain::read(&text.replace("value", "θ"), &self.letters());
        assert!(chain.as_ref().is_some_and(Chain::holds), "{text}\n{chain:?}\n{:?}", self.names);
    }

    /// The text is the limit in radicals, and then its digits.
    fn assert_is_limit(&self, text: &str) {
        let chain = Chain::read(text, &Names::new()).unwrap_or_else(|| panic!("{text}"));
        assert!(chain.holds(), "{text}");
        let x = chain.members[0].number().unwrap();
        let root = &self.claim()["limit"]["root"];
        let horner = |sum: Surd, c: &Value| sum.times(&x).plus(&self.number(c).into());
        let value = list(&root["polynomial"]).iter().rev().fold(Surd::default(), horner);
        assert!(value.compare(&Surd::default()).is_eq(), "{text} is no root");
        assert!(x.compare(&self.number(&root["low"]).into()).is_ge(), "{text}");
        assert!(x.compare(&self.number(&root["high"]).into()).is_le(), "{text}");
    }

    fn read_terminal(&self, report: &str) {
        let mut label = "";
        for line in report.lines().filter(|line| line.len() > 9) {
            let (own, entry) = line.split_at_checked(9).unwrap_or((line, ""));
            label = if own.trim().is_empty() { label } else { own.trim() };
            match (label, entry.split_once(' ').unwrap_or((entry, ""))) {
                _ if line.starts_with("    y = ") && !line.contains("limit") => {
                    self.assert_true(line.trim().split("   ").next().unwrap())
                }
                ("problem", ("minimize" | "maximize", objective)) => {
                    self.assert_true(&format!("value = {objective}"))
                }
                ("problem", ("subject", rest)) => {
                    rest[3..].split(", ").for_each(|own| self.assert_true(own))
                }
                ("value", _) if !entry.contains("o(") => {
                    self.assert_true(&format!("value = {entry}"))
                }
                ("pair" | "claims", _) => self.assert_true(entry),
                ("limit", _) if entry.contains('√') => self.assert_is_limit(entry),
                _ => {}
            }
        }
    }

    /// Returns how many formulas could be read. What a better pair would meet is left out.
    fn read_latex(&self, latex: &str) -> usize {
        let has_limit = !self.claim()["limit"].is_null();
        let mut count = 0;
        for text in formulas(latex.split("For the last statement").next().unwrap()) {
            if let Some(limit) = text.strip_prefix("θ=").filter(|rest| rest.contains('√')) {
                self.assert_is_limit(limit);
                continue;
            }
            // With a limit, θ is a name for two numbers.
            let is_of_the_limit = has_limit && text.contains('θ');
            // An induction names the place where it starts.
            if text.starts_with("r=") || text.starts_with("r<") {
                continue;
            }
            if Chain::read(&text, &self.letters()).is_some_and(|chain| chain.members.len() > 1)
                && !is_of_the_limit
            {
                self.assert_true(&text);
                count += 1;
            }
        }
        count
    }

    fn read(&self, theorem: &Theorem) {
        let report = Solver::render(theorem, Format::Text).unwrap();
        assert!(report.contains("\nvalue ") && report.contains("\npair "), "{report}");
        self.read_terminal(&report);
        let mut choices = Typesetting::default();
        choices.detail = Detail::Full;
        for format in [Format::Latex, Format::LatexFragment] {
            let latex = Solver::render_with(theorem, format, &choices).unwrap();
            let (paper, appendix) = latex.split_once("Appendix").unwrap();
            let paper = paper.rsplit_once("\\emergencystretch").unwrap().1;
            // A limit has a pair of its own, which is not the witness.
            if self.claim()["limit"].is_null() {
                assert!(self.read_latex(paper) >= 3, "{paper}");
            }
            assert!(self.read_latex(appendix) >= 3, "{appendix}");
        }
    }
}

fn coefficient() -> impl Strategy<Value = String> {
    prop_oneof![
        6 => (-9..10).prop_map(|n| format!("({n})")),
        1 => (-9..10, 2..9).prop_map(|(n, d)| format!("({n}/{d})")),
        1 => "-?[1-9][0-9]{20,70}".prop_map(|digits| format!("({digits})")),
        2 => prop::sample::select(vec!["a", "(-a)", "b", "(a-b)", "a*b"]).prop_map(String::from),
    ]
}

/// The denominator is positive on the triangle.
fn objective() -> impl Strategy<Value = String> {
    (coefficient(), coefficient(), coefficient(), 0..9, -1..2)
        .prop_map(|(p, q, c, s, t)| format!("({p}*k + {q}*l - {c})/({s}k + {t}l + 2)"))
}

fn problem(
    objective: &str,
    maximize: bool,
    constraint: &str,
    [a, b]: [&str; 2],
    variable: &str,
) -> Problem {
    let sense = if maximize { "maximize" } else { "minimize" };
    let file = format!(
        "parameters = ['a', 'b']\nestimate = '{ESTIMATE}'\n{sense} = '{objective}'\nsubject_to = \
         [{constraint}]"
    );
    ProblemBuilder::file("random.toml", &file)
        .variable(variable)
        .set("a", a)
        .set("b", b)
        .build()
        .unwrap()
}

fn solver(over: Over) -> Solver {
    let mut options = Options::default();
    options.catalogue = "huxley-2005".into();
    options.over = over;
    Solver::new(&options).unwrap()
}

#[test]
fn optima() {
    let solver = solver(Over::Hull);
    proptest!(seeded(120), |(
        f in objective(),
        g in objective(),
        maximize: bool,
        a in -5..6i32,
        b in 1..9i32
    )| {
        let both = format!("{}({f}, {g})", if maximize { "min" } else { "max" });
        let values = [a.to_string(), format!("-{b}/7")];
        let problem = problem(&both, maximize, "'b*k - l <= -1/2 - \
            k/3'", [&values[0], &values[1]], "r");
        let solution = solver.solve(&problem).unwrap();
        Checked::new(solution.theorem(), 0, &q("0")).read(solution.theorem());
    });
}

#[test]
fn limits_in_radicals() {
    let solver = solver(Over::Words);
    let surds = Cell::new(0);
    proptest!(seeded(60), |(
        scale in coefficient(),
        shift in coefficient(),
        maximize: bool,
        b in 3..9i32
    )| {
        // Menzer and Nowak's problem has periodic best words, and keeps them under any scale.
        let inner = ["(k+l)/((k+1)(1+b))", "k/(k*b+1+k-l)"].map(|f| format!("(({scale})^2 + \
            1)*{f} + {shift}"));
        let both = match maximize {
            true => format!("min(-({}), -({}))", inner[0], inner[1]),
            false => format!("max({}, {})", inner[0], inner[1]),
        };
        let solution = solver.solve(
            &problem(&both, maximize, "", ["-2", &b.to_string()], "r")
        ).unwrap();
        Checked::new(solution.theorem(), 0, &q("0")).read(solution.theorem());
        let limit = solution.theorem().pieces()[0].limit().map(
            |limit| limit.value().polynomial().len()
        );
        surds.set(surds.get() + usize::from(limit == Some(3)));
    });
    assert!(surds.get() >= 10, "only {} limits were quadratic", surds.get());
}

#[test]
fn families_whose_parameters_are_sums() {
    let solver = solver(Over::Hull);
    let sums = || {
        prop::sample::select(vec![
            "r+1",
            "2^r-r",
            "1-r",
            "-r^2-3",
            "(r+2)/(2r+1)",
            "3*2^r",
            "2^r/3-6^r",
        ])
    };
    let words = prop::sample::select(vec!["A^r (1/6,2/3)", "1/3 BA A^(r+1) Huxley05 + 2/3 (0,1)"]);
    proptest!(seeded(60), |(
        f in objective(),
        maximize: bool,
        a in sums(),
        b in sums(),
        word in words
    )| {
        let problem = problem(&f, maximize, "'l - k >= -a^2 - 1'", [a, b], "r");
        let mut family = Family::new("r", word);
        family.from = Some(2);
        family.claims.push("k - 1/(r+1) < l - k/2".into());
        let verdict = solver.prove(&problem, &family).unwrap();
        let theorem = verdict.theorem().unwrap();
        for r in ["2", "3", "7", "31"] {
            Checked::new(theorem, 0, &q(r)).read(theorem);
        }
    });
}

#[test]
fn pieces() {
    let solver = solver(Over::Hull);
    proptest!(seeded(25), |(f in objective(), maximize: bool)| {
        let problem = problem(&f, maximize, "'l - k >= s'", ["s+1", "1-3s"], "s");
        let bound = solver.piecewise(&problem, &Sweep::new("s", q("1/2"), q("2/3"))).unwrap();
        let theorem = bound.theorem();
        let report = Solver::render(theorem, Format::Text).unwrap();
        let latex = Solver::render(theorem, Format::Latex).unwrap();
        let rows: Vec<&str> = report.lines().filter(
            |line| line.starts_with(['[', '(']) && line.contains("optimal")
        ).collect();
        let cells: Vec<String> = latex.split("& \\text{if }").map(
            |before| from_latex(before.rsplit("\\displaystyle").next().unwrap())
        ).collect();
        let certificate: Value = serde_json::from_str(&theorem.verified().to_json()).unwrap();
        for (index, part) in list(&certificate["claim"]["parts"]).iter().enumerate() {
            let ends = ["from", "to"].map(|end| part["interval"][end]["rational"].as_str().map(q));
            let [Some(from), Some(to)] = ends else { continue };
            let x = (from * q("2") + to) / q("3");
            let end = |piece: &corput::Piece| piece.interval().unwrap().to.at().enclosure(200).1;
            let row = theorem.pieces().iter().position(|piece| end(piece) >= x).unwrap();
            let checked = Checked::new(theorem, index, &x);
            let value = rows[row].split("  ").filter(|cell| !cell.is_empty()).nth(1).unwrap();
            checked.assert_true(&format!("value = {value}"));
            if cells.len() > 1 {
                checked.assert_true(&format!("value = {}", cells[row]));
            }
        }
    });
}

#[test]
fn the_reader_can_tell_a_false_formula() {
    let holds = |latex: &str| {
        Chain::read(&from_latex(latex), &Names::from([('r', q("5"))])).unwrap().holds()
    };
    assert!(holds(r"-\frac{5+\sqrt{809}}{392}=-0.0853\ldots"));
    assert!(!holds(r"-\frac{5-\sqrt{809}}{392}=-0.0853\ldots"));
    assert!(holds(r"2(r+1)=12") && !holds(r"2{r+1}=12"));
    assert!(holds(r"3\cdot 2^{r}=96") && !holds(r"3\,2^{r}=96"));
}
