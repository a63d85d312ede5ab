//! The options of a choice, the way back from a dead end, and the list of choices tried.

use yew::prelude::*;

use crate::app::text::math;
use crate::app::widgets::{Dispatch, button};
use crate::figure::tab::Tab;
use crate::session::Action;
use crate::session::run::RunAction;
use crate::session::run::screen::next::{
    LISTED_CHOICES, NextMove, OptionMark, OptionRow, TriedChoice,
};
use crate::session::run::{Look, Move};

pub(super) fn next(next: &NextMove, dispatch: &Dispatch) -> Html {
    match next {
        NextMove::Step => Html::default(),
        NextMove::Choose { options, hints } => html! {
            <>
                <div class="options" role="group" aria-label="Options" aria-live="polite">
                    { for options.iter().enumerate().map(|(i, row)| option(i, row, dispatch)) }
                </div>
                if let Some(has_hints) = *hints {
                    <p class="aids">
                        { dispatch.button("quiet", "Choose for me", Action::Run(RunAction::Move(Move::ChooseForMe))) }
                        <span>
                            { dispatch.checkbox("Hints".into(), has_hints, Action::Run(RunAction::Hints(!has_hints))) }
                            { dispatch.prose(" [[hints|?]]") }
                        </span>
                    </p>
                }
            </>
        },
        NextMove::DeadEnd { explanation, causes, outlook, way_back } => {
            let cause = |(step, text): &(usize, String)| {
                let label = dispatch.prose(&format!("{text}, step {step}"));
                let seek = dispatch.on(Action::Run(RunAction::Move(Move::Seek(*step))));
                html! { <li>{ button("quiet", label, None, Some(seek)) }</li> }
            };
            html! {
                <>
                    <p>{ explanation }</p>
                    if !causes.is_empty() {
                        <ul class="causes">{ for causes.iter().map(cause) }</ul>
                    }
                    <p>{ *outlook }</p>
                    <p class="row">
                        if let Some(label) = way_back {
                            { dispatch.button("primary", label, Action::Run(RunAction::Move(Move::WayBack))) }
                        } else {
                            { dispatch.button("primary", "See the proof", Action::Tab(Tab::Proof)) }
                        }
                    </p>
                </>
            }
        }
    }
}

fn option(position: usize, row: &OptionRow, dispatch: &Dispatch) -> Html {
    let mark = row.mark.map(|mark| match mark {
        OptionMark::DeadEnd => ("bad", "× dead end"),
        OptionMark::CanSucceed => ("good", "✓ can succeed"),
        OptionMark::NotKnown => ("", "not known"),
        OptionMark::Awaited => ("", "…"),
        OptionMark::Tried => ("", "tried"),
    });
    let label = html! {
        <>
            <kbd>{ position + 1 }</kbd>
            { math(row.adds.clone()) }
            if let Some((class, text)) = mark {
                <em {class}>{ text }</em>
            }
        </>
    };
    button(
        "option",
        label,
        None,
        Some(dispatch.on(Action::Run(RunAction::Move(Move::Choose(position))))),
    )
}

/// `unlisted` more could be listed. With no `rows` the list is closed.
pub(super) fn tried(rows: &[TriedChoice], unlisted: usize, dispatch: &Dispatch) -> Html {
    let listed = rows.len();
    let ontoggle = dispatch.send.reform(move |event: Event| {
        let is_open = event.target_unchecked_into::<web_sys::Element>().has_attribute("open");
        Action::Run(RunAction::Look(Look::ListChoices(if is_open {
            listed.max(LISTED_CHOICES)
        } else {
            0
        })))
    });
    let row = |row: &TriedChoice| {
        let label = html! {
            <>
                <span>{ dispatch.prose(&row.text) }</span>
                if row.is_dead {
                    <em class="bad">{ "× dead end" }</em>
                }
            </>
        };
        html! {
            <li class={row.has_siblings.then_some("fork")} style={format!("margin-left:{}em", row.indent.min(12))}>
                { dispatch.toggle(label, row.is_current, Action::Run(RunAction::Move(Move::Jump(row.branch)))) }
            </li>
        }
    };
    let more = Action::Run(RunAction::Look(Look::ListChoices(listed + LISTED_CHOICES)));
    html! {
        <details class="tree" open={listed > 0} {ontoggle}>
            <summary>{ "Choices tried" }</summary>
            if listed > 0 && unlisted > 0 {
                { dispatch.button("quiet", &format!("List earlier ones ({unlisted})"), more) }
            }
            <ul>{ for rows.iter().map(row) }</ul>
        </details>
    }
}
