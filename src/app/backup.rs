//! The dialog “Your work”, which saves all that the browser keeps as a file, and opens such a file.

use yew::prelude::*;

use super::export::save_text;
use super::widgets::{Dispatch, button};
use crate::session::backup::BackupAction;
use crate::session::backup::screen::{BackupScreen, SpareRow};
use crate::session::{Action, Dialog};

const FILE_NAME: &str = "lucarne-work.txt";
const MAY_BE_DELETED: &str =
    "A browser may delete what it keeps: Safari does after seven days without a visit.";
const INTRODUCTION: &str = "Your answers, sheets and progress are kept in this browser alone. Save \
    them as a file, to be safe or to go on elsewhere. Opening that file adds to what is here, and \
    overwrites nothing.";
const NOT_KEPT: &str = "This browser has refused to store some of your work. Save it before you close or reload the tab.";
const SPARES: &str = "These differ between a file and this browser. Both versions are kept, and \
    both are saved, until you discard the spare.";

/// The warning and the way to this dialog, at the foot of each dialog that shows stored work.
pub(super) fn reminder(open: &Dialog, dispatch: &Dispatch) -> Option<Html> {
    use Dialog::{Exercises, Marks, Sheet, WriteSheet};
    matches!(open, Exercises | Sheet | WriteSheet | Marks).then(|| {
        html! {
            <p class="row reminder">
                <span class="faint">{ MAY_BE_DELETED }</span>
                { dispatch.button("", "Save or open your work", Action::Dialog(Some(Dialog::Backup))) }
            </p>
        }
    })
}

pub(super) fn dialog(screen: BackupScreen, dispatch: &Dispatch) -> Html {
    let BackupScreen { contents, has_storage_failed, reports, link, spares, unlisted_spares } =
        screen;
    let save = Callback::from(move |_| save_text(FILE_NAME, &contents));
    let go = |link| dispatch.button("", "Go to where it was saved", Action::Navigate(link));
    html! {
        <>
            <p>{ INTRODUCTION }</p>
            if has_storage_failed {
                <p class="bad" role="alert">{ NOT_KEPT }</p>
            } else {
                <p>{ MAY_BE_DELETED }</p>
            }
            <p class="row">
                { button("primary", "Save my work".into(), None, Some(save)) }
                { dispatch.file_button("Open saved work") }
            </p>
            <p class="row report" aria-live="polite">{ reports.join(" ") }{ link.map(go) }</p>
            if !spares.is_empty() {
                <p>{ SPARES }</p>
                <dl class="spares">{ for spares.into_iter().map(|row| spare(row, dispatch)) }</dl>
            }
            if unlisted_spares > 0 {
                <p>{ format!("There are {unlisted_spares} more.") }</p>
            }
        </>
    }
}

fn spare(row: SpareRow, dispatch: &Dispatch) -> Html {
    let act = |label, action| dispatch.button("", label, Action::Backup(action));
    html! {
        <>
            <dt>{ row.subject }</dt>
            <dd>
                <p>{ format!("In use: {}", row.in_use) }</p>
                <p>{ format!("Spare: {}", row.spare) }</p>
                <p class="row">
                    { act("Swap them", BackupAction::Swap(row.key.clone())) }
                    { act("Discard the spare", BackupAction::Discard(row.key)) }
                </p>
            </dd>
        </>
    }
}
