//! The Frame tab: what a logic asks of its frames, with an expansion axiom unfolded.

use std::rc::Rc;

use super::condition::{Conditions, written};
use crate::figure::frame::{depths, expansions, frame};
use crate::figure::scene::Scene;
use crate::logic::{Axiom, Axioms, Logic};
use crate::session::Context;
use crate::session::logics::FrameSettings;
use crate::session::logics::Logics;

/// The logics on offer beside the problem's own.
const OTHERS: [&str; 9] = [
    "1",
    "2",
    "3",
    "4",
    "5",
    "6",
    "mono",
    "<0>p -> <0><0><0>p",
    "<0>p -> <0><1>p, <1>p -> <1><0>p",
];

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct FrameScreen {
    /// `None` if the logic has no expansion axiom.
    pub scene: Option<Rc<Scene>>,
    /// What the figure shows, in the markup of [`crate::learn::prose`].
    pub sentence: String,
    pub remarks: Vec<&'static str>,
    pub conditions: Conditions,
    pub logics: Menu,
    pub axioms: Menu,
    pub depths: Menu,
}

/// Options, each with the settings that it leads to.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Menu {
    pub names: Vec<String>,
    pub settings: Vec<FrameSettings>,
    pub chosen: usize,
}

impl Menu {
    fn new(options: impl Iterator<Item = (String, FrameSettings)>, chosen: usize) -> Menu {
        let (names, settings) = options.unzip();
        Menu { names, settings, chosen }
    }
}

impl FrameScreen {
    pub fn new(logics: &Logics, context: Context<'_>) -> FrameScreen {
        let settings = &logics.frame;
        let parsed = context.problem.parsed.as_ref().ok().map(|problem| problem.axioms());
        let own = parsed.or(context.problem.question.logic.as_ref());
        let figure_1 = Logic::pi(3).into();
        let logic = settings.logic.as_ref().or(own).unwrap_or(&figure_1);
        let axioms: Vec<Axiom> = expansions(logic).collect();
        let position = if settings.axiom < axioms.len() { settings.axiom } else { 0 };
        let start = axioms.get(position).copied();
        let deepest = depths(logic, start);
        let depth = settings.depth.min(deepest);
        let axiom_option = |(axiom, &each): (usize, &Axiom)| {
            (written(logic, each), FrameSettings { axiom, ..settings.clone() })
        };
        let depth_option =
            |depth: usize| (depth.to_string(), FrameSettings { depth, ..settings.clone() });
        let scene = start.map(|_| Rc::new(frame(logic, start, depth)));
        let has_converses = logic.iter().any(|axiom| matches!(axiom, Axiom::Converse(..)));
        let remarks = [
            scene
                .as_ref()
                .filter(|scene| !scene.stubs.is_empty())
                .map(|_| "A grey dashed stub with no head says that it goes on."),
            (logic.as_density() == Some(Logic::pi(3)) && position == 0)
                .then_some("At depth 3 this is Fig. 1 of the paper."),
            logic
                .indices()
                .any(|k| logic.expansions(k).count() > 1)
                .then_some("An index with several axioms is unfolded by one of them."),
            (start.is_some() && logic.iter().any(|axiom| matches!(axiom, Axiom::Property(..))))
                .then_some("The edges that D, T, B, 4 and 5 add are not drawn."),
            (start.is_some() && has_converses).then_some("The edges back are not drawn."),
            has_converses.then_some(
                "If one of two converses is reflexive, transitive or dense, so is the other. \
                 One can be serial without the other.",
            ),
        ];
        FrameScreen {
            scene,
            sentence: sentence(logic, start),
            remarks: remarks.into_iter().flatten().collect(),
            conditions: Conditions::new(logic, logic.iter()),
            logics: logic_menu(own, logic, settings),
            axioms: Menu::new(axioms.iter().enumerate().map(axiom_option), position),
            depths: Menu::new((1..=deepest).map(depth_option), depth - 1),
        }
    }
}

fn sentence(logic: &Axioms, start: Option<Axiom>) -> String {
    match start {
        None if logic.iter().len() == 0 => {
            "K asks nothing of a frame. Choose another logic above to see what that one asks.".to_owned()
        }
        None => format!(
            "No axiom of {} puts worlds between two others, so there is nothing to unfold.",
            logic.short_name()
        ),
        Some(axiom) if axiom.is_density() => "[[density|Density]] gives the arrow $u → v$ an intermediate world, and the \
            arrow to that world another, without end. Each link of that chain is unfolded in its turn, \
            if its index has an axiom.".to_owned(),
        Some(axiom) => format!(
            "The axiom ${}$ gives the arrow $u → v$ a path beside it, drawn below. \
             Each arrow of the path is unfolded in its turn, if its index has an axiom.",
            written(logic, axiom)
        ),
    }
}

fn logic_menu(own: Option<&Axioms>, shown: &Axioms, settings: &FrameSettings) -> Menu {
    let others = OTHERS.iter().map(|text| text.parse().expect("these logics are decided"));
    let mut logics: Vec<Axioms> = own.cloned().into_iter().collect();
    for logic in others.chain([shown.clone()]) {
        if !logics.contains(&logic) {
            logics.push(logic);
        }
    }
    let option = |logic: &Axioms| {
        let other = (Some(logic) != own).then(|| logic.clone());
        (logic.short_name(), FrameSettings { logic: other, axiom: 0, depth: settings.depth })
    };
    let chosen = logics.iter().position(|logic| logic == shown).unwrap_or(0);
    Menu::new(logics.iter().map(option), chosen)
}
