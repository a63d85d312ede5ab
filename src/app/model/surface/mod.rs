//! The surface on which a model is drawn and edited, by pointer or by keyboard.
//!
//! Invariant: an edit does not move the view, so worlds stay where they were put. The view is fitted
//! only to a new model, on request, or when an edit would leave a world out of sight. That, and the
//! drag from a world, is why this is not a `Canvas`, which fits each scene anew. They share the camera.

mod commands;
mod gesture;

use std::rc::Rc;

use gesture::{Gesture, Press};
use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;
use yew::prelude::*;

use crate::app::browser;
use crate::app::viewport::ViewportWatch;
use crate::app::widgets::{Dispatch, icon};
use crate::figure::camera::{Camera, Viewport, ZOOM_STEP, wheel_factor};
use crate::figure::model::{Element, Tie};
use crate::figure::scene::{Capsule, Point, Rect, Scene, Tone, point};
use crate::figure::svg::{Areas, Elements};
use crate::session::Action;
use crate::session::model::screen::drawing::Board;

/// A small model is enlarged by this much at most.
const MAX_FIT: f32 = 1.15;
const MAX_GIVEN_FIT: f32 = 1.35;

#[derive(PartialEq, Properties)]
pub(super) struct Props {
    pub board: Board,
    pub dispatch: Dispatch,
}

pub(super) enum Message {
    Down(PointerEvent),
    Move(PointerEvent),
    Up(PointerEvent),
    Cancel,
    Key(KeyboardEvent),
    /// By a factor, about a pointer or else the middle.
    Zoom(f32, Option<MouseEvent>),
    Fit,
    Resized(Viewport),
}

#[derive(Default)]
pub(super) struct Surface {
    stage: NodeRef,
    ink: NodeRef,
    drawn: Option<Rc<Scene>>,
    /// `None` until it has been fitted.
    camera: Option<Camera>,
    /// In a figure's pixels, which on a projector are larger than the screen's.
    width: Option<f32>,
    is_camera_moved: bool,
    presses: Vec<Press>,
    listeners: Vec<EventListener>,
    watch: Option<ViewportWatch>,
}

/// The world of the capsule at this position.
fn world(scene: &Scene, capsule: usize) -> usize {
    scene.capsules[capsule].target.as_ref().and_then(|target| target.id.parse().ok()).unwrap_or(0)
}

impl Surface {
    /// The surface's corner in the window, and its size.
    fn frame(&self) -> [Point; 2] {
        let Some(stage) = self.stage.cast::<HtmlElement>() else { return Default::default() };
        let rect = stage.get_bounding_client_rect();
        [point(rect.x() as f32, rect.y() as f32), point(rect.width() as f32, rect.height() as f32)]
    }

    fn position(&self, event: &MouseEvent) -> Point {
        point(event.client_x() as f32, event.client_y() as f32) - self.frame()[0]
    }

    fn fit(&mut self, board: &Board) {
        let [_, size] = self.frame();
        let tied = board.ties.iter().flat_map(|tie| &tie.course);
        let bounds = tied.fold(board.scene.bounds(), |all, &at| all.union(Rect::around(at, 4.0)));
        let enlargement = self.width.map_or(1.0, |width| size.x / width);
        // On a narrow screen, a smaller model leaves room to draw in.
        let most = if board.can_place {
            (MAX_FIT * enlargement).min(size.x / 440.0)
        } else {
            MAX_GIVEN_FIT * enlargement
        };
        let scale = (size.x / bounds.size().x).min(size.y / bounds.size().y).min(most).max(0.15);
        self.camera = Some(Camera { offset: size * 0.5 - bounds.centre() * scale, scale });
        self.is_camera_moved = false;
    }

    /// Whether all within `radius` of the worlds' centres is in sight. If the user has panned, only
    /// the selected world counts.
    fn shows_enough(&self, board: &Board, camera: Camera, radius: f32) -> bool {
        let view = Rect { min: Point::default(), max: self.frame()[1] };
        let matters = |&i: &usize| {
            !self.is_camera_moved || board.selected == Some(Element::World(world(&board.scene, i)))
        };
        let is_in_view = |i: usize| {
            view.contains(Rect::around(
                camera.to_screen(board.scene.capsules[i].at),
                radius * camera.scale,
            ))
        };
        (0..board.scene.capsules.len()).filter(matters).all(is_in_view)
    }

    fn move_camera(&mut self, change: impl FnOnce(Camera) -> Camera) {
        self.camera = self.camera.map(change);
        self.is_camera_moved = true;
    }

