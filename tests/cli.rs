//! The `lucarne` command, run as a process.
#![cfg(not(target_arch = "wasm32"))]

use std::{
    io::{BufRead, BufReader, Write},
    process::{Child, Command, Stdio},
};

use serde_json::{Value, json};

const DENSITY: &str = "[0][1]p -> [0]p";
const CONVERSE: &str = "[0]p -> [0][1]p";

struct Ran {
    status: i32,
    out: String,
    err: String,
}

impl Ran {
    fn json(&self) -> Vec<Value> {
        self.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    fn column(&self, key: &str) -> Value {
        self.json().iter().map(|line| line[key].clone()).collect()
    }
}

fn start(arguments: &[&str]) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lucarne"));
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command.spawn().unwrap()
}

fn run_on(arguments: &[&str], input: impl AsRef<[u8]>) -> Ran {
    let mut child = start(arguments);
    child.stdin.take().unwrap().write_all(input.as_ref()).unwrap();
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Ran {
        status: output.status.code().unwrap(),
        out: text(output.stdout),
        err: text(output.stderr),
    }
}

fn run(arguments: &[&str]) -> Ran {
    run_on(arguments, "")
}

fn lines(values: &[Value]) -> String {
    values.iter().map(|value| format!("{value}\n")).collect()
}

/// Fifteen pigeons in fourteen holes, which no resolution proof refutes in a lifetime of tests.
fn pigeonhole() -> String {
    let mut clauses = Vec::new();
    for a in 0..15 {
        let holes: Vec<_> = (0..14).map(|h| format!("p{a}h{h}")).collect();
        clauses.push(holes.join(" | "));
        clauses.extend((0..a).flat_map(|b| (0..14).map(move |h| format!("~p{a}h{h} | ~p{b}h{h}"))));
    }
    clauses.join(", ")
}

#[test]
fn a_verdict_names_the_logic_and_shows_its_certificate() {
    let cases: [(&[&str], &str); 6] = [
        (&["valid", DENSITY], "valid in KDe(Π) with π = 1: [0][1]p -> [0]p\nDerivation:\n"),
        (&["valid", CONVERSE], "not valid in KDe(Π) with π = 1: [0]p -> [0][1]p\nCountermodel:\n"),
        (&["sat", "◇p, □□¬p"], "satisfiable in K (π = 0): <0>p & [0][0]~p\nModel:\n"),
        (&["sat", "--logic", "mono", "◇p, □□¬p"], "unsatisfiable in monomodal KDe: "),
        (&["sat", "p, p -> q |= q"], "valid in K (π = 0): p & (p -> q) -> q\n"),
        (&["valid", DENSITY, "--logic=7"], "valid in KDe(Π) with π = 7: "),
    ];
    for (arguments, beginning) in cases {
        let ran = run(arguments);
        assert_eq!(ran.status, 0);
        assert!(ran.err.lines().all(|line| line.starts_with("note: ")), "{}", ran.err);
        assert!(ran.out.starts_with(beginning), "{}", ran.out);
    }
}

#[test]
fn the_windows_engine_gives_models_but_no_refutations() {
    let ran = run_on(
        &["valid", "--engine", "windows", "--json", "--file", "-"],
        format!("{DENSITY}\n{CONVERSE}"),
    );
    assert_eq!(ran.column("verdict"), json!(["valid", "not valid"]));
    let checked = run_on(&["check", "-"], &ran.out);
    assert_eq!(checked.status, 1);
    assert!(checked.out.starts_with("\"1\": rejected: the verdict has no “refutation”"));
    assert!(checked.out.contains("\"2\": accepted: not valid"));
}

#[test]
fn a_formula_may_begin_with_a_dash_but_a_misspelt_option_is_no_formula() {
    for (formula, read) in [("-p", "~p"), ("--p", "~~p"), ("-h & p", "~h & p"), ("-(p)", "~p")] {
        assert_eq!(run(&["sat", formula, "--json"]).column("formula"), json!([read]));
    }
    assert_eq!(run(&["sat", "--json", "--", "-h"]).column("formula"), json!(["~h"]));
    let ran = run(&["sat", "--jsno"]);
    assert_eq!((ran.status, ran.out.as_str()), (2, ""));
    assert!(ran.err.contains("no such option"), "{}", ran.err);
}

