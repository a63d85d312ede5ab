//! Derivations on the command line: `check` reads what `valid` and `draw` write, and what people type.

#![cfg(not(target_arch = "wasm32"))]

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::{Value, json};

const FOUR_IN_S5: &str = "1. []p -> <>[]p  T\n2. <>[]p -> []<>[]p  5\n3. <>[]p -> []p  5\n\
                          4. []<>[]p -> [][]p  RM 3\n5. []p -> [][]p  PL 1, 2, 4";
const THEOREMS: [(&str, &str); 5] = [
    ("S5", "[]p -> [][]p"),
    ("K", "[](is_at_home -> q) -> <>is_at_home -> <>q"),
    ("1", "[0]([1]p | [1]q) -> [0](p | q)"),
    ("K, p -> [F]<P>p, p -> [P]<F>p, [F]p -> [F][F]p", "[P]p -> [P][P]p"),
    ("S4", "[]<>[]<>(rain & wind & cold | snow) <-> []<>(rain & wind & cold | snow)"),
];

/// The exit status, and all that was printed.
fn lucarne(arguments: &[&str], input: &str) -> (i32, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lucarne"));
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8([output.stdout, output.stderr].concat()).unwrap(),
    )
}

fn drawn((logic, formula): (&str, &str), format: &str) -> String {
    let (status, text) = lucarne(
        &["draw", "derivation", "--valid", "--logic", logic, "--format", format, formula],
        "",
    );
    assert_eq!(status, 0, "{text}");
    text
}

fn claim((logic, formula): (&str, &str), derivation: &str) -> Value {
    json!({"formula": formula, "logic": logic, "verdict": "valid", "derivation": derivation})
}

fn check(line: &Value) -> (i32, String) {
    lucarne(&["check", "-"], &line.to_string())
}

#[test]
fn check_accepts_what_valid_and_draw_write() {
    for theorem @ (logic, formula) in THEOREMS {
        let printed = lucarne(&["valid", "--logic", logic, "--expand", formula], "").1;
        let line: Value = serde_json::from_str(&drawn(theorem, "json")).unwrap();
        assert!(!line["derivation"].as_str().unwrap().contains("Rules"), "{line}");
        for line in [line, claim(theorem, &printed), claim(theorem, &drawn(theorem, "text"))] {
            let (status, said) = check(&line);
            assert!(status == 0 && said.contains("accepted: valid"), "{said}");
        }
    }
    let unsatisfiable = lucarne(&["draw", "derivation", "--format", "json", "[]p & <>~p"], "").1;
    assert!(lucarne(&["check", "-"], &unsatisfiable).1.contains("accepted: unsatisfiable"));
}

#[test]
fn json_keeps_its_spelling_and_people_get_brackets() {
    let line: Value = serde_json::from_str(&drawn(("K", "p -> q -> p"), "json")).unwrap();
    assert_eq!(line["formula"], "p -> q -> p");
    assert_eq!(line["derivation"], "1. p -> (q -> p)    by propositional logic");
}

#[test]
fn check_rejects_a_typed_derivation_with_its_first_fault() {
    let right = claim(THEOREMS[0], FOUR_IN_S5);
    assert_eq!(check(&right).0, 0);
    for (key, value, cause) in [
        ("logic", "KT", "line 2: The logic KT does not list the axiom 5"),
        ("formula", "[]q -> [][]q", "The last must be □q → □□q"),
        ("rules", "PL, Nec", "line 4: RM is not allowed"),
        ("derivation", &FOUR_IN_S5.replace("1, 2, 4", "1, 4"), "In that row □p is true"),
        ("derivation", "", "no lines"),
        ("verdict", "unsat", "The last must be ¬"),
    ] {
        let mut line = right.clone();
        line[key] = value.into();
        let (status, said) = check(&line);
        assert!(status != 0 && said.contains("rejected") && said.contains(cause), "{said}");
    }
}

#[test]
fn draw_writes_the_derivation_in_a_link_once_it_is_complete() {
    let draw = |lines: &str| {
        let link = format!("#f=[]p -> [][]p&logic=S5&ask=valid&d={}", lines.replace('\n', "%0A"));
        lucarne(&["draw", "derivation", "--format", "text", &link], "")
    };
    assert!(draw(FOUR_IN_S5).1.contains("4. [0]<0>[0]p -> [0][0]p    by monotonicity from 3"));
    let (status, said) = draw(&FOUR_IN_S5.replace("RM", "Nec"));
    assert!(status != 0 && said.contains("line 4"), "{said}");
}

#[test]
fn the_latex_fits_an_article_and_a_slide() {
    let part = |theorem| {
        let latex = drawn(theorem, "latex");
        latex[latex.find("% The derivation begins").unwrap()
            ..latex.find("% The derivation ends").unwrap()]
            .to_owned()
    };
    let parts = THEOREMS.map(part);
    let folder = env!("CARGO_TARGET_TMPDIR");
    for (class, [before, after]) in
        [("article", ["", "\\newpage"]), ("beamer", ["\\begin{frame}{Proof}\n", "\\end{frame}"])]
    {
        let body: String = parts.iter().map(|part| [before, part, after, "\n"].concat()).collect();
        let document = format!(
            "\\documentclass{{{class}}}\\usepackage{{amssymb}}\\begin{{document}}\n{body}\\end{{document}}"
        );
        let file = format!("derivations-{class}.tex");
        std::fs::write(format!("{folder}/{file}"), document).unwrap();
        let arguments = ["-halt-on-error", "-no-shell-escape", "-interaction=nonstopmode", &file];
        let output = Command::new("pdflatex")
            .current_dir(folder)
            .args(arguments)
            .output()
            .expect("pdflatex is installed");
        let log = String::from_utf8_lossy(&output.stdout);
        assert!(log.contains(".pdf (5 pages") && !log.contains("Overfull"), "{log}");
    }
}
