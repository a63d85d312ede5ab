//! Shows a scene: pan, zoom and fit, picking by pointer or keyboard, its legend and its text form.
//!
//! A finished scene is scaled to fit, and the canvas moves it by itself. A scene with [`Steering`] is
//! drawn for the canvas's size, and its owner draws it anew for each pan and zoom.

use std::rc::Rc;

use gloo_events::{EventListener, EventListenerOptions};
use gloo_timers::callback::Timeout;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use super::export::ExportOptions;
use super::legend::legend;
use super::viewport::{ViewportWatch, enlargement};
use super::widgets::{fold, icon};
use super::{browser, export};
use crate::figure::print::Print;
use crate::figure::scene::{Point, Scene, point};
use crate::figure::svg::{Areas, Elements};
use crate::session::run::camera::{Steer, Viewport};

/// A small figure is enlarged by this much at most.
const MAX_FIT: f32 = 1.35;
const ZOOM_STEP: f32 = 1.3;
/// A legible figure is reduced by this much at most, which leaves its smallest text over 11 px.
const MIN_LEGIBLE: f32 = 0.87;
/// A figure with more dots than this gets its areas only once it has stood still for a moment.
const MANY_DOTS: usize = 80;
const STILL_MS: u32 = 90;

#[derive(PartialEq, Properties)]
pub(super) struct Props {
    pub scene: Rc<Scene>,
    /// The name of exported files, without an ending.
    pub name: &'static str,
    /// Gets the id of the target that was picked, or `None` for the background.
    #[prop_or_default]
    pub pick: Callback<Option<String>>,
    #[prop_or_default]
    pub steering: Option<Steering>,
    /// A figure that does not fit is then panned, and not made smaller.
    #[prop_or_default]
    pub is_legible: bool,
    /// Hides the bar of tools.
    #[prop_or_default]
    pub is_bare: bool,
    /// Draws the figure for print, if it has sets that the screen cuts short.
    #[prop_or_default]
    pub print: Option<Callback<Print, Scene>>,
    /// More entries for the legend.
    #[prop_or_default]
    pub legend: Html,
    /// More buttons for the bar, and more for the export menu.
    #[prop_or_default]
    pub tools: Html,
    #[prop_or_default]
    pub exports: Html,
    /// Laid over the figure.
    #[prop_or_default]
    pub children: Html,
}

#[derive(Clone, PartialEq)]
pub(super) struct Steering {
    pub steer: Callback<Steer>,
    pub resize: Callback<Viewport>,
    /// The size that the scene was drawn for.
    pub size: Point,
    /// Whether the user has moved the view.
    pub is_steered: bool,
}

pub(super) enum Message {
    Down(PointerEvent),
    Drag(PointerEvent),
    Up(PointerEvent),
    Click(MouseEvent),
    Over(PointerEvent),
    Key(KeyboardEvent),
    /// By a factor, about a point of the screen or else the middle.
    Zoom(f32, Option<Point>),
    Fit,
    Words,
}

#[derive(Default)]
pub(super) struct Canvas {
    stage: NodeRef,
    svg: NodeRef,
    drawn: Option<Rc<Scene>>,
    areas_due: Option<Timeout>,
    /// The offset and the scale, or `None` while the figure is fitted.
    camera: Option<(Point, f32)>,
    pointers: Vec<(i32, Point)>,
    has_dragged: bool,
    /// The position, among the scene's targets, that the arrow keys have reached.
    cursor: Option<usize>,
    shows_words: bool,
    wheel: Option<EventListener>,
    steering: Option<Steering>,
    watch: Option<ViewportWatch>,
}

/// Gives the keyboard to the figure.
pub(super) fn focus() {
    browser::focus(".stage");
}

fn position(event: &MouseEvent) -> Point {
    point(event.client_x() as f32, event.client_y() as f32)
}

impl Canvas {
    fn fit(&mut self) {
        self.camera = None;
        self.steering.iter().for_each(|steering| steering.steer.emit(Steer::Fit));
    }

    fn pan(&mut self, by: Point) {
        if let Some(steering) = &self.steering {
            return steering.steer.emit(Steer::Pan(by * (1.0 / enlargement())));
        }
        let (offset, scale) = self.camera.unwrap_or((Point::default(), 1.0));
        self.camera = Some((offset + by, scale));
    }

    fn zoom(&mut self, factor: f32, about: Option<Point>) {
        let Some((stage, svg)) = self.stage.cast::<Element>().zip(self.svg.cast::<Element>())
        else {
            return;
        };
        if let Some(steering) = &self.steering {
            let rect = stage.get_bounding_client_rect();
            let corner = point(rect.x() as f32, rect.y() as f32);
            let about = about.map(|about| (about - corner) * (1.0 / enlargement()));
            return steering.steer.emit(Steer::Zoom(factor, about));
        }
        let centre = |element: Element| {
            let rect = element.get_bounding_client_rect();
            point((rect.x() + rect.width() / 2.0) as f32, (rect.y() + rect.height() / 2.0) as f32)
        };
        let (offset, scale) = self.camera.unwrap_or((Point::default(), 1.0));
        let factor = (scale * factor).clamp(0.3, 60.0) / scale;
        let from_anchor = centre(svg) - about.unwrap_or_else(|| centre(stage));
        self.camera = Some((offset + from_anchor * (factor - 1.0), scale * factor));
    }

