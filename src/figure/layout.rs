//! The geometry of the paper's Fig. 2.
//!
//! v₀ is at the upper right, and each link of a chain falls one row to the left. A subwindow hangs
//! below its link, with its far node straight below its source. A link is as wide as what hangs
//! below it, so subwindows occupy disjoint strips and never meet.

use std::collections::BTreeMap;

use super::scene::{Point, point};
use crate::windows::draft::{Draft, Path};

pub(crate) const ROW: f32 = 46.0;
/// The usual width of a link of the top chain.
pub(crate) const TOP_LINK: f32 = 4.0 * ROW;

/// A subwindow's place.
pub(crate) struct Patch {
    pub window: Path,
    pub is_open: bool,
    /// Its source, its node 0, and the lowest point on its left side.
    pub corners: [Point; 3],
}

#[derive(Default)]
pub(crate) struct Layout {
    /// The nodes that are not folded away. The source u is not among them.
    pub nodes: BTreeMap<Path, Point>,
    /// Outer ones first.
    pub patches: Vec<Patch>,
}

pub(crate) struct Planner<'a> {
    pub draft: &'a Draft,
    /// The least width of a link: of the top chain, and of a subwindow.
    pub top_link: f32,
    pub link: f32,
    /// Whether the subwindow at this address is drawn in full.
    pub is_open: &'a dyn Fn(&Path) -> bool,
    /// The width that this node's label needs.
    pub room: &'a dyn Fn(&Path) -> f32,
}

impl Planner<'_> {
    /// The least width of each link of the top chain, the one next to v₀ first.
    pub fn top_widths(&self) -> Vec<f32> {
        self.widths(&Path::default()).into_iter().map(|width| width.max(self.top_link)).collect()
    }

    fn widths(&self, window: &Path) -> Vec<f32> {
        let width = |i| {
            let (below, room) = (window.subwindow(i), (self.room)(&window.node(i + 1)));
            let inner: f32 =
                if (self.is_open)(&below) { self.widths(&below).iter().sum() } else { 0.0 };
            inner.max(room).max(self.link)
        };
        (0..self.draft.length(window)).map(width).collect()
    }

    /// Lays the window out from v₀, with top links at least as wide as [`Planner::top_widths`].
    pub fn layout(&self, v0: Point, top_widths: &[f32]) -> Layout {
        let mut layout = Layout::default();
        if self.draft.nodes.contains_key(&Path(vec![0])) {
            layout.nodes.insert(Path(vec![0]), v0);
            self.chain(&mut layout, &Path::default(), v0, v0.y + ROW, top_widths);
        }
        layout
    }

    /// Places nodes 1 to n of `window`, the first of them at height `first_y`.
    fn chain(
        &self,
        layout: &mut Layout,
        window: &Path,
        node_0: Point,
        first_y: f32,
        widths: &[f32],
    ) {
        let mut target = node_0;
        for (i, width) in widths.iter().enumerate().take(self.draft.length(window)) {
            let source = point(target.x - width, first_y + ROW * i as f32);
            layout.nodes.insert(window.node(i + 1), source);
            self.subwindow(layout, window.subwindow(i), source, target);
            target = source;
        }
    }

    fn subwindow(&self, layout: &mut Layout, window: Path, source: Point, target: Point) {
        let n = self.draft.length(&window);
        if n == 0 {
            return;
        }
        let is_open = (self.is_open)(&window);
        let rows = if is_open { (n - 1).max(1) as f32 } else { 1.25 };
        let corners = [source, target, point(source.x, source.y + ROW * rows)];
        layout.patches.push(Patch { window: window.clone(), is_open, corners });
        if is_open {
            let mut widths = self.widths(&window);
            let stretch = (target.x - source.x) / widths.iter().sum::<f32>();
            widths.iter_mut().for_each(|width| *width *= stretch);
            // A lone node cannot share its source's row, since it also stands in its column.
            let first_y = if n == 1 { source.y + ROW } else { source.y };
            self.chain(layout, &window, target, first_y, &widths);
        }
    }
}
