//! The window as a frame around a stretch of its chain, and the roles that it gives the worlds.

use super::Picture;
use super::arrows::inside;
use super::visible::Visible;
use crate::figure::scene::{Band, Point, Scene, Tone};
use crate::record::place::Place;
use crate::record::{Cause, ChainId, Snapshot, WorldId};
use crate::store::subscript;
use crate::windows::state::Event;

/// What a frame in the picture means.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct KeyEntry {
    pub tone: Tone,
    pub is_dashed: bool,
    pub text: String,
    /// A short name to write beside the frame, with the end that it is to stand near.
    pub tag: Option<(String, Point)>,
}

/// The paper's name for `world` in the window of `chain`: u, v₁, or "v₁ ⊑ ṽ₀" where a window and its
/// continuation share it. The inner worlds of a link that is a path are all called y.
pub(crate) fn role(now: Snapshot<'_>, id: ChainId, world: WorldId) -> Option<String> {
    let chain = &now.record[id];
    if world == chain.source {
        return Some("u".to_owned());
    }
    let own = now.record[world].slot.filter(|slot| slot.chain == id).map(|slot| slot.position);
    let position = own.or_else(|| (now.nodes(id).first() == Some(&world)).then_some(0))?;
    if chain.link == 0 {
        return Some("v₀".to_owned());
    }
    let held = now.held(id)?;
    if !position.is_multiple_of(chain.link) {
        return held.contains(&position).then(|| "y".to_owned());
    }
    let name = |letter: &str, number: usize| {
        let window = now.window(id, number);
        let offset =
            position.checked_sub(*window.start()).filter(|_| window.contains(&position))?;
        Some(format!("{letter}{}", subscript(offset / chain.link)))
    };
    let number = now.window_number(id);
    let next = now.continuation(id).and_then(|_| name("ṽ", number + 1));
    match (name("v", number).filter(|_| now.end(id).is_none()), next) {
        (Some(old), Some(new)) => Some(format!("{old} ⊑ {new}")),
        (old, new) => old.or(new),
    }
}

impl Picture<'_> {
    pub(super) fn role(&self, world: WorldId) -> Option<String> {
        match self.focus() {
            _ if self.model.is_some() => None,
            None => (world == WorldId::ROOT).then(|| "u".to_owned()),
            Some(chain) => role(self.now, chain, world),
        }
    }

    /// Adds the frames of the chain in hand, and of the window that called it.
    pub(super) fn add_frames(&self, scene: &mut Scene, visible: &Visible) -> Vec<KeyEntry> {
        let now = self.now;
        let has_frame = |&chain: &ChainId| now.held(chain).is_some() && now.nodes(chain).len() > 1;
        let mut chains = now.record.ancestry(self.focus()).take(3).filter(has_frame);
        let mut framer = Framer { picture: self, scene, key: Vec::new(), radius: 19.0 };
        // Worlds that are only named stand close together, and a wide frame would take in others.
        if visible.worlds.iter().any(|shown| shown.radius > 13.0) {
            framer.radius += 3.0;
        }
        if let Some(chain) = self.focus().filter(has_frame) {
            chains.next();
            framer.windows(chain);
        }
        if let Some(outer) = chains.next().filter(|_| !self.is_clean) {
            let window = now.window(outer, now.window_number(outer));
            let stretch = (*window.start() as f64, *window.end() as f64);
            framer.add(outer, stretch, 0.0, Tone::Faint, true, "waiting window");
        }
        framer.key
    }
}

struct Framer<'a> {
    picture: &'a Picture<'a>,
    scene: &'a mut Scene,
    key: Vec<KeyEntry>,
    radius: f32,
}

impl Framer<'_> {
    fn windows(&mut self, id: ChainId) {
        let Picture { now, lag, .. } = *self.picture;
        let chain = &now.record[id];
        let word = if matches!(chain.cause, Cause::Arrow(_)) { "subwindow" } else { "window" };
        let name = |number: usize| format!("{word} {}", number + 1);
        let stretch = |number: usize, lag: f64| {
            let window = now.window(id, number);
            let behind = lag * chain.link as f64;
            (*window.start() as f64 - behind, *window.end() as f64 - behind)
        };
        let number = now.window_number(id);
        if now.continuation(id).is_none() {
            let ends = self.add(id, stretch(number, lag), 0.0, Tone::Lit, false, &name(number));
            return self.tag(name(number), ends[1]);
        }
        let (old, new) = (stretch(number, 0.0), stretch(number + 1, lag));
        if let Some(end) = now.end(id) {
            let is_loop = end.original.chain == id;
            let equal = end.original.position / chain.link;
            if is_loop {
                let ends = self.add(id, stretch(equal, 0.0), 0.0, Tone::Good, false, &name(equal));
                self.tag(name(equal), ends[0]);
            }
            let text = match is_loop {
                true => format!("{}, equal to it", name(number + 1)),
                false => format!("{}, equal to one checked before", name(number + 1)),
            };
            let ends = self.add(id, new, 5.0, Tone::Lit, false, &text);
            let equals = if is_loop { format!(" = {}", name(equal)) } else { String::new() };
            return self.tag(name(number + 1) + &equals, ends[1]);
        }
        let ends = self.add(id, old, 0.0, Tone::Faint, false, &name(number));
        self.tag(name(number), ends[0]);
        let ends = self.add(
            id,
            new,
            0.0,
            Tone::Lit,
            false,
            &format!("its continuation, {}", name(number + 1)),
        );
        self.tag(name(number + 1), ends[1]);
        self.add(id, (new.0, old.1), -4.0, Tone::Good, false, "overlap");
        if *self.picture.event == Event::Continued {
            self.add(id, (old.0, new.1), 5.0, Tone::Plain, true, "merged (Lemma 1)");
        }
    }

    /// Frames the positions of `stretch`, which need not be whole. Returns the frame's two ends.
    fn add(
        &mut self,
        id: ChainId,
        stretch: (f64, f64),
        wider: f32,
        tone: Tone,
        is_dashed: bool,
        text: &str,
    ) -> [Point; 2] {
        let Picture { now, camera, .. } = *self.picture;
        let chain = &now.record[id];
        // Node 0 of a subwindow is its parent's, and may stand off the line of the others.
        let first = now.record[chain.nodes[0]].place;
        let at = |position: f64| {
            let on_line =
                Place { x: chain.anchor.x - position * chain.pitch, y: chain.anchor.y + position };
            camera.project(if position <= 0.0 { first } else { on_line })
        };
        let view = self.picture.view().grown(60.0);
        let (a, b) = (at(stretch.0), at(stretch.1));
        let (from, to) = (inside(a, b, view), inside(b, a, view));
        self.scene.bands.push(Band { from, to, radius: self.radius + wider, tone, is_dashed });
        self.key.push(KeyEntry { tone, is_dashed, text: text.to_owned(), tag: None });
        [from, to]
    }

    /// Names the frame that was added last.
    fn tag(&mut self, text: String, near: Point) {
        if let Some(entry) = self.key.last_mut() {
            entry.tag = Some((text, near));
        }
    }
}
