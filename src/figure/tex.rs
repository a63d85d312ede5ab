//! Unicode text as LaTeX. Only listed characters become commands, so any text stays text.

const GREEK: [&str; 25] = [
    "alpha",
    "beta",
    "gamma",
    "delta",
    "varepsilon",
    "zeta",
    "eta",
    "theta",
    "iota",
    "kappa",
    "lambda",
    "mu",
    "nu",
    "xi",
    "circ",
    "pi",
    "rho",
    "varsigma",
    "sigma",
    "tau",
    "upsilon",
    "varphi",
    "chi",
    "psi",
    "omega",
];

const SYMBOLS: &[(char, &str)] = &[
    ('¬', r"\neg "),
    ('∧', r"\wedge "),
    ('∨', r"\vee "),
    ('→', r"\to "),
    ('↔', r"\leftrightarrow "),
    ('⊤', r"\top "),
    ('⊥', r"\bot "),
    ('□', r"\Box "),
    ('◇', r"\Diamond "),
    ('⊑', r"\sqsubseteq "),
    ('∅', r"\emptyset "),
    ('…', r"\ldots "),
    ('·', r"\cdot "),
    ('✓', r"\;\checkmark "),
    ('ṽ', r"\tilde v"),
    ('▸', r"{\blacktriangleright}"),
    ('′', r"{}'"),
    (':', r"\colon "),
    ('{', r"\{"),
    ('}', r"\}"),
    ('ο', "o"),
    ('Γ', r"\Gamma "),
    ('Δ', r"\Delta "),
    ('Θ', r"\Theta "),
    ('Λ', r"\Lambda "),
    ('Ξ', r"\Xi "),
    ('Π', r"\Pi "),
    ('Σ', r"\Sigma "),
    ('Φ', r"\Phi "),
    ('Ψ', r"\Psi "),
    ('Ω', r"\Omega "),
    ('\\', r"\backslash "),
    ('$', r"\$"),
    ('%', r"\%"),
    ('&', r"\&"),
    ('#', r"\#"),
    ('_', r"\_"),
    ('~', r"{\sim}"),
    ('^', r"\hat{}"),
];

/// For math mode, with amssymb.
pub(crate) fn math(text: &str) -> String {
    let digit = |c: char| ('₀'..='₉').contains(&c).then(|| c as u32 - '₀' as u32);
    let (mut tex, mut in_subscript) = (String::new(), false);
    let mut chars = text.chars().peekable();
    while let Some(c) = chars.next() {
        // The full stop of a name like v₁.₂ is part of its subscript.
        let is_low = digit(c).is_some()
            || (in_subscript && c == '.' && chars.peek().copied().and_then(digit).is_some());
        if is_low != in_subscript {
            tex += if is_low { "_{" } else { "}" };
            in_subscript = is_low;
        }
        match (digit(c), SYMBOLS.iter().find(|symbol| symbol.0 == c), c) {
            (Some(digit), ..) => tex += &digit.to_string(),
            (_, Some((_, command)), _) => tex += command,
            (.., 'α'..='ω') => tex += &format!("\\{} ", GREEK[c as usize - 'α' as usize]),
            _ if c.is_ascii_alphanumeric() || " ,.()[]+-=?!<>|/*;".contains(c) => tex.push(c),
            _ => tex += &format!("\\langle\\mathrm{{U{{+}}{:04X}}}\\rangle ", c as u32),
        }
    }
    if in_subscript { tex + "}" } else { tex }
}

/// For text mode. Each word that is not plain ASCII is set as mathematics.
pub(crate) fn words(text: &str) -> String {
    let word = |word: &str| {
        let is_plain = word.chars().all(|c| c.is_ascii_alphanumeric() || ",.()-".contains(c));
        if is_plain { word.to_owned() } else { format!("${}$", math(word)) }
    };
    text.split(' ').map(word).collect::<Vec<_>>().join(" ")
}
