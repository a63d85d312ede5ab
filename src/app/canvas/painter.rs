//! Writes scenes into an `<svg>`, and lets the worlds of a fitted scene glide to their new places.
//!
//! A glide is only for the eye. The run is at its new step at once, and the next scene sets out from
//! wherever the worlds have got to.

use std::cell::RefCell;
use std::rc::Rc;
use std::time::Duration;

use gloo_timers::callback::Timeout;
use web_sys::Element;
use web_time::Instant;

use crate::figure::camera::Viewport;
use crate::figure::run::glide::between;
use crate::figure::scene::Scene;
use crate::figure::svg::{Areas, Elements};

const GLIDE: Duration = Duration::from_millis(450);
/// The pause between two frames of a glide. A key that is pressed in it is handled first.
const FRAME_MS: u32 = 12;
/// A figure with more worlds than this does not glide, and gets its areas only once it has stood still.
const MANY_WORLDS: usize = 80;
const STILL_MS: u32 = 90;

#[derive(Default)]
pub(super) struct Painter {
    /// The last scene that was asked for, and what it was drawn for.
    wanted: Option<(Rc<Scene>, Option<Viewport>)>,
    surface: Rc<RefCell<Surface>>,
}

#[derive(Default)]
struct Surface {
    /// What is on the screen.
    painted: Rc<Scene>,
    /// The id of the target that the arrow keys have reached.
    cursor: Option<String>,
    /// The next frame, or the areas.
    due: Option<Timeout>,
}

struct Glide {
    from: Rc<Scene>,
    started: Instant,
}

impl Painter {
    /// `viewport` is `Some` for a fitted scene.
    pub fn paint(
        &mut self,
        svg: &Element,
        scene: &Rc<Scene>,
        viewport: Option<Viewport>,
        cursor: Option<String>,
    ) {
        self.surface.borrow_mut().cursor = cursor;
        let old = self.wanted.replace((scene.clone(), viewport));
        if old.as_ref().is_none_or(|(old, _)| old != scene) {
            let glides = viewport.is_some_and(|viewport| viewport.has_motion)
                && old.is_some_and(|(_, before)| before == viewport)
                && scene.discs.len() <= MANY_WORLDS;
            let glide = glides.then(|| Glide {
                from: self.surface.borrow().painted.clone(),
                started: Instant::now(),
            });
            frame(&self.surface, svg.clone(), scene.clone(), glide);
        }
        self.surface.borrow().mark_cursor(svg);
    }
}

fn frame(shared: &Rc<RefCell<Surface>>, svg: Element, scene: Rc<Scene>, glide: Option<Glide>) {
    let on_the_way = glide.as_ref().and_then(|Glide { from, started }| {
        let left = 1.0 - started.elapsed().div_duration_f32(GLIDE);
        (left > 0.0).then(|| between(from, &scene, left * left * (3.0 - 2.0 * left)))?
    });
    let is_gliding = on_the_way.is_some();
    let mut surface = shared.borrow_mut();
    surface.painted = on_the_way.map_or_else(|| scene.clone(), Rc::new);
    svg.set_inner_html(&Elements(&surface.painted).to_string());
    if !is_gliding && scene.dots.len() + scene.discs.len() > MANY_WORLDS && surface.cursor.is_none()
    {
        surface.due = Some(Timeout::new(STILL_MS, move || add_areas(&svg, &scene)));
        return;
    }
    add_areas(&svg, &surface.painted);
    surface.mark_cursor(&svg);
    let shared = Rc::downgrade(shared);
    let next = move || {
        if let Some(shared) = shared.upgrade() {
            frame(&shared, svg, scene, glide);
        }
    };
    surface.due = is_gliding.then(|| Timeout::new(FRAME_MS, next));
}

fn add_areas(svg: &Element, scene: &Scene) {
    let _ = svg.insert_adjacent_html("beforeend", &Areas(scene).to_string());
}

impl Surface {
    fn mark_cursor(&self, svg: &Element) {
        let marks = [
            (Some(".cursor".to_owned()), "area"),
            (self.cursor.as_ref().map(|id| format!("[data-id='{id}']")), "area cursor"),
        ];
        for (selector, class) in marks {
            if let Some(Ok(Some(area))) = selector.map(|selector| svg.query_selector(&selector)) {
                let _ = area.set_attribute("class", class);
            }
        }
    }
}
