//! The Greek letters that atoms may hold, with their LaTeX names.
//!
//! Invariant: these are all the Greek letters that `normalise` leaves. It turns the variant forms
//! into these, and the letters that look Latin into Latin.

#[rustfmt::skip]
const LETTERS: [(char, &str); 34] = [
    ('α', "alpha"), ('β', "beta"), ('γ', "gamma"), ('δ', "delta"), ('ε', "varepsilon"),
    ('ζ', "zeta"), ('η', "eta"), ('θ', "theta"), ('ι', "iota"), ('κ', "kappa"), ('λ', "lambda"),
    ('μ', "mu"), ('ν', "nu"), ('ξ', "xi"), ('π', "pi"), ('ρ', "rho"), ('σ', "sigma"), ('τ', "tau"),
    ('υ', "upsilon"), ('φ', "varphi"), ('χ', "chi"), ('ψ', "psi"), ('ω', "omega"),
    ('Γ', "Gamma"), ('Δ', "Delta"), ('Θ', "Theta"), ('Λ', "Lambda"), ('Ξ', "Xi"), ('Π', "Pi"),
    ('Σ', "Sigma"), ('Υ', "Upsilon"), ('Φ', "Phi"), ('Ψ', "Psi"), ('Ω', "Omega"),
];

/// The letter for a command such as `phi` or `varphi`, which are one letter in two shapes.
pub(crate) fn letter(command: &str) -> Option<char> {
    let base = |name: &'static str| name.trim_start_matches("var");
    let command = command.strip_prefix("var").unwrap_or(command);
    LETTERS.iter().find(|(_, name)| base(name) == command).map(|&(letter, _)| letter)
}

/// The command that sets `letter`, without its backslash.
pub(crate) fn command(letter: char) -> Option<&'static str> {
    LETTERS.iter().find(|&&(known, _)| known == letter).map(|&(_, name)| name)
}

/// Whether `written`, which begins with a Greek letter, has the less usual of its two shapes: ϕ or
/// `\phi` rather than φ or `\varphi`, and ϑ or `\vartheta` rather than θ or `\theta`.
pub(crate) fn is_other_shape(written: &str) -> bool {
    let name = written.trim_start_matches(['{', '\\']);
    let name = name.split(|c: char| !c.is_ascii_alphabetic()).next().unwrap_or_default();
    match letter(name) {
        Some(letter) => command(letter) != Some(name),
        None => written.starts_with(['ϕ', 'ϵ', 'ϑ', 'ϰ', 'ϱ', 'ϖ', 'ς', '𝜙', '𝜖', '𝜗']),
    }
}
