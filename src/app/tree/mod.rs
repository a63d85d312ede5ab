//! Trees in the Proof tab: the tree with its controls, and beside it the worlds of the branch in hand.

mod hand;
mod lines;
mod reading;

use std::rc::Rc;

use lines::{Pick, TreeLines};
use yew::prelude::*;

use super::canvas::Canvas;
use super::export::{ExportOptions, save_text, text_button};
use super::placeholder::pending;
use super::widgets::{Dispatch, button, fold, message};
use crate::figure::scene::Scene;
use crate::figure::tab::Tab;
use crate::figure::tree::TreeFigure;
use crate::session::context::Pending;
use crate::session::tree::hand::HandAction;
use crate::session::tree::own::OwnAction;
use crate::session::tree::screen::{NoOwnTree, OwnScreen};
use crate::session::tree::{TreeAction, Trees};
use crate::session::{Action, Context};

/// What each kind of formula gives, with φ and ψ for its parts.
const FORMULA_RULES: [(&str, &str); 8] = [
    ("∧, ¬∨, ¬→", "Two lines: $φ$ and $ψ$; $¬φ$ and $¬ψ$; $φ$ and $¬ψ$"),
    ("¬¬", "$φ$"),
    ("∨, ¬∧, →", "Two branches: $φ$ or $ψ$; $¬φ$ or $¬ψ$; $¬φ$ or $ψ$"),
    ("↔", "Two branches: $φ, ψ$ or $¬φ, ¬ψ$"),
    ("¬↔", "Two branches: $φ, ¬ψ$ or $¬φ, ψ$"),
    ("□, ¬◇", "$φ$, or $¬φ$, at any world to which the branch has an edge"),
    ("◇, ¬□", "An edge to a new world, and $φ$, or $¬φ$, there"),
    ("×", "A branch closes on $φ$ and $¬φ$ at one world, on $⊥$ or on $¬⊤$"),
];

/// The figure, and what goes beside it.
pub(super) fn pane(
    trees: &Trees,
    is_by_hand: bool,
    context: Context<'_>,
    dispatch: &Dispatch,
) -> (Html, Html) {
    match &context.problem.parsed {
        Err(_) => pending(Pending::Unreadable, dispatch),
        Ok(problem) if is_by_hand => hand::pane(trees, problem, context, dispatch),
        Ok(_) => match OwnScreen::new(trees, context) {
            Ok(screen) => own_pane(screen, dispatch),
            Err(NoOwnTree::Pending(why)) => pending(why, dispatch),
            Err(NoOwnTree::NotFound(why)) => (message(html! { <p>{ why }</p> }), Html::default()),
        },
    }
}

/// What a key does while a tree is in view. `key` is in lower case.
pub(super) fn key_action(key: &str, is_by_hand: bool) -> Option<Action> {
    Some(Action::Tree(match (key, is_by_hand) {
        ("arrowright", false) => TreeAction::Own(OwnAction::Step),
        ("arrowleft", false) => TreeAction::Own(OwnAction::Back),
        ("home", false) => TreeAction::Own(OwnAction::ToStart),
        ("end", false) => TreeAction::Own(OwnAction::ToEnd),
        ("h", true) => TreeAction::Hand(HandAction::AskHint),
        _ => return None,
    }))
}

fn own_pane(screen: OwnScreen, dispatch: &Dispatch) -> (Html, Html) {
    let own = |action| Action::Tree(TreeAction::Own(action));
    let control = |class, label: &str, hint, action, is_possible: bool| {
        button(class, label.into(), Some(hint), is_possible.then(|| dispatch.on(own(action))))
    };
    let pick = dispatch.send.reform(move |pick| match pick {
        Pick::Line(line) => own(OwnAction::PickLine(line)),
        Pick::End(end) => own(OwnAction::PickEnd(end)),
    });
    let (can_go_back, can_step) = (screen.can_go_back, screen.can_step);
    let start_class = if can_step { "" } else { "primary" };
    let exports = exports(&screen.tree.figure, dispatch);
    let figure = html! {
        <div class="tree-pane">
            <TreeLines tree={screen.tree} {pick} />
            <div class="tree-panel">
                <div class="row">
                    { control(start_class, "To the start", "Go to the start (Home)", OwnAction::ToStart, can_go_back) }
                    { control("", "← Back", "One step back (←)", OwnAction::Back, can_go_back) }
                    { control("primary", "Step →", "One step (→)", OwnAction::Step, can_step) }
                    { control("", "To the end", "Go to the end (End)", OwnAction::ToEnd, can_step) }
                    <span class="faint tree-count">{ screen.count }</span>
                    { exports }
                </div>
            </div>
        </div>
    };
    let side = html! {
        <>
            <div aria-live="polite">{ dispatch.paragraph("sentence", &screen.sentence) }</div>
            { worlds(screen.worlds) }
            if screen.goes_on {
                <p>{ dispatch.button("", "Follow the rules instead", own(OwnAction::Step)) }</p>
            }
            <p>{ screen.outlook }</p>
            if screen.leads_to_window {
                <p>{ dispatch.button("", "See the window that stops it", Action::Tab(Tab::Windows)) }</p>
            }
            { rules(&screen.rules, dispatch) }
        </>
    };
    (figure, side)
}

fn worlds(scene: Rc<Scene>) -> Html {
    let (caption, notes) = (scene.title.clone(), scene.notes.join(" "));
    html! {
        <div class="tree-worlds">
            <p class="faint">{ caption }</p>
            <Canvas {scene} name="worlds" />
            <p class="faint">{ notes }</p>
        </div>
    }
}

fn rules(frame_rules: &[(String, String)], dispatch: &Dispatch) -> Html {
    let all = FORMULA_RULES
        .into_iter()
        .chain(frame_rules.iter().map(|(name, gives)| (name.as_str(), gives.as_str())));
    let row = |(name, gives): (&str, &str)| html! { <tr><th scope="row">{ name }</th><td>{ dispatch.prose(gives) }</td></tr> };
    fold(
        "tree-rules",
        "The rules, and what they give",
        html! { <table>{ for all.map(row) }</table> },
    )
}

fn exports(figure: &Rc<TreeFigure>, dispatch: &Dispatch) -> Html {
    let (for_scene, for_text, for_latex, send) =
        (figure.clone(), figure.clone(), figure.clone(), dispatch.send.clone());
    let latex = Callback::from(move |_| match for_latex.latex() {
        Ok(document) => save_text("tree.tex", &document),
        Err(why) => send.emit(Action::Notice(Some(format!("Nothing was saved: {why}.")))),
    });
    let menu = html! {
        <>
            <ExportOptions name="tree-figure" draw={move |_| for_scene.scene()} has_sets=false />
            <p class="row">
                { button("quiet", "LaTeX".into(), None, Some(latex)) }
                { text_button("Text", "tree.txt".to_owned(), move || for_text.text()) }
            </p>
        </>
    };
    fold("menu", "Export", menu)
}
