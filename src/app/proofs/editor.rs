//! The editor of derivations: a row of two fields for each line, with the checker's answer under it.

use std::rc::Rc;

use wasm_bindgen::JsCast;
use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use crate::app::browser;
use crate::app::canvas::Canvas;
use crate::app::export::text_button;
use crate::app::placeholder::{Placeholder, pending};
use crate::app::text::math;
use crate::app::widgets::{Dispatch, button};
use crate::certificate::derivation::hand::Row;
use crate::session::context::Pending;
use crate::session::proofs::ProofAction;
use crate::session::proofs::editor::{Cell, Column, Edit, Editor};
use crate::session::proofs::editor_screen::{EditorScreen, ShownRow};
use crate::session::{Action, Context};
use crate::worker::derivation::{CheckedLine, Standing};

fn action(edit: Edit) -> Action {
    Action::Proofs(ProofAction::Edit(edit))
}

fn id(Cell { row, column }: Cell) -> String {
    format!("line-{}-{}", row + 1, name(column))
}

fn name(column: Column) -> &'static str {
    if column == Column::Formula { "formula" } else { "reason" }
}

fn field(cell: Cell) -> Option<HtmlTextAreaElement> {
    browser::document().get_element_by_id(&id(cell))?.dyn_into().ok()
}

/// For a press on a button: the field keeps the focus and its keys, so nothing moves under the pointer.
fn keep_focus(event: MouseEvent) {
    event.prevent_default();
}

pub(super) fn pane(editor: &Editor, context: Context<'_>, dispatch: &Dispatch) -> (Html, Html) {
    match EditorScreen::new(editor, context).map(Rc::new) {
        Ok(screen) => (
            html! { <Lines screen={screen.clone()} dispatch={dispatch.clone()} /> },
            side(&screen, dispatch),
        ),
        Err(why) => pending(why, dispatch),
    }
}

#[derive(PartialEq, Properties)]
struct LinesProps {
    screen: Rc<EditorScreen>,
    dispatch: Dispatch,
}

