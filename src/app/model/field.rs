//! A model as a value in a form. It is typed in one line, or drawn in an editor of its own.
//!
//! A drawn model is given out as JSON, which keeps the places, and is still shown as one line.

use gloo_timers::callback::Timeout;
use yew::prelude::*;

use super::standing_alone;
use crate::app::browser;
use crate::app::widgets::{Dispatch, input_value};
use crate::figure::model::{Drawing, ModelFigure, placed};
use crate::figure::svg::Elements;
use crate::logic::Axioms;
use crate::problem::{Ask, Problem};
use crate::semantics::check_size;
use crate::session::Action;
use crate::session::model::ModelEditor;
use crate::session::model::screen::line_of;

#[derive(PartialEq, Properties)]
pub(crate) struct Props {
    pub label: &'static str,
    pub example: &'static str,
    pub value: String,
    /// The formula that is asked of the model. The editor offers its atoms and relations.
    pub formula: String,
    pub onchange: Callback<String>,
}

pub(crate) enum Message {
    Act(Box<Action>),
    ToggleEditor,
}

pub(crate) struct ModelField {
    /// `None` while it is folded.
    editor: Option<ModelEditor>,
    dispatch: Dispatch,
}

fn read(value: &str) -> Option<Drawing> {
    Drawing::read(value).ok().filter(|drawing| check_size(drawing).is_ok())
}

fn editor_for(props: &Props) -> ModelEditor {
    let parse = |text| Problem::parse_in(text, Some(&Axioms::default()), Ask::Sat);
    let problem = parse(&props.formula).or_else(|_| parse("true")).expect("it is a formula of K");
    ModelEditor::standing_alone(read(&props.value).unwrap_or_else(Drawing::blank), problem.into())
}

#[derive(PartialEq, Properties)]
struct PreviewProps {
    drawing: Drawing,
}

/// A component, so that a model is placed again only when it has changed.
#[component]
fn Preview(PreviewProps { drawing }: &PreviewProps) -> Html {
    let scene = ModelFigure::given(placed(drawing, false)).draw();
    let (bounds, ink) = (scene.bounds(), Elements(&scene));
    let width = (bounds.size().x * 0.8) as i32;
    let svg =
        format!(r#"<svg viewBox="{} {}" width="{width}">{ink}</svg>"#, bounds.min, bounds.size());
    html! { <div class="still preview" role="img" aria-label={scene.title.clone()}>{ Html::from_html_unchecked(svg.into()) }</div> }
}

impl Component for ModelField {
    type Message = Message;
    type Properties = Props;

    fn create(context: &Context<ModelField>) -> ModelField {
        ModelField {
            editor: None,
            dispatch: Dispatch {
                send: context.link().callback(|action| Message::Act(Box::new(action))),
            },
        }
    }

    fn update(&mut self, context: &Context<ModelField>, message: Message) -> bool {
        match (message, &mut self.editor) {
            (Message::ToggleEditor, Some(_)) => self.editor = None,
            (Message::ToggleEditor, None) => {
                self.editor = Some(editor_for(context.props()));
                // The button keeps the focus, and the editor is there once this change is drawn.
                Timeout::new(0, || browser::reveal(".model-field:focus-within .editor")).forget();
            }
            (Message::Act(action), Some(editor)) => {
                let Action::Model(action) = *action else { return false };
                if editor.act(action) {
                    context
                        .props()
                        .onchange
                        .emit(editor.edited().map(Drawing::json).unwrap_or_default());
                }
            }
            (Message::Act(_), _) => {}
        }
        true
    }

    fn changed(&mut self, context: &Context<ModelField>, old: &Props) -> bool {
        let props = context.props();
        let is_new =
            props.value != old.value || props.formula != old.formula || props.label != old.label;
        if let Some(editor) = self.editor.as_mut().filter(|_| is_new) {
            let is_own = editor.edited().is_some_and(|drawing| drawing.json() == props.value);
            if !is_own || props.formula != old.formula {
                *editor = editor_for(props);
            }
        }
        is_new || props.onchange != old.onchange
    }

    fn view(&self, context: &Context<ModelField>) -> Html {
        let props = context.props();
        let drawing = read(&props.value);
        let drawn = drawing
            .as_ref()
            .filter(|_| props.value.trim_start().starts_with('{'))
            .and_then(line_of);
        let oninput = props.onchange.reform(|event: InputEvent| input_value(&event));
        let shown = match &self.editor {
            Some(own) => Some(standing_alone(own, &self.dispatch)),
            None => drawing.map(|drawing| html! { <Preview {drawing} /> }),
        };
        html! {
            <div class="model-field">
                <div class="line">
                    <input
                        class="math"
                        aria-label={props.label}
                        placeholder={props.example}
                        autocapitalize="off"
                        spellcheck="false"
                        value={drawn.unwrap_or_else(|| props.value.clone())}
                        {oninput}
                    />
                    <button
                        type="button"
                        aria-pressed={self.editor.is_some().to_string()}
                        onclick={context.link().callback(|_| Message::ToggleEditor)}
                    >
                        { "Draw" }
                    </button>
                </div>
                { shown.unwrap_or_default() }
            </div>
        }
    }
}