#[test]
fn bad_input_is_status_2_with_its_cause() {
    let cases: [(&[&str], &str); 11] = [
        (&["sat", "□₁𝑝 ∧ (q"], "never closed (at character 7)\n  □₁𝑝 ∧ (q\n        ^\n"),
        (&["sat", "pv¬p"], "help: did you mean p v ¬p"),
        (&["sat", "--logic", "1", "[3]p"], "help: use --logic 3"),
        (&["sat", "--logic", "GL", "p"], "“GL”"),
        (&["valid", "--logic", "S5", "⊢_{S4} p"], "S4, which conflicts with the chosen logic, S5"),
        (&["sat", "--timeout", "-1", "p"], "expected seconds"),
        (&["sat", "--timeout", "NaN", "p"], "expected seconds"),
        (&["sat", "--file", "no-such-file"], "no-such-file: "),
        (&["sat", "p", "--file", "-"], "cannot be used with"),
        (&["valid"], "required"),
        (&["batch", "-"], "no line to answer"),
    ];
    for (arguments, cause) in cases {
        let ran = run(arguments);
        assert_eq!((ran.status, ran.out.as_str()), (2, ""), "{arguments:?}");
        assert!(ran.err.contains(cause), "{}", ran.err);
    }
}

#[test]
fn a_time_out_is_status_3_and_no_verdict() {
    let ran = run(&["sat", "--timeout", "0.01", &pigeonhole()]);
    assert_eq!(ran.status, 3);
    assert!(ran.out.starts_with("unknown in K (π = 0), as the time limit"), "{}", ran.out);
    let input = lines(&[json!({"formula": pigeonhole()}), json!({"formula": "p"})]);
    let ran = run_on(&["batch", "--timeout", "0.3", "-"], input);
    assert_eq!((ran.status, ran.column("verdict")), (3, json!(["unknown", "sat"])));
    assert_eq!(ran.column("reason"), json!(["time", null]));
    let ran = run(&["draw", "model", "--timeout", "0.01", &pigeonhole()]);
    assert_eq!((ran.status, ran.out.as_str()), (3, ""));
    assert!(ran.err.contains("the time limit was reached"), "{}", ran.err);
}

#[test]
fn a_file_goes_on_past_a_bad_formula() {
    let lwb = "benchmark formulas k_x.txt\nbegin\n1: box p0 v ~box p0\n2: p &\n3: dia true\nend\n";
    let ran = run_on(&["valid", "--file", "-"], lwb);
    assert_eq!(
        ran.out,
        "1: valid in K (π = 0): [0]p0 | ~[0]p0\n3: not valid in K (π = 0): <0>true\n"
    );
    assert!(ran.err.starts_with("error: standard input: formula at line 4: an operand is missing"));
    assert_eq!(ran.status, 2);
    let ran = run_on(&["valid", "--json", "--file", "-"], lwb);
    assert_eq!(ran.column("id"), json!(["1", "2", "3"]));
    assert_eq!(ran.column("verdict"), json!(["valid", "error", "not valid"]));
    assert!(run_on(&["valid", "--certificate", "--file", "-"], lwb).out.contains("Countermodel:"));
}