    fn press(&mut self, board: &Board, event: &PointerEvent, camera: Camera) {
        let id = event.target_unchecked_into::<web_sys::Element>().get_attribute("data-id");
        let edge =
            id.and_then(|id| Element::from_id(&id)).filter(|e| matches!(e, Element::Edge(_)));
        self.presses.retain(|_| !event.is_primary());
        self.presses.push(Press::new(
            event.pointer_id(),
            self.position(event),
            edge,
            &board.scene,
            camera,
        ));
        if self.presses.len() > 1 {
            // Two fingers only pan and zoom.
            for press in &mut self.presses {
                press.grabbed = None;
                press.is_drag = true;
            }
        }
        if let Some(stage) = self.stage.cast::<HtmlElement>() {
            let _ = stage.set_pointer_capture(event.pointer_id());
        }
    }

    fn drag(&mut self, scene: &Scene, event: &PointerEvent, camera: Camera) -> bool {
        let is_own = |press: &Press| press.pointer == event.pointer_id();
        let Some(i) = self.presses.iter().position(is_own) else { return false };
        let from = self.presses[i].at;
        let to = self.position(event);
        self.presses[i].move_to(to, scene, camera);
        if let Some(other) = self.presses.iter().find(|press| !is_own(press)).map(|press| press.at)
        {
            self.move_camera(|camera| camera.pinched(from, to, other));
        } else if matches!(self.presses[i].gesture(scene, camera), Gesture::Pan) {
            self.move_camera(|camera| camera.panned(to - from));
        }
        true
    }

    /// The class and the course of what is drawn over the scene during a drag, to show what letting go would do.
    fn preview(&self, board: &Board) -> Option<(&'static str, String)> {
        let scene = &board.scene;
        let (from, to, class) = match self.presses.first()?.gesture(scene, self.camera?) {
            Gesture::Connect(from, to) if board.can_connect => {
                (from, scene.capsules[to].at, "connecting")
            }
            Gesture::Move(from, to) if board.can_connect => (from, to, "moving"),
            _ => return None,
        };
        let from = scene.capsules[from].at;
        let radius = Capsule::RADIUS + 5.0;
        let course = match from == to {
            true => format!("M{from}m-14 -18c-20 -50 48 -50 28 0"),
            false => format!("M{}L{}", from.towards(to, radius), to.towards(from, radius)),
        };
        let ring = format!("M{to}m-{radius} 0a1 1 0 0 0 {0} 0a1 1 0 0 0 -{0} 0", 2.0 * radius);
        Some((class, course + &ring))
    }
}

fn tie(Tie { course, tone }: &Tie) -> Html {
    let class = match tone {
        Tone::Good => "tie good",
        Tone::Bad => "tie bad",
        _ => "tie",
    };
    html! { <polyline {class} points={course.iter().map(|at| format!("{at} ")).collect::<String>()} /> }
}

impl Component for Surface {
    type Message = Message;
    type Properties = Props;

    fn create(_: &Context<Surface>) -> Surface {
        Surface::default()
    }

    fn update(&mut self, context: &Context<Surface>, message: Message) -> bool {
        let Props { board, dispatch } = context.props();
        let (Some(camera), Some(stage)) = (self.camera, self.stage.cast::<web_sys::Element>())
        else {
            return true;
        };
        let mut action = None;
        match message {
            Message::Down(event) if event.button() == 0 => self.press(board, &event, camera),
            Message::Down(_) => {}
            Message::Move(event) => return self.drag(&board.scene, &event, camera),
            Message::Up(event) => {
                let ended =
                    self.presses.iter().position(|press| press.pointer == event.pointer_id());
                let gesture = ended.map(|i| self.presses.remove(i).gesture(&board.scene, camera));
                action = gesture.and_then(|gesture| board.finish(gesture));
                // On a phone the tools for the selection can lie below the screen.
                if action.is_some()
                    && board.is_editable
                    && !stage.matches("dialog *").unwrap_or(false)
                {
                    browser::reveal(".tools");
                }
            }
            Message::Cancel => self.presses.clear(),
            Message::Key(event) => {
                action = board.key(&event, &stage).inspect(|_| event.prevent_default());
                self.presses.retain(|_| action.is_none());
            }
            Message::Zoom(factor, event) => {
                let about = event.map_or(self.frame()[1] * 0.5, |event| self.position(&event));
                self.move_camera(|camera| camera.zoomed(factor, about));
            }
            Message::Resized(Viewport { size, .. }) => {
                // A phone's keyboard, or a mark above the figure, changes only the height.
                let is_as_wide = self.width.replace(size.x) == Some(size.x);
                if !is_as_wide || !self.shows_enough(board, camera, Capsule::RADIUS) {
                    self.fit(board);
                }
            }
            Message::Fit => self.fit(board),
        }
        action.into_iter().for_each(|action| dispatch.send.emit(Action::Model(action)));
        true
    }

