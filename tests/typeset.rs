//! The theorem for a screen says what the LaTeX says.

mod common;

use common::{Folder, KINDS, files, root};
use corput::{Format, Passage, Problem, Referee, Report, Solver, Theorem};
use rayon::prelude::*;

/// Without what only tells TeX where to break, or how large a bracket is.
fn bare(latex: &str) -> String {
    let ignored = ["\\allowbreak", "\\displaystyle", "\\left", "\\right", "\\Bigl", "\\Bigr"];
    let text = ignored.iter().fold(latex.to_owned(), |text, own| text.replace(own, ""));
    text.split_whitespace().collect()
}

/// Passages as one text, with each formula in dollars.
fn joined(passages: &[Passage]) -> String {
    let piece = |passage: &Passage| match passage {
        Passage::Text(text) => text.clone(),
        Passage::Label(label) => format!("{label} "),
        Passage::Formula(latex) => format!("${}$", bare(latex)),
        Passage::Display(latex) => format!(" $${}$$ ", bare(latex)),
        _ => "\n".into(),
    };
    passages.iter().map(piece).collect()
}

/// The runs of digits in a text, in order.
fn numbers(text: &str) -> Vec<&str> {
    text.split(|c: char| !c.is_ascii_digit()).filter(|run| !run.is_empty()).collect()
}

fn compare(theorem: &Theorem, what: &str) {
    let latex = Solver::render(theorem, Format::Latex).unwrap();
    let passages = theorem.typeset().unwrap();
    for passage in &passages {
        match passage {
            Passage::Text(text) if !theorem.verified().statement().contains('\\') => {
                assert!(!text.contains(['\\', '$', '{', '}', '~']), "{what}: {text}");
            }
            Passage::Formula(formula) => {
                assert!(bare(&latex).contains(&bare(formula)), "{what}: {formula}");
            }
            // A page may set a display in another shape, but with the same numbers.
            Passage::Display(display) => {
                let [display, latex] = [bare(&display.replace("[2ex]", "")), bare(&latex)];
                let printed = numbers(&latex);
                let missing = numbers(&display).into_iter().find(|own| !printed.contains(own));
                assert_eq!(missing, None, "{what}: {display}");
            }
            _ => {}
        }
    }
    let is_conditional = !theorem.verified().conditions().is_empty();
    assert_eq!(joined(&passages).contains("conditional on"), is_conditional, "{what}");
}

/// With CORPUT_KEEP set to a folder, the certificates are also written there, for the fuzzer.
#[test]
fn every_kind_of_theorem_is_typeset_as_in_the_latex() {
    let kept = files(&root().join("certificates"), "json");
    let kept = kept.iter().map(|path| format!("render '{}'", path.display()));
    let lines: Vec<String> = kept.chain(KINDS.iter().map(|line| line.to_string())).collect();
    lines.par_iter().enumerate().for_each(|(index, line)| {
        let folder = Folder::new();
        folder.run(&format!("{line} -o proof.json"));
        let arguments = common::arguments(line);
        let given = |flag: &str| -> Vec<&str> {
            arguments.windows(2).filter(|pair| pair[0] == flag).map(|pair| pair[1]).collect()
        };
        let referee = Referee::new(&given("--assume")).unwrap();
        let referee = referee.assuming_beta(&given("--assume-beta")).unwrap();
        let verified = referee.check(&folder.read("proof.json")).unwrap();
        if let Some(kept) = std::env::var_os("CORPUT_KEEP") {
            let path = std::path::Path::new(&kept).join(format!("{index}.json"));
            std::fs::write(path, verified.to_json()).unwrap();
        }
        compare(&Theorem::new(verified).unwrap(), line);
    });
}

#[test]
fn a_theorem_keeps_its_hypotheses_and_its_authors_words_stay_text() {
    let file = r"
        minimize = 'k + l'
        estimate = '\mu \le <value>'
        assumes = ['$x$ \[ y \]']
    ";
    let problem = Problem::from_toml(file).unwrap();
    let passages = corput::solve(&problem, &Default::default()).unwrap().typeset().unwrap();
    let condition = r"This result is conditional on $x$ \[ y \]. ";
    assert!(passages.contains(&Passage::Text(condition.into())), "{passages:?}");
    assert!(joined(&passages).starts_with("The problem is not built in"));
}

#[test]
fn a_problem_is_shown_as_it_was_read() {
    let problem = Problem::maximize("p/2 + h q^2").letters("p,q").free("h").variable("sigma");
    let problem = problem.subject_to("0 < h <= sigma").form("A").build();
    let expected = [
        r"Maximize $$\frac{p}{2}+hq^{2}$$ over exponent pairs $(p,q)$ and real $h$, subject to",
        r"$0<h\le\sigma$, where $(p,q)=A(\kappa,\lambda)$ for an exponent pair $(\kappa,\lambda)$.",
    ];
    assert_eq!(joined(&Solver::reading(&problem.unwrap()).unwrap()).trim(), expected.join(" "));
    for built_in in Solver::problems() {
        let reading = Solver::reading(&built_in.problem().unwrap()).unwrap();
        assert!(reading.iter().any(|own| matches!(own, Passage::Display(_))));
    }
}
