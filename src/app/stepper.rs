//! The Windows view: the figure of the present step, and the card of the selected node.

use std::rc::Rc;

use yew::prelude::*;

use super::canvas::Canvas;
use super::text::math;
use super::widgets::{Ui, icon};
use super::{browser, controls, side};
use crate::certificate::Model;
use crate::figure::model::ModelFigure;
use crate::figure::view::{View, show};
use crate::figure::window::{Pick, Pose, draw};
use crate::session::Action;
use crate::session::narration::source;
use crate::session::run::Run;
use crate::windows::draft::Path;
use crate::windows::origin::Origin;

const MAX_ROWS: usize = 150;

/// The figure with its controls, and what goes beside them.
pub(super) fn pane(ui: &Ui<'_>, run: &Run) -> (Html, Html) {
    let session = ui.session;
    if let Some(pair) = session.lessons.open.as_ref().and_then(|lesson| lesson.pair(run.rules())) {
        let advice = "The lower one is a [[continuation]] if it is a [[window]] for $u$, if each of its nodes holds all that the node straight above it holds, and if what a node gains is demanded by an arrow. The arrows from $u$ to the lower row are not drawn.";
        let focus = pair.culprit(run.rules()).filter(|_| !session.is_exercise_open());
        let view = View { focus, ..pair.view(run.rules()) };
        return (figure(ui, run, &view, true), ui.paragraph("sentence", advice));
    }
    let own = View::of(run.state(), View::natural_depth(run.state()));
    let picked = session.stepper().depth.map(|depth| View::of(run.state(), depth));
    let figure = match (&run.accepted, run.machine.status()) {
        (Some(Ok(model)), crate::windows::Status::Accepted) => result(run, model),
        _ => figure(ui, run, picked.as_ref().unwrap_or(&own), false),
    };
    (html! { <>{ figure }{ controls::controls(ui, run) }</> }, side::side(ui, run, &own))
}

fn figure(ui: &Ui<'_>, run: &Run, view: &View, is_in_doubt: bool) -> Html {
    let pose = &Pose { is_narrow: browser::is_narrow(), ..ui.session.stepper().pose.clone() };
    let mut scene = draw(run.rules(), view, pose);
    if is_in_doubt {
        scene.title = "Two rows of nodes, one below the other".to_owned();
        scene
            .labels
            .iter_mut()
            .filter(|label| label.turned)
            .for_each(|label| (label.text, label.turned) = ("?".into(), false));
    }
    let has_subwindows = !scene.regions.is_empty();
    let tools = has_subwindows
        .then(|| ui.toggle("Open all".into(), pose.open_all, Action::OpenAll(!pose.open_all)));
    let is_window =
        view.window.length(&Path::default()) > 0 && view.closed.is_none() && !is_in_doubt;
    let caption = match view.position + 1 {
        number if is_window => {
            let title = scene.title.replacen("A window", &format!("Window no. {number},"), 1);
            title.replacen("continuation", &format!("continuation, no. {},", number + 1), 1) + "."
        }
        _ => format!("{}.", scene.title),
    };
    let pick =
        ui.send.reform(|id: Option<String>| Action::Pick(id.as_deref().and_then(Pick::from_id)));
    html! {
        <Canvas key={ui.session.view.visit} scene={Rc::new(scene)} name="window" is_anchored=true {pick} tools={html! { <>{ tools }</> }}>
            <p class="caption">{ caption }{ " " }{ ui.prose("Select a [[node]] to see its formulas.") }</p>
            { card(ui, run, view) }
        </Canvas>
    }
}

/// The end of an accepted run: its sets as worlds.
fn result(run: &Run, model: &Model) -> Html {
    let logic = run.problem().axioms();
    let scene = ModelFigure::new(Rc::new(model.clone()), logic).draw();
    let caption =
        format!("{}, made of the sets of this run. Each shows its true atoms.", scene.title);
    html! { <Canvas key="result" scene={Rc::new(scene)} name="model"><p class="caption">{ caption }</p></Canvas> }
}

fn card(ui: &Ui<'_>, run: &Run, view: &View) -> Option<Html> {
    let (rules, pose) = (run.rules(), &ui.session.stepper().pose);
    let spot = pose.selected.as_ref()?;
    let origins = view.origins(rules, spot);
    let clash = view
        .pending
        .as_ref()
        .filter(|_| view.focus.as_ref() == Some(spot))
        .and_then(|pending| pending.1);
    let row = |(formula, origin): &(crate::windows::Signed, Origin)| {
        let mark = match () {
            () if clash.is_some_and(|clash| clash.formula == formula.formula) => {
                Some(("bad", "clash"))
            }
            () if view.kept(spot).is_some_and(|old| !old.contains(*formula)) => {
                Some(("good", "new"))
            }
            () => None,
        };
        let words = source(rules, spot, origin);
        let from = match origin {
            Origin::Arrow(arrow) => Some(arrow.from.clone()),
            Origin::Diamond(_) => Some(Path::default()),
            _ => None,
        };
        let is_lit = from.is_some() && pose.arrow_from == from;
        let why = match from {
            Some(from) => {
                ui.toggle(ui.prose(&words), is_lit, Action::LightArrow((!is_lit).then_some(from)))
            }
            None => ui.prose(&words),
        };
        let mark = mark.map(|(class, word)| html! { <em {class}>{ word }</em> });
        html! { <tr><th scope="row">{ math(show(rules, *formula, 80)) }{ mark }</th><td>{ why }</td></tr> }
    };
    let remark = match (view.set(spot), origins.len()) {
        (None, _) => Some("Not yet filled.".to_owned()),
        (_, 0) => Some("Empty: no box reaches it.".to_owned()),
        (_, count) => (count > MAX_ROWS).then(|| format!("And {} more.", count - MAX_ROWS)),
    };
    Some(html! {
        <aside class="card" tabindex="0" aria-live="polite" aria-label={format!("The formulas of {}", spot.name())}>
            <h2>{ "The formulas of " }{ math(spot.name()) }{ icon("×", "Close", ui.on(Action::Pick(None))) }</h2>
            <table><tbody>{ for origins.iter().take(MAX_ROWS).map(row) }</tbody></table>
            { remark }
        </aside>
    })
}
