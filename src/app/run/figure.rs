//! The picture of the run, and the trail above it.

use yew::prelude::*;

use crate::app::canvas::{Canvas, Steering};
use crate::app::widgets::Dispatch;
use crate::figure::run::{KeyEntry, Pick};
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
    match figure.clone() {
        RunFigure::ClosedTree(scene) => {
            let pick = dispatch.send.reform(|id: Option<String>| {
                let branch = id.and_then(|id| id.parse().ok());
                branch.map_or(Action::Run(RunAction::Look(Look::Pick(None))), |branch| {
                    Action::Run(RunAction::Move(Move::Jump(branch)))
                })
            });
            html! { <Canvas key="tree" {scene} name="closed-tree" is_legible=true {pick} /> }
        }
        RunFigure::Picture { scene, size, key, has_folds, is_steered, is_welcome, export } => {
            let pick = dispatch.send.reform(|id: Option<String>| {
                Action::Run(RunAction::Look(Look::Pick(id.as_deref().and_then(Pick::from_id))))
            });
            let steering = Steering {
                steer: dispatch
                    .send
                    .reform(|steer| Action::Run(RunAction::Look(Look::Steer(steer)))),
                resize: dispatch.send.reform(|viewport| Action::Run(RunAction::Resize(viewport))),
                size,
                is_steered,
            };
            let print = Callback::from(move |print| export.scene(print));
            let legend = html! {
                <>
                    { for key.iter().map(key_entry) }
                    if has_folds {
                        <li>
                            <span class="swatch folded" />
                            { "+n folded worlds" }
                        </li>
                    }
                </>
            };
            html! {
                <Canvas key="run" {scene} name="run" {pick} {steering} {print} {legend} is_bare={is_welcome}>
                    if is_welcome {
                        { welcome(dispatch) }
                    }
                </Canvas>
            }
        }
    }
}

fn key_entry(entry: &KeyEntry) -> Html {
    html! {
        <li>
            <span class={classes!("swatch", entry.tone.class(), entry.is_dashed.then_some("dashed"))} />
            { &entry.text }
        </li>
    }
}

fn welcome(dispatch: &Dispatch) -> Html {
    html! {
        <div class="welcome">
            <p>{ "Lucarne decides a modal formula by building a model for it, world by world, and lets you make the choices." }</p>
            <p class="row">
                { dispatch.button("primary", "Start the run", Action::Run(RunAction::Move(Move::Step))) }
                { dispatch.button("quiet", "or take the tour", Action::Begin(Chapter::Tour(0))) }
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
            <li>{ dispatch.toggle(dispatch.prose(&crumb.text), crumb.is_current, Action::Run(RunAction::Look(Look::Visit(Some(crumb.chain))))) }</li>
        }
    };
    let window = |window: &StripWindow| {
        let label = html! {
            <>
                <strong>{ window.number }</strong>
                <span>{ format!(" {}", window.worlds) }</span>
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
            if let Some(is_shown) = trail.shows_implied {
                { dispatch.checkbox("Implied edges".into(), is_shown, Action::Run(RunAction::Look(Look::ShowImplied(!is_shown)))) }
            }
            if trail.offers_small_model {
                { dispatch.button("quiet", "Small model", Action::Tab(Tab::Model)) }
            }
        </div>
    }
}
