//! A request for each command, and the responder that answers them.

use crate::answer::Answer;
use crate::failure::{Failure, Kind};
use crate::question::{GUESSES, Question, check_distinct};
use crate::settings::Settings;
use crate::table::{Grid, Rows};
use corput::{
    BigRational, Canceller, Error, Family, Outcome, Problem, Solver, Sweep, Theorem,
    canonical_name, number,
};
use serde::Deserialize;
use std::time::{Duration, Instant};

/// A variable, and the ends that its range has.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Range {
    variable: String,
    from: Option<String>,
    to: Option<String>,
}

impl Range {
    fn ends(&self) -> Result<[Option<BigRational>; 2], Error> {
        let [from, to] = [&self.from, &self.to].map(|end| end.as_deref().map(number).transpose());
        Ok([from?, to?])
    }

    fn whole_ends(&self) -> Result<[Option<u64>; 2], Error> {
        let whole = |end: BigRational| {
            let whole = i64::try_from(end.numer()).ok().filter(|n| end.is_integer() && *n >= 0);
            let refusal = "the ends of this range must be whole numbers, from 0 on";
            whole.map(i64::unsigned_abs).ok_or(Error::Unusable(refusal.into()))
        };
        let [from, to] = self.ends()?.map(|end| end.map(whole).transpose());
        Ok([from?, to?])
    }
}

/// A command with its arguments, which are those of the [`Solver`]'s method.
#[allow(missing_docs)]
#[derive(Clone, Debug, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub enum Request {
    Solve { question: Question },
    Prove { question: Question, range: Range, word: String, claims: Vec<String>, optimal: bool },
    Conjecture { question: Question, range: Range, claims: Vec<String> },
    Piecewise { question: Question, range: Range, exact: bool, tolerance: Option<String> },
    Table { question: Question, grid: Grid },
    Derive { pair: String },
    Beta { from: String, to: String },
    Check { certificate: String, question: Option<Question> },
    Eval { word: String, set: Vec<(String, String)> },
    Pairs {},
    Hull { tolerance: String },
    Generation { seed: String, number: usize },
    Problems {},
    PlotGenerations { seed: String, number: usize },
    PlotHulls { catalogues: Vec<String> },
}

/// An answer, with what the command would say of it on standard error.
#[derive(Debug)]
pub struct Reply {
    /// The answer.
    pub answer: Answer,
    /// What may have been misread, what speaks against an estimate, and why the work was cut short.
    pub warnings: Vec<String>,
}

/// A solver with its settings.
pub struct Responder {
    settings: Settings,
    solver: Solver,
}

/// The work on one request.
struct Work<'a> {
    solver: &'a Solver,
    /// How long `solve` may take, if not as long as the settings say.
    timeout: Option<Duration>,
    warnings: Vec<String>,
}