    fn drag(&mut self, event: &PointerEvent) -> bool {
        let Some(i) = self.pointers.iter().position(|pointer| pointer.0 == event.pointer_id())
        else {
            return false;
        };
        let (from, to) = (self.pointers[i].1, position(event));
        if !self.has_dragged && (to - from).length() < 6.0 {
            return false;
        }
        if let Some(stage) = self.stage.cast::<Element>() {
            let _ = stage.set_pointer_capture(event.pointer_id());
        }
        (self.has_dragged, self.pointers[i].1) = (true, to);
        match self.pointers.iter().find(|pointer| pointer.0 != event.pointer_id()) {
            Some(&(_, other)) => {
                self.zoom((to - other).length() / (from - other).length().max(1.0), Some(other))
            }
            None => self.pan(to - from),
        }
        true
    }

    /// The element that the scene is written into.
    fn surface(&self, props: &Props) -> Html {
        if let Some(Steering { size, .. }) = props.steering {
            return html! { <svg ref={&self.svg} class="steered" aria-hidden="true" viewBox={format!("0 0 {size}")} /> };
        }
        let bounds = props.scene.bounds();
        let (offset, scale) = self.camera.unwrap_or((Point::default(), 1.0));
        // In rem, so that a projector's larger type enlarges the figure too.
        let rem = |limit: &str, factor: f32| {
            let size = bounds.size() * (factor / 16.0);
            format!(
                "{limit}-width:{}rem;{limit}-height:{}rem;",
                size.x.ceil() as i32,
                size.y.ceil() as i32
            )
        };
        let least = if props.is_legible { rem("min", MIN_LEGIBLE) } else { String::new() };
        let (x, y, percent) = (offset.x as i32, offset.y as i32, (scale * 100.0) as i32);
        let style = format!(
            "{least}{}transform:translate({x}px,{y}px) scale({percent}%)",
            rem("max", MAX_FIT)
        );
        html! { <svg ref={&self.svg} aria-hidden="true" viewBox={format!("{} {}", bounds.min, bounds.size())} {style} /> }
    }

    /// One tooltip for the whole stage, since an element for each would slow every step.
    fn show_tooltip(&self, scene: &Scene, event: &PointerEvent) {
        let id = event.target_unchecked_into::<Element>().get_attribute("data-id");
        let target = scene.targets().find(|target| Some(&target.id) == id.as_ref());
        if let Some(stage) = self.stage.cast::<HtmlElement>() {
            stage.set_title(target.map_or("", |target| &target.name));
        }
    }

    fn key(&mut self, props: &Props, event: &KeyboardEvent) -> bool {
        let count = props.scene.targets().count();
        match (event.key().as_str(), event.shift_key()) {
            _ if event.ctrl_key() || event.meta_key() || event.alt_key() => return false,
            ("ArrowLeft", true) => self.pan(point(60.0, 0.0)),
            ("ArrowRight", true) => self.pan(point(-60.0, 0.0)),
            ("ArrowUp", true) => self.pan(point(0.0, 60.0)),
            ("ArrowDown", true) => self.pan(point(0.0, -60.0)),
            ("ArrowDown", _) if count > 0 => {
                self.cursor = Some(self.cursor.map_or(0, |i| i + 1) % count)
            }
            ("ArrowUp", _) if count > 0 => {
                self.cursor = Some((self.cursor.unwrap_or(0) + count - 1) % count)
            }
            ("Enter", _) => props
                .pick
                .emit(self.cursor.and_then(|i| Some(props.scene.targets().nth(i)?.id.clone()))),
            ("+" | "=", _) => self.zoom(ZOOM_STEP, None),
            ("-", _) => self.zoom(1.0 / ZOOM_STEP, None),
            ("0", _) => self.fit(),
            _ => return false,
        }
        event.prevent_default();
        true
    }
}

impl Component for Canvas {
    type Message = Message;
    type Properties = Props;

    fn create(_: &Context<Canvas>) -> Canvas {
        Canvas::default()
    }

    fn update(&mut self, context: &Context<Canvas>, message: Message) -> bool {
        self.steering = context.props().steering.clone();
        match message {
            Message::Down(event) if event.button() != 0 => return false,
            Message::Down(event) => {
                self.pointers.retain(|_| !event.is_primary());
                self.has_dragged &= !self.pointers.is_empty();
                self.pointers.push((event.pointer_id(), position(&event)));
            }
            Message::Drag(event) => return self.drag(&event),
            Message::Up(event) => self.pointers.retain(|pointer| pointer.0 != event.pointer_id()),
            Message::Click(_) if self.has_dragged => {}
            Message::Click(event) => {
                self.cursor = None;
                context
                    .props()
                    .pick
                    .emit(event.target_unchecked_into::<Element>().get_attribute("data-id"));
            }
            Message::Over(event) => {
                self.show_tooltip(&context.props().scene, &event);
                return false;
            }
            Message::Key(event) => return self.key(context.props(), &event),
            Message::Zoom(factor, about) => self.zoom(factor, about),
            Message::Fit => self.fit(),
            Message::Words => self.shows_words = !self.shows_words,
        }
        true
    }

