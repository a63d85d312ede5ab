//! A tree set as text. Its lines and the ends of its branches are buttons, with one stop for Tab.

use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement, ScrollIntoViewOptions, ScrollLogicalPosition};
use yew::prelude::*;

use crate::figure::tree::{End, Row};
use crate::session::tree::screen::{LineMarks, MarkedTree};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Pick {
    Line(usize),
    /// The foot of the branch that ends at this line.
    End(usize),
}

#[derive(PartialEq, Properties)]
pub(super) struct Props {
    pub tree: MarkedTree,
    pub pick: Callback<Pick>,
}

#[component]
pub(super) fn TreeLines(Props { tree, pick }: &Props) -> Html {
    let node = use_node_ref();
    let first_new = tree.lines.iter().position(|line| line.is_new);
    use_effect_with((node.clone(), tree.end, tree.shown_steps, first_new), |(node, ..)| {
        _ = follow(node)
    });
    let pick = pick.clone();
    // One listener for all lines, which keeps a step in a large tree quick.
    let onclick = move |event: MouseEvent| {
        let button = event.target_unchecked_into::<Element>().closest("button").ok().flatten();
        let number = |name| button.as_ref()?.get_attribute(name)?.parse().ok();
        let picked =
            number("data-line").map(Pick::Line).or_else(|| number("data-end").map(Pick::End));
        picked.into_iter().for_each(|picked| pick.emit(picked));
    };
    let onkeydown = {
        let node = node.clone();
        move |event: KeyboardEvent| _ = move_focus(&node, &event)
    };
    let label = format!("{}. Up and down move among its lines; Enter chooses.", tree.figure.title);
    html! { <div ref={node} class="tree" role="group" aria-label={label} {onclick} {onkeydown}>{ segment(tree, 0) }</div> }
}

/// Scrolls the tree, and not the page, to the lines in hand, with some of those above them.
fn follow(node: &NodeRef) -> Option<()> {
    let tree = node.cast::<Element>()?;
    let find = |selector| tree.query_selector(selector).ok().flatten();
    let line = find(".foot.here:not(.later)").filter(|_| find(".new").is_some());
    let (line, frame) = (
        line.or_else(|| find(".new")).or_else(|| find(".current"))?,
        tree.get_bounding_client_rect(),
    );
    let line = line.get_bounding_client_rect();
    let excess = |before: f64, after: f64| {
        (if before < 0.0 { before } else { after.max(0.0).min(before) }) as i32
    };
    tree.set_scroll_top(
        tree.scroll_top()
            + excess(
                line.top() - frame.height() / 3.0 - frame.top(),
                line.bottom() + 40.0 - frame.bottom(),
            ),
    );
    let line = find(".current")?.get_bounding_client_rect();
    tree.set_scroll_left(
        tree.scroll_left()
            + excess(line.left() - 8.0 - frame.left(), line.right() + 8.0 - frame.right()),
    );
    Some(())
}

fn move_focus(node: &NodeRef, event: &KeyboardEvent) -> Option<()> {
    let by =
        [("ArrowDown", 1), ("ArrowUp", -1)].into_iter().find(|(key, _)| *key == event.key())?.1;
    event.prevent_default();
    let buttons = node.cast::<Element>()?.query_selector_all("button:not(.later)").ok()?;
    let buttons = js_sys::Array::from(&buttons);
    let place = buttons.index_of(&event.target()?.into(), 0) + by;
    let next: HtmlElement = buttons.get(place.try_into().ok()?).dyn_into().ok()?;
    next.focus().ok()?;
    let options = ScrollIntoViewOptions::new();
    options.set_block(ScrollLogicalPosition::Nearest);
    next.scroll_into_view_with_scroll_into_view_options(&options);
    Some(())
}

/// A segment with all that is below it. The checker bounds the splits on a branch, and so this recursion.
fn segment(tree: &MarkedTree, place: usize) -> Html {
    let this = &tree.figure.segments[place];
    let is_later = |step: usize| step >= tree.shown_steps;
    let row = |row: &Row| {
        let (is_later, is_current) = (is_later(row.step), row.position == tree.end);
        html! { <TreeLine key={row.position} row={row.clone()} marks={tree.lines[row.position]} {is_later} {is_current} /> }
    };
    let last = this.rows.last().map_or(0, |row| row.position);
    let below = if let End::Split([left, right]) = this.end {
        let is_later = is_later(tree.figure.segments[left].rows[0].step);
        html! { <div class={classes!("split", is_later.then_some("later"))}>{ segment(tree, left) }{ segment(tree, right) }</div> }
    } else {
        let text = &tree.feet[place];
        let kind = if this.end == End::Open { "open" } else { "closed" };
        let class = classes!(
            "foot",
            kind,
            text.is_empty().then_some("later"),
            (last == tree.end).then_some("here")
        );
        let label = format!("After line {}: {}", last + 1, text.replace('×', "closed by"));
        html! { <button type="button" {class} tabindex="-1" data-end={last.to_string()} aria-label={label}>{ text }</button> }
    };
    html! { <div class="branch"><div class="lines">{ for this.rows.iter().map(row) }</div>{ below }</div> }
}

#[derive(PartialEq, Properties)]
struct LineProps {
    row: Row,
    marks: LineMarks,
    is_later: bool,
    is_current: bool,
}

#[component]
fn TreeLine(LineProps { row, marks, is_later, is_current }: &LineProps) -> Html {
    let states = [
        (*is_later, "later"),
        (*is_current, "current"),
        (!marks.is_on_branch, "elsewhere"),
        (marks.is_new, "new"),
        (marks.is_used, "used"),
        (marks.is_done, "done"),
    ];
    let class: Classes =
        states.into_iter().filter_map(|(holds, name)| holds.then_some(name)).collect();
    html! {
        <button
            type="button"
            {class}
            tabindex={if *is_current { "0" } else { "-1" }}
            data-line={row.position.to_string()}
            aria-pressed={marks.is_picked.then_some("true")}
        >
            <span>{ format!("{}.", row.position + 1) }</span>
            <span class="math">{ &row.text }</span>
            <span class="math">{ &row.world }</span>
            <span>{ &row.reason }</span>
        </button>
    }
}
