//! Lemma 3, for the eye: the world of a given model that each world of the run follows.

use super::{Cause, ChainId, Snapshot, WorldId};
use crate::certificate::Edge;
use crate::windows::guide::Guide;

impl Snapshot<'_> {
    /// The model's world that matches `world`, if all that `world` holds is true there.
    pub fn matching(self, guide: &mut Guide<'_>, world: WorldId) -> Option<usize> {
        let matched = match self.record[world].slot {
            None => guide.root(),
            Some(slot) => {
                let edge = self.matching_edge(guide, slot.chain)?;
                guide.along(edge, slot.position)?
            }
        };
        let mut formulas = self.set(world).into_iter().flat_map(|set| set.iter());
        formulas.all(|formula| guide.holds(formula, matched)).then_some(matched)
    }

    /// The model's edge that matches the one behind which `chain` stands.
    fn matching_edge(self, guide: &mut Guide<'_>, chain: ChainId) -> Option<Edge> {
        let ancestry: Vec<ChainId> = self.record.ancestry(Some(chain)).collect();
        let mut edge = None;
        for chain in ancestry.into_iter().rev().map(|chain| &self.record[chain]) {
            edge = Some(match (chain.cause, self.record[chain.source].slot) {
                (Cause::Arrow(slot), _) => guide.arrow(edge?, slot.position)?,
                (Cause::Diamond(diamond), None) => guide.witness(guide.root(), diamond)?,
                (Cause::Diamond(diamond), Some(slot)) => {
                    let source = guide.along(edge?, slot.position)?;
                    guide.witness(source, diamond)?
                }
            });
        }
        edge
    }
}
