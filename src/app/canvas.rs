//! Shows a scene: pan, zoom and fit, picking by pointer or keyboard, its legend and its text form.
//!
//! A scene is scaled to fit, unless it is [`Fitted`]: then its owner draws it for the canvas's size.

mod painter;

use std::rc::Rc;

use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use super::export::ExportOptions;
use super::legend::legend;
use super::viewport::ViewportWatch;
use super::widgets::{fold, icon};
use super::{browser, export};
use crate::figure::camera::{Camera, Viewport, ZOOM_STEP, wheel_factor};
use crate::figure::print::Print;
use crate::figure::scene::{Point, Scene, point};
use painter::Painter;

/// A small figure is enlarged by this much at most.
const MAX_FIT: f32 = 1.35;
/// A legible figure is reduced by this much at most, which leaves its smallest text over 11 px.
const MIN_LEGIBLE: f32 = 0.87;

#[derive(PartialEq, Properties)]
pub(super) struct Props {
    pub scene: Rc<Scene>,
    /// The name of exported files, without an ending.
    pub name: &'static str,
    /// Gets the id of the target that was picked, or `None` for the background.
    #[prop_or_default]
    pub pick: Callback<Option<String>>,
    #[prop_or_default]
    pub fitted: Option<Fitted>,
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
pub(super) struct Fitted {
    /// What the scene was drawn for.
    pub viewport: Viewport,
    pub resize: Callback<Viewport>,
    /// What the scene is of. When that changes, the user's pan and zoom are undone.
    pub subject: Option<usize>,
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
    /// The room for a fitted scene. On a phone the stage is lower than that while the scene is small.
    room: NodeRef,
    svg: NodeRef,
    painter: Painter,
    /// About the middle of the figure.
    camera: Camera,
    pointers: Vec<(i32, Point)>,
    has_dragged: bool,
    /// The position, among the scene's targets, that the arrow keys have reached.
    cursor: Option<usize>,
    shows_words: bool,
    wheel: Option<EventListener>,
    watch: Option<ViewportWatch>,
}

/// Gives the keyboard to the figure.
pub(super) fn focus() {
    browser::focus(".stage");
}

fn position(event: &MouseEvent) -> Point {
    point(event.client_x() as f32, event.client_y() as f32)
}

fn centre(node: &NodeRef) -> Point {
    let Some(rect) = node.cast::<Element>().map(|element| element.get_bounding_client_rect())
    else {
        return Point::default();
    };
    point((rect.x() + rect.width() / 2.0) as f32, (rect.y() + rect.height() / 2.0) as f32)
}

impl Canvas {
    fn pan(&mut self, by: Point) {
        self.camera = self.camera.panned(by);
    }

    /// Where on the screen the middle of the figure would be, if it had not been moved.
    fn origin(&self) -> Point {
        centre(&self.svg) - self.camera.offset
    }

    fn zoom(&mut self, factor: f32, about: Option<Point>) {
        let about = about.unwrap_or_else(|| centre(&self.stage));
        self.camera = self.camera.zoomed(factor, about - self.origin());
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
                let origin = self.origin();
                self.camera = self.camera.pinched(from - origin, to - origin, other - origin);
            }
            None => self.pan(to - from),
        }
        true
    }

    /// The element that the scene is written into.
    fn surface(&self, props: &Props) -> Html {
        let Camera { offset, scale } = self.camera;
        let (x, y, percent) = (offset.x as i32, offset.y as i32, (scale * 100.0) as i32);
        let transform = format!("transform:translate({x}px,{y}px) scale({percent}%)");
        if let Some(Fitted { viewport, .. }) = props.fitted {
            return html! {
                <div ref={&self.room} class="room">
                    <svg ref={&self.svg} aria-hidden="true" viewBox={format!("0 0 {}", viewport.size)} style={transform} />
                </div>
            };
        }
        let bounds = props.scene.bounds();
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
        let style = format!("{least}{}{transform}", rem("max", MAX_FIT));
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
            ("0", _) => self.camera = Camera::default(),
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
            Message::Fit => self.camera = Camera::default(),
            Message::Words => self.shows_words = !self.shows_words,
        }
        true
    }

    fn changed(&mut self, context: &Context<Canvas>, old: &Props) -> bool {
        let subject = |props: &Props| props.fitted.as_ref().map(|fitted| fitted.subject);
        if subject(context.props()) != subject(old) {
            self.camera = Camera::default();
        }
        true
    }

    fn view(&self, context: &Context<Canvas>) -> Html {
        let (props, link) = (context.props(), context.link());
        let scene = &props.scene;
        let is_moved = self.camera != Camera::default();
        let is_low = props
            .fitted
            .as_ref()
            .is_some_and(|fitted| scene.bounds().max.y < 0.45 * fitted.viewport.size.y);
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
                        class={classes!("stage", is_moved.then_some("moved"), is_low.then_some("low"))}
                        style={props.is_legible.then(|| format!("--legible:{}px", (MIN_LEGIBLE * scene.bounds().size().y) as i32 + 10))}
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
        let Props { scene, fitted, .. } = context.props();
        let cursor =
            self.cursor.and_then(|i| scene.targets().nth(i)).map(|target| target.id.clone());
        self.painter.paint(&svg, scene, fitted.as_ref().map(|fitted| fitted.viewport), cursor);
        if let (Some(fitted), Some(room), None) = (fitted, self.room.cast::<Element>(), &self.watch)
        {
            self.watch = ViewportWatch::new(&room, fitted.resize.clone());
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
                    let factor = wheel_factor(event.delta_y());
                    link.send_message(Message::Zoom(factor, Some(position(event))));
                },
            )
        });
    }
}