impl Work<'_> {
    fn noted(&mut self, problem: Problem) -> Problem {
        self.warnings.extend_from_slice(problem.warnings());
        problem
    }

    fn problem(&mut self, question: &Question, range: Option<&Range>) -> Result<Problem, Error> {
        let variable = range.map(|range| range.variable.as_str());
        Ok(self.noted(question.builder(variable.as_slice())?.build()?))
    }

    fn solve(&mut self, question: &Question) -> Result<Answer, Error> {
        let problem = self.problem(question, None)?;
        let solution = match self.timeout {
            Some(timeout) => self.solver.solve_within(&problem, timeout)?,
            None => self.solver.solve(&problem)?,
        };
        let mut further = solution.warnings();
        further.retain(|warning| !self.warnings.contains(warning));
        self.warnings.extend(further);
        let stopped =
            |cause| format!("stopped undecided, because {cause}; what is shown is proved");
        self.warnings.extend(solution.stopped().map(stopped));
        Ok(Answer::Solution(Box::new(solution)))
    }

    fn conjecture(
        &mut self,
        question: &Question,
        range: &Range,
        claims: &[String],
    ) -> Result<Answer, Error> {
        let [Some(from), Some(to)] = range.whole_ends()? else {
            return Err(Error::Unusable("give both ends of the values to sample".into()));
        };
        let problem = self.problem(question, Some(range))?;
        let variable = canonical_name(&range.variable);
        let found = self.solver.conjecture(&problem, &variable, from..=to, claims)?;
        Ok(Answer::Conjecture(Box::new(found)))
    }

    fn piecewise(&mut self, problem: &Problem, sweep: &Sweep) -> Result<Answer, Error> {
        let bound = self.solver.piecewise(problem, sweep)?;
        if bound.stopped_early() {
            self.warnings.push("stopped undecided; what is shown is proved".into());
        }
        Ok(Answer::Piecewise(Box::new(bound)))
    }

    fn check(
        &mut self,
        settings: &Settings,
        certificate: &str,
        question: Option<&Question>,
    ) -> Result<Answer, Failure> {
        let mut referee = settings.referee()?;
        if let Some(question) = question {
            referee = referee.expecting(self.problem(question, None)?);
        }
        let review = referee.review("the certificate", certificate)?;
        let reason = review.reason().unwrap_or_default();
        match review.outcome() {
            Outcome::Verified { verified, warnings, .. } => {
                self.warnings.extend_from_slice(warnings);
                Ok(Answer::Theorem(Box::new(Theorem::new(verified.clone())?)))
            }
            Outcome::Rejected(rejection) => Err(Error::Rejected(rejection.clone()).into()),
            Outcome::Differs(_) => {
                Err(Failure::new(Kind::Rejected, format!("the certificate is rejected: {reason}")))
            }
            _ => Err(Failure::new(Kind::Input, reason)),
        }
    }

    fn answer(&mut self, settings: &Settings, request: Request) -> Result<Answer, Failure> {
        let solver = self.solver;
        Ok(match request {
            Request::Solve { question } => self.solve(&question)?,
            Request::Prove { question, range, word, claims, optimal } => {
                let mut family = Family::new(&range.variable, &word);
                [family.from, family.to] = range.whole_ends()?;
                family.claims = claims;
                family.optimal = optimal;
                let problem = self.problem(&question, Some(&range))?;
                Answer::Verdict(Box::new(solver.prove(&problem, &family)?))
            }
            Request::Conjecture { question, range, claims } => {
                self.conjecture(&question, &range, &claims)?
            }
            Request::Piecewise { question, range, exact, tolerance } => {
                let [from, to] = range.ends()?;
                let mut sweep = Sweep::between(&range.variable, from, to);
                sweep.exact |= exact;
                if let Some(tolerance) = tolerance {
                    sweep.tolerance = number(&tolerance)?;
                }
                let problem = self.problem(&question, Some(&range))?;
                self.piecewise(&problem, &sweep)?
            }
            Request::Table { question, grid } => {
                let (problem, axes) = grid.read(&question, &mut self.warnings)?;
                Answer::Rows(Rows::solve(solver, &self.noted(problem), axes)?)
            }
            Request::Derive { pair } => Answer::Membership(Box::new(solver.derive(&pair)?)),
            Request::Beta { from, to } => {
                Answer::BetaBound(Box::new(solver.beta(&number(&from)?, &number(&to)?)?))
            }
            Request::Check { certificate, question } => {
                self.check(settings, &certificate, question.as_ref())?
            }
            Request::Eval { word, set } => {
                check_distinct(set.iter().map(|(name, _)| name.as_str()))?;
                let set: Vec<(&str, &str)> =
                    set.iter().map(|(name, value)| (name.as_str(), value.as_str())).collect();
                Answer::Evaluation(Box::new(Solver::eval(&word, &set)?))
            }
            Request::Pairs {} => Answer::Listing(solver.pairs()),
            Request::Hull { tolerance } => Answer::Listing(solver.hull(&number(&tolerance)?)?),
            Request::Generation { seed, number } => {
                Answer::Listing(Solver::generation(&seed, number)?)
            }
            Request::Problems {} => Answer::BuiltIns(Solver::problems()),
            Request::PlotGenerations { seed, number } => {
                Answer::Figure(Solver::plot_generations(&seed, number)?)
            }
            Request::PlotHulls { catalogues } => {
                let named: Vec<&str> = catalogues.iter().map(String::as_str).collect();
                let named = if named.is_empty() { Solver::catalogues() } else { named };
                Answer::Figure(Solver::plot_hulls(&named)?)
            }
        })
    }
}

impl Responder {
    /// A responder with these settings.
    pub fn new(settings: &Settings) -> Result<Responder, Error> {
        Ok(Responder { solver: Solver::new(&settings.options()?)?, settings: settings.clone() })
    }

    /// Its settings.
    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    /// As [`Solver::canceller`].
    pub fn canceller(&self) -> Canceller {
        self.solver.canceller()
    }

    /// Does what is asked.
    pub fn reply(&self, request: Request) -> Result<Reply, Failure> {
        self.worked(None, |work| work.answer(&self.settings, request))
    }

    /// The same reply, if the request is a `solve` that ends within this time.
    pub fn quick_reply(&self, request: &Request, time: Duration) -> Option<Result<Reply, Failure>> {
        let Request::Solve { question } = request else { return None };
        let start = self.settings.allows(time).then(Instant::now)?;
        let reply = self.worked(Some(time), |work| Ok(work.solve(question)?));
        // Until the time is up, the timeout can have changed nothing.
        (start.elapsed() < time).then_some(reply)
    }

    fn worked(
        &self,
        timeout: Option<Duration>,
        answer: impl FnOnce(&mut Work) -> Result<Answer, Failure>,
    ) -> Result<Reply, Failure> {
        let mut work = Work { solver: &self.solver, timeout, warnings: Vec::new() };
        let answer = answer(&mut work);
        let warnings = [GUESSES.take(), work.warnings].concat();
        Ok(Reply { answer: answer?, warnings })
    }
}
