//! The paper that the page follows, and where it departs from it.

use yew::prelude::*;

use super::widgets::Dispatch;
use crate::learn::repairs::{PAPER_ADDRESS, REPAIRS, Repair};

pub(super) fn paper(dispatch: &Dispatch) -> Html {
    let repair = |repair: &Repair| {
        html! {
            <>
                <dt>{ dispatch.prose(repair.printed) }</dt>
                <dd>{ dispatch.prose(repair.here) }</dd>
            </>
        }
    };
    html! {
        <>
            <p>
                { "Olivier Gasquet, " }
                <a href={PAPER_ADDRESS} target="_blank" rel="noopener">{ "Recursive windows for grammar logics of bounded density" }</a>
                { ", arXiv 2507.14956. Taken as printed, some of its definitions give wrong verdicts. This page repairs them as follows." }
            </p>
            <dl>{ for REPAIRS.iter().map(repair) }</dl>
        </>
    }
}
