//! `lucarne draw`: its SVG is XML, and pdflatex compiles its TikZ and LaTeX.

#![cfg(not(target_arch = "wasm32"))]

use std::process::{Command, Output};

const GROWTH: &str = "<0>q & [0][1][2]φ1";

fn lucarne(arguments: &[&str]) -> Output {
    Command::new(env!("CARGO_BIN_EXE_lucarne")).arg("draw").args(arguments).output().unwrap()
}

fn draw(arguments: &[&str]) -> String {
    let output = lucarne(arguments);
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

fn compile(name: &str, document: &str) {
    let log = typeset(name, document);
    assert!(log.contains(&format!("Output written on {name}.pdf (1 page")), "{log}");
}

/// Returns pdflatex's log.
fn typeset(name: &str, document: &str) -> String {
    let folder = env!("CARGO_TARGET_TMPDIR");
    std::fs::write(format!("{folder}/{name}.tex"), document).unwrap();
    let mut pdflatex = Command::new("pdflatex");
    pdflatex.current_dir(folder).args([
        "-halt-on-error",
        "-no-shell-escape",
        "-interaction=nonstopmode",
        name,
    ]);
    let log = String::from_utf8_lossy(&pdflatex.output().expect("pdflatex is installed").stdout)
        .into_owned();
    assert!(log.contains("Output written"), "{log}");
    log
}

#[test]
fn every_figure_is_xml_and_compiles() {
    let step = "https://example.org/#v=1&f=%3C0%3E%7Ep%26%5B0%5D%5B1%5Dp&ask=sat&s=8";
    for (arguments, label) in [
        (&["window", GROWTH][..], "□₁□₂φ₁"),
        (&["continuation", GROWTH], "⊑"),
        (&["loop", "<0>p & [0](p -> [1]~p) & [0](~p -> [1]p)"], "="),
        (&["step", step], "v₀"),
        (&["model", "[]p -> [][]p", "--valid", "--logic", "mono"], "▸w₀"),
        (&["frame", "--logic", "5", "--depth", "5"], "R₅"),
    ] {
        let svg = draw(arguments);
        let document = roxmltree::Document::parse(&svg).unwrap();
        let mut labels = document.descendants().filter(|node| node.has_tag_name("text"));
        assert!(labels.any(|node| node.text().unwrap().contains(label)), "{arguments:?}");
        compile(arguments[0], &draw(&[arguments, &["--format", "tikz"]].concat()));
    }
}

const FIGURE_2: [&str; 6] = ["window", "<0>p & [0]q", "--logic", "3", "--length", "2"];

/// The part of a TikZ export that is meant to be copied.
fn figure(arguments: &[&str]) -> String {
    let document = draw(&[arguments, &["--format", "tikz"]].concat());
    document
        [document.find("% The figure begins").unwrap()..document.find("% The figure ends").unwrap()]
        .to_owned()
}

#[test]
fn figure_2_and_a_run_fit_a_slide() {
    let run = ["continuation", "<0>p & [0][1][2](q | r)"];
    let mut slides = String::new();
    for options in [&[][..], &["--open"], &["--table"], &["--open", "--table", "--clean"]] {
        for arguments in [&FIGURE_2[..], &run] {
            slides += &format!(
                "\\begin{{frame}}{{A title}}\n{}\n\\end{{frame}}\n",
                figure(&[arguments, options].concat())
            );
        }
    }
    let document = format!(
        "\\documentclass{{beamer}}\n\\usepackage{{tikz}}\n\\begin{{document}}\n{slides}\\end{{document}}\n"
    );
    let log = typeset("slides", &document);
    assert!(log.contains("(8 pages") && !log.contains("Overfull"), "{log}");
}

#[test]
fn a_figure_larger_than_any_length_of_tex_compiles() {
    let run = draw(&["loop", "<0>p & [0][1][2][3][4]q", "--open", "--format", "tikz"]);
    assert!(run.matches(r"\node[disc").count() > 200);
    compile("large-run", &run);
    let model = r#"{"root":0,"worlds":[{"atoms":[]},{"atoms":["p"]}],"edges":[[0,0,1],[1,0,1]],"places":[[-9000,0],[9000,9000]]}"#;
    compile(
        "large-model",
        &draw(&["model", &format!("#v=1&f=p&ask=sat&m={model}"), "--format", "tikz"]),
    );
}

#[test]
fn a_clean_figure_keeps_the_key_to_its_relations() {
    let svg = draw(&[&FIGURE_2[..], &["--open", "--clean"]].concat());
    assert!(["R₀", "R₁", "R₂", "R₃"].iter().all(|name| svg.contains(&format!(">{name}</text>"))));
}

#[test]
fn a_derivation_compiles_with_its_uses_of_density_in_bold() {
    let latex =
        draw(&["derivation", "--valid", "[0][1][2](α | Ω2) & <0>rain -> <0>(rain & (Ω2 | α))"]);
    assert_eq!(latex.matches(r"\bfseries").count(), 2);
    compile("derivation", &latex);
}

#[test]
fn the_long_lines_of_a_derivation_break() {
    let diamonds: Vec<String> = (0..40).map(|i| format!("<>p{i}")).collect();
    let boxes: Vec<String> = (0..40).map(|i| format!("[](~p{i} & q)")).collect();
    let latex =
        draw(&["derivation", &format!("({}) & {}", diamonds.join(" | "), boxes.join(" & "))]);
    assert!(latex.matches(r"\item").count() > 80, "{latex}");
    assert!(!typeset("premises", &latex).contains("Overfull"));
}

#[test]
fn a_drawn_model_is_printed_at_its_places_with_the_options_for_print() {
    let model = r#"{"root":0,"worlds":[{"atoms":[]},{"atoms":["été"]}],"edges":[[0,0,1]],"places":[[0,0],[90,40]]}"#;
    let link = format!("#v=1&f=p&ask=sat&m={model}");
    let as_on_screen = draw(&["model", &link, "--format", "tikz"]);
    for wanted in ["(w1) at (90,-40)", "(w0) -- (w1)", r"\textit{\'{e}t\'{e}}", "1F5C99", "{$R$}"] {
        assert!(as_on_screen.contains(wanted), "{wanted} in {as_on_screen}");
    }
    let plain = draw(&["model", &link, "--format", "tikz", "--clean", "--monochrome", "--table"]);
    assert!(plain.contains(r"\makebox") && !plain.contains("1F5C99") && !plain.contains("{$R$}"));
    compile("drawn", &plain);
}

#[test]
fn a_model_is_written_as_json_and_as_dot() {
    let model: lucarne::certificate::Model =
        serde_json::from_str(&draw(&["model", "<0>p & ~p", "--format", "json"])).unwrap();
    assert_eq!(model.edges, [(0, 0, 1)]);
    assert!(draw(&["model", "<0>p & ~p", "--format", "dot"]).contains("w0 -> w1 [label=\"0\""));
}

#[test]
fn what_cannot_be_drawn_is_refused_with_the_reason() {
    for (arguments, why) in [
        (&["model", "p & ~p"][..], "no model"),
        (&["derivation", "p"], "no derivation"),
        (&["window", "<0>p"], "no window"),
        (&["window", "(p"], "never closed"),
        (&["window", GROWTH, "--format", "dot"], "svg or tikz"),
        (&["step", "#f=p&s=99"], "only to step"),
        (&["loop"], "needs a formula"),
    ] {
        let output = lucarne(arguments);
        assert_eq!(output.status.code(), Some(2));
        assert!(String::from_utf8_lossy(&output.stderr).contains(why), "{arguments:?}");
    }
}
