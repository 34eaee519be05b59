//! A thousand calls of `solve` on one solver, against a table of the same rows on one thread.

use corput::{Axis, BigRational, Error, Options, Problem, Solver};
use std::time::{Duration, Instant};

const RUNS: usize = 9;

/// The fastest of some runs, each with a new solver, and the values that it found.
fn fastest(
    work: impl Fn(&Solver) -> Result<Vec<Option<BigRational>>, Error>,
) -> Result<(Duration, Vec<Option<BigRational>>), Error> {
    let mut options = Options::default();
    options.catalogue = "bourgain-2017".into();
    let mut best = (Duration::MAX, Vec::new());
    for _ in 0..RUNS {
        let start = Instant::now();
        let values = work(&Solver::new(&options)?)?;
        best = best.min((start.elapsed(), values));
    }
    Ok(best)
}

fn compare(name: &str, parameters: &[&str], rows: &[Vec<BigRational>]) -> Result<(), Error> {
    let (calls, solved) = fastest(|solver| {
        let solve = |row: &Vec<BigRational>| {
            let mut problem = Problem::built_in(name)?;
            for (parameter, value) in parameters.iter().zip(row) {
                problem = problem.set(parameter, &value.to_string());
            }
            Ok(solver.solve(&problem)?.value())
        };
        rows.iter().map(solve).collect()
    })?;
    let (table, listed) = fastest(|solver| {
        let table =
            solver.table(&Problem::built_in(name)?, vec![Axis::of_rows(parameters, rows)?])?;
        let batches = (0..table.len()).step_by(64).flat_map(|start| table.rows(start..start + 64));
        Ok(batches.map(|row| row.result().ok()?.value()).collect())
    })?;
    assert_eq!(solved, listed);
    let ratio = calls.as_secs_f64() / table.as_secs_f64();
    println!("{calls:7.1?} in calls, {table:7.1?} as a table, ratio {ratio:.2}   Rust, {name}");
    Ok(())
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global()?;
    let whole = |n: i64| BigRational::from_integer(n.into());
    let sigmas: Vec<_> = (1000..2000).map(|n| vec![whole(n) / whole(2000)]).collect();
    compare("zeta-mu", &["sigma"], &sigmas)?;
    let grid = (1..=10).flat_map(|a| (11..=110).map(move |b| vec![whole(a), whole(b)]));
    Ok(compare("menzer-nowak", &["a", "b"], &grid.collect::<Vec<_>>())?)
}
