//! The timeline: a slider under a plot of the sets held and visited, the calls and the choices.

use std::fmt::Write;

use yew::prelude::*;

use super::controls::settings;
use crate::app::widgets::{Dispatch, input_value};
use crate::session::run::Move;
use crate::session::run::RunAction;
use crate::session::run::screen::controls::{Busy, Controls, Sample, Timeline};
use crate::session::{Action, Lane};

/// The plot's own units of height. The calls take the lowest quarter.
const HEIGHT: usize = 100;

#[derive(PartialEq, Properties)]
pub(super) struct Props {
    pub timeline: Timeline,
    pub controls: Controls,
    pub dispatch: Dispatch,
}

#[component]
pub(super) fn TimelineView(Props { timeline, controls, dispatch }: &Props) -> Html {
    let slider = use_node_ref();
    // Set after `max`, or the browser would clamp it to the old one.
    use_effect_with((slider.clone(), timeline.position, timeline.last), |(slider, position, _)| {
        slider
            .cast::<web_sys::HtmlInputElement>()
            .inspect(|input| input.set_value(&position.to_string()));
    });
    let oninput = dispatch.send.reform(|event: InputEvent| {
        Action::Run(RunAction::Move(Move::Seek(input_value(&event).parse().unwrap_or(0))))
    });
    html! {
        <div class={classes!("timeline", controls.is_welcome.then_some("first"))}>
            <div class="track">
                <div class="done" style={format!("flex-grow:{}", timeline.last)}>
                    { plot(timeline) }
                    <input ref={slider} type="range" aria-label="Timeline" min="0" max={timeline.last.to_string()} {oninput} />
                </div>
                <span class="ahead" style={format!("flex-grow:{}", timeline.ahead)} />
            </div>
            <p class="status">
                if let Some(busy) = &controls.busy {
                    { self::busy(busy, dispatch) }
                } else {
                    <span>
                        <span class="count">{ &timeline.count }</span>
                        { &timeline.rest }
                    </span>
                }
                <span class="counts">
                    <span class="held">
                        { dispatch.prose("[[sets held|Sets held]] ") }
                        <strong>{ timeline.held }</strong>
                        { format!(" (most {})", timeline.most_held) }
                    </span>
                    <span class="visited">{ "visited " }<strong>{ timeline.visited }</strong></span>
                    <span class="calls">{ "calls" }</span>
                    <span class="choices">{ "choices" }</span>
                </span>
                { settings(controls, dispatch) }
            </p>
        </div>
    }
}

fn plot(timeline: &Timeline) -> Html {
    let most =
        |value: fn(&Sample) -> usize| timeline.samples.iter().map(value).max().unwrap_or(0).max(1);
    let line = |value: fn(&Sample) -> usize, scale: usize, height: usize| {
        let mut path = format!("M0 {HEIGHT}");
        for sample in &timeline.samples {
            let _ = write!(path, "H{}V{}", sample.step, HEIGHT - value(sample) * height / scale);
        }
        path
    };
    // On the scale of the sets visited, the sets held would lie flat. The ceiling is their most.
    let (visited, held) = (most(|sample| sample.visited), timeline.most_held.max(1));
    let ceiling = (HEIGHT * held / visited).clamp(2 * HEIGHT / 3, HEIGHT);
    let calls = line(|sample| sample.calls, most(|sample| sample.calls).max(5), HEIGHT / 4);
    let choices: String =
        timeline.choices.iter().map(|step| format!("M{step} {HEIGHT}v-16")).collect();
    html! {
        <svg aria-hidden="true" viewBox={format!("0 0 {} {HEIGHT}", timeline.last.max(1))} preserveAspectRatio="none">
            <path class="calls" d={format!("{calls}V{HEIGHT}Z")} />
            <path class="visited" d={line(|sample| sample.visited, visited, HEIGHT)} />
            <path class="held" d={line(|sample| sample.held, held, ceiling)} />
            <path class="ceiling" d={format!("M0 {}H{}", HEIGHT - ceiling, timeline.last)} />
            <path class="choices" d={choices} />
        </svg>
    }
}

fn busy(busy: &Busy, dispatch: &Dispatch) -> Html {
    let stop = if busy.is_searching {
        Action::Stop(Lane::Play)
    } else {
        Action::Run(RunAction::Move(Move::PlayOrPause))
    };
    html! {
        <span class="count late">
            { &busy.text }
            { dispatch.button("", "Stop", stop) }
        </span>
    }
}
