//! Encodings, line breaks and blocks.

mod provers;
mod sheets;

use super::*;
use crate::syntax::parse;

fn texts(file: impl AsRef<[u8]>) -> Vec<String> {
    read(file.as_ref()).unwrap().entries.into_iter().map(|entry| entry.text).collect()
}

fn refusal(file: impl AsRef<[u8]>) -> String {
    read(file.as_ref()).unwrap_err().to_string()
}

#[test]
fn every_unicode_encoding_gives_the_same_formulas() {
    for mark in ["", "\u{FEFF}"] {
        for newline in ["\n", "\r\n", "\r"] {
            let file = format!("{mark}□₁𝑝 → q{newline}¬r{newline}");
            let encodings: [Vec<u8>; 5] = [
                file.bytes().collect(),
                file.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                file.encode_utf16().flat_map(u16::to_be_bytes).collect(),
                file.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
                file.chars().flat_map(|c| u32::from(c).to_be_bytes()).collect(),
            ];
            for bytes in encodings {
                assert_eq!(texts(&bytes), ["□₁𝑝 → q", "¬r"], "{bytes:?}");
            }
        }
    }
}

#[test]
fn a_legacy_encoding_is_read_or_named() {
    assert_eq!(texts(b"# caf\xE9\n\xACp \x96> q"), ["¬p –> q"]);
    // Mac Roman's ¬ is Windows-1252's Â, which would make an atom of ¬p.
    let [good, bad] = &texts(b"p\n\xC2p")[..] else { panic!("there are two lines") };
    assert_eq!(good, "p");
    assert!(parse(bad).unwrap_err().message().contains("legacy encoding"));
}

#[test]
fn comments_and_blank_lines_change_only_line_numbers() {
    let entries = read(b"# one\r\n\r\n p \r\n% two\r\n// three\r\n$$\r\n--q\r\n\x1A").unwrap();
    assert_eq!(entries.entries, [Entry::new("1", 3, "p"), Entry::new("2", 7, "--q")]);
}

#[test]
fn a_formula_may_span_lines() {
    let formulas = [
        "p &\nq",
        "p\n& q",
        "(\np\n)",
        "[1]\np",
        "[r1]\n<1>\n□₁\n□1\nbox\np",
        "p v\nq",
        "p\nv q",
        "p,\nq |=\nr",
        "\\[\np\n\\]",
        "v & v v\nv",
    ];
    for formula in formulas {
        assert_eq!(texts(format!("a\n{formula}\n~b")), ["a", formula, "~b"]);
        assert!(parse(formula).is_ok(), "{formula}");
    }
}

#[test]
fn lines_that_can_stand_alone_do() {
    let lines =
        ["|= p", "|= q", "p & v", "v & p", "v v v1", "[p]", "p₁", "(p & q", "-r", "p ?", "7", "r1"];
    assert_eq!(texts(lines.join("\n")), lines);
    let entries = read(b"p\np -> q\n|= q\n|= r").unwrap().entries;
    let doubts: Vec<_> = entries.iter().map(|entry| entry.warnings(None).len()).collect();
    assert_eq!(doubts, [0, 0, 1, 0]);
}

#[test]
fn benchmark_files_are_read_as_they_are() {
    let lwb = read(b"benchmark formulas k_x.txt\nbegin\n3: box p0\n7: p1 v\n p2\nend\n").unwrap();
    let named: Vec<_> =
        lwb.entries.iter().map(|e| (e.name.as_str(), e.line, e.text.as_str())).collect();
    assert_eq!(named, [("3", 3, "box p0"), ("7", 4, "p1 v\np2")]);
    assert_eq!(texts("begin\n[r1]\n(p1 | weekend)\nend"), ["[r1]\n(p1 | weekend)"]);
    assert_eq!(texts("begin ~p end\nBEGIN\nq\nEND"), ["~p", "q"]);
    assert_eq!(texts("begin & end\nbeginner"), ["begin & end", "beginner"]);
}

#[test]
fn no_formula_is_dropped_silently() {
    assert_eq!(texts("p & q\nbegin\nr\nend\np"), ["p & q", "r", "p"]);
    assert!(refusal("begin\n1: p").contains("has no “end”"));
    assert_eq!(texts("1:\n2: p"), ["", "p"]);
}

#[test]
fn other_files_are_refused_with_the_cause() {
    assert!(refusal("# nothing\n").contains("no formula"));
    assert!(refusal("begin\nend").contains("no formula"));
    assert!(refusal(b"\x89PNG\r\n\x1A\n\0\0\0\rIHDR").contains("not a text file"));
    assert!(refusal(b"\xFF\xFEp\0&").contains("damaged"));
    assert!(refusal(r#"{"formula": "p"}"#).contains("lucarne batch"));
    assert!(refusal("Formula,valid\n[]p -> p,no").contains("table with columns"));
    assert!(refusal("\n".repeat(MAX_LINES + 1)).contains("limit of 2,000,000 lines"));
    assert!(
        refusal(format!("```dot\n{}```\n[]p", "a\n".repeat(50_001)))
            .contains("limit of 50,000 lines")
    );
    assert!(refusal(vec![b'p'; MAX_BYTES + 1]).contains("limit of 64 MB"));
}
