//! The key to the arrows of a scene.

use yew::prelude::*;

use super::text::math;
use crate::figure::scene::Scene;
use crate::figure::style::colour_number;
use crate::figure::svg::dash_array;
use crate::store::Index;

const MAX_INDICES: usize = 12;

/// `more` are further entries, after those of the relations.
pub(super) fn legend(scene: &Scene, more: &Html) -> Html {
    let indices = scene.indices();
    let entry = |&index: &Index| {
        html! {
            <li>
                <svg class={format!("r{}", colour_number(index))} width="34" height="10" aria-hidden="true">
                    <path d="M0 5H26" stroke="currentColor" stroke-width="1.5" stroke-dasharray={dash_array(index)} />
                    <path d="M25 2L34 5L25 8Z" fill="currentColor" />
                </svg>
                { math(scene.relation(index)) }
            </li>
        }
    };
    html! {
        <ul class="legend" aria-label="Legend">
            { for indices.iter().take(MAX_INDICES).map(entry) }
            if indices.len() > MAX_INDICES {
                <li>{ format!("and {} more", indices.len() - MAX_INDICES) }</li>
            }
            { more.clone() }
        </ul>
    }
}
