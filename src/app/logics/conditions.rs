//! Axioms, each with its frame condition in words and as a small picture.

use yew::prelude::*;

use crate::app::text::math;
use crate::figure::condition::ConditionPicture;
use crate::figure::scene::{Arrow, Point, Tone};
use crate::session::logics::screen::condition::{Condition, Conditions};

/// The key to the pictures, for a view that has several.
pub(crate) const KEY: &str = "Wherever a frame has the solid arrows, it must have the dotted ones.";

#[derive(PartialEq, Properties)]
pub(crate) struct Props {
    pub conditions: Conditions,
}

#[component]
pub(crate) fn ConditionList(Props { conditions }: &Props) -> Html {
    let item = |condition: &Condition| {
        html! {
            <li>
                { picture(&condition.picture) }
                <p>
                    { math(&condition.formula) }
                    <span class="faint">{ format!(" ({})", condition.name) }</span>
                    <br />
                    { with_subscripts(&condition.words) }
                </p>
            </li>
        }
    };
    html! {
        <ul class="conditions">
            { for conditions.listed.iter().map(item) }
            if conditions.omitted > 0 {
                <li>{ format!("And {} more.", conditions.omitted) }</li>
            }
        </ul>
    }
}

/// Lowers the letter in a relation such as `R_b`, for which Unicode has no subscript.
fn with_subscripts(text: &str) -> Html {
    let mut parts = text.split('_');
    let first = parts.next();
    let lowered = |part: &str| {
        let (index, rest) = part.split_at(part.find([' ', ':', '.']).unwrap_or(part.len()));
        html! { <><sub>{ index }</sub>{ rest }</> }
    };
    html! { <>{ first }{ for parts.map(lowered) }</> }
}

/// The words beside a picture say the same, so screen readers skip it.
pub(crate) fn picture(picture: &ConditionPicture) -> Html {
    let world = |class: &'static str, at: &Point| {
        html! { <circle {class} cx={whole(at.x)} cy={whole(at.y)} r="3.5" /> }
    };
    let label = |(at, text): &(Point, String)| {
        html! { <text x={whole(at.x)} y={whole(at.y + 4.0)}>{ text }</text> }
    };
    let size = picture.size;
    html! {
        <svg class="condition" viewBox={format!("0 0 {size}")} style={format!("--width:{}", whole(size.x))} aria-hidden="true">
            { for picture.arrows.iter().map(arrow) }
            { for picture.given_worlds.iter().map(|at| world("given", at)) }
            { for picture.demanded_worlds.iter().map(|at| world("demanded", at)) }
            { for picture.labels.iter().map(label) }
        </svg>
    }
}

fn arrow(arrow: &Arrow) -> Html {
    let tip = arrow.to;
    let head = |[tip, left, right]: [Point; 3]| html! { <polygon points={format!("{tip} {left} {right}")} /> };
    let line = match arrow.bend {
        Some([first, second]) => format!("M{} C{first} {second} {tip}", arrow.from),
        None => format!("M{} L{tip}", arrow.from),
    };
    html! {
        <g class={if arrow.tone == Tone::Plain { "given" } else { "demanded" }}>
            <path d={line} />
            { for arrow.heads().map(head) }
        </g>
    }
}

/// Printing a float would link its formatter, which is large.
fn whole(number: f32) -> String {
    (number.round() as i32).to_string()
}
