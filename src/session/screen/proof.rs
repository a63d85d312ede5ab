//! The Proof tab: a derivation, and the rules that it uses.

use std::rc::Rc;

use super::pending::Pending;
use crate::figure::proof::Proof;
use crate::problem::Ask;
use crate::session::Session;
use crate::worker::messages::Evidence;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum ProofScreen {
    Pending(Pending),
    /// The verdict rests on a model, or for [`Ask::Valid`] on a countermodel.
    Model(Ask),
    Proof {
        proof: Rc<Proof>,
        ask: Ask,
    },
}

impl ProofScreen {
    pub fn new(session: &Session) -> ProofScreen {
        let ask = session.problem.parsed.as_ref().map(|problem| problem.ask()).unwrap_or_default();
        match session.awaited(&session.problem.answers.evidence) {
            Err(pending) => ProofScreen::Pending(pending),
            Ok(Evidence::Model(_)) => ProofScreen::Model(ask),
            Ok(Evidence::Proof(proof)) => ProofScreen::Proof { proof: proof.clone(), ask },
        }
    }
}
