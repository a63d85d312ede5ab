//! The one LaTeX printer, for pdflatex with amssymb. [`Store::latex`](super::Store::latex) sets the
//! names and symbols of a formula with it, and figures set whole labels.
//!
//! Invariant: only listed characters become commands, so whatever a user typed stays text. The
//! output of [`math`] and [`words`] is ASCII, and so does not depend on the document's input encoding.

use std::fmt::Write;

use super::greek;

/// Each word is a character and its command in math mode.
const SYMBOLS: &str = r"¬\neg ∧\land ∨\lor →\to ↔\leftrightarrow ⊤\top ⊥\bot □\Box ◇\Diamond
    ⊑\sqsubseteq ⊒\sqsupseteq ⊆\subseteq ∪\cup ∈\in ⊨\models ⊢\vdash ≠\neq ≤\leq ≥\geq ←\leftarrow
    ⟨\langle ⟩\rangle ↺\circlearrowleft ×\times ∅\emptyset …\ldots ·\cdot ✓\checkmark ✗\times ▸{\blacktriangleright}
    ′{}' ⁻{}^{-} −- :\colon {\{ }\}
    ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΧX οo ς\varsigma ϕ\phi ϵ\epsilon ϑ\vartheta
    \\backslash $\$ %\% &\& #\# _\_ ~{\sim} ^\hat{} ṽ\tilde{v}";

/// Each word is an accent's command in text mode, then pairs of an accented letter and its base.
const ACCENTS: &str = r#"'áaćcéeíiĺlńnóoŕrśsúuýyźz `àaèeìiòoùu ^âaêeîiôoûu "äaëeïiöoüuÿy ~ãañnõo
    =āaēeīiōoūu .ėeżz cçcşsţt včcďděeňnřršsťtžz uăağg Hőoűu råaůu"#;

/// Letters with commands of their own in text mode.
const LIGATURES: &str = r"ß\ss æ\ae Æ\AE œ\oe Œ\OE ø\o Ø\O ł\l Ł\L";

/// Each character that is a subscript, with what it lowers.
const LOWERED: &str = "₀0₁1₂2₃3₄4₅5₆6₇7₈8₉9₊+₋-ₐaₑeₕhᵢiⱼjₖkₗlₘmₙnₒoₚpᵣrₛsₜtᵤuᵥvₓx";

fn command(table: &'static str, c: char) -> Option<&'static str> {
    table.split_whitespace().find_map(|word| word.strip_prefix(c))
}

/// The command of a connective or a modality.
pub(super) fn connective(c: char) -> &'static str {
    command(SYMBOLS, c).expect("every connective is listed")
}

/// The character after `c` in a string of pairs.
fn partner(pairs: &str, c: char) -> Option<char> {
    pairs.split_once(c).filter(|_| !c.is_ascii())?.1.chars().next()
}

/// A Latin letter in text mode.
fn latin(c: char) -> Option<String> {
    if c.is_ascii_alphabetic() {
        return Some(c.into());
    }
    let lower = c.to_lowercase().next()?;
    let accented = ACCENTS.split_whitespace().find_map(|word| {
        let (accent, pairs) = word.split_at(1);
        let base = partner(pairs, lower)?;
        let base = if c == lower { base } else { base.to_ascii_uppercase() };
        Some(format!("\\{accent}{{{base}}}"))
    });
    accented.or_else(|| Some(format!("{{{}}}", command(LIGATURES, c)?)))
}

/// The name of an atom or an index, as one word and not as a product of variables. Its underscores
/// are characters, so that `is_at_home` has no double subscript.
pub(super) fn name(word: &str) -> String {
    let is_single = word.chars().count() == 1;
    let set = |c: char| match greek::command(c) {
        Some(name) if is_single => format!(r"\{name}"),
        Some(name) => format!(r"{{\{name}}}"),
        None if c.is_ascii_alphanumeric() => c.to_string(),
        None if c == '_' => r"\_".to_owned(),
        // Only `Store::atom` lets these into a name.
        None if c.is_ascii() => format!(r"\texttt{{\symbol{{{}}}}}", c as u32),
        None => format!(r"\textit{{{c}}}"),
    };
    let letters: String = word.chars().map(set).collect();
    if is_single { letters } else { format!(r"\mathit{{{letters}}}") }
}

/// As [`name`], with commands for accented letters.
fn ascii_name(word: &str) -> String {
    match word.chars().map(latin).collect::<Option<String>>() {
        Some(letters) if !word.is_ascii() => format!(r"\textit{{{letters}}}"),
        _ => name(word).chars().map(|c| latin(c).unwrap_or_else(|| c.to_string())).collect(),
    }
}

fn is_letter(c: char) -> bool {
    latin(c).is_some() || greek::command(c).is_some()
}

/// The name with which `text` begins, and what follows it.
fn split_name(text: &str) -> (&str, &str) {
    let is_inside = |c: char| is_letter(c) || c.is_ascii_digit() || c == '_';
    text.split_at(text.find(|c| !is_inside(c)).unwrap_or(text.len()))
}

