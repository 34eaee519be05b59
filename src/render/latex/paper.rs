//! The theorem for one problem or one family, and its proof, as a journal prints them.

use super::page::{Page, named_pair, sentence};
use crate::algebra::{Expr, Function, Sign};
use crate::certificate::{Relation, Sense};
use crate::error::Result;
use crate::render::estimate;
use crate::render::tex::{self, Tex, Typesetter};
use crate::symbolic::closed_form::coordinates;
use crate::symbolic::{Mix, Witness};
use crate::theorem::steps::signs::{Inequality, Purpose};
use crate::theorem::steps::witness::{Role, with_sign};
use crate::theorem::{Chain, Domain, Limit, tidy};
use serde_json::{Value, json};

/// Longer facts only repeat the factors of the formulas that follow them, and are not written out.
const LONGEST_FACTS: usize = 50;

impl Page<'_> {
    pub fn estimate(&self, value: &Expr, end: &str) -> Option<String> {
        Some(self.setter.display(estimate::latex(&self.statement.estimate(value)?), end))
    }

    /// The value, with the first claim that is about it. The other claims follow on their own.
    fn conclusions(&self) -> Vec<Chain> {
        let piece = self.theorem.first();
        if let Some(limit) = &piece.limit {
            return self.limit_value(limit);
        }
        let Some(value) = piece.function() else { return Vec::new() };
        let mut value = Chain::of_value(value, self.statement.digits()).named(self.symbol());
        let mut claims = self.statement.claims.iter().peekable();
        if let Some(claim) = claims.next_if(|claim| {
            claim.left == self.symbol() && !matches!(value.last(), Expr::Decimal(_))
        }) {
            value = match claim.relation {
                Relation::Equal => value.equals(claim.right.clone()),
                relation => value.then(relation, claim.right.clone()),
            };
        }
        let is_about_the_pair = |chain: &Chain| {
            chain
                .members()
                .flat_map(Expr::names)
                .any(|name| self.statement.pair().iter().any(|own| own == name))
        };
        let has_estimate = self.statement.general_estimate().is_some();
        // An estimate says nothing of the pair, so a claim about that stays in the proof.
        let others = claims
            .map(|claim| claim.chain())
            .filter(|chain| !has_estimate || !is_about_the_pair(chain));
        std::iter::once(value).chain(others).collect()
    }

    /// The values of the parameters that the theorem has to give.
    pub fn stated_settings(&self, conclusions: &[Chain]) -> Vec<Chain> {
        let names: Vec<&str> =
            conclusions.iter().flat_map(Chain::members).flat_map(Expr::names).collect();
        let unfilled = self.statement.unfilled_settings();
        let mut settings = self.statement.settings();
        if self.statement.general_estimate().is_some() {
            settings.retain(|setting| {
                unfilled.contains(setting)
                    || setting.first.names().iter().any(|name| names.contains(name))
            });
        }
        settings
    }

    fn conclusion(&self) -> Result<Value> {
        let conclusions = self.conclusions();
        let short = self.statement.short_value().filter(|_| self.statement.claims.is_empty());
        let inline =
            self.statement.estimate(&self.symbol()).map(|nodes| estimate::latex(&nodes).math());
        Ok(json!({
            "setting": self.setting(&self.stated_settings(&conclusions))?,
            "displayed": short.and_then(|short| self.estimate(&short, ".")),
            "estimate": inline,
            "value": self.setter.displays(&conclusions, "."),
        }))
    }

    fn pair_is(&self, right: impl Fn(Typesetter) -> Tex) -> String {
        self.setter.show(
            |setter| named_pair(&self.statement.pair()) + Tex::operator("=") + right(setter),
            ".",
        )
    }

    fn limit_proof(&self, limit: &Limit) -> Value {
        json!({
            "kind": "limit",
            "word": self.pair_is(|_| tex::periodic(limit)),
            "coordinates": self.setter.displays(&self.statement.limit_pair(limit), "."),
        })
    }

    fn coordinates(&self, mix: &Mix, end: &str) -> Result<String> {
        Ok(self.setter.displays(&self.statement.coordinates(&mix.coordinates()?), end))
    }

    fn number_proof(&self, witness: &Witness) -> Result<Value> {
        let statement = self.statement;
        let case = &statement.cases[witness.case];
        let is_seed = witness.mix.terms.len() == 1
            && witness
                .mix
                .words()
                .all(|word| word.word.factors().is_empty() && word.seed.is_pair());
        let is_stated = statement.short_value().is_none() || statement.general_estimate().is_none();
        let evaluation = Some(statement.evaluation(witness)?)
            .filter(|own| !is_stated || own.members().any(|x| matches!(x, Expr::Call(..))));
        let is_tie = case.objectives.len() > 1
            && statement.deciding_objectives(witness).len() == case.objectives.len();
        let extreme =
            if self.theorem.problem().sense == Sense::Minimize { "maximum" } else { "minimum" };
        Ok(json!({
            "kind": "number",
            "word": self.pair_is(|setter| setter.mix(&witness.mix, "")),
            "seeds": self.seeds()?,
            "coordinates": if is_seed { None } else { Some(self.coordinates(&witness.mix, ".")?) },
            "choices": self.choices(witness, Role::of(witness))?,
            "has_conditions": !case.conditions().is_empty(),
            "checks": sentence(&statement.numeric_checks(witness)?),
            "approach": self.approach(witness),
            "tie": is_tie.then_some(extreme),
            "evaluation": sentence(&evaluation),
        }))
    }

    /// Each block's power, as S·Jⁿ·S⁻¹.
    fn jordan_displays(&self) -> Result<Vec<String>> {
        let exponent = self.statement.letters.local(&["n", "j"]);
        let mut displays = Vec::new();
        for form in self.theorem.jordan_forms()? {
            let block = Tex::characters(form.block);
            let block = if form.block.len() > 1 { block.bracketed(0.0) } else { block };
            let similar = Tex::characters("S")
                + tex::matrix(&form.power(&exponent)?)
                + Tex::new("S^{-1}", 18.0);
            let power = block + tex::name(&exponent).script('^') + Tex::operator("=") + similar;
            let basis = Tex::characters("S") + Tex::operator("=") + tex::matrix(&form.s);
            displays.push(
                self.setter
                    .display(power + Tex::new(",\\qquad ", 25.0) + Tex::pause() + basis, ","),
            );
        }
        Ok(displays)
    }

    /// A mix of several words by their names, the words, and their closed forms.
    fn named_terms(&self, mix: &Mix) -> Result<(Tex, Vec<String>, Vec<Chain>)> {
        let steps = self.statement.mix_steps(mix, Role::Attaining)?;
        let mut sum = Vec::new();
        let mut words = Vec::new();
        let mut points = Vec::new();
        for ((term, exhibit), weight) in mix.terms.iter().zip(steps.terms).zip(steps.weights) {
            let weight =
                if term.weight.constant().is_some() { tidy(&term.weight) } else { weight.first };
            sum.push((Sign::Positive, Expr::product([weight, exhibit.name.clone()])));
            words.push(
                (tex::inline(&exhibit.name)
                    + Tex::operator("=")
                    + tex::derivation(&exhibit.word, self.theorem.letter()))
                .math(),
            );
            points.push(Chain::equation(
                exhibit.name,
                self.statement.point(&coordinates(&term.pair)?),
            ));
        }
        Ok((self.setter.formula(&Expr::sum(sum)), words, points))
    }

    fn facts(&self, inequalities: &[Inequality], from: i64) -> Result<Value> {
        let Some(facts) = self.statement.facts(inequalities) else { return Ok(Value::Null) };
        let variable = Expr::name(self.theorem.letter());
        let length: usize = facts.chains.iter().flat_map(Chain::members).map(Expr::length).sum();
        let later = facts.induction_from.filter(|start| *start > from);
        Ok(json!({
            "any": !facts.chains.is_empty(),
            "list": (length <= LONGEST_FACTS).then(|| sentence(&facts.chains)),
            "by_induction": facts.induction_from.is_some(),
            "directly": later.map(
                |start| sentence([&Chain::new(variable, Relation::Less, start.into())])
            ),
            "range": sentence(&self.theorem.bounds_of_variable()?),
        }))
    }

    fn family_proof(&self, witness: &Witness, from: i64) -> Result<Value> {
        let mix = &witness.mix;
        let inequalities = self.statement.notable_inequalities(witness, from)?;
        let chain = |own: &Inequality| {
            with_sign(Chain::equation(own.left.clone(), tidy(&own.slack)), &own.slack, own.strict)
        };
        let chains = |wanted: fn(&Purpose) -> bool| {
            inequalities.iter().filter(|own| wanted(&own.purpose)).map(chain).collect::<Vec<_>>()
        };
        let conditions = chains(|purpose| !matches!(purpose, Purpose::Claim | Purpose::Weight));
        let mut proof = json!({
            "kind": "family",
            "word": self.pair_is(|setter| setter.mix(mix, self.theorem.letter())),
            "words": null,
            "seeds": self.seeds()?,
            "powers": self.jordan_displays()?,
            "coordinates": self.coordinates(mix, ".")?,
            "choices": self.choices(witness, Role::of(witness))?,
            "facts": self.facts(&inequalities, from)?,
            "weights": self.setter.displays(
                &chains(|purpose| matches!(purpose, Purpose::Weight)),
                ","
            ),
            "conditions": self.setter.displays(&conditions, ","),
            "approach": self.approach(witness),
            "claims": self.setter.displays(
                &chains(|purpose| matches!(purpose, Purpose::Claim)),
                ","
            ),
        });
        // With weights that move, the pair's own formulas are long, and say nothing new.
        if mix.terms.iter().any(|term| matches!(term.weight, Function::Ratio(..))) {
            let (sum, words, points) = self.named_terms(mix)?;
            proof["word"] =
                (named_pair(&self.statement.pair()) + Tex::operator("=") + sum).math().into();
            proof["words"] = tex::listed(words).into();
            proof["coordinates"] = self.setter.displays(&points, ".").into();
        }
        Ok(proof)
    }

    /// What the templates call this kind of theorem, and its parts if it exhibits a pair.
    pub fn kind_and_paper(&self) -> Result<(&'static str, Option<Value>)> {
        let paper = || self.theorem.first().witness.as_ref().map(|own| self.paper(own)).transpose();
        Ok(match self.statement.domain {
            Domain::Reals { .. } => ("piecewise", Some(self.piecewise_paper()?)),
            Domain::Integers { .. } => ("family", paper()?),
            Domain::Numbers => ("number", paper()?),
        })
    }

    fn paper(&self, witness: &Witness) -> Result<Value> {
        let proof = match (&self.theorem.first().limit, self.theorem.integers()) {
            (Some(limit), _) => self.limit_proof(limit),
            (None, Some((from, _))) => self.family_proof(witness, from.cast_signed())?,
            (None, None) => self.number_proof(witness)?,
        };
        let is_approached = proof["kind"] != "limit" && witness.feasible.is_some();
        Ok(json!({ "theorem": self.conclusion()?, "proof": proof, "approached": is_approached }))
    }
}
