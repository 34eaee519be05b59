//! A program that was written against the library of the first release. It is never edited.

use corput::{
    BigRational, Diagnostic, Error, Family, Format, Method, Options, Over, Problem, ReadError,
    Reason, Rejection, Solution, Status, Verdict, Verified,
};
use std::time::Duration;

fn number(text: &str) -> BigRational {
    text.parse().unwrap()
}

#[test]
fn solving() -> Result<(), Error> {
    let problem = Problem::built_in("menzer-nowak")?.set("a", "1").set("b", "2");
    let solution: Solution = corput::solve(&problem, &Options::default())?;
    assert_eq!(solution.status(), Status::Optimal);
    assert_eq!(solution.value(), Some(number("614/2781")));
    assert_eq!(solution.lower(), solution.upper());
    let (k, l): (BigRational, BigRational) = solution.pair().unwrap();
    assert!(k < l);
    let word: Option<String> = solution.word();
    assert!(word.is_some() && !solution.stopped_early());

    let mut options = Options::default();
    options.catalogue = "classical".into();
    options.over = Over::Words;
    options.method = Method::Graham;
    options.digits = Some(8);
    options.depth = None;
    options.timeout = Some(Duration::from_secs(600));
    let rankin = corput::solve(&Problem::from_toml("minimize = 'k + l'")?, &options)?;
    assert_eq!(rankin.status(), Status::Enclosed);
    Ok(())
}

#[test]
fn proving() -> Result<(), Error> {
    let problem = Problem::built_in("divisor-2")?.set("a", "1").set("b", "2^r");
    let mut family = Family::new("r", "A^(r-1) BA A^(r-4) (1/6,2/3)");
    family.claims.push("value < 1/(2^r+r)".into());
    match corput::prove(&problem, &family, &Options::default())? {
        Verdict::Proved { from, verified, .. } => {
            let verified: Box<Verified> = verified;
            assert_eq!(from, 5u64);
            assert!(corput::render(&verified, Format::Latex)?.contains("\\begin{theorem}"));
        }
        other => panic!("{other:?}"),
    }
    family.from = Some(4);
    family.to = None;
    match corput::prove(&problem, &family, &Options::default())? {
        Verdict::Refuted { at, condition, holds_from, .. } => {
            assert_eq!((at, holds_from), (4u64, Some(5u64)));
            assert!(!condition.is_empty());
        }
        other => panic!("{other:?}"),
    }
    family.word = "A^r (1/100,3/5)".into();
    let unknown = corput::prove(&problem, &family, &Options::default());
    assert!(matches!(unknown, Err(Error::Unusable(_))));
    Ok(())
}

#[test]
fn checking_and_rendering() -> Result<(), Error> {
    let mut options = Options::default();
    options.assume.push("(1/7,9/14)".into());
    let solution = corput::solve(&Problem::built_in("rankin")?, &options)?;
    let certificate: String = solution.verified().to_json();
    let verified = corput::check(&certificate, &["(1/7,9/14)"])?;
    assert!(verified.statement().contains("11/14"));
    let assumptions: Vec<String> = verified.assumptions();
    assert!(!assumptions.is_empty());
    let formats = [Format::Text, Format::Json, Format::Latex, Format::LatexFragment, Format::Coq];
    for format in formats.into_iter().chain([Format::Svg, Format::Tikz]) {
        assert!(!corput::render(&verified, format)?.is_empty());
    }
    let Err(Error::Rejected(rejection)) = corput::check(&certificate, &[]) else { panic!() };
    assert!(matches!(Rejection::reason(&rejection), Reason::NotPermitted(_)));
    Ok(())
}

#[test]
fn errors() {
    let solve = |problem: Problem| corput::solve(&problem, &Options::default()).unwrap_err();
    let zeta = || Problem::built_in("zeta-mu").unwrap();
    assert!(matches!(solve(zeta()), Error::UnsetParameter(name) if name == "sigma"));
    assert!(matches!(solve(zeta().set("sigma", "2")), Error::Requirement(_)));
    assert!(matches!(Problem::built_in("zeta"), Err(Error::UnknownName { .. })));
    let Error::Syntax(diagnostic) = solve(zeta().set("sigma", "1/")) else { panic!() };
    let _: Box<Diagnostic> = diagnostic;
    let Err(Error::Unreadable(cause)) = corput::check("{", &[]) else { panic!() };
    let _: ReadError = cause;
}

#[test]
fn results_can_be_shared_between_threads() {
    fn shared<T: Send + Sync + Clone + std::fmt::Debug + std::panic::UnwindSafe + 'static>() {}
    shared::<(Problem, Options, Family, Solution, Verdict, Verified, Error)>();
}
