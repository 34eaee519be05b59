//! The geometry of a solution, or of a family at its start.

use super::figure::Figure;
use super::panel::{INSET, Panel};
use super::style::{BLACK, COLOURS, LETTERS, Label, Run, Style};
use crate::algebra::{Expr, HalfPlane, Positive, Quotient, Rational, Vector, meter, polygon};
use crate::certificate::Over;
use crate::error::Result;
use crate::pairs::{Catalogue, Letter, Step, image};
use crate::problem::{Form, Instance};
use crate::search::{Effort, Hull, Monitor};
use crate::theorem::{Status, Theorem, spelling};

const DEPTH: f64 = 340.0;
/// The work that is spent on the hull in an inset, and the most sides that are probed.
const REFINEMENT: u64 = 300_000_000;
const ENLARGEMENT: u64 = 400_000_000;
const MOST_PROBES: usize = 150;

const INSIDE: Style = Style::Area { colour: "EEEEEE" };
const FEASIBLE: Style = Style::Area { colour: "BFDCF0" };
const BORDER: Style = Style::Line { colour: BLACK, width: 0.7, dash: 0.0 };
const CONSTRAINT: Style = Style::Line { colour: COLOURS[0], width: 0.9, dash: 5.0 };
const LEVEL: Style = Style::Line { colour: COLOURS[1], width: 0.9, dash: 1.5 };
const WORD: Style = Style::Dot { colour: COLOURS[6], radius: 0.7 };
const TERM: Style = Style::Dot { colour: BLACK, radius: 1.7 };
const BEST: Style = Style::Dot { colour: COLOURS[1], radius: 2.6 };

/// A window around the optimum that reaches the nearest of the words which it combines, if that is
/// near.
fn window(centre: &[Rational; 2], terms: &[Vector]) -> Panel {
    let reach = [0, 1].map(|axis| {
        let distance = |x: &Rational| (x - &centre[axis]).abs();
        let nearest =
            terms.iter().filter_map(Vector::coordinates).map(|term| distance(&term[axis])).min();
        // The window stays well inside the square that holds the triangle.
        let edges = [Rational::from(i64::from(axis == 1)), Rational::ratio::<2>(1)];
        let room = distance(&edges[0]).min(distance(&edges[1])) * Rational::ratio::<12>(1);
        let spread = nearest
            .filter(|nearest| nearest.sign() > 0)
            .map(|nearest| nearest * Rational::ratio::<10>(13));
        let reach = spread.unwrap_or(room.clone()).min(room * Rational::from(2));
        Positive::new(reach.round_down(reach.magnitude() - 2))
            .unwrap_or(Positive::ratio::<1, 100>())
    });
    let origin = [0, 1].map(|axis| &centre[axis] - &*reach[axis]);
    Panel::new(origin, reach.map(|reach| reach.times(&Positive::ratio::<2, 1>())), INSET)
}

/// Whether some corner of the inset is beyond the side from p to q, of a polygon that holds
/// `inside`.
fn is_visible([p, q, inside]: &[Vector; 3], inset: &Panel) -> bool {
    let span = [p, q].map(|end| end.coordinate(0));
    let overlaps = span.iter().any(|x| *x <= inset.corners[1].coordinate(0))
        && span.iter().any(|x| *x >= inset.corners[0].coordinate(0));
    let line = p.cross(q);
    overlaps
        && inset.corners.iter().any(|corner| line.dot(corner).sign() != line.dot(inside).sign())
}

fn formed(prefix: &[Letter], point: &Vector) -> Vector {
    Vector(image(prefix, point.0.clone()))
}