/// For math mode.
pub(crate) fn math(text: &str) -> String {
    let (mut tex, mut rest) = (String::new(), text);
    // A space does not part two subscripts.
    let mut has_subscript = false;
    while let Some(c) = rest.chars().next() {
        let (lowered, after_subscript) = subscript(rest);
        if !lowered.is_empty() {
            let _ = write!(tex, "{}_{{{lowered}}}", if has_subscript { "{}" } else { "" });
            rest = after_subscript;
        } else if is_letter(c) {
            // The relation of a letter that Unicode cannot lower is written R_b.
            let (word, after) =
                if rest.starts_with("R_") { rest.split_at(1) } else { split_name(rest) };
            tex += &ascii_name(word);
            rest = after;
            // Math mode ignores spaces, which "window 1" needs.
            let goes_on =
                rest.strip_prefix(' ').is_some_and(|next| next.starts_with(char::is_alphanumeric));
            match word.chars().count() {
                1 if greek::command(c).is_some() => tex += " ",
                2.. if goes_on => tex += "\\ ",
                _ => {}
            }
        } else {
            symbol(&mut tex, c);
            rest = &rest[c.len_utf8()..];
        }
        has_subscript = !lowered.is_empty() || has_subscript && c == ' ';
    }
    tex
}

/// The subscript that `text` begins with, and what follows it. An index such as `_b`, which Unicode
/// cannot lower, counts too, and so does the full stop in a name like v₁.₂.
fn subscript(text: &str) -> (String, &str) {
    if let Some((index, after)) = text.strip_prefix('_').map(split_name) {
        return (if index.is_empty() { String::new() } else { ascii_name(index) }, after);
    }
    let mut lowered = String::new();
    let mut rest = text;
    loop {
        let after_stop = rest.strip_prefix('.').filter(|_| !lowered.is_empty());
        let mut chars = after_stop.unwrap_or(rest).chars();
        let Some(low) = chars.next().and_then(|c| partner(LOWERED, c)) else {
            return (lowered, rest);
        };
        lowered.extend(after_stop.map(|_| '.').into_iter().chain([low]));
        rest = chars.as_str();
    }
}

fn symbol(tex: &mut String, c: char) {
    let _ = match command(SYMBOLS, c) {
        Some(command) => write!(tex, "{command} "),
        // TeX breaks a formula only after an operator or a relation, unless it is told otherwise.
        _ if c == ',' => write!(tex, ",\\allowbreak "),
        _ if c.is_ascii_alphanumeric() || " .()[]+-=?!<>|/*;".contains(c) => write!(tex, "{c}"),
        _ => write!(tex, "\\langle\\mathrm{{U{{+}}{:04X}}}\\rangle ", c as u32),
    };
}

/// For text mode. Each word with more than letters, digits and punctuation is set as mathematics.
pub(crate) fn words(text: &str) -> String {
    let plain = |c: char| match c {
        '0'..='9' | ',' | '.' | '(' | ')' | '-' | ':' | ';' | '\'' => Some(c.to_string()),
        _ => latin(c),
    };
    let word = |word: &str| {
        // In "KDe(Π)" only the Π is mathematics.
        let (name, rest) = word.split_at(word.find('(').filter(|&at| at > 1).unwrap_or(0));
        let set = |part: &str| {
            let plain: Option<String> = part.chars().map(plain).collect();
            plain.unwrap_or_else(|| format!("${}$", math(part)))
        };
        set(name) + &set(rest)
    };
    text.split(' ').map(word).collect::<Vec<_>>().join(" ")
}

#[cfg(test)]
mod tests {
    use super::{math, words};

    #[test]
    fn names_are_set_as_a_mathematician_would() {
        assert_eq!(math("ṽ₁.₂: □₁₀φ"), r"\tilde{v} _{1.2}\colon  \Box _{10}\varphi ");
        assert_eq!(math("office₂∧p"), r"\mathit{office}_{2}\land p");
        assert_eq!(math("été∨É"), r"\textit{\'{e}t\'{e}}\lor \textit{\'{E}}");
        assert_eq!(math("□ₐ◇_b ω"), r"\Box _{a}\Diamond _{b} \omega ");
        assert_eq!(math("window 1"), r"\mathit{window}\  1");
        assert_eq!(words("KDe(Π)"), r"KDe$(\Pi )$");
        assert_eq!(words("Gödel with π = 1"), r#"G\"{o}del with $\pi $ $=$ 1"#);
    }

    #[test]
    fn a_name_is_set_alike_in_a_formula_and_in_a_label() {
        for name in ["is_at_home", "p1_2", "a_b", "αb", "φ_x_y", "box1_", "rain2", "ψ07"] {
            let mut store = crate::store::Store::default();
            let atom = store.atom(name);
            let [label, formula] =
                [math(&store.unicode(atom).to_string()), store.latex(atom).to_string()];
            assert_eq!(label.replace(' ', ""), formula);
        }
        assert_eq!(math("is_at_home"), r"\mathit{is\_at\_home}");
        assert_eq!(math("à_côté"), r"\mathit{\textit{\`{a}}\_c\textit{\^{o}}t\textit{\'{e}}}");
    }

    #[test]
    fn no_subscript_is_doubled() {
        assert_eq!(math("R_my_agent"), r"R_{\mathit{my\_agent}}");
        assert_eq!(math("R_b₁ ₂"), r"R_{b}{}_{1} {}_{2}");
        assert_eq!(math("v₁_b"), r"v_{1}{}_{b}");
    }

    #[test]
    fn commands_stay_text() {
        assert_eq!(
            math("\\x{%$\u{1}_"),
            r"\backslash x\{ \% \$ \langle\mathrm{U{+}0001}\rangle \_ "
        );
    }
}
