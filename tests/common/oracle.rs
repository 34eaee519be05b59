//! A third opinion, which shares nothing with corput or its checker: it evaluates a certificate's
//! claim at sample points in plain fractions, and looks for a better pair among short words and
//! their combinations.

use num_rational::BigRational as Q;
use num_traits::{Signed, ToPrimitive, Zero};
use serde_json::Value;
use std::collections::HashMap;

pub type Pair = [Q; 2];
pub type Names = HashMap<String, Q>;

pub fn q(text: &str) -> Q {
    evaluate(text, &Names::new()).unwrap_or_else(|| panic!("{text}"))
}

pub fn number(value: &Value) -> Q {
    q(value.as_str().unwrap_or_else(|| panic!("{value}")))
}

pub fn at(formula: &Value, name: &str, x: &Q) -> Q {
    evaluate(formula.as_str().unwrap(), &Names::from([(name.into(), x.clone())])).unwrap()
}

/// Splits at the last operator of the lowest rank outside parentheses.
pub fn evaluate(text: &str, names: &Names) -> Option<Q> {
    for rank in ["+-", "*/", "^"] {
        let mut depth = 0;
        let split = text.char_indices().rev().find(|(_, c)| {
            depth += i32::from(*c == ')') - i32::from(*c == '(');
            depth == 0 && rank.contains(*c)
        });
        if let Some((i, operator)) = split {
            let a = if i == 0 { Q::zero() } else { evaluate(&text[..i], names)? };
            let b = evaluate(&text[i + 1..], names)?;
            return match operator {
                '+' => Some(a + b),
                '-' => Some(a - b),
                '*' => Some(a * b),
                '/' => (!b.is_zero()).then(|| a / b),
                _ => Some(a.pow(b.to_i32().filter(|_| b.is_integer())?)),
            };
        }
    }
    match text.strip_prefix('(') {
        Some(inner) => evaluate(inner.strip_suffix(')')?, names),
        None => names.get(text).cloned().or_else(|| text.parse().ok()),
    }
}

/// The letters applied to a pair, by the formulas of the literature.
pub fn apply(letters: &str, pair: &Pair) -> Pair {
    let n = |n: i64| Q::from_integer(n.into());
    letters.chars().rev().fold(pair.clone(), |[k, l], letter| match letter {
        'A' => [&k / (n(2) * &k + n(2)), (&k + l + n(1)) / (n(2) * k + n(2))],
        'B' => [l - n(1) / n(2), k + n(1) / n(2)],
        'D' => {
            let below = n(8) * (n(5) * &k + n(3) * &l + n(2));
            [(n(5) * &k + &l + n(2)) / &below, (n(29) * k + n(21) * l + n(10)) / below]
        }
        _ => [
            &k / (n(12) * (n(1) + n(4) * &k)),
            (n(11) * (n(1) + n(4) * &k) + l) / (n(12) * (n(1) + n(4) * k)),
        ],
    })
}

pub fn heath_brown(m: &Q) -> Pair {
    ["2/((m-1)^2*(m+2))", "1-(3*m-2)/(m*(m-1)*(m+2))"].map(|formula| at(&formula.into(), "m", m))
}

fn seeds(catalogue: &str) -> Vec<Pair> {
    let shelves: Vec<Value> =
        serde_json::from_str(include_str!("../../data/catalogues.json")).unwrap();
    let last = shelves.iter().position(|shelf| shelf["name"] == catalogue).unwrap();
    let entries = shelves[..=last].iter().flat_map(|shelf| list(&shelf["adds"]));
    let pairs = entries.flat_map(|entry| match entry["pair"].as_array() {
        Some(pair) => vec![[number(&pair[0]), number(&pair[1])]],
        None => (3..16).map(|m| heath_brown(&q(&m.to_string()))).collect(),
    });
    pairs.collect()
}

/// The words of up to `steps` steps.
pub fn words(catalogue: &str, steps: usize) -> Vec<Pair> {
    let first: Vec<Pair> =
        seeds(catalogue).into_iter().flat_map(|seed| [apply("B", &seed), seed]).collect();
    let next = |pairs: &Vec<Pair>| {
        Some(pairs.iter().flat_map(|pair| [apply("A", pair), apply("BA", pair)]).collect())
    };
    std::iter::successors(Some(first), next).take(steps + 1).flatten().collect()
}

