//! The library's front door: a method for each command.

use crate::answer::{
    BetaBound, Conjecture, Evaluation, Listing, Membership, Piecewise, Solution, Verdict,
};
use crate::check::Verified;
use crate::error::Result;
use crate::picture::{self, Figure};
use crate::problem::{Axis, BuiltIn, Match, Problem};
use crate::prove::{self, Family, Options, Sweep, Table, Workshop};
use crate::referee::{self, Referee};
use crate::render::{self, Format, Passage, Typesetting};
use crate::search::Canceller;
use crate::theorem::{Theorem, rationed};
use num_rational::BigRational;
use std::ops::RangeInclusive;
use std::time::Duration;

/// A catalogue's hull, a checker and a way to cancel. What it learns of the hull in one call saves
/// time in the next, and never changes an answer. It can be shared between threads.
///
/// ```
/// use corput::{Options, Problem, Report, Solver, Sweep};
///
/// let solver = Solver::new(&Options::default())?;
/// let problem = Problem::built_in("zeta-mu")?;
/// let [from, to] = ["1/2", "3/5"].map(|end| corput::number(end).unwrap());
/// let bound = solver.piecewise(&problem, &Sweep::new("sigma", from, to))?;
/// assert_eq!(bound.theorem().pieces()[0].value().unwrap().to_string(), "(31-36*sigma)/84");
/// println!("{}", bound.to_text()?);
/// # Ok::<(), corput::Error>(())
/// ```
pub struct Solver {
    workshop: Workshop,
    referee: Referee,
}

impl Solver {
    /// A solver for the catalogue and the assumed pairs of these options.
    pub fn new(options: &Options) -> Result<Solver> {
        let assume: Vec<&str> = options.assume.iter().map(String::as_str).collect();
        let referee = Referee::new(&assume)?.assuming_beta(&options.assume_beta)?;
        Ok(Solver { workshop: Workshop::new(options)?, referee })
    }

    /// A handle by which another thread can watch this solver, and stop it.
    pub fn canceller(&self) -> Canceller {
        self.workshop.canceller.clone()
    }

    /// Finds the best exponent pair for a problem whose parameters are numbers.
    pub fn solve(&self, problem: &Problem) -> Result<Solution> {
        prove::solve(&self.workshop.context(), problem)
    }

    /// The same, with this timeout in place of the options'.
    pub fn solve_within(&self, problem: &Problem, timeout: Duration) -> Result<Solution> {
        prove::solve(&self.workshop.context_with(Some(timeout)), problem)
    }

    /// Proves that a family of words is a witness for every value of its variable, or says where
    /// it is not.
    pub fn prove(&self, problem: &Problem, family: &Family) -> Result<Verdict> {
        prove::prove(&self.workshop.context(), problem, family)
    }

    /// Solves at each of the samples, finds the pattern in the best words, and proves it together
    /// with the claims. It is proved optimal too, if it can be.
    pub fn conjecture(
        &self,
        problem: &Problem,
        variable: &str,
        samples: RangeInclusive<u64>,
        claims: &[String],
    ) -> Result<Conjecture> {
        let family = Family { claims: claims.to_vec(), optimal: true, ..Family::new(variable, "") };
        prove::conjecture(&self.workshop.context(), problem, &family, samples)
    }

    /// Finds the best bound over the hull as a piecewise function of a real parameter.
    pub fn piecewise(&self, problem: &Problem, sweep: &Sweep) -> Result<Piecewise> {
        prove::piecewise(&self.workshop.context(), problem, sweep)
    }

    /// Prepares a table with a row for each way to choose from the axes.
    pub fn table(&self, problem: &Problem, axes: Vec<Axis>) -> Result<Table<'_>> {
        Table::new(self.workshop.context(), problem, axes)
    }

    /// Proves that a pair such as `(3/40, 31/40)` follows from the catalogue, or that it does not.
    pub fn derive(&self, pair: &str) -> Result<Membership> {
        prove::derive(&self.workshop.context(), pair)
    }

    /// Finds the best bound on β(α) for `from` ≤ α ≤ `to`, from the published bounds and the
    /// assumed ones, and the exponent pairs that follow.
    ///
    /// ```
    /// let solver = corput::Solver::new(&corput::Options::default())?;
    /// let bound = solver.beta(&corput::number("3/7")?, &corput::number("1/2")?)?;
    /// assert_eq!(bound.pieces()[0].source(), "Bou17.3");
    /// assert_eq!(bound.pairs()[0].name(), Some("Bourgain17"));
    /// # Ok::<(), corput::Error>(())
    /// ```
    pub fn beta(&self, from: &BigRational, to: &BigRational) -> Result<BetaBound> {
        prove::beta(&self.workshop, from, to)
    }

    /// Verifies the text of a certificate. It may rest on what this solver assumes.
    pub fn check(&self, certificate: &str) -> Result<Verified> {
        self.referee.check(certificate)
    }

    /// The published pairs of the catalogue.
    pub fn pairs(&self) -> Listing {
        prove::published(&self.workshop.context())
    }

    /// Vertices of the hull. No pair is further than the tolerance beyond their polygon.
    pub fn hull(&self, tolerance: &BigRational) -> Result<Listing> {
        prove::hull_vertices(&self.workshop.context(), tolerance)
    }

    /// Whether a certificate answers a problem, however the formulas are scaled or ordered.
    pub fn matches(problem: &Problem, verified: &Verified) -> Result<Match> {
        referee::matches(problem, verified)
    }

    /// Evaluates a word on any seed, with values for the names in it. Nothing is proved.
    pub fn eval(word: &str, values: &[(&str, &str)]) -> Result<Evaluation> {
        prove::evaluate(word, values)
    }

    /// The images of a seed under the words of so many steps, in order of increasing k.
    pub fn generation(seed: &str, number: usize) -> Result<Listing> {
        prove::generation(seed, number)
    }

    /// The built-in problems.
    pub fn problems() -> &'static [BuiltIn] {
        BuiltIn::all()
    }

    /// The names of the catalogues, oldest first.
    pub fn catalogues() -> Vec<&'static str> {
        crate::certificate::shelves().iter().map(|shelf| shelf.name.as_str()).collect()
    }

    /// A picture of the generations of a seed, up to the 12th.
    pub fn plot_generations(seed: &str, last: usize) -> Result<Figure> {
        picture::generations(&prove::seed_in_triangle(seed)?, last)
    }

    /// A picture of the hulls of catalogues.
    pub fn plot_hulls(catalogues: &[&str]) -> Result<Figure> {
        picture::hulls(catalogues)
    }

    /// The problem as it was read, for a screen. Its parameters need no values.
    pub fn reading(problem: &Problem) -> Result<Vec<Passage>> {
        render::latex::reading(problem)
    }

    /// Writes out a theorem.
    pub fn render(theorem: &Theorem, format: Format) -> Result<String> {
        Solver::render_with(theorem, format, &Typesetting::default())
    }

    /// The same, with choices for the LaTeX.
    pub fn render_with(theorem: &Theorem, format: Format, choices: &Typesetting) -> Result<String> {
        rationed(theorem.verified(), || match format {
            Format::Text => render::terminal::report(theorem),
            Format::Json => render::certificate(theorem),
            Format::Latex | Format::LatexFragment => {
                render::latex::document(theorem, format, choices)
            }
            Format::Bibtex => Ok(render::bibtex::file(theorem)),
            Format::Coq => render::coq::file(theorem),
            Format::Svg | Format::Tikz => picture::of_theorem(theorem)?.render(format),
        })
    }
}
