//! The Proof tab: a derivation, short or expanded, and the rules that it uses.

use std::rc::Rc;

use super::Proofs;
use crate::figure::proof::{Proof, StatedRule};
use crate::problem::Ask;
use crate::session::Context;
use crate::session::context::Pending;
use crate::session::words::{capitalised, sentence};
use crate::worker::messages::Evidence;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum ProofScreen {
    Pending(Pending),
    /// The verdict rests on a model, or for [`Ask::Valid`] on a countermodel.
    Model(Ask),
    Proof(Rc<ShownProof>),
}

/// Its sentences are in the markup of [`crate::learn::prose`].
#[derive(Debug, PartialEq)]
pub(crate) struct ShownProof {
    /// Only the expanded form can still be pending.
    pub proof: Result<Rc<Proof>, Pending>,
    pub summary: String,
    /// `None` if the two forms are the same.
    pub is_expanded: Option<bool>,
    /// The name and the statement of each rule.
    pub rules: Vec<(String, String)>,
}

impl ProofScreen {
    pub fn new(proofs: &Proofs, context: Context<'_>) -> ProofScreen {
        let ask = context.problem.parsed.as_ref().map(|problem| problem.ask()).unwrap_or_default();
        let short = match context.awaited(&context.problem.results.evidence) {
            Err(pending) => return ProofScreen::Pending(pending),
            Ok(Evidence::Model(_)) => return ProofScreen::Model(ask),
            Ok(Evidence::Proof(proof)) => proof,
        };
        let is_expanded = short.can_expand.then_some(proofs.is_expanded);
        let proof = match (is_expanded, context.awaited(&proofs.expanded)) {
            (Some(true), Ok(Evidence::Proof(expanded))) => Ok(expanded.clone()),
            (Some(true), Err(pending)) => Err(pending),
            _ => Ok(short.clone()),
        };
        ProofScreen::Proof(Rc::new(ShownProof {
            summary: summary(proof.as_ref().unwrap_or(short), ask),
            rules: proof.iter().flat_map(|proof| &proof.rules).map(stated).collect(),
            is_expanded,
            proof,
        }))
    }
}

fn summary(proof: &Proof, ask: Ask) -> String {
    let goal = match ask {
        Ask::Valid => "The last is the formula, so it is [[valid]].",
        Ask::Sat => "The last is the formula's negation, so it is not [[satisfiable]].",
    };
    let uses = match proof.lines.iter().filter(|line| line.uses_axiom).count() {
        _ if proof.omitted > 0 => "A line that uses an axiom beyond K is in bold.".to_owned(),
        0 => "No line uses an axiom beyond K.".to_owned(),
        1 => "One line, in bold, uses an axiom beyond K.".to_owned(),
        count => format!("{count} lines, in bold, use an axiom beyond K."),
    };
    format!("Every line of this [[derivation]] is a theorem. {goal} {uses}")
}

pub(crate) fn stated(rule: &StatedRule) -> (String, String) {
    let reason = rule.reason.as_deref().unwrap_or_default();
    let says_it = rule
        .name
        .to_ascii_lowercase()
        .contains(&format!(" {}", rule.short_name.to_ascii_lowercase()));
    let short_name = if says_it { String::new() } else { format!(" ({})", rule.short_name) };
    (capitalised(&rule.name) + &short_name, format!("{} {reason}", sentence(&rule.statement)))
}
