//! How a figure is drawn for print. The page's Export menu and `lucarne draw` set the same options.
//!
//! A figure's own code reads [`Print::has_table`], since only it knows the sets, and cuts no set
//! short. [`Print::finish`] and the writers do the rest, alike for every figure.

use super::scene::{Scene, Tone};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Print {
    /// No highlights, question marks or small map.
    pub is_clean: bool,
    /// Black and grey. Relations still differ by their dashes.
    pub is_monochrome: bool,
    /// Worlds show only their names, and their sets stand in [`Scene::table`].
    pub has_table: bool,
}

impl Print {
    /// The scene as it is to be written.
    pub fn finish(self, mut scene: Scene) -> Scene {
        if !self.is_clean {
            return scene.with_legend();
        }
        // A clash or a broken edge is what the figure shows, not a highlight on it.
        let calm = |tone: &mut Tone| {
            if matches!(tone, Tone::Lit | Tone::Good) {
                *tone = Tone::Plain;
            }
        };
        scene.labels.retain(|label| label.text != "?");
        scene.labels.iter_mut().for_each(|label| calm(&mut label.tone));
        scene.arrows.iter_mut().for_each(|arrow| calm(&mut arrow.tone));
        scene.regions.iter_mut().for_each(|region| calm(&mut region.tone));
        scene.bands.iter_mut().for_each(|band| calm(&mut band.tone));
        scene.discs.iter_mut().for_each(|disc| calm(&mut disc.tone));
        scene.dots.iter_mut().for_each(|dot| dot.ring = dot.ring.filter(|&tone| tone == Tone::Bad));
        for capsule in &mut scene.capsules {
            calm(&mut capsule.tone);
            capsule.is_ticked = false;
        }
        // The only relation of a logic needs no key.
        let needs_key = scene.indices().into_iter().any(|index| scene.relation(index) != "R");
        if needs_key { scene.with_legend() } else { scene }
    }

    /// What `colour`, given as `#rrggbb`, is printed as.
    pub(super) fn colour(self, colour: &'static str) -> &'static str {
        match self.is_monochrome {
            false => colour,
            true if colour == Tone::Faint.colour() => "#666666",
            true => "#000000",
        }
    }
}