/// The corners of the lower hull, points along its sides, and points inside it.
pub fn combinations(mut pairs: Vec<Pair>) -> Vec<Pair> {
    pairs.sort();
    let mut chain: Vec<Pair> = Vec::new();
    for p in pairs {
        while let [.., a, b] = chain.as_slice()
            && (&b[0] - &a[0]) * (&p[1] - &a[1]) <= (&b[1] - &a[1]) * (&p[0] - &a[0])
        {
            chain.pop();
        }
        chain.push(p);
    }
    let shares = ["1/5", "1/2", "7/8"].map(q);
    let chords = [1, 5, chain.len() / 2]
        .into_iter()
        .flat_map(|gap| chain.iter().zip(chain.iter().skip(gap)));
    let mixed = chords
        .flat_map(|(a, b)| shares.iter().map(move |t| [0, 1].map(|i| &a[i] + (&b[i] - &a[i]) * t)));
    mixed.chain(chain.iter().cloned()).collect()
}

pub fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

pub fn form(case: &Value) -> &str {
    case["form"].as_str().unwrap_or("")
}

fn holds(x: &Q, relation: &Value, closure: bool) -> bool {
    let relation = relation.as_str().unwrap();
    if x.is_zero() {
        closure || relation.contains('=')
    } else {
        relation.contains(if x.is_positive() { '>' } else { '<' })
    }
}

/// A claim where its variable has one value.
pub struct Sample<'a> {
    certificate: &'a Value,
    names: Names,
    /// The coefficients of the problem, by their text.
    known: std::cell::RefCell<HashMap<&'a str, Option<Q>>>,
}

impl<'a> Sample<'a> {
    pub fn new(certificate: &'a Value, mut names: Names) -> Option<Sample<'a>> {
        for parameter in list(&certificate["claim"]["parameters"]) {
            names.insert(parameter[0].as_str()?.into(), evaluate(parameter[1].as_str()?, &names)?);
        }
        Some(Sample { certificate, names, known: Default::default() })
    }

    fn read(&self, formula: &'a Value) -> Option<Q> {
        let text = formula.as_str()?;
        self.known.borrow_mut().entry(text).or_insert_with(|| evaluate(text, &self.names)).clone()
    }

    fn problem(&self) -> &'a Value {
        &self.certificate["claim"]["problem"]
    }

    /// The negative of a value, if the problem maximises.
    pub fn cost(&self, value: Q) -> Q {
        if self.problem()["sense"] == "maximize" { -value } else { value }
    }

