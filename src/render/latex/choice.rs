//! What a general problem chooses beside its first pair.

use super::page::{Page, named_pair, sentence};
use crate::error::Result;
use crate::render::tex::{self, Tex};
use crate::symbolic::Witness;
use crate::theorem::steps::witness::Role;
use crate::theorem::{Chain, tidy_pair};

impl Page<'_> {
    /// As in "an exponent pair $(p,q)$ and a real~$h$". It is empty if there is only the first
    /// pair.
    pub fn further_unknowns(&self) -> String {
        let pairs = self.statement.other_letters().iter();
        let pairs = pairs.map(|own| format!("an exponent pair {}", named_pair(own).math()));
        let free =
            self.theorem.free().iter().map(|name| format!("a real~{}", tex::name(name).math()));
        tex::listed(pairs.chain(free))
    }

    /// Displays of the further pairs and of the free variables, at one of a witness's points.
    pub fn choices(&self, witness: &Witness, role: Role) -> Result<String> {
        if role == Role::Feasible {
            return Ok(self.setter.displays(&self.statement.feasible_choices(witness), "."));
        }
        let free = self.statement.free_choices(witness);
        let mut displays = Vec::new();
        for (index, (name, mix)) in self.statement.other_pairs(witness).into_iter().enumerate() {
            let end = if free.is_empty() && index + 1 == witness.others.len() { "." } else { "," };
            let variable = self.theorem.word_letter();
            let word = |setter: tex::Typesetter| {
                tex::inline(&name) + Tex::operator("=") + setter.mix(mix, variable)
            };
            let is_seed =
                mix.terms.len() == 1 && mix.words().all(|own| own.word.factors().is_empty());
            displays.push(self.setter.show(word, if is_seed { end } else { "," }));
            if !is_seed {
                displays.push(
                    self.setter
                        .displayed(&Chain::equation(name, tidy_pair(&mix.coordinates()?)), end),
                );
            }
        }
        displays.extend((!free.is_empty()).then(|| self.setter.displays(&free, ".")));
        Ok(displays.join("\n"))
    }

    /// The same in running text.
    pub fn inline_choices(&self, witness: &Witness) -> String {
        let pairs = self.statement.other_pairs(witness).into_iter().map(|(name, mix)| {
            (tex::inline(&name) + Tex::operator("=") + tex::mix(mix, self.theorem.word_letter()))
                .math()
        });
        tex::listed(
            pairs.chain(self.statement.free_choices(witness).iter().map(|own| sentence([own]))),
        )
    }

    /// The point that a limit is approached from.
    pub fn approach(&self, witness: &Witness) -> Option<String> {
        let mix = witness.feasible.as_ref()?;
        let free = sentence(&self.statement.feasible_choices(witness));
        let pair = tex::mix(mix, self.theorem.word_letter()).math();
        Some(match (free.is_empty(), *mix == witness.mix) {
            (true, _) => pair,
            (false, true) => free,
            (false, false) => format!("{pair} with {free}"),
        })
    }
}