#[test]
fn batch_answers_every_line_in_order() {
    let input = lines(&[
        json!({"id": "a", "formula": "◇p", "logic": 1, "verdict": {"ignored": true}}),
        json!({"id": 2, "formula": "p &"}),
        json!({"id": "c", "formula": "<>p & [][]~p", "logic": "mono"}),
        json!(["d", "p"]),
        json!({"id": "e", "formula": "p", "logic": 1.5}),
        json!({"id": "f"}),
        json!({"id": "g", "formula": "p |= p", "logic": null}),
    ]);
    let ran = run_on(&["batch", "-"], input + "{\"id\": \"cut");
    assert_eq!(ran.status, 2);
    assert_eq!(ran.column("id"), json!(["a", 2, "c", null, "e", "f", "g", null]));
    let verdicts = json!(["sat", "error", "unsat", "error", "error", "error", "unsat", "error"]);
    assert_eq!(ran.column("verdict"), verdicts);
    let mut answers = ran.json();
    assert!(answers[0].as_object_mut().unwrap().remove("seconds").unwrap().is_number());
    assert_eq!(answers[0], json!({"id": "a", "logic": 1, "formula": "<0>p", "verdict": "sat"}));
    assert_eq!(answers[5]["message"], "line 6: “formula” is missing");
    assert_eq!(answers[6]["formula"], "~(p -> p)");
}

#[test]
fn batch_reads_what_windows_saves() {
    let text = "\u{FEFF}# two\r\n{\"formula\": \"□₁p\"}\r\n\r\n{\"formula\": \"¬p\"}\r\n";
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for input in [text.as_bytes(), &utf16, &utf16[2..]] {
        assert_eq!(run_on(&["batch", "-"], input).column("formula"), json!(["[1]p", "~p"]));
    }
    let legacy = run_on(&["batch", "-"], b"{\"formula\": \"\xACp\"}\n{\"formula\": \"\xC2p\"}");
    assert_eq!(legacy.column("formula"), json!(["~p", null]));
    assert!(legacy.out.contains("legacy encoding"));
}

#[test]
fn batch_answers_a_line_before_the_next_arrives_and_ends_quietly_on_a_closed_pipe() {
    let mut child = start(&["batch", "-"]);
    let mut input = child.stdin.take().unwrap();
    let mut answer = String::new();
    input.write_all(b"{\"formula\": \"p\"}\n").unwrap();
    BufReader::new(child.stdout.take().unwrap()).read_line(&mut answer).unwrap();
    assert!(answer.contains(r#""verdict":"sat""#), "{answer}");
    // Another test's child may hold the pipe open for a moment, so write until the end shows.
    while input.write_all(b"{\"formula\": \"q\"}\n").is_ok() {}
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr.len()), (Some(141), 0));
}

#[test]
fn check_accepts_what_the_other_commands_write() {
    let formulas = ["<0>p & [0][1]q", "<0>p & [0][1]~p", "[0][1]p |= [0]p", "p |= q"];
    let outputs = [
        run_on(&["batch", "--certificate", "-"], lines(&formulas.map(|f| json!({"formula": f})))),
        run_on(&["sat", "--json", "--file", "-"], formulas.join("\n").replace("|=", "->")),
        run_on(&["valid", "--json", "--file", "-"], formulas.join("\n")),
    ];
    for output in outputs {
        let ran = run_on(&["check", "-"], output.out);
        assert_eq!((ran.status, ran.out.matches(": accepted: ").count()), (0, 4), "{}", ran.out);
    }
}

#[test]
fn check_rejects_a_certificate_for_another_claim() {
    let refuted = run(&["valid", "--json", "--logic", "mono", "[][]p -> []p"]).json().remove(0);
    let satisfied = run(&["sat", "--json", "<>p & [][]~p"]).json().remove(0);
    let changes = [
        (&refuted, "logic", json!(0)),
        (&refuted, "formula", json!("[]p -> [][]p")),
        (&refuted, "verdict", json!("unsat")),
        (&refuted, "verdict", json!("not valid")),
        (&refuted, "refutation", json!(null)),
        (&satisfied, "logic", json!("mono")),
        (&satisfied, "formula", json!("<>false")),
        (&satisfied, "verdict", json!("not valid")),
        (&satisfied, "verdict", json!("unsat")),
        (&satisfied, "model", json!(null)),
    ];
    for (line, key, value) in changes {
        let mut changed = line.clone();
        changed[key] = value;
        let ran = run_on(&["check", "-"], lines(&[line.clone(), changed]));
        assert_eq!(ran.status, 1, "{key}: {}", ran.out);
        assert!(ran.out.starts_with("line 1: accepted") && ran.out.contains("line 2: rejected"));
    }
}