    /// The names of the further pairs' coordinates, and then of the free variables.
    fn further_names(&self) -> Vec<&'a str> {
        let pairs = list(&self.problem()["letters"]).iter().skip(1).flat_map(list);
        pairs.chain(list(&self.problem()["free"])).filter_map(Value::as_str).collect()
    }

    fn names_at(&self, [k, l]: &Pair, further: &[Q]) -> Names {
        let mut names = self.names.clone();
        let unknowns = ["k", "l"].into_iter().chain(self.further_names()).map(String::from);
        names.extend(unknowns.zip([k, l].into_iter().chain(further).cloned()));
        names
    }

    fn general_cost(&self, general: &Value, names: &Names, closure: bool) -> Option<Q> {
        for condition in list(&general["constraints"]) {
            let [left, right] =
                ["left", "right"].map(|side| evaluate(condition[side].as_str()?, names));
            holds(&(left? - right?), &condition["relation"], closure).then_some(())?;
        }
        let objectives = list(&general["objectives"]).iter();
        let costs = objectives.map(|own| Some(self.cost(evaluate(own.as_str()?, names)?)));
        costs.collect::<Option<Vec<_>>>()?.into_iter().max()
    }

    fn cost_in(&self, case: &'a Value, pair: &Pair, further: &[Q], closure: bool) -> Option<Q> {
        if case["general"].is_object() {
            return self.general_cost(&case["general"], &self.names_at(pair, further), closure);
        }
        let [k, l] = pair;
        let form = |form: &'a Value| {
            Some(self.read(&form[0])? * k + self.read(&form[1])? * l + self.read(&form[2])?)
        };
        list(&case["constraints"])
            .iter()
            .try_for_each(|c| holds(&form(&c["form"])?, &c["relation"], closure).then_some(()))?;
        let costs =
            list(&case["objectives"]).iter().map(|o| {
                Some(self.cost(
                    form(&o["numerator"])? / form(&o["denominator"]).filter(|d| !d.is_zero())?,
                ))
            });
        costs.collect::<Option<Vec<_>>>()?.into_iter().max()
    }

    /// The least cost among the feasible images of the pairs under the problem's form. Further
    /// pairs are the same as the first, and the free variables take a few values together.
    pub fn best(&self, pairs: &[Pair]) -> Option<Q> {
        let others = list(&self.problem()["letters"]).len().saturating_sub(1);
        let free = list(&self.problem()["free"]).len();
        let values = ["1/6", "11/10", "-1"].map(q);
        let mut costs = Vec::new();
        for case in list(&self.problem()["cases"]) {
            for pair in pairs {
                for value in values.iter().take(if free == 0 { 1 } else { 3 }) {
                    let mut further = vec![pair.clone(); others].concat();
                    further.extend(vec![value.clone(); free]);
                    costs.extend(self.cost_in(case, &apply(form(case), pair), &further, false));
                }
            }
        }
        costs.into_iter().min()
    }

    /// The point of a convex combination of words on seeds that are known to be exponent pairs.
    fn mix(&self, mix: &'a Value, form: &str, known: &[Pair]) -> Option<Pair> {
        let mut sum = [Q::zero(), Q::zero()];
        let mut total = Q::zero();
        for term in list(&mix["terms"]) {
            let seed = match (&term["seed"]["pair"], &term["seed"]["heath_brown"]) {
                (Value::Null, m) => {
                    heath_brown(&self.read(m).filter(|m| m.is_integer() && *m >= q("3"))?)
                }
                (pair, _) => Some([self.read(&pair[0])?, self.read(&pair[1])?])
                    .filter(|seed| known.contains(seed))?,
            };
            let blocks = list(&term["word"])
                .iter()
                .map(|factor| Some(factor[0].as_str()?.repeat(self.read(&factor[1])?.to_usize()?)));
            let pair = apply(&(form.to_owned() + &blocks.collect::<Option<String>>()?), &seed);
            let weight = self.read(&term["weight"]).filter(|w| !w.is_negative())?;
            (sum, total) = ([0, 1].map(|i| &sum[i] + &weight * &pair[i]), total + weight);
        }
        (total == q("1")).then_some(sum)
    }

    fn condition(&self, condition: &Value, names: &Names) -> Option<()> {
        let [left, right] =
            ["left", "right"].map(|side| evaluate(condition[side].as_str()?, names));
        holds(&(left? - right?), &condition["relation"], false).then_some(())
    }

    fn witness(&self, part: &'a Value, witness: &'a Value) -> Option<()> {
        let mut known = seeds("antedb-2025");
        for mix in list(&self.certificate["proof"]["derived"]) {
            known.push(self.mix(mix, "", &known)?);
        }
        let case = &self.problem()["cases"][usize::try_from(witness["case"].as_u64()?).ok()? - 1];
        let form = form(case);
        let [k, l] = self.mix(&witness["mix"], form, &known)?;
        let value = self.read(&part["value"])?;
        let approached = part["approached"] == true;
        let others = list(&witness["others"]).iter().map(|mix| self.mix(mix, "", &known));
        let others = others.collect::<Option<Vec<_>>>()?.concat();
        let with_others = |free: &'a Value| {
            let free = list(free).iter().map(|own| self.read(own));
            others.iter().cloned().map(Some).chain(free).collect::<Option<Vec<_>>>()
        };
        let further = with_others(&witness["free"])?;
        let pair = [k, l];
        (self.cost_in(case, &pair, &further, approached)? == self.cost(value.clone()))
            .then_some(())?;
        if approached {
            let far = self.mix(&witness["feasible"], form, &known)?;
            let far_further = with_others(&witness["feasible_free"])?;
            let step = |(from, to): (&Q, &Q)| from + (to - from) * q("1/10^9");
            let near = [0, 1].map(|i| step((&pair[i], &far[i])));
            let near_further: Vec<Q> = further.iter().zip(&far_further).map(step).collect();
            self.cost_in(case, &near, &near_further, false)?;
        }
        let mut names = self.names_at(&pair, &further);
        names.insert("value".into(), value.clone());
        // What is shown as typed must hold at the witness too.
        for typed in
            list(&case["objectives"]).iter().filter_map(|objective| objective["typed"].as_str())
        {
            (self.cost(evaluate(typed, &names)?) <= self.cost(value.clone())).then_some(())?;
        }
        for typed in list(&case["constraints"]).iter().map(|constraint| &constraint["typed"]) {
            (typed.is_null() || approached || self.condition(typed, &names).is_some())
                .then_some(())?;
        }
        list(&part["inequalities"])
            .iter()
            .try_for_each(|inequality| self.condition(inequality, &names))
    }

    fn refute(&self, index: usize, rivals: &[Pair]) -> Option<&'static str> {
        let part = &self.certificate["claim"]["parts"][index];
        if list(&self.problem()["requires"])
            .iter()
            .any(|condition| self.condition(condition, &self.names).is_none())
        {
            return Some("a requirement fails");
        }
        if !part["value"].is_null()
            && self.witness(part, &self.certificate["proof"]["parts"][index]["witness"]).is_none()
        {
            return Some("the witness does not give the value");
        }
        let variable = self.certificate["claim"]["range"]["integers"]["variable"].as_str();
        if let Some(later) = part["bound_from"].as_u64()
            && self.names[variable?] < q(&later.to_string())
        {
            return None;
        }
        let beats = |best: Q| {
            part["infeasible"] == true
                || self
                    .read(&part["bound"])
                    .map(|b| self.cost(b))
                    .is_some_and(|b| best < b || (best == b && part["strict"] == true))
        };
        (part["infeasible"] == true || !part["bound"].is_null())
            .then(|| self.best(rivals))
            .flatten()
            .is_some_and(beats)
            .then_some("a pair beats the bound")
    }
}