    fn view(&self, context: &Context<Canvas>) -> Html {
        let (props, link) = (context.props(), context.link());
        let scene = &props.scene;
        let is_moved =
            props.steering.as_ref().map_or(self.camera.is_some(), |steering| steering.is_steered);
        let at_cursor =
            self.cursor.and_then(|i| scene.targets().nth(i)).map(|target| target.name.clone());
        let exports = html! {
            <>
                if let Some(draw) = &props.print {
                    <ExportOptions name={props.name} draw={draw.clone()} has_sets=true />
                } else {
                    { export::figure_buttons(scene, props.name) }
                }
                { props.exports.clone() }
            </>
        };
        html! {
            <div class={classes!("canvas", props.is_bare.then_some("bare"))}>
                <div class="view">
                    <div
                        ref={&self.stage}
                        class={classes!("stage", is_moved.then_some("moved"))}
                        tabindex="0"
                        role="application"
                        aria-label={format!("Figure: {}. Up and down move among its parts; Enter selects.", scene.title)}
                        onpointerdown={link.callback(Message::Down)}
                        onpointermove={link.callback(Message::Drag)}
                        onpointerup={link.callback(Message::Up)}
                        onpointercancel={link.callback(Message::Up)}
                        onpointerover={link.callback(Message::Over)}
                        onclick={link.callback(Message::Click)}
                        onkeydown={link.callback(Message::Key)}
                    >
                        { self.surface(props) }
                    </div>
                    <p class="cursor-name" aria-live="polite">{ at_cursor }</p>
                    if self.shows_words {
                        <ul class="words" tabindex="0" aria-label="The figure in words">
                            { for scene.text.iter().map(|line| html! { <li>{ line }</li> }) }
                        </ul>
                    }
                    { props.children.clone() }
                </div>
                <div class="bar">
                    { legend(scene, &props.legend) }
                    { props.tools.clone() }
                    <button
                        type="button"
                        class="quiet"
                        aria-pressed={self.shows_words.to_string()}
                        onclick={link.callback(|_| Message::Words)}
                    >
                        { "As text" }
                    </button>
                    { fold("menu", "Export", exports) }
                    { icon("−", "Zoom out", link.callback(|_| Message::Zoom(1.0 / ZOOM_STEP, None))) }
                    { icon("+", "Zoom in", link.callback(|_| Message::Zoom(ZOOM_STEP, None))) }
                    { icon("Fit", "Fit the figure", link.callback(|_| Message::Fit)) }
                </div>
            </div>
        }
    }

    fn rendered(&mut self, context: &Context<Canvas>, _: bool) {
        let (Some(svg), Some(stage)) = (self.svg.cast::<Element>(), self.stage.cast::<Element>())
        else {
            return;
        };
        let scene = &context.props().scene;
        if self.drawn.as_ref() != Some(scene) {
            svg.set_inner_html(&Elements(scene).to_string());
            let (svg, drawn) = (svg.clone(), self.drawn.insert(scene.clone()).clone());
            let add_areas =
                move || _ = svg.insert_adjacent_html("beforeend", &Areas(&drawn).to_string());
            self.areas_due = None;
            if scene.dots.len() + scene.discs.len() > MANY_DOTS && self.cursor.is_none() {
                self.areas_due = Some(Timeout::new(STILL_MS, add_areas));
            } else {
                add_areas();
            }
        }
        let target = self.cursor.and_then(|i| scene.targets().nth(i));
        let marks = [
            (Some(".cursor".to_owned()), "area"),
            (target.map(|target| format!("[data-id='{}']", target.id)), "area cursor"),
        ];
        for (selector, class) in marks {
            if let Some(Ok(Some(area))) = selector.map(|selector| svg.query_selector(&selector)) {
                let _ = area.set_attribute("class", class);
            }
        }
        if let (Some(steering), None) = (&context.props().steering, &self.watch) {
            self.watch = ViewportWatch::new(&stage, steering.resize.clone());
        }
        let link = context.link().clone();
        self.wheel.get_or_insert_with(|| {
            // Yew's own wheel listeners are passive, and could not keep the page from scrolling.
            EventListener::new_with_options(
                &stage,
                "wheel",
                EventListenerOptions::enable_prevent_default(),
                move |event| {
                    let event: &WheelEvent = event.unchecked_ref();
                    event.prevent_default();
                    let factor = 1.0 - (event.delta_y() as f32 / 500.0).clamp(-0.25, 0.2);
                    link.send_message(Message::Zoom(factor, Some(position(event))));
                },
            )
        });
    }
}
