//! Seeded random logics, and formulas to which their axioms matter. The benchmark uses them too.
//!
//! An axiom hardly ever matters to a uniformly random formula. So most formulas here begin with
//! something like the negation of an instance, and their boxes often follow an axiom's path.

use fastrand::Rng;
use lucarne::formula::Index;
use lucarne::logic::Axioms;
use lucarne::problem::{Ask, Problem};

use super::conditions::{Conditions, PROPERTIES};

/// The kinds of logic.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// KDe(Π) with π from 1 to 3, or monomodal KDe.
    Density,
    /// One index with some of D, T, B, 4 and 5.
    Cube,
    /// Up to three indices, each with some of D, T and 4.
    Tableau,
    /// At most one expansion axiom for each index, which begins with that index.
    Windows,
    /// Up to four expansion axioms of any shape.
    Expansion,
    /// Expansion axioms with D, T, B, 4 and 5.
    Mixed,
    /// Two converses, each with some of D, T, 4 and n-density, and at times a third index with any axioms.
    Tense,
}

/// A satisfiability problem, in a form that reads well when a test fails.
#[derive(Clone, Debug)]
pub struct Sample {
    pub logic: String,
    pub formula: String,
}

impl Sample {
    pub fn problem(&self) -> Problem {
        let axioms: Axioms = self.logic.parse().expect("the logic is decided");
        Problem::parse_in(&self.formula, Some(&axioms), Ask::Sat).expect("it is well formed")
    }
}

/// The size of a random formula.
#[derive(Clone, Copy)]
pub struct Size {
    pub atoms: usize,
    /// How many random conjuncts follow the first.
    pub conjuncts: usize,
    /// How deeply the connectives of each nest. A path of boxes counts as one.
    pub nesting: usize,
}

pub fn sample(random: &mut Rng, kind: Kind, size: Size) -> Sample {
    let logic = loop {
        let text = logic(random, kind);
        if let Ok(axioms) = text.parse::<Axioms>() {
            break axioms;
        }
    };
    let mut writer = Writer { random, conditions: Conditions::of(&logic), atoms: size.atoms };
    let mut conjuncts = vec![writer.clash(size.nesting.saturating_sub(2))];
    conjuncts.extend((0..size.conjuncts).map(|_| writer.conjunct(size.nesting)));
    Sample { logic: logic.to_string(), formula: conjuncts.join(" & ") }
}

/// A logic of this kind. A mixed one may be a mixture that is refused.
fn logic(random: &mut Rng, kind: Kind) -> String {
    let indices = match kind {
        Kind::Cube => 1,
        Kind::Tense => 2 + u8::from(random.u8(..4) == 0),
        _ => random.u8(1..=3),
    };
    let mut logic = Conditions::default();
    let path = |random: &mut Rng, length| (0..length).map(|_| random.u8(..indices)).collect();
    match kind {
        Kind::Density => return ["1", "2", "3", "mono"][random.usize(..4)].to_owned(),
        Kind::Cube | Kind::Tableau => {}
        Kind::Tense => {
            let a = random.u8(..indices);
            let b = (a + 1) % indices;
            logic.converses = vec![(a, b), (b, a)];
            for k in 0..indices {
                let (is_paired, length) = (k == a || k == b, random.usize(1..=3));
                let right = if is_paired { vec![k; length] } else { path(random, length) };
                logic.expansions.extend(random.bool().then_some((k, right)));
                let letters = if is_paired { "DT4" } else { "DTB45" }.chars();
                logic.properties.extend(letters.filter(|_| random.u8(..5) == 0).map(|c| (k, c)));
            }
        }
        Kind::Windows => {
            for a in 0..indices {
                let (length, is_used) = (random.usize(1..=3), a == 0 || random.bool());
                let rest: Vec<Index> = path(random, length);
                logic.expansions.extend(is_used.then(|| (a, [vec![a], rest].concat())));
            }
        }
        Kind::Expansion | Kind::Mixed => {
            for _ in 0..random.usize(1..=if kind == Kind::Mixed { 2 } else { 4 }) {
                let length = random.usize(1..=3);
                logic.expansions.push((random.u8(..indices), path(random, length)));
            }
        }
    }
    let letters = match kind {
        Kind::Cube | Kind::Mixed => "DTB45",
        Kind::Tableau => "DT4",
        _ => "",
    };
    while !letters.is_empty() && logic.properties.is_empty() {
        let all = (0..indices).flat_map(|k| letters.chars().map(move |letter| (k, letter)));
        logic.properties.extend(all.filter(|_| random.u8(..3) == 0));
    }
    logic.written()
}

