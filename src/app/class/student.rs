//! A student's dialogs: the overview of a sheet with its hand-in, and the receipt for a hand-in.

use yew::prelude::*;

use super::{FOR_PRACTICE, document, field, title};
use crate::app::lessons::note;
use crate::app::widgets::Dispatch;
use crate::classroom::hand_in::Student;
use crate::session::class::ClassAction;
use crate::session::class::screen::{ReceiptScreen, StudentScreen};
use crate::session::lessons::Chapter;
use crate::session::{Action, Dialog};

pub(crate) fn dialog(screen: &StudentScreen, dispatch: &Dispatch) -> Html {
    let (sheet, student) = (&screen.sheet, &screen.student);
    let open = |i| Action::Begin(Chapter::Sheet(sheet.clone(), Some(i)));
    let item = |(i, state): (usize, &String)| {
        html! {
            <li>
                { dispatch.button("quiet", &sheet.heading(i), open(i)) }
                <span class="faint">{ &screen.tasks[i] }</span>
                <em>{ state }</em>
            </li>
        }
    };
    let drafts = match screen.keeps_drafts {
        true => "This browser keeps your answers, and you can change them until you hand in.",
        false => {
            "This browser cannot keep your answers, so hand in before you close or reload the tab."
        }
    };
    let first_open = screen
        .first_unanswered
        .map(|i| dispatch.button("primary", &format!("Go to exercise {}", i + 1), open(i)));
    let set = |part: fn(&mut Student) -> &mut String| {
        let student = student.clone();
        dispatch.send.reform(move |text| {
            let mut changed = student.clone();
            *part(&mut changed) = text;
            Action::Class(ClassAction::Student(changed))
        })
    };
    let optional = "If your lecturer asks for it";
    html! {
        <>
            <h3 class="title">{ title(sheet) }</h3>
            { note(&sheet.note) }
            <ul class="exercises">{ for screen.states.iter().enumerate().map(item) }</ul>
            <p class="row">{ first_open }{ drafts }</p>
            <h3>{ "Hand in" }</h3>
            { field("Your name", &student.name, "", false, set(|student| &mut student.name)) }
            if let Some(hand_in) = &screen.hand_in {
                { field("Student no.", &student.number, optional, false, set(|student| &mut student.number)) }
                { field("Email", &student.email, optional, false, set(|student| &mut student.email)) }
                <p>{ "Nothing is sent by itself. Give your lecturer this link or the file, with your answers as they are now." }</p>
                { document(hand_in, "Link to your hand-in", "Save the hand-in", dispatch.on(Action::Class(ClassAction::HandedIn))) }
                { screen.handed_in.as_ref().map(up_to_date) }
            }
            <p class="faint">{ FOR_PRACTICE }</p>
        </>
    }
}

fn up_to_date((is_up_to_date, sentence): &(bool, String)) -> Html {
    html! { <p role="status" class={if *is_up_to_date { "good" } else { "doubt" }}>{ sentence }</p> }
}

pub(crate) fn receipt(screen: &ReceiptScreen, dispatch: &Dispatch) -> Html {
    html! {
        <>
            <p class="note">{ &screen.summary }</p>
            if let Some((sheet, state)) = &screen.own {
                { up_to_date(state) }
                <p class="row">{ dispatch.button("primary", "Open the sheet", Action::Begin(Chapter::Sheet(sheet.clone(), None))) }</p>
            } else {
                <p class="row">
                    { "Marks come from the lecturer's own sheet." }
                    { dispatch.button("", "I am the lecturer: mark it", Action::Dialog(Some(Dialog::Marks))) }
                </p>
            }
        </>
    }
}
