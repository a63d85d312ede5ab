//! What each gesture and each key does to the model. Whatever a pointer can do, a key can.
//!
//! Undo, redo, Delete and Escape work from anywhere on the tab. Letters and arrows work only while the
//! drawing has the focus.

use wasm_bindgen::JsCast;
use web_sys::KeyboardEvent;

use super::gesture::Gesture;
use super::world;
use crate::figure::model::{Element, Place};
use crate::figure::scene::{Point, point};
use crate::session::model::ModelAction;
use crate::session::model::edit::Edit;
use crate::session::model::screen::drawing::Board;

/// How far a key moves a world.
const NUDGE: f32 = 20.0;

fn place(at: Point) -> Place {
    (at.x.round() as i16, at.y.round() as i16)
}

impl Board {
    pub(super) fn finish(&self, gesture: Gesture) -> Option<ModelAction> {
        let world = |capsule| world(&self.scene, capsule);
        Some(match gesture {
            Gesture::ClickWorld(capsule) => ModelAction::Pick(world(capsule)),
            Gesture::ClickEdge(edge) if !self.is_picking_target => ModelAction::Select(Some(edge)),
            Gesture::ClickSpace(at) if self.can_place && !self.is_picking_target => {
                ModelAction::Edit(Edit::AddWorld(Some(place(at))))
            }
            Gesture::ClickSpace(_) | Gesture::ClickEdge(_) => ModelAction::Select(None),
            Gesture::Connect(from, to) if self.can_connect => {
                ModelAction::Connect(world(from), world(to))
            }
            Gesture::Move(capsule, to) if self.can_place => {
                ModelAction::Edit(Edit::Move(world(capsule), place(to)))
            }
            Gesture::Connect(..) | Gesture::Move(..) | Gesture::Pan => return None,
        })
    }

    /// The next or the previous part. While a target is being picked, only worlds count.
    fn neighbour(&self, is_next: bool) -> Option<Element> {
        let parts = self.scene.targets().filter_map(|target| Element::from_id(&target.id));
        let counts = |part: &Element| !self.is_picking_target || matches!(part, Element::World(_));
        let mut parts: Vec<Element> = parts.filter(counts).collect();
        if !is_next {
            parts.reverse();
        }
        let after = parts.iter().position(|&part| Some(part) == self.selected).map_or(0, |i| i + 1);
        parts.get(after).or(parts.first()).copied()
    }

    /// In a dialog, the keys belong to the editor that has the focus, if any has.
    pub(super) fn key(
        &self,
        event: &KeyboardEvent,
        stage: &web_sys::Element,
    ) -> Option<ModelAction> {
        let target = event.target()?.dyn_into::<web_sys::Element>().ok()?;
        let is_in = |selector| target.matches(selector).unwrap_or(false);
        let around =
            |element: &web_sys::Element| element.closest("dialog .editor, dialog").ok().flatten();
        if around(&target) != around(stage)
            || is_in("textarea, select, input:not([type=checkbox])")
            || event.alt_key()
        {
            return None;
        }
        let key = event.key().to_ascii_lowercase();
        if event.ctrl_key() || event.meta_key() {
            return match (key.as_str(), event.shift_key()) {
                _ if !self.is_editable => None,
                ("z", false) => Some(ModelAction::Undo),
                ("z" | "y", _) => Some(ModelAction::Redo),
                _ => None,
            };
        }
        let direction = match key.as_str() {
            "arrowleft" => Some(point(-1.0, 0.0)),
            "arrowright" => Some(point(1.0, 0.0)),
            "arrowup" => Some(point(0.0, -1.0)),
            "arrowdown" => Some(point(0.0, 1.0)),
            _ => None,
        };
        Some(match (key.as_str(), self.selected, direction) {
            ("escape", ..) => ModelAction::Select(None),
            ("delete" | "backspace", ..) if self.is_editable => ModelAction::RemoveSelected,
            _ if !is_in(".surface") => return None,
            (_, Some(Element::World(w)), Some(way)) if event.shift_key() && self.can_place => {
                ModelAction::Edit(Edit::Move(
                    w,
                    place(self.scene.capsules.get(w)?.at + way * NUDGE),
                ))
            }
            (_, _, Some(way)) => ModelAction::Select(self.neighbour(way.x + way.y > 0.0)),
            ("enter" | " ", Some(Element::World(w)), _) => ModelAction::Pick(w),
            _ if !self.is_editable => return None,
            ("n", ..) => ModelAction::Edit(Edit::AddWorld(None)),
            ("e", Some(Element::World(w)), _) => ModelAction::BeginEdge(w),
            ("l", Some(Element::World(w)), _) => ModelAction::Connect(w, w),
            ("r", Some(Element::World(w)), _) => ModelAction::Edit(Edit::MakeRoot(w)),
            _ => return None,
        })
    }
}
