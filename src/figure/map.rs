//! The map of logics: the 15 of the modal cube where textbooks put them, and density beside them.
//!
//! Invariant: each line leads up or to the right, from a logic to one that has more theorems.

use super::scene::{Point, point};
use crate::logic::Axioms;

/// The map's width and height. Places are given in these units.
pub(crate) const SIZE: Point = point(380.0, 346.0);

pub(crate) struct MapPlace {
    /// Its name on the map and in links.
    pub name: &'static str,
    /// Its logic, as a user would write it.
    spelling: &'static str,
    pub at: Point,
}

impl MapPlace {
    pub fn logic(&self) -> Axioms {
        self.spelling.parse().expect("the map's logics are decided")
    }

    pub fn is_dense(&self) -> bool {
        self.spelling.ends_with("KDe")
    }
}

const fn in_cube(name: &'static str, x: f32, y: f32) -> MapPlace {
    MapPlace { name, spelling: name, at: point(x, y) }
}

/// K is the first.
pub(crate) const PLACES: [MapPlace; 17] = [
    in_cube("K", 104.0, 328.0),
    in_cube("KD", 104.0, 208.0),
    in_cube("KT", 104.0, 96.0),
    in_cube("KB", 310.0, 328.0),
    in_cube("KDB", 310.0, 208.0),
    in_cube("KTB", 310.0, 96.0),
    in_cube("K4", 152.0, 254.0),
    in_cube("KD4", 152.0, 130.0),
    in_cube("S4", 152.0, 18.0),
    in_cube("K5", 196.0, 293.0),
    in_cube("KD5", 196.0, 171.0),
    in_cube("K45", 250.0, 254.0),
    in_cube("KD45", 224.0, 130.0),
    in_cube("KB5", 354.0, 254.0),
    in_cube("S5", 354.0, 18.0),
    MapPlace { name: "KDe", spelling: "KDe", at: point(28.0, 292.0) },
    MapPlace { name: "K4De", spelling: "K4, KDe", at: point(28.0, 208.0) },
];

/// A line from a logic to a stronger one.
pub(crate) struct Inclusion {
    pub weaker: &'static MapPlace,
    pub stronger: &'static MapPlace,
    /// The control point of a curve, where a straight line would pass behind a third logic.
    pub around: Option<Point>,
}

/// Each logic, and those just above it.
const ABOVE: [(&str, &[&str]); 16] = [
    ("K", &["KD", "KB", "K4", "K5", "KDe"]),
    ("KD", &["KT", "KDB", "KD4", "KD5"]),
    ("KT", &["KTB", "S4"]),
    ("KB", &["KDB", "KB5"]),
    ("KDB", &["KTB"]),
    ("KTB", &["S5"]),
    ("K4", &["KD4", "K45", "K4De"]),
    ("KD4", &["S4", "KD45"]),
    ("S4", &["S5"]),
    ("K5", &["KD5", "K45"]),
    ("KD5", &["KD45"]),
    ("K45", &["KD45", "KB5"]),
    ("KD45", &["S5"]),
    ("KB5", &["S5"]),
    ("KDe", &["KT", "K4De"]),
    ("K4De", &["S4"]),
];

pub(crate) fn position(name: &str) -> Option<usize> {
    PLACES.iter().position(|place| place.name.eq_ignore_ascii_case(name))
}

/// The lines of the map. Those from density to K5 and K45 are left out: they would cross the cube.
pub(crate) fn inclusions() -> impl Iterator<Item = Inclusion> {
    let place = |name| &PLACES[position(name).expect("lines join places")];
    ABOVE.into_iter().flat_map(move |(weaker, above)| {
        above.iter().map(move |stronger| Inclusion {
            weaker: place(weaker),
            stronger: place(stronger),
            around: (weaker == "K4De").then_some(point(28.0, 18.0)),
        })
    })
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use super::*;
    use crate::common::is_satisfiable;
    use crate::decide::Engine;
    use crate::problem::{Ask, Problem};
    use crate::store::Notation;

    fn proves_all_of(logic: &MapPlace, other: &MapPlace) -> bool {
        let other = other.logic();
        other.iter().all(|axiom| {
            let text = axiom.written(axiom.usual_form(), Notation::Plain, other.letters());
            let problem = Problem::parse_in(&text, Some(&logic.logic()), Ask::Valid).unwrap();
            !is_satisfiable(&problem, Engine::Solver)
        })
    }

    fn leads_up(from: &MapPlace, to: &MapPlace) -> bool {
        from.name == to.name
            || inclusions().any(|line| line.weaker.name == from.name && leads_up(line.stronger, to))
    }

    #[test]
    fn the_lines_are_the_inclusions_that_the_solver_finds() {
        assert!(inclusions().all(|line| line.stronger.at.y <= line.weaker.at.y));
        for weaker in &PLACES {
            for stronger in &PLACES {
                let euclidean = if weaker.name == "KDe" { "K5" } else { "K45" };
                let is_left_out =
                    weaker.is_dense() && leads_up(&PLACES[position(euclidean).unwrap()], stronger);
                let is_included = leads_up(weaker, stronger) || is_left_out;
                let names = (weaker.name, stronger.name);
                assert_eq!(proves_all_of(stronger, weaker), is_included, "{names:?}");
            }
        }
    }
}