#[test]
fn check_does_not_pass_input_with_nothing_to_check() {
    let malformed = r#"{"formula": "p", "verdict": "sat", "model": {"root": -1}}"#;
    for input in ["", r#"{"verdict": "unknown"}"#, r#"{"formula": "p"}"#, "p", malformed] {
        assert_eq!(run_on(&["check", "-"], input).status, 2, "{input}");
    }
}

#[test]
fn any_logic_is_decided_and_its_certificates_are_checked() {
    let cases = [
        ("S4", "[]p -> [][]p", "valid"),
        ("KT", "[]p -> [][]p", "not valid"),
        ("K, <y>p -> <y><x>p", "[y][x]p -> [y]p | <b>q", "valid"),
        ("K, <y>p -> <y><x>p", "[x][y]p -> [x]p | <b>q", "not valid"),
    ];
    for (logic, formula, verdict) in cases {
        let asked = run(&["valid", "--json", "--logic", logic, formula]);
        assert_eq!(
            (asked.column("logic"), asked.column("verdict")),
            (json!([logic]), json!([verdict]))
        );
        let input = json!({"logic": logic, "formula": format!("|= {formula}")});
        let batched = run_on(&["batch", "--certificate", "-"], lines(&[input]));
        assert_eq!(
            batched.column("verdict"),
            json!([if verdict == "valid" { "unsat" } else { "sat" }])
        );
        let checked = run_on(&["check", "-"], asked.out + &batched.out);
        assert_eq!(
            (checked.status, checked.out.matches("accepted").count()),
            (0, 2),
            "{}",
            checked.out
        );
    }
}

#[test]
fn letters_assume_no_density_and_are_shown_as_letters() {
    let ran = run(&["valid", "[b][a]p -> [b]p"]);
    assert!(
        ran.out.starts_with("not valid in K: [b][a]p -> [b]p") && ran.out.contains("R_b: w1"),
        "{}",
        ran.out
    );
    assert_eq!(run(&["sat", "--json", "[b][a]p"]).column("indices"), json!([["a", "b"]]));
}

#[test]
fn a_derivation_can_be_expanded() {
    let derivation =
        |options: &[&str]| run(&[&["valid", "[](p & q) -> []p"], options].concat()).out;
    assert!(derivation(&["--expand"]).contains("by necessitation"));
    assert!(!derivation(&[]).contains("by necessitation"));
}

#[test]
fn people_get_warnings_on_standard_error_and_programs_in_the_line() {
    let ran = run(&["valid", "Lp ⊃ p"]);
    assert!(ran.status == 0 && ran.out.starts_with("not valid in K (π = 0): Lp -> p"));
    assert!(
        ran.err.starts_with("warning: “Lp”") && ran.err.ends_with("help: did you mean □p ⊃ p\n")
    );
    let input =
        [json!({"formula": "[]T"}), json!({"formula": "p"}), json!({"formula": "p", "logik": 1})];
    let counts = |ran: Ran| -> Vec<_> {
        ran.json()
            .iter()
            .map(|line| line.get("warnings").map(|all| all.as_array().unwrap().len()))
            .collect()
    };
    assert_eq!(counts(run_on(&["batch", "-"], lines(&input))), [Some(1), None, Some(1)]);
    assert_eq!(counts(run(&["sat", "--json", "[]T"])), [Some(1)]);
}

#[test]
fn a_note_says_where_the_default_density_changes_the_verdict() {
    assert!(run(&["valid", DENSITY]).err.ends_with("(--logic K) the formula is not valid\n"));
    assert!(run(&["valid", "--json", DENSITY]).out.contains("multimodal K"));
    let quiet: [&[&str]; 4] = [
        &["valid", CONVERSE],
        &["valid", "[1]p -> [1]p"],
        &["valid", "--logic", "1", DENSITY],
        &["valid", "⊢_1 [0][1]p -> [0]p"],
    ];
    quiet.iter().for_each(|arguments| assert_eq!(run(arguments).err, "", "{arguments:?}"));
    let batch = run_on(&["batch", "-"], lines(&[json!({"formula": format!("|= {DENSITY}")})]));
    assert_eq!(
        (batch.column("verdict"), batch.column("warnings")),
        (json!(["unsat"]), json!([null]))
    );
}

