//! The picture of the run, and the trail above it.

use yew::prelude::*;

use crate::app::canvas::{Canvas, Fitted};
use crate::app::widgets::Dispatch;
use crate::figure::run::Pick;
use crate::figure::tab::Tab;
use crate::session::Action;
use crate::session::lessons::Chapter;
use crate::session::run::RunAction;
use crate::session::run::screen::figure::RunFigure;
use crate::session::run::screen::trail::{Crumb, StripWindow, Trail};
use crate::session::run::{Look, Move};

#[derive(PartialEq, Properties)]
pub(super) struct FigureProps {
    pub figure: RunFigure,
    pub dispatch: Dispatch,
}

#[component]
pub(super) fn FigureView(FigureProps { figure, dispatch }: &FigureProps) -> Html {
    let RunFigure { scene, viewport, chain, is_welcome, export } = figure.clone();
    let pick = dispatch
        .send
        .reform(|id: Option<String>| look(Look::Pick(id.as_deref().and_then(Pick::from_id))));
    let resize = dispatch.send.reform(|viewport| Action::Run(RunAction::Resize(viewport)));
    let fitted = Fitted { viewport, resize, subject: chain };
    let print = Callback::from(move |print| export.scene(print));
    let legend = html! {
        if scene.regions.iter().any(|region| region.outlined) {
            <li>
                <span class="swatch folded" />
                { "subwindow, +n worlds" }
            </li>
        }
    };
    html! {
        <Canvas key="run" {scene} name="run" {pick} {fitted} {print} {legend} is_bare={is_welcome}>
            if is_welcome {
                { welcome(dispatch) }
            }
        </Canvas>
    }
}

pub(super) fn look(look: Look) -> Action {
    Action::Run(RunAction::Look(look))
}

/// The tour begins in K, and explains each word of this example before it uses it.
fn welcome(dispatch: &Dispatch) -> Html {
    html! {
        <div class="welcome">
            <p>{ "Lucarne decides a modal formula by building a model for it, world by world, and lets you make the choices." }</p>
            <p class="row">
                { dispatch.button("primary", "Take the tour", Action::Begin(Chapter::Tour(0))) }
                { dispatch.button("", "Start the run", Action::Run(RunAction::Move(Move::Step))) }
            </p>
        </div>
    }
}

#[derive(PartialEq, Properties)]
pub(super) struct TrailProps {
    pub trail: Trail,
    pub dispatch: Dispatch,
}

#[component]
pub(super) fn TrailView(TrailProps { trail, dispatch }: &TrailProps) -> Html {
    let gap = || html! { <li>{ "…" }</li> };
    let crumb = |crumb: &Crumb| {
        html! {
            <li>{ dispatch.toggle(dispatch.prose(&crumb.text), crumb.is_current, look(Look::Visit(Some(crumb.chain)))) }</li>
        }
    };
    let window = |window: &StripWindow| {
        let label = html! {
            <>
                <strong>{ window.number }</strong>
                if window.is_equal {
                    <span class="unseen">{ " (equal)" }</span>
                }
            </>
        };
        html! {
            <li class={window.is_equal.then_some("equal")}>
                { dispatch.toggle(label, window.is_current, Action::Run(RunAction::Move(Move::Seek(window.step)))) }
            </li>
        }
    };
    html! {
        <div class="where">
            <ol class="trail" aria-label="Calls that lead here">
                <li>{ trail.title }</li>
                { for trail.crumbs.iter().map(|each| each.as_ref().map_or_else(gap, crumb)) }
            </ol>
            if !trail.strip.is_empty() {
                <ol class="strip" aria-label="Windows of this chain">
                    <li>{ trail.strip_title }</li>
                    { for trail.strip.iter().map(|each| each.as_ref().map_or_else(gap, window)) }
                </ol>
            }
            if let Some(is_shown) = trail.shows_whole {
                <span class="whole">{ dispatch.toggle("Whole run".into(), is_shown, look(Look::Whole(!is_shown))) }</span>
            }
            if let Some(is_shown) = trail.shows_implied {
                { dispatch.checkbox("Implied edges".into(), is_shown, look(Look::ShowImplied(!is_shown))) }
            }
            if trail.offers_small_model {
                { dispatch.button("quiet", "Small model", Action::Tab(Tab::Model)) }
            }
        </div>
    }
}
