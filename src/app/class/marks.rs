//! The dialog in which a lecturer collects hand-ins and sees their marks.

use std::rc::Rc;

use yew::prelude::*;

use super::{FOR_PRACTICE, title};
use crate::app::browser;
use crate::app::export::save_text;
use crate::app::widgets::{Dispatch, button, form_field, select};
use crate::classroom::grading::Earlier;
use crate::classroom::marks::{Cell, Grade, Marks, Refusal, Row};
use crate::classroom::sheet::Sheet;
use crate::session::class::ClassAction;
use crate::session::class::screen::{Correction, MarksScreen, Table, file_name};
use crate::session::{Action, Dialog};

pub(crate) fn dialog(screen: &MarksScreen, dispatch: &Dispatch) -> Html {
    let other = |sheet: &Rc<Sheet>| {
        let label = format!("Use “{}”", title(sheet));
        dispatch.button("quiet", &label, Action::Class(ClassAction::Replace((**sheet).clone())))
    };
    let onsubmit =
        dispatch.send.reform(|event| Action::Class(ClassAction::Paste(form_field(&event))));
    let send = dispatch.send.clone();
    let remove = Callback::from(move |_| {
        let question = "Remove all hand-ins from this browser? This cannot be undone.";
        if browser::window().confirm_with_message(question) == Ok(true) {
            send.emit(Action::Class(ClassAction::RemoveHandIns));
        }
    });
    let against = match screen.table {
        Table::NoSheet => {
            "Answers are marked against your own sheet. Drop its file here, or write it.".to_owned()
        }
        _ => format!("Answers are marked afresh against your sheet “{}”.", title(&screen.sheet)),
    };
    html! {
        <>
            <p class="row">
                { against }
                { dispatch.button("quiet", "Edit the sheet", Action::Dialog(Some(Dialog::WriteSheet))) }
                { for screen.other_sheets.iter().map(other) }
            </p>
            <form class="row collect" {onsubmit}>
                { dispatch.file_button("Choose files") }
                <textarea name="text" rows="1" required=true aria-label="Links to hand-ins"
                    placeholder="Or drop them here, or paste links" />
                <button>{ "Add links" }</button>
            </form>
            <p class="row" aria-live="polite">
                { format!("{} Hand-ins kept in this browser: {}.", screen.report, screen.hand_ins) }
                { button("quiet", "Remove them all".into(), None, Some(remove)) }
            </p>
            <p role="alert" class="bad">{ &screen.complaint }</p>
            { match &screen.table {
                Table::NoSheet => Html::default(),
                Table::Working(left) => html! { <p class="late">{ format!("Marking… Answers left: {left}.") }</p> },
                Table::Ready(marks) => results(screen, marks, dispatch),
            } }
            <p class="faint">{ FOR_PRACTICE }</p>
        </>
    }
}

fn results(screen: &MarksScreen, marks: &Rc<Marks>, dispatch: &Dispatch) -> Html {
    let refusal = |Refusal { source, reason, .. }: &Refusal| {
        html! { <p class="bad">{ format!("Not marked: {source}, since {reason}.") }</p> }
    };
    let take_others = Action::Class(ClassAction::TakeOtherSheets(!screen.takes_other_sheets));
    let for_csv = marks.clone();
    let file = file_name(&format!("marks {}", screen.sheet.title), "csv");
    let save = Callback::from(move |_| save_text(&file, &for_csv.csv(None)));
    let heading = |(i, title): (usize, &String)| html! { <th scope="col" title={title.clone()}>{ i + 1 }</th> };
    let row = |(i, row)| self::row(screen, i, row, dispatch);
    let right = (0..marks.exercises.len()).map(|i| html! { <td>{ marks.right(i) }</td> });
    html! {
        <>
            <div role="alert" class="refusals">{ for marks.refusals.iter().map(refusal) }</div>
            if screen.takes_other_sheets || marks.refusals.iter().any(|refusal| refusal.is_other_sheet) {
                { dispatch.checkbox("Mark hand-ins that seem to answer another sheet".into(), screen.takes_other_sheets, take_others) }
            }
            { for screen.corrections.iter().map(|item| correction(item, dispatch)) }
            if !marks.rows.is_empty() {
                <p class="row">
                    { button("primary", "Save as CSV".into(), None, Some(save)) }
                    { "✓ right, × wrong, – not answered, ? not marked. Select one to see the answer." }
                </p>
                <div class="marks">
                    <table>
                        <thead>
                            <tr>
                                <th scope="col">{ "Name" }</th>
                                { for marks.exercises.iter().enumerate().map(heading) }
                                <th scope="col">{ "Total" }</th>
                            </tr>
                        </thead>
                        { for marks.rows.iter().enumerate().map(row) }
                        <tfoot>
                            <tr>
                                <th scope="row">{ format!("Right, of {}", marks.counted().count()) }</th>
                                { for right }
                            </tr>
                        </tfoot>
                    </table>
                </div>
            }
        </>
    }
}

fn correction(
    &Correction { position, ref text, choice }: &Correction,
    dispatch: &Dispatch,
) -> Html {
    let options = [
        "Do not count them",
        "Mark them against the present version",
        "Accept what is right for either version",
    ];
    let pick = dispatch.send.reform(move |option: usize| {
        Action::Class(ClassAction::CountEarlier(position, Earlier::ALL[option]))
    });
    let name = "What to do with answers to an earlier version";
    html! { <p class="row correction">{ text }{ select(name, options.map(String::from).into(), choice as usize, pick) }</p> }
}

fn row(screen: &MarksScreen, position: usize, row: &Row, dispatch: &Dispatch) -> Html {
    let cell = |(exercise, cell): (usize, &Cell)| {
        let class = match cell.grade {
            Grade::Right => "quiet good",
            Grade::Wrong => "quiet bad",
            Grade::Unanswered | Grade::Unmarked => "quiet",
        };
        html! {
            <td>
                <button
                    type="button"
                    {class}
                    aria-label={format!("{}, exercise {}: {}", row.student.name, exercise + 1, cell.grade.word())}
                    autofocus={screen.last_reviewed == Some((position, exercise))}
                    onclick={dispatch.on(Action::Review { row: position, exercise })}
                >
                    { cell.grade.symbol() }
                </button>
            </td>
        }
    };
    html! {
        <tbody class={(row.is_latest == Some(false)).then_some("faint")}>
            <tr>
                <th scope="row" title={row.source.clone()}>{ &row.student.name }</th>
                { for row.cells.iter().enumerate().map(cell) }
                <td>{ row.total() }</td>
            </tr>
            if !row.remarks.is_empty() {
                <tr><td class="remarks" colspan={(row.cells.len() + 2).to_string()}>{ row.remarks.join(" ") }</td></tr>
            }
        </tbody>
    }
}