/// Points of the hull, added to until the inset cannot show the error of their polygon.
fn refined(hull: &Hull, prefix: &[Letter], inset: &Panel) -> Result<Vec<Vector>> {
    let mut outline = hull.base().clone();
    for side in &mut outline.sides {
        side.settled = side.proof.is_some();
    }
    // A thousandth of the window is less than a line is wide.
    let invisible = Quotient::from(Ord::min(&*inset.size[0], &*inset.size[1])).log2() - 10.0;
    for _ in 0..MOST_PROBES {
        let vertices = |index: usize| {
            [0, 1, 2].map(|i| formed(prefix, &outline.points[(index + i) % outline.points.len()]))
        };
        let matters =
            |index: &usize| !outline.sides[*index].settled && is_visible(&vertices(*index), inset);
        let Some(index) = (0..outline.sides.len()).find(matters) else { break };
        let probe =
            hull.probe(&outline.sides[index].half.form, Effort::digits(3), &Monitor::default())?;
        outline.sides[index].settled = true;
        if probe.distance > invisible {
            outline.learn(&probe);
        }
    }
    Ok(outline.points)
}

/// The seeds, and their images under up to five steps.
fn short_words(catalogue: &Catalogue) -> Vec<Vector> {
    let seeds: Vec<Vector> = catalogue.starts.iter().map(|start| start.point.clone()).collect();
    let next = |last: &Vec<Vector>| {
        Some(last.iter().flat_map(|point| Step::BOTH.map(|step| step.push(point))).collect())
    };
    std::iter::successors(Some(seeds), next).take(6).flatten().collect()
}

#[derive(Clone, Copy, PartialEq)]
enum Inset {
    Drawn,
    LeftOut,
}

/// A coordinate of the witness.
fn starred(letter: &str) -> Expr {
    Expr::name(format!("{letter}*"))
}

/// What each panel shows.
#[derive(Default)]
struct Scene {
    outline: Vec<Vector>,
    feasible: Vec<Vector>,
    constraints: Vec<HalfPlane>,
    levels: Vec<Vector>,
    words: Vec<Vector>,
    terms: Vec<Vector>,
    best: Option<Vector>,
    inset: Option<Panel>,
}

impl Scene {
    fn new(theorem: &Theorem, x: &Rational, inset: Inset) -> Result<Scene> {
        let vector = |form: &Form| -> Result<Vector> {
            Ok(Vector::cleared([&form[0].at(x)?, &form[1].at(x)?, &form[2].at(x)?]).0)
        };
        let mut instance = theorem.instance()?;
        // Only the first pair is drawn.
        if instance.relaxations.iter().any(|own| own.pair > 0) {
            instance = Instance::new(&instance.stated, &instance.parameters)?;
        }
        let witness = theorem.first().witness.as_ref();
        let case = &instance.cases[witness.map_or(0, |witness| witness.case)];
        let mut scene = Scene::default();
        for row in &case.rows {
            scene.constraints.push(HalfPlane::closed(vector(&row.form)?));
        }
        if let Some(witness) = witness {
            let level = instance.oriented(witness.value.clone());
            scene.levels = case
                .objectives
                .iter()
                .map(|own| vector(&own.below(&level)))
                .collect::<Result<_>>()?;
            scene.terms =
                witness.mix.terms.iter().map(|term| vector(&term.pair)).collect::<Result<_>>()?;
            scene.best = Some(vector(&witness.mix.pair)?);
            let centre = (inset == Inset::Drawn).then(|| scene.centre()).flatten();
            scene.inset = centre.map(|centre| window(&centre, &scene.terms));
        }
        let certificate = theorem.certificate();
        let name = &certificate.assumptions.catalogue;
        let hull = Hull::new(Catalogue::with_further(name, &[], theorem.more_seeds()?)?);
        let coarse = hull.base().points.clone();
        // An inset so deep in the hull that following it there would take long shows a coarser one.
        let fine = scene
            .inset
            .as_ref()
            .and_then(|inset| meter::within(REFINEMENT, || refined(&hull, &case.prefix, inset)));
        let points = fine.unwrap_or(Ok(coarse))?;
        scene.outline =
            polygon::hull(points.iter().map(|point| formed(&case.prefix, point)).collect(), |p| p);
        scene.feasible =
            polygon::intersect(&scene.outline, &scene.constraints).unwrap_or_default().into_owned();
        if certificate.claim.over == Over::Words {
            scene.words = short_words(&hull.catalogue)
                .iter()
                .map(|point| formed(&case.prefix, point))
                .collect();
        }
        Ok(scene)
    }