struct Writer<'a> {
    random: &'a mut Rng,
    conditions: Conditions,
    atoms: usize,
}

fn boxes(path: &[Index]) -> String {
    path.iter().map(|k| format!("[{k}]")).collect()
}

impl Writer<'_> {
    fn index(&mut self) -> Index {
        self.random.usize(..self.conditions.indices) as Index
    }

    /// Nearly the negation of an instance: of one of the logic's axioms, or one time in four of any
    /// of D, T, B, 4 and 5.
    fn clash(&mut self, nesting: usize) -> String {
        let [a, b] = [(); 2].map(|()| self.formula(nesting));
        let other = if self.random.u8(..3) == 0 { self.formula(nesting) } else { a.clone() };
        let Conditions { mut expansions, mut properties, converses, .. } = self.conditions.clone();
        if !converses.is_empty() {
            let (k, back) = converses[self.random.usize(..converses.len())];
            if self.random.bool() {
                let [there, again] = [(); 2].map(|()| self.random.usize(1..=2));
                let (there, again) = (format!("<{k}>").repeat(there), boxes(&vec![back; again]));
                return format!("{there}{again}{a} & ~{other}");
            }
            // What is listed for one of the two is tried on the other.
            let mirror =
                |index: &mut Index| *index = self.conditions.converse(*index).unwrap_or(*index);
            expansions.iter_mut().flat_map(|(a, path)| path.iter_mut().chain([a])).for_each(mirror);
            properties.iter_mut().for_each(|(a, _)| mirror(a));
        }
        let count = expansions.len() + properties.len();
        let choice = self.random.usize(..=count + count / 3);
        if let Some((k, path)) = expansions.get(choice) {
            let (first, rest) = (path[0], boxes(&path[1..]));
            return match self.random.bool() {
                true => format!("[{first}]{rest}{a} & <{k}>~{other}"),
                false => format!("[{first}]({rest}{a} | {rest}{b}) & <{k}>~({other} | {b})"),
            };
        }
        let any = (self.index(), PROPERTIES[self.random.usize(..5)].0);
        let (k, letter) = properties.get(choice - expansions.len()).copied().unwrap_or(any);
        match letter {
            'D' => format!("[{k}]{a} & [{k}]~{other}"),
            'T' => format!("[{k}]{a} & ~{other}"),
            'B' => format!("<{k}>[{k}]{a} & ~{other}"),
            '4' => format!("[{k}]{a} & <{k}><{k}>~{other}"),
            _ => format!("<{k}>[{k}]{a} & <{k}>~{other}"),
        }
    }

    /// A box, or one time in three a diamond.
    fn conjunct(&mut self, nesting: usize) -> String {
        let (k, body) = (self.index(), self.formula(nesting));
        if self.random.u8(..3) == 0 { format!("<{k}>{body}") } else { format!("[{k}]{body}") }
    }

    fn formula(&mut self, nesting: usize) -> String {
        let choice = if nesting == 0 { 0 } else { self.random.u8(..10) };
        if choice < 2 {
            let sign = if self.random.bool() { "~" } else { "" };
            let atom = self.random.usize(..self.atoms);
            let is_constant = self.random.u8(..16) == 0;
            return if is_constant { format!("{sign}true") } else { format!("{sign}p{atom}") };
        }
        let (k, a) = (self.index(), self.formula(nesting - 1));
        match (choice, self.random.choice(&self.conditions.expansions)) {
            (2, Some((_, path))) => format!("{}{a}", boxes(&path[self.random.usize(..2)..])),
            (2..=4, _) => format!("[{k}]{a}"),
            (5, _) => format!("<{k}>{a}"),
            _ => {
                let connective = ["&", "|", "|", "->", "<->"][self.random.usize(..5)];
                format!("({a} {connective} {})", self.formula(nesting - 1))
            }
        }
    }
}
