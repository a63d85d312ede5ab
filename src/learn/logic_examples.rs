//! The examples in logics other than the paper's.

use super::examples::{Example, sat, valid};

pub(super) const THREE_DENSE: &str = "K, <>p -> <><><>p";
pub(super) const DENSE_AND_TRANSITIVE: &str = "K4, KDe";

pub(super) const PATHS: Example = Example {
    title: "3-density: a link is a path",
    remark: "Each arrow has a path of three beside it, so each link of the chain has a world inside it.",
    setup: valid("□□□p → □p").under(THREE_DENSE),
};

pub(super) const ODD_PATHS: Example = Example {
    title: "3-density is not density",
    remark: "Paths of three arrows give paths of five and of seven, but never one of two.",
    setup: valid("◇p → ◇◇p").under(THREE_DENSE),
};

pub(super) const CYCLE: Example = Example {
    title: "Two indices, each dense in the other",
    remark: "The links of an $R₀$ chain are $R₁$ arrows, and theirs are $R₀$ arrows again.",
    setup: valid("□₀□₁□₀p → □₀p").under("K, <0>p -> <0><1>p, <1>p -> <1><0>p"),
};

pub(super) const IDEMPOTENT: Example = Example {
    title: "Dense and transitive",
    remark: "Two boxes are as good as one. Each direction needs its own axiom.",
    setup: valid("□□p ↔ □p").under(DENSE_AND_TRANSITIVE),
};

pub(super) const DEEP_LOOP: Example = Example {
    title: "S4: a loop in the depth",
    remark: "Under 4 the boxes travel on for ever, so the run stops at an earlier world that will do.",
    setup: sat("□◇p ∧ □◇¬p").under("S4"),
};

pub(super) const CONVERGENCE: Example = Example {
    title: "S5 against S4",
    remark: "Valid in S5, and not in S4. The map under “What the axioms did” shows where else.",
    setup: valid("◇□p → □◇p").under("S5"),
};

pub(super) const BELIEF: Example = Example {
    title: "Knowledge and belief",
    remark: "Knowledge, $k$, is S5. Belief, $b$, is KD45, and all that is known is believed.",
    setup: valid("[k]p → [b][k]p").under("K45, [k]p -> p, [b]p -> <b>p, [k]p -> [b]p"),
};

pub(super) const PAST_AND_FUTURE: Example = Example {
    title: "Tense logic: past and future",
    remark: "What is so will always have been so. $P$, the past, follows the arrows of $F$, the future, backwards.",
    setup: valid("p → [F]⟨P⟩p").under("tense"),
};

pub(super) const DENSE_PAST: Example = Example {
    title: "Dense time, looking back",
    remark: "Only the future is said to be dense. But a moment between two others is between them from either end.",
    setup: valid("⟨P⟩p → ⟨P⟩⟨P⟩p").under("tense, <F>p -> <F><F>p"),
};

pub(super) const BRANCHING_TIME: Example = Example {
    title: "Dense time may branch",
    remark: "What once lay in the future need not be past, present or future now: it can lie on another branch.",
    setup: valid("⟨P⟩⟨F⟩p → ⟨P⟩p ∨ p ∨ ⟨F⟩p").under("tense, K4, KDe"),
};

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use super::*;
    use crate::common::is_satisfiable;
    use crate::decide::Engine;
    use crate::learn::examples::Setup;
    use crate::windows::Machine;
    use crate::windows::state::Event;

    fn has_model(setup: &Setup) -> bool {
        is_satisfiable(&setup.question().problem().unwrap(), Engine::Solver)
    }

    #[test]
    fn each_remark_is_true() {
        for valid in [PATHS, CYCLE, IDEMPOTENT, CONVERGENCE, BELIEF, PAST_AND_FUTURE, DENSE_PAST] {
            assert!(!has_model(&valid.setup), "{}", valid.title);
            assert!(has_model(&valid.setup.under("K")), "{}", valid.title);
        }
        assert!(has_model(&ODD_PATHS.setup));
        for path in ["◇p → ◇◇◇◇◇p", "◇p → ◇◇◇◇◇◇◇p"] {
            assert!(!has_model(&valid(path).under(THREE_DENSE)), "{path}");
        }
        for half in ["K4", "KDe"] {
            assert!(has_model(&IDEMPOTENT.setup.under(half)), "{half}");
        }
        assert!(has_model(&CONVERGENCE.setup.under("S4")));
        for half in ["tense", "<F>p -> <F><F>p"] {
            assert!(has_model(&DENSE_PAST.setup.under(half)), "{half}");
        }
        assert!(has_model(&BRANCHING_TIME.setup));

        let mut run = Machine::new(DEEP_LOOP.setup.question().problem().unwrap(), 0);
        while run.step() || run.choose(0) {}
        assert!(run.model().is_some());
        assert!(run.states().iter().any(|state| matches!(state.event, Event::Ancestor(_))));
    }
}
