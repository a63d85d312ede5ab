//! Trees on the command line: `batch --tree` and `draw tree` write them, `check` reads them, and
//! their LaTeX fits an article and a slide.

#![cfg(not(target_arch = "wasm32"))]

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::{Value, json};

/// The exit status, the standard output and the standard error.
fn lucarne(arguments: &[&str], input: &str) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lucarne"));
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

fn draw(logic: &str, formula: &str, format: &str) -> String {
    let (status, tree, complaint) =
        lucarne(&["draw", "tree", "--valid", "--logic", logic, "--format", format, formula], "");
    assert_eq!(status, 0, "{complaint}");
    tree
}

#[test]
fn batch_adds_trees_that_check_accepts_only_in_their_logic() {
    let problems = [
        ("S5", "<>[]p & ~[]p", "K"),
        ("KDe", "[][]p & ~[]p", "K"),
        ("tense, K4", "[P]p & <P><P>~p", "tense"),
    ];
    for (logic, formula, weaker) in problems {
        let (status, line, _) = lucarne(
            &["batch", "--tree", "-"],
            &json!({"logic": logic, "formula": formula}).to_string(),
        );
        assert_eq!((status, lucarne(&["check", "-"], &line).0), (0, 0), "{line}");
        let mut line: Value = serde_json::from_str(&line).unwrap();
        line["logic"] = json!(weaker);
        let (status, report, _) = lucarne(&["check", "-"], &line.to_string());
        assert!(status != 0 && report.contains("this logic lacks the rule"), "{report}");
    }
}

#[test]
fn a_tree_past_its_limit_leaves_the_verdict_standing() {
    let links: String = (0..120).map(|i| format!(" & (p{i} -> p{})", i + 1)).collect();
    let formula = format!("p0 & ~p120{links}");
    let (status, line, _) =
        lucarne(&["batch", "--tree", "-"], &json!({ "formula": formula }).to_string());
    let line: Value = serde_json::from_str(&line).unwrap();
    assert_eq!((status, &line["verdict"], &line["tree"]), (0, &json!("unsat"), &Value::Null));
    assert!(line["no_tree"].as_str().unwrap().contains("100 splits"));
    let (status, _, complaint) = lucarne(&["draw", "tree", &formula], "");
    assert!(
        status != 0 && complaint.contains("is unsatisfiable, but the tree is past the limit"),
        "{complaint}"
    );
}

#[test]
fn draw_writes_closed_and_open_trees_that_check_accepts() {
    for (logic, foot, verdict) in
        [("S5", "× 7, 9", "accepted: valid"), ("S4", "open", "accepted: not valid")]
    {
        assert!(draw(logic, "<>[]p -> []p", "text").lines().any(|line| line.trim() == foot));
        assert!(lucarne(&["check", "-"], &draw(logic, "<>[]p -> []p", "json")).1.contains(verdict));
        assert!(roxmltree::Document::parse(&draw(logic, "<>[]p -> []p", "svg")).is_ok());
    }
}

#[test]
fn draw_writes_the_tree_by_hand_of_a_link() {
    let link = "https://example.org/#f=p-%3Ep&ask=valid&tab=proof&proof=tree&hand=1&tree=tree+1%0A1+1:+0+p;+0+~p";
    let draw = |link: &str, format| lucarne(&["draw", "tree", "--format", format, link], "");
    assert!(draw(link, "text").1.ends_with("open\n"));
    assert!(draw(link, "json").2.contains("once it is closed"));
    assert!(
        lucarne(&["check", "-"], &draw(&format!("{link}%0A3+2+3:+x"), "json").1)
            .1
            .contains("accepted: valid")
    );
    assert!(draw(&format!("{link}%0A3+1+3:+x"), "text").2.contains("closes only on"));
}

#[test]
fn latex_fits_an_article_and_a_slide() {
    let wide = "[0]((p <-> q) <-> r) & [0](rain_1 | φ) -> [0](p <-> (q <-> r)) & [0](φ | rain_1 | <1>(p & q & r & ~rain_1))";
    let trees = [
        ("S5", "<>[]p -> []p"),
        ("1", wide),
        ("S4", "[]<>p -> <>[]p | q & r"),
        ("tense, K4", "[P]p -> [P][P]p"),
    ];
    for (number, (logic, formula)) in trees.into_iter().enumerate() {
        let article = draw(logic, formula, "latex");
        let slide = article
            .replace("{article}", "{beamer}")
            .replace("\\begin{document}", "\\begin{document}\\begin{frame}{A tree}")
            .replace("\\end{document}", "\\end{frame}\\end{document}");
        for (kind, document) in [("article", article), ("slide", slide)] {
            let (folder, name) = (env!("CARGO_TARGET_TMPDIR"), format!("tree-{kind}-{number}"));
            std::fs::write(format!("{folder}/{name}.tex"), document).unwrap();
            let arguments =
                ["-halt-on-error", "-no-shell-escape", "-interaction=nonstopmode", &name];
            let output = Command::new("pdflatex")
                .current_dir(folder)
                .args(arguments)
                .output()
                .expect("pdflatex is installed");
            let log = String::from_utf8_lossy(&output.stdout);
            assert!(log.contains(".pdf (1 page") && !log.contains("Overfull"), "{name}: {log}");
        }
    }
}