    fn changed(&mut self, context: &Context<Surface>, old: &Props) -> bool {
        let (board, old) = (&context.props().board, &old.board);
        let is_other = board.replacements != old.replacements
            || (board.is_neighbourhood && board.scene != old.scene);
        if is_other || self.camera.is_some_and(|camera| !self.shows_enough(board, camera, 0.0)) {
            self.fit(board);
        }
        true
    }

    fn view(&self, context: &Context<Surface>) -> Html {
        let link = context.link();
        let board = &context.props().board;
        let Camera { offset, scale } =
            self.camera.unwrap_or(Camera { offset: Point::default(), scale: 0.0 });
        let transform = format!("translate({offset}) scale({}e-3)", (scale * 1000.0) as i32);
        let keys = match board.is_editable {
            true => {
                "Arrows select; N adds a world, E begins an edge, L adds a loop, Delete removes."
            }
            false => "Arrows move among the worlds; Enter picks one.",
        };
        let label = format!("Figure: {}. {keys}", board.scene.title);
        let (class, d) = self.preview(board).unzip();
        // Yew would make a new element for the ink, and so lose it, if its siblings came and went.
        html! {
            <div class="drawing">
                <div
                    ref={&self.stage}
                    class={classes!("stage", "surface", (!board.can_place).then_some("fixed"))}
                    tabindex="0"
                    role="application"
                    aria-label={label}
                    onpointerdown={link.callback(Message::Down)}
                    onpointermove={link.callback(Message::Move)}
                    onpointerup={link.callback(Message::Up)}
                    onpointercancel={link.callback(|_| Message::Cancel)}
                >
                    <svg aria-hidden="true">
                        <g {transform}>
                            <g>{ for board.ties.iter().map(tie) }</g>
                            <g ref={&self.ink} />
                            <path {class} {d} />
                        </g>
                    </svg>
                </div>
                <div class="zoom">
                    { icon("−", "Zoom out", link.callback(|_| Message::Zoom(1.0 / ZOOM_STEP, None))) }
                    { icon("+", "Zoom in", link.callback(|_| Message::Zoom(ZOOM_STEP, None))) }
                    { icon("Fit", "Fit the figure", link.callback(|_| Message::Fit)) }
                </div>
            </div>
        }
    }

    fn rendered(&mut self, context: &Context<Surface>, is_first: bool) {
        let board = &context.props().board;
        let scene = &board.scene;
        if let Some(ink) =
            self.ink.cast::<web_sys::Element>().filter(|_| self.drawn.as_ref() != Some(scene))
        {
            ink.set_inner_html(&format!("{}{}", Elements(scene), Areas(scene)));
            self.drawn = Some(scene.clone());
        }
        let Some(stage) = self.stage.cast::<web_sys::Element>().filter(|_| is_first) else {
            return;
        };
        self.fit(board);
        self.watch = ViewportWatch::new(&stage, context.link().callback(Message::Resized));
        context.link().send_message(Message::Fit);
        // Yew's own listeners are passive, and could not keep the page from scrolling.
        let listen = |target: &web_sys::EventTarget, name, message: fn(&Event) -> Message| {
            let link = context.link().clone();
            let options = EventListenerOptions::enable_prevent_default();
            EventListener::new_with_options(target, name, options, move |event| {
                link.send_message(message(event))
            })
        };
        self.listeners = vec![
            listen(&browser::document(), "keydown", |event| {
                Message::Key(event.clone().unchecked_into())
            }),
            listen(&stage, "wheel", |event| {
                let event: &WheelEvent = event.unchecked_ref();
                event.prevent_default();
                Message::Zoom(wheel_factor(event.delta_y()), Some(event.clone().into()))
            }),
            // A quick drag would count as a fling, and Chromium ignores the tap that follows one.
            EventListener::new_with_options(
                &stage,
                "touchstart",
                EventListenerOptions::enable_prevent_default(),
                Event::prevent_default,
            ),
        ];
    }
}