    fn centre(&self) -> Option<[Rational; 2]> {
        self.best.as_ref()?.coordinates()
    }

    fn draw(&self, figure: &mut Figure, panel: &Panel) {
        figure.shape(panel, &self.outline, INSIDE);
        figure.shape(panel, &self.feasible, FEASIBLE);
        figure.shape(panel, &self.outline, BORDER);
        self.constraints.iter().for_each(|half| figure.line(panel, &half.form, CONSTRAINT));
        self.levels.iter().for_each(|form| figure.line(panel, form, LEVEL));
        self.words.iter().for_each(|point| figure.dot(panel, point, WORD));
        self.terms.iter().for_each(|point| figure.dot(panel, point, TERM));
        self.best.iter().for_each(|point| figure.dot(panel, point, BEST));
    }

    fn legend(&self, figure: &mut Figure, theorem: &Theorem, place: &str) {
        let cases = &theorem.problem().cases;
        let case = theorem.first().case().unwrap_or(1);
        let formed = if cases[case - 1].form.is_empty() { "" } else { ", under the form" };
        figure.key(
            BORDER,
            Label::text(format!("hull of {}{formed}", theorem.certificate().assumptions.catalogue)),
        );
        if !self.feasible.is_empty() {
            figure.key(FEASIBLE, Label::text("feasible region"));
        }
        if !self.constraints.is_empty() {
            let number = if cases.len() > 1 { format!(" of case {case}") } else { String::new() };
            figure.key(CONSTRAINT, Label::text(format!("constraints{number}")));
        }
        if self.best.is_some() {
            let name =
                if theorem.first().status() == Status::Optimal { "optimum " } else { "witness " };
            let pair = Run::Formula(Expr::point(LETTERS.map(starred)));
            figure.key(LEVEL, Label::text("level lines at its value"));
            figure.key(BEST, Label(vec![Run::Text(name.into()), pair, Run::Text(place.into())]));
        }
        if self.terms.len() > 1 {
            figure.key(TERM, Label::text("the words that it combines"));
        }
        if !self.words.is_empty() {
            figure.key(WORD, Label::text("words of up to five steps"));
        }
    }
}

/// An inset whose numbers have thousands of digits would take long, and is left out.
pub fn figure(theorem: &Theorem) -> Result<Figure> {
    let whole = meter::within(ENLARGEMENT, || drawn(theorem, Inset::Drawn));
    whole.unwrap_or_else(|| drawn(theorem, Inset::LeftOut))
}

fn drawn(theorem: &Theorem, inset: Inset) -> Result<Figure> {
    let x = theorem.place_in(theorem.first());
    let scene = Scene::new(theorem, &x, inset)?;
    let place =
        theorem.variable().map(|name| format!(" at {} = {x}", spelling(name))).unwrap_or_default();
    let mut figure = Figure::new(&format!("{}{place}", theorem.heading()?), DEPTH);
    let main = Panel::whole_plane();
    scene.draw(&mut figure, &main);
    figure.pair_axes(&main);
    if let Some((inset, centre)) =
        scene.inset.as_ref().and_then(|inset| Some((inset, scene.centre()?)))
    {
        figure.open_inset(&main, inset);
        scene.draw(&mut figure, inset);
        let offsets = LETTERS.map(|name| Label::formula(Expr::name(name).minus(starred(name))));
        figure.axes(inset, &centre, offsets);
    }
    scene.legend(&mut figure, theorem, &place);
    if theorem.problem().is_general() {
        figure
            .caption("Only what is linear in the first pair, with the rest eliminated, is drawn.");
    }
    Ok(figure)
}