/// The first integers of a range, and a later one.
fn some_integers(from: u64, to: Option<u64>) -> impl Iterator<Item = Q> {
    let all = [0, 1, 2, 3, 4, 17].map(|step| from + step).into_iter();
    all.filter(move |r| to.is_none_or(|to| *r <= to)).map(|r| q(&r.to_string()))
}

/// Places in an interval, whose ends may have the index of a tail in them.
fn in_interval(interval: &Value, variable: &str, index: Names) -> Vec<Names> {
    let end = |end: &str, inner: &str| match interval[end]["rational"].as_str() {
        Some(x) => (evaluate(x, &index).unwrap(), interval[format!("includes_{end}")] == true),
        None => (number(&interval[end]["root"][inner]), true),
    };
    let (from, first) = end("from", "high");
    let (to, last) = end("to", "low");
    let inside = ["1/1000", "999/1000"].map(|t| &from + (&to - &from) * q(t));
    let all = inside.into_iter().chain(first.then_some(from)).chain(last.then_some(to));
    all.map(|x| index.clone().into_iter().chain([(variable.into(), x)]).collect()).collect()
}

fn places(claim: &Value, part: &Value) -> Vec<Names> {
    let integers = &claim["range"]["integers"];
    let named = |name: &Value, x: Q| Names::from([(name.as_str().unwrap().to_owned(), x)]);
    if let Some(from) = integers["from"].as_u64() {
        let within = some_integers(from, integers["to"].as_u64());
        return within.map(|r| named(&integers["variable"], r)).collect();
    }
    let Some(variable) = claim["range"]["reals"]["variable"].as_str() else {
        return vec![Names::new()];
    };
    let indices = match part["tail"]["start"].as_u64() {
        Some(start) => {
            some_integers(start, None).map(|n| named(&part["tail"]["index"], n)).collect()
        }
        None => vec![Names::new()],
    };
    indices.into_iter().flat_map(|index| in_interval(&part["interval"], variable, index)).collect()
}

/// Why the claim is false, if sampling shows that it is. `rivals` are further pairs of the set that
/// it speaks of.
pub fn refute(certificate: &Value, rivals: &[Pair]) -> Option<String> {
    let claim = &certificate["claim"];
    for (index, used) in list(&claim["problem"]["uses"]).iter().enumerate() {
        let inner = &certificate["proof"]["used"][index];
        let set = list(&claim["parameters"]).iter().find(|own| own[0] == used["name"]);
        if set.map(|own| number(&own[1])) != Some(number(&inner["claim"]["parts"][0]["value"])) {
            return Some("a parameter is not the bound that it uses".into());
        }
        if let Some(reason) = refute(inner, &[]) {
            return Some(reason);
        }
    }
    let short = words(certificate["assumptions"]["catalogue"].as_str().unwrap(), 1);
    let rivals =
        [rivals.to_vec(), if claim["over"] == "hull" { combinations(short) } else { short }]
            .concat();
    list(&claim["parts"]).iter().enumerate().find_map(|(index, part)| {
        places(claim, part).into_iter().find_map(|place| {
            let reason = Sample::new(certificate, place.clone())
                .map_or(Some("a parameter has no value"), |sample| sample.refute(index, &rivals));
            reason.map(|reason| format!("part {index} at {place:?}: {reason}"))
        })
    })
}
