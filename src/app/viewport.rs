//! Watches how much room an element has, for a figure that is laid out to fill it.

use wasm_bindgen::prelude::*;
use web_sys::{Element, ResizeObserver};
use yew::Callback;

use super::browser::{document, window};
use crate::figure::camera::Viewport;
use crate::figure::scene::point;

/// The size of type that figures are laid out for. On a projector the page's is larger, and they
/// are enlarged with it.
const BASE_FONT_SIZE: f32 = 16.0;

/// Reports the element's viewport at once and at each change, until it is dropped.
pub(super) struct ViewportWatch {
    observer: ResizeObserver,
    _report: Closure<dyn FnMut()>,
}

impl ViewportWatch {
    pub fn new(element: &Element, resize: Callback<Viewport>) -> Option<ViewportWatch> {
        let watched = element.clone();
        let report = Closure::<dyn FnMut()>::new(move || {
            let size = point(watched.client_width() as f32, watched.client_height() as f32);
            let reduced = window().match_media("(prefers-reduced-motion: reduce)").ok().flatten();
            if size.x > 0.0 && size.y > 0.0 {
                let has_motion = reduced.is_some_and(|query| !query.matches());
                resize.emit(Viewport { size: size * (1.0 / enlargement()), has_motion });
            }
        });
        let observer = ResizeObserver::new(report.as_ref().unchecked_ref()).ok()?;
        observer.observe(element);
        Some(ViewportWatch { observer, _report: report })
    }
}

impl Drop for ViewportWatch {
    fn drop(&mut self) {
        self.observer.disconnect();
    }
}

/// The pixels of the screen in one of a figure.
fn enlargement() -> f32 {
    let style =
        document().document_element().and_then(|root| window().get_computed_style(&root).ok()?);
    let size = style.and_then(|style| style.get_property_value("font-size").ok());
    let size =
        size.map(|size| js_sys::parse_float(&size) as f32).filter(|&size| size > BASE_FONT_SIZE);
    size.map_or(1.0, |size| size / BASE_FONT_SIZE)
}
