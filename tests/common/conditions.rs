//! A logic's frame conditions as plain data, read from its written form.
//!
//! The oracle and the generators use this in place of the library's own list of axioms, so that a
//! mistake in that list cannot hide. Indices must be numbers.

use lucarne::formula::Index;
use lucarne::logic::Axioms;

#[derive(Clone, Debug, Default)]
pub struct Conditions {
    /// The indices are those below this number.
    pub indices: usize,
    /// Each a with the b₁ … bₘ of an axiom ◇ₐp → ◇b₁…◇bₘp.
    pub expansions: Vec<(Index, Vec<Index>)>,
    /// Each index with one of the letters D, T, B, 4 and 5.
    pub properties: Vec<(Index, char)>,
    /// Each a and b of an axiom p → □ₐ◇b p, with a ≠ b.
    pub converses: Vec<(Index, Index)>,
}

/// The five axioms as the library writes them, with `k` for the index.
pub const PROPERTIES: [(char, &str); 5] = [
    ('D', "[k]p -> <k>p"),
    ('T', "[k]p -> p"),
    ('B', "p -> [k]<k>p"),
    ('4', "[k]p -> [k][k]p"),
    ('5', "<k>p -> [k]<k>p"),
];

impl Conditions {
    pub fn of(axioms: &Axioms) -> Conditions {
        let highest = axioms.highest_index();
        let mut all = Conditions { indices: usize::from(highest) + 1, ..Conditions::default() };
        for item in axioms.to_string().split(", ") {
            let numbers = item.split(|c: char| !c.is_ascii_digit());
            let numbers: Vec<Index> = numbers.filter_map(|number| number.parse().ok()).collect();
            let mut everywhere = |letters: &str| {
                let pairs = (0..=highest).flat_map(|k| letters.chars().map(move |c| (k, c)));
                all.properties.extend(pairs);
            };
            match item {
                "mono" | "KDe" => all.expansions.extend((0..=highest).map(|k| (k, vec![k, k]))),
                "tense" => all.converses.extend([(0, 1), (1, 0)]),
                _ if item.starts_with("p -> [") && numbers[0] != numbers[1] => {
                    all.converses.push((numbers[0], numbers[1]));
                }
                "S4" => everywhere("T4"),
                "S5" => everywhere("T5"),
                _ if item.starts_with('K') => everywhere(&item[1..]),
                _ if !item.contains('p') => {
                    all.expansions.extend((0..highest).map(|k| (k, vec![k, k + 1])));
                }
                _ => {
                    let schema = item.replace(&numbers[0].to_string(), "k");
                    match PROPERTIES.iter().find(|property| property.1 == schema) {
                        Some(&(letter, _)) => all.properties.push((numbers[0], letter)),
                        None => all.expansions.push((numbers[0], numbers[1..].to_vec())),
                    }
                }
            }
        }
        all
    }

    pub fn has(&self, k: Index, letter: char) -> bool {
        self.properties.contains(&(k, letter))
    }

    pub fn converse(&self, k: Index) -> Option<Index> {
        self.converses.iter().find(|pair| pair.0 == k).map(|pair| pair.1)
    }

    /// The logic as a list of axioms.
    pub fn written(&self) -> String {
        let expansions = self.expansions.iter().map(|(a, path)| {
            format!(", <{a}>p -> {}p", path.iter().map(|b| format!("<{b}>")).collect::<String>())
        });
        let properties = self.properties.iter().map(|&(k, letter)| {
            let (_, schema) = PROPERTIES.iter().find(|property| property.0 == letter).unwrap();
            format!(", {}", schema.replace('k', &k.to_string()))
        });
        let converses = self.converses.iter().map(|(a, b)| format!(", p -> [{a}]<{b}>p"));
        "K".to_owned() + &converses.chain(expansions).chain(properties).collect::<String>()
    }
}
