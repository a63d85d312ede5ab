//! The names that textbooks give to rules and axioms, and the list by which a lecturer limits them.

use std::{fmt, str::FromStr};

use super::explain::quoted;
use crate::certificate::derivation::Rule;
use crate::logic::{Axiom, Axioms, Property};
use crate::store::Index;

/// A rule or an axiom as people cite it: without its index, which the line shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Name {
    Tautology,
    Dual,
    Distribution,
    Property(Property),
    /// Density, inclusion, or any other expansion axiom.
    Expansion,
    Converse,
    ModusPonens,
    Propositional,
    Necessitation,
    Monotony,
    KRule,
    Replacement,
    Substitution,
    ExpansionRule,
    /// "Axiom" and no more.
    AnyAxiom,
}

/// Each name with the short form that Lucarne writes, and its other spellings in lower case.
/// The order is that in which they are listed, and suggested for a line that cites the wrong one.
const NAMES: [(Name, &str, &str); 18] = [
    (Name::Tautology, "Taut", "tautology tautologies tautologie"),
    (Name::Dual, "Dual", "duality df def defn definition"),
    (Name::Distribution, "K", "dist distribution"),
    (Name::Property(Property::Serial), "D", "seriality"),
    (Name::Property(Property::Reflexive), "T", "reflexivity"),
    (Name::Property(Property::Symmetric), "B", "symmetry"),
    (Name::Property(Property::Transitive), "4", "transitivity"),
    (Name::Property(Property::Euclidean), "5", "e euclidean euclideanness euclideanity"),
    (Name::Expansion, "Density", "de den dens dense inclusion incl expansion"),
    (Name::Converse, "Converse", "conv gp hf"),
    (Name::ModusPonens, "MP", "ponens detachment"),
    (
        Name::Propositional,
        "PL",
        "pc rpl cpl prop propositional hs syll syllogism mt tollens contraposition contrapos transp dn",
    ),
    (Name::Necessitation, "Nec", "n rn necessitation gen generalisation generalization tg"),
    (Name::Monotony, "RM", "mon mono monotonicity monotony"),
    (Name::KRule, "RK", "rr"),
    (Name::Replacement, "RE", "rep repl replacement eq"),
    (Name::Substitution, "US", "sub subst substitution"),
    (Name::ExpansionRule, "Density rule", ""),
];

impl Name {
    pub(crate) fn all() -> impl Iterator<Item = Name> {
        NAMES.iter().map(|entry| entry.0)
    }

    /// `word` is in lower case.
    pub(super) fn spelt(word: &str) -> Option<Name> {
        let entry = NAMES.iter().find(|(_, short, others)| {
            short.eq_ignore_ascii_case(word) || others.split_whitespace().any(|other| other == word)
        });
        entry.map(|entry| entry.0)
    }

    pub(crate) fn short(self) -> &'static str {
        NAMES.iter().find(|entry| entry.0 == self).map_or("Axiom", |entry| entry.1)
    }

    pub(crate) fn of(rule: Rule) -> Name {
        match rule {
            Rule::Propositional => Name::Propositional,
            Rule::Tautology => Name::Tautology,
            Rule::ModusPonens => Name::ModusPonens,
            Rule::Dual => Name::Dual,
            Rule::Substitution => Name::Substitution,
            Rule::Replacement => Name::Replacement,
            Rule::K(_) => Name::KRule,
            Rule::Monotony(_) => Name::Monotony,
            Rule::Distribution(_) => Name::Distribution,
            Rule::Necessitation(_) => Name::Necessitation,
            Rule::Expansion(..) => Name::ExpansionRule,
            Rule::Axiom(Axiom::Property(_, property)) => Name::Property(property),
            Rule::Axiom(Axiom::Expansion(..)) => Name::Expansion,
            Rule::Axiom(Axiom::Converse(..)) => Name::Converse,
        }
    }

    /// The rules of this name that the logic has. Those that K has for every index are given at `k`.
    pub(crate) fn rules(self, axioms: &Axioms, k: Index) -> Vec<Rule> {
        use Rule::*;
        let of_k = [Tautology, Dual, Distribution(k), ModusPonens, Propositional, Necessitation(k)];
        let derived = [Monotony(k), K(k), Replacement, Substitution];
        let expansions = axioms.iter().filter_map(|axiom| match axiom {
            crate::logic::Axiom::Expansion(a, path) => Some(Expansion(a, path)),
            _ => None,
        });
        let all = of_k.into_iter().chain(derived).chain(axioms.iter().map(Axiom)).chain(expansions);
        let is_named = |name: Name| name == self || self == Name::AnyAxiom && name.is_axiom();
        all.filter(|&rule| is_named(Name::of(rule))).collect()
    }

    pub(super) fn is_axiom(self) -> bool {
        self.is_beyond_k() || matches!(self, Name::Tautology | Name::Dual | Name::Distribution)
    }

    fn is_beyond_k(self) -> bool {
        matches!(self, Name::Property(_) | Name::Expansion | Name::Converse)
    }
}

/// The rules that a student may use. The default is all of them.
///
/// Taut, Dual and K are always allowed, and so are the logic's axioms unless the list names some.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct AllowedRules(Vec<Name>);

impl AllowedRules {
    pub(crate) fn allows(&self, name: Name) -> bool {
        let has = |name| self.0.contains(&name);
        match name {
            _ if self.0.is_empty() || has(name) => true,
            _ if name.is_beyond_k() => !self.0.iter().any(|listed| listed.is_beyond_k()),
            Name::ModusPonens => has(Name::Propositional),
            Name::Monotony => has(Name::KRule),
            _ => name.is_axiom() || name == Name::AnyAxiom,
        }
    }

    pub(crate) fn is_limited(&self) -> bool {
        !self.0.is_empty()
    }
}

impl FromStr for AllowedRules {
    type Err = String;

    fn from_str(list: &str) -> Result<AllowedRules, String> {
        let mut names = Vec::new();
        for item in list.split([',', ';', '+']).flat_map(|item| item.split(" and ")) {
            let alone = |text| super::reason::read(text).ok()?.ok().filter(|r| r.cited.is_empty());
            let reasons = alone(item).map(|reason| vec![reason]);
            let reasons = reasons.or_else(|| item.split_whitespace().map(alone).collect());
            match reasons.filter(|all| all.iter().all(|reason| reason.name != Name::AnyAxiom)) {
                Some(reasons) => names.extend(reasons.iter().map(|reason| reason.name)),
                None => {
                    let known = AllowedRules(Name::all().collect());
                    return Err(format!("{} is not one of the rules: {known}", quoted(item)));
                }
            }
        }
        Ok(AllowedRules(Name::all().filter(|name| names.contains(name)).collect()))
    }
}

/// The same text for all spellings, which reads back. It is empty for the default.
impl fmt::Display for AllowedRules {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.iter().map(|name| name.short()).collect::<Vec<_>>().join(", "))
    }
}