#[test]
fn sheets_and_the_files_of_other_provers_get_their_verdicts() {
    let cases = [
        ("bullets.md", "valid", "1 valid, 2 valid, 3 valid", ""),
        ("numbered.txt", "valid", "1 valid, 2 not valid, 3 valid, d not valid, e valid", ""),
        ("sheet.tex", "valid", "1 valid, 2 not valid", "skipped the text of line 1"),
        ("trailing-comments.txt", "valid", "1 valid, 2 not valid, 3 not valid", ""),
        ("turnstile-mixed.txt", "valid", "1 not valid, 2 valid, 3 not valid", "no premises"),
        ("hash-operators.txt", "valid", "1 valid", "2 lines (1, 2) look like formulas"),
        ("two-relations.intohylo", "sat", "1 sat", ""),
        ("list.ksp", "sat", "1 unsat", ""),
        ("small.qmf.p", "valid", "goal valid", ""),
        ("small.nxf.p", "valid", "goal valid", ""),
    ];
    for (name, command, expected, remark) in cases {
        let ran = run(&[command, "--json", "--file", &format!("tests/data/sheets/{name}")]);
        let verdict = |line: &Value| format!("{} {}", line["id"], line["verdict"]).replace('"', "");
        assert_eq!(
            ran.json().iter().map(verdict).collect::<Vec<_>>().join(", "),
            expected,
            "{name}"
        );
        assert!(ran.status == 0 && ran.err.contains(remark), "{name}: {}", ran.err);
        assert_eq!(ran.err.is_empty(), remark.is_empty(), "{name}: {}", ran.err);
    }
    let chosen =
        run(&["sat", "--logic", "2", "--file", "tests/data/sheets/two-relations.intohylo"]);
    assert!(chosen.out.starts_with("unsatisfiable in KDe(Π) with π = 2"), "{}", chosen.out);
}

#[test]
fn batch_takes_an_array_and_goes_on_past_a_malformed_element() {
    let array = json!([{"id": 1, "formula": "p"}, "p & ~p", 7]);
    for input in [array.to_string(), format!("{array:#}")] {
        assert_eq!(
            run_on(&["batch", "-"], input).column("verdict"),
            json!(["sat", "unsat", "error"])
        );
    }
    let ran = run_on(&["batch", "-"], "[\n{\"formula\": p},\n{\"formula\": \"p\"},\n]");
    assert_eq!(ran.column("verdict"), json!(["error", "sat"]));
    assert!(ran.out.contains("line 2: "), "{}", ran.out);
}

#[test]
fn check_says_what_it_checked_and_reads_atoms_as_formulas_do() {
    let check = |formula: &str, atom: &str, key: &str| {
        let model = json!({"root": 0, "worlds": [{"atoms": [atom]}], "edges": []});
        let line = json!({"formula": formula, key: "KT", "verdict": "sat", "model": model});
        run_on(&["check", "-"], lines(&[line]))
    };
    let ran = check("p_1", "p₁", "Logic");
    assert_eq!(ran.out, "line 1: accepted: satisfiable in K (π = 0): p1\n");
    assert!(ran.err.contains("“Logic” was ignored, so the default logic was used"), "{}", ran.err);
    assert_eq!(check("p_1", "p₁", "logic").status, 1);
    assert_eq!(check("~p₁", "p₁", "note").status, 1);
    let ran = check("~p", "p, q", "note");
    assert!(
        ran.status == 2 && ran.out.contains("“p, q” is not the name of an atom"),
        "{}",
        ran.out
    );
}

/// The file is never regenerated: what users stored must open in every later release.
#[test]
fn certificates_stored_in_version_1_are_accepted() {
    let ran = run_on(&["check", "-"], include_str!("data/certificates-v1.jsonl"));
    assert_eq!((ran.status, ran.out.matches("accepted").count()), (0, 5), "{}", ran.err);
}
