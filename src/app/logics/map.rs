//! The map of logics. Its names are buttons over a drawing of lines, so they never shrink with it.

use yew::prelude::*;

use crate::app::widgets::Dispatch;
use crate::figure::map::{Inclusion, SIZE, inclusions};
use crate::problem::Ask;
use crate::session::Action;
use crate::session::logics::LogicAction;
use crate::session::logics::screen::comparison::MapEntry;

#[derive(PartialEq, Properties)]
pub(crate) struct Props {
    pub entries: Vec<MapEntry>,
    pub ask: Ask,
    pub can_retry: bool,
    pub dispatch: Dispatch,
}

#[component]
pub(crate) fn LogicMap(Props { entries, ask, can_retry, dispatch }: &Props) -> Html {
    let [yes, no] =
        if *ask == Ask::Valid { ["valid", "not valid"] } else { ["satisfiable", "unsatisfiable"] };
    let entries = |is_placed: bool| {
        let entries = entries.iter().filter(move |entry| entry.at.is_some() == is_placed);
        entries.map(|entry| logic(entry, dispatch))
    };
    html! {
        <div class="map" role="group" aria-label="Map of logics">
            <h2>{ format!("Where is it {yes}?") }</h2>
            <div class="cube">
                <svg viewBox={format!("0 0 {SIZE}")} preserveAspectRatio="none" aria-hidden="true">
                    { for inclusions().map(line) }
                </svg>
                { for entries(true) }
            </div>
            <p class="row">{ for entries(false) }</p>
            <p class="row key">
                <span class="logic yes">{ yes }</span>
                <span class="logic no">{ no }</span>
                <span class="logic own">{ "your logic" }</span>
                if *can_retry {
                    { dispatch.button("", "Try again", Action::Retry) }
                }
            </p>
        </div>
    }
}

fn line(Inclusion { weaker, stronger, around }: Inclusion) -> Html {
    let class = (weaker.is_dense() || stronger.is_dense()).then_some("dense");
    let d = format!("M{} Q{} {}", weaker.at, around.unwrap_or(weaker.at), stronger.at);
    html! { <path {class} {d} /> }
}

fn logic(entry: &MapEntry, dispatch: &Dispatch) -> Html {
    let verdict = entry.is_yes.map_or("unknown", |is_yes| if is_yes { "yes" } else { "no" });
    let class = classes!("logic", verdict, entry.is_own.then_some("own"));
    let style = entry.at.map(|at| format!("--x:{};--y:{}", at.x as i32, at.y as i32));
    let onclick = dispatch.on(Action::Logics(LogicAction::Compare(entry.logic.clone())));
    html! {
        <button type="button" {class} {style} {onclick} title={entry.description.clone()}
            aria-label={entry.description.clone()} aria-pressed={entry.is_shown.to_string()}>
            { &entry.name }
        </button>
    }
}