#[component]
fn Lines(LinesProps { screen, dispatch }: &LinesProps) -> Html {
    // Opening the editor is no jump: on a phone the keyboard would cover it at once.
    let (cursor, last_jump) = (screen.cursor, use_mut_ref(|| screen.jumps));
    use_effect_with(screen.jumps, move |&jumps| {
        if last_jump.replace(jumps) < jumps {
            browser::focus(&format!("#{}", id(cursor)));
            browser::reveal(".own-lines .keys");
        }
    });
    let control = |label: &str, is_enabled: bool, edit: Edit| {
        button("quiet", label.into(), None, is_enabled.then(|| dispatch.on(action(edit))))
    };
    let (rows, is_complete) = (&screen.rows, screen.proof.is_some());
    // Without keys, yew matches a list from its end, and a new last row would take the field that has the focus.
    let line = |(at, shown): (usize, &ShownRow)| html! { <Line key={at} {at} shown={shown.clone()} dispatch={dispatch.clone()} /> };
    html! {
        <div class="own-lines" role="group" aria-label="Your derivation">
            <ol>{ for rows.iter().enumerate().map(line) }</ol>
            <div onmousedown={keep_focus}>
                if is_complete {
                    <p class="goal good">{ "Derived: " }{ math(&screen.goal) }</p>
                } else if !screen.has_goal {
                    <p class="goal">
                        <span class="faint">{ "To derive: " }</span>
                        { math(&screen.goal) }
                        { control("Make it the last line", true, Edit::Conclude(screen.goal.clone())) }
                    </p>
                }
                <p class="bad" role="alert">{ screen.refusal.as_deref() }</p>
                if let Some(failure) = &screen.failure {
                    <Placeholder pending={Pending::Failed(failure.clone())} dispatch={dispatch.clone()} />
                }
                if screen.can_undo || screen.can_redo || rows.len() > 1 {
                    <p class="row">
                        { control("Undo", screen.can_undo, Edit::Undo) }
                        { control("Redo", screen.can_redo, Edit::Redo) }
                        { control("Clear", rows.iter().any(|shown| !shown.row.is_blank()), Edit::Clear) }
                    </p>
                }
            </div>
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct LineProps {
    at: usize,
    shown: ShownRow,
    dispatch: Dispatch,
}

#[component]
fn Line(LineProps { at, shown, dispatch }: &LineProps) -> Html {
    let line = shown.line.as_ref();
    let (class, mark, meaning) = match line.map(|line| line.standing) {
        Some(Standing::Proved) => ("proved", "✓", "accepted"),
        Some(Standing::Conditional) => ("conditional", "✓", "right step"),
        Some(Standing::Wrong) => ("wrong", "×", "refused"),
        Some(Standing::Unchecked) => ("unchecked", "?", "not checked"),
        None => ("", "", "empty"),
    };
    let (mark, meaning) =
        if shown.is_current || line.is_none() { (mark, meaning) } else { ("", "being checked") };
    let reading =
        line.filter(|_| shown.is_current).map(|line| line.reading.as_str()).unwrap_or_default();
    html! {
        <li {class}>
            <span class="number">{ at + 1 }</span>
            { cell(Cell { row: *at, column: Column::Formula }, shown, reading, dispatch) }
            { cell(Cell { row: *at, column: Column::Reason }, shown, "", dispatch) }
            <span class="tick" role="img" aria-label={meaning}>{ mark }</span>
            if let Some((column, texts)) = &shown.keys {
                { keys(Cell { row: *at, column: *column }, texts, dispatch) }
            }
            <div class="cause" id={format!("line-{}-cause", at + 1)} aria-live={if shown.keys.is_some() { "polite" } else { "off" }}>
                { line.filter(|line| !line.message.is_empty()).map(|line| cause(line, dispatch)) }
            </div>
        </li>
    }
}

/// A field. While it has no focus, `reading` covers it, unless that is empty.
fn cell(cell: Cell, shown: &ShownRow, reading: &str, dispatch: &Dispatch) -> Html {
    let is_formula = cell.column == Column::Formula;
    let text = if is_formula { &shown.row.formula } else { &shown.row.reason }.clone();
    let send = dispatch.send.reform(action);
    let oninput = {
        let send = send.clone();
        move |event: InputEvent| {
            let area: HtmlTextAreaElement = event.target_unchecked_into();
            // Some keyboards on phones report Enter only as the character that it types.
            if event.input_type() == "insertLineBreak" {
                area.set_value(&area.value().replace('\n', ""));
                return go_on(cell, &send);
            }
            send.emit(Edit::Type(cell, area.value()));
        }
    };
    let onkeydown = move |event: KeyboardEvent| {
        if press(&event, cell, &send).is_some() {
            event.prevent_default();
        }
    };
    html! {
        <div class={classes!("growing", is_formula.then_some("math"))} data-text={text.clone()}>
            <textarea
                id={id(cell)} rows="1" value={text} placeholder={name(cell.column)} enterkeyhint="next"
                aria-label={format!("Line {}, {}", cell.row + 1, name(cell.column))}
                aria-describedby={format!("line-{}-cause", cell.row + 1)}
                spellcheck="false" autocapitalize="off" autocomplete="off" autocorrect="off"
                onfocus={dispatch.on(action(Edit::Arrive(cell)))} {oninput} {onkeydown}
            />
            if !reading.is_empty() {
                <span class="read" aria-hidden="true">{ reading }</span>
            }
        </div>
    }
}

/// The row as its fields hold it, which on a slow device is ahead of the screen.
fn typed_row(row: usize) -> Option<Row> {
    let [formula, reason] =
        [Column::Formula, Column::Reason].map(|column| field(Cell { row, column }));
    Some(Row { formula: formula?.value(), reason: reason?.value() })
}

/// Goes from a formula to its reason, and from a reason to a blank row below. The focus moves at once,
/// since the next key may come before the page is drawn again.
fn go_on(Cell { row, column }: Cell, send: &Callback<Edit>) {
    let typed = typed_row(row).unwrap_or_default();
    let has_reason = typed.split().is_some();
    if has_reason {
        send.emit(Edit::Split(row));
    }
    let next = match typed_row(row + 1) {
        _ if typed.is_blank() => Cell { row, column: Column::Formula },
        _ if column == Column::Formula && !has_reason => Cell { row, column: Column::Reason },
        Some(below) if !below.is_blank() => return send.emit(Edit::Insert(row + 1)),
        _ => Cell { row: row + 1, column: Column::Formula },
    };
    browser::focus(&format!("#{}", id(next)));
}

/// Acts on a key. `None` if it is left to the browser.
fn press(event: &KeyboardEvent, cell: Cell, send: &Callback<Edit>) -> Option<()> {
    let is_command = event.ctrl_key() || event.meta_key();
    match event.key().to_ascii_lowercase().as_str() {
        _ if event.is_composing() || event.alt_key() => return None,
        "z" if is_command => send.emit(if event.shift_key() { Edit::Redo } else { Edit::Undo }),
        "y" if is_command => send.emit(Edit::Redo),
        "enter" if event.shift_key() => send.emit(Edit::Insert(cell.row)),
        "enter" => go_on(cell, send),
        _ if is_command || event.shift_key() => return None,
        // A key that is held down empties its field and stops there.
        "backspace" if !event.repeat() && typed_row(cell.row)?.is_blank() => {
            send.emit(Edit::Remove(cell.row))
        }
        "arrowup" => field(Cell { row: cell.row.checked_sub(1)?, ..cell })?.focus().ok()?,
        "arrowdown" => field(Cell { row: cell.row + 1, ..cell })?.focus().ok()?,
        _ => return None,
    }
    Some(())
}

/// The symbols or the rules that a press puts at the caret, and what can be done with the row.
fn keys(cell: Cell, texts: &[String], dispatch: &Dispatch) -> Html {
    let key = |text: &String| {
        let (send, inserted) = (dispatch.send.clone(), text.clone());
        let onclick = move |_| {
            put(cell, &inserted)
                .into_iter()
                .for_each(|all| send.emit(action(Edit::Type(cell, all))))
        };
        // All of these can be typed, so Tab passes them over.
        html! { <button type="button" class="icon" tabindex="-1" {onclick}>{ text.trim() }</button> }
    };
    let tool = |label: &'static str, edit| {
        html! { <button type="button" class="quiet" tabindex="-1" onclick={dispatch.on(action(edit))}>{ label }</button> }
    };
    html! {
        <div class="keys" onmousedown={keep_focus}>
            { for texts.iter().map(key) }
            <span>{ tool("Insert above", Edit::Insert(cell.row)) }{ tool("Delete", Edit::Remove(cell.row)) }</span>
        </div>
    }
}

/// Puts `text` at the caret, and gives all that the field then holds. A rule's name replaces the reason.
fn put(cell: Cell, text: &str) -> Option<String> {
    let area = field(cell)?;
    let (start, end) = match cell.column {
        Column::Formula => (area.selection_start().ok()??, area.selection_end().ok()??),
        Column::Reason => (0, area.text_length()),
    };
    area.set_range_text_with_start_and_end_and_mode(text, start, end, "end").ok()?;
    area.focus().ok()?;
    Some(area.value())
}

/// Why the line is not proved, with the row of the truth table if there is one.
fn cause(line: &CheckedLine, dispatch: &Dispatch) -> Html {
    let cited = line.cites.iter().map(|number| (format!("line {number}"), true));
    let lines = cited.chain([(format!("line {}", line.number), false)]);
    let entry = |class: &'static str, (head, value): (String, bool)| {
        html! { <div {class}><dt>{ head }</dt><dd>{ value.to_string() }</dd></div> }
    };
    html! {
        <>
            <p>{ dispatch.prose(&line.message) }</p>
            if !line.row.is_empty() {
                <dl class="truth-row">
                    { for line.row.iter().map(|column| entry("math", column.clone())) }
                    { for lines.map(|column| entry("whole", column)) }
                </dl>
            }
        </>
    }
}

fn side(screen: &EditorScreen, dispatch: &Dispatch) -> Html {
    let export = screen.proof.clone().map(|proof| {
        html! { <p class="row">{ text_button("Export as LaTeX", "derivation.tex".into(), move || proof.latex()) }</p> }
    });
    let rule = |(name, statement): &(String, String)| {
        html! { <><dt>{ name }</dt><dd>{ dispatch.prose(statement) }</dd></> }
    };
    html! {
        <>
            { dispatch.paragraph("sentence", &screen.summary) }
            { export }
            if let Some((scene, caption)) = &screen.countermodel {
                <div class="line-countermodel">
                    <Canvas scene={scene.clone()} name="countermodel" is_bare=true>
                        { dispatch.paragraph("caption", caption) }
                    </Canvas>
                </div>
            }
            <dl class="rule-card">{ for screen.rules.iter().map(rule) }</dl>
        </>
    }
}
