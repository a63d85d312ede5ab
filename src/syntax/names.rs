//! Tells from its spelling what a word is likely to name: an atom, a logic or a frame condition.

/// Whether `name` is one letter and perhaps a number, as the atoms of a textbook are.
pub(crate) fn is_short_atom(name: &str) -> bool {
    name.strip_prefix(char::is_alphabetic).is_some_and(|n| n.bytes().all(|b| b.is_ascii_digit()))
}

/// Whether `name` is a short atom with one of the letters that textbooks use most.
pub(crate) fn is_usual_atom(name: &str) -> bool {
    is_short_atom(name) && name.starts_with(['p', 'q', 'r', 'φ', 'ψ'])
}

/// Whether `word` is the usual name of a modal logic, whether or not Lucarne decides that logic.
pub(crate) fn is_logic_name(word: &str) -> bool {
    let is_axiom_list = word.len() <= 6
        && word.starts_with(['K', 'D', 'T'])
        && word[1..].chars().all(|c| "DTB45".contains(c));
    is_axiom_list || matches!(word, "B" | "S4" | "S5" | "KDe" | "GL" | "Grz")
}

/// The logic of the frame condition `word`: KT for "reflexive" and "reflexivity".
pub(crate) fn logic_of_condition(word: &str) -> Option<&'static str> {
    #[rustfmt::skip]
    const STEMS: [(&str, &str); 8] = [
        ("serial", "KD"), ("reflexiv", "KT"), ("symmetr", "KB"), ("transitiv", "K4"), ("euclid", "K5"),
        ("universalit", "S5"), ("dense", "KDe"), ("densit", "KDe"),
    ];
    let has_stem =
        |stem: &str| word.get(..stem.len()).is_some_and(|w| w.eq_ignore_ascii_case(stem));
    STEMS.iter().find(|(stem, _)| has_stem(stem)).map(|&(_, logic)| logic)
}

/// The words of `prose` that name a logic or a frame condition. One letter counts only as in "in T".
pub(crate) fn logics_in_prose(prose: &str) -> impl Iterator<Item = &str> {
    let is_style = |word: &str| word.starts_with("math") || word.starts_with("text");
    let words = prose.split(|c: char| !c.is_alphanumeric());
    let mut previous = "";
    words.filter(move |word| !word.is_empty() && !is_style(word)).filter(move |word| {
        let before = std::mem::replace(&mut previous, word).to_ascii_lowercase();
        let is_announced = matches!(before.as_str(), "in" | "logic" | "system");
        logic_of_condition(word).is_some()
            || is_logic_name(word) && (word.len() > 1 || is_announced)
    })
}
