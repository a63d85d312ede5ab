//! Problem sheets in plain text, Markdown and LaTeX.

use super::{refusal, texts};
use crate::reading::file::read;
use crate::syntax::parse;

/// Each entry as `label: formula`, or `label: error`.
fn readings(file: &str) -> Vec<String> {
    let reading = |text: &str| match parse(text) {
        Ok(parsed) => parsed.store.plain(parsed.formula).to_string(),
        Err(_) => "error".to_owned(),
    };
    let entries = read(file.as_bytes()).unwrap().entries;
    entries.iter().map(|entry| format!("{}: {}", entry.name, reading(&entry.text))).collect()
}

fn skipped(file: &str) -> Vec<usize> {
    read(file.as_bytes()).unwrap().skipped.iter().map(|skipped| skipped.line).collect()
}

#[test]
fn a_latex_sheet_gives_its_formulas_under_their_labels() {
    let sheet = include_str!("../../../../tests/data/sheets/course.tex");
    let expected = [
        "1a: [0]p -> p",
        "1b: [0]p -> <0>p",
        "1z: error",
        "2: [0]true",
        "3: [0](p & q) -> [0]p",
        "4.1: [0]p",
        "4.2: [0][0]p",
        "line 22: [0]p -> p",
        "line 23: [0]q -> q",
        "line 24: [0]r -> r & s & t",
    ];
    assert_eq!(readings(sheet), expected);
    assert_eq!(skipped(sheet), [1, 7, 8, 10, 15, 16, 19]);
}

#[test]
fn a_markdown_sheet_gives_its_formulas_under_their_labels() {
    let sheet = include_str!("../../../../tests/data/sheets/course.md");
    let expected = [
        "1a: [0]p -> p",
        "1b: [0]p -> <0>p",
        "line 11: error",
        "line 12: <0>q",
        "7: [0]p | q",
        "line 20: [0]p | q",
        "line 23: [0]z",
    ];
    assert_eq!(readings(sheet), expected);
    assert_eq!(skipped(sheet), [2, 4, 9, 13, 15]);
}

#[test]
fn a_dash_is_a_bullet_only_where_nothing_else_makes_sense() {
    assert_eq!(readings("Sheet 1\n- □p\n– -q"), ["1: [0]p", "2: ~q"]);
    assert_eq!(readings("-p\n-q"), ["1: ~p", "2: ~q"]);
    assert_eq!(readings("p &\n- q &\n- r"), ["1: p & ~q & ~r"]);
    let mixed = read("- p\n- q\nr".as_bytes()).unwrap().entries;
    assert_eq!(mixed.iter().map(|entry| entry.warnings(None).len()).collect::<Vec<_>>(), [1, 1, 0]);
}

#[test]
fn a_formula_with_a_fault_is_not_taken_for_prose() {
    let lines = [
        "p q",
        "box p implys q",
        "rain wet -> cold",
        "(p) q",
        r"\Bax p",
        "Rain & & Wet",
        "Box p",
        "_|_",
    ];
    assert_eq!(texts(lines.join("\n")), lines);
    assert_eq!(readings("1. Is it so that □p → p?\n2. p"), ["1: error", "2: p"]);
}

#[test]
fn formulas_in_sentences_count_where_there_are_no_items() {
    assert_eq!(readings(r"Show that $\Box p \to p$ fails in $K$."), ["1: [0]p -> p"]);
}

#[test]
fn only_comments_that_look_like_formulas_get_a_warning() {
    let count = |file: &str| read(file.as_bytes()).unwrap().warnings.len();
    assert_eq!(count("#p -> p\nq"), 1);
    assert_eq!(count("# (a & b) > # a\nq"), 1);
    assert_eq!(count("# p -> q\n## Part A & B\n%% ---\n#Sheet 1\nq"), 0);
}

#[test]
fn columns_comments_and_titles_are_no_part_of_a_formula() {
    let table = "\\begin{tabular}{ll}\nD & $\\Box p \\to q$ \\\\ \\hline\n$p \\& q$ & serial \\\\\n\\end{tabular}\na & b";
    assert_eq!(readings(table), ["D: [0]p -> q", "line 3: p & q", "line 5: a & b"]);
    assert_eq!(readings("1. □p\n<!--\n2. ◇p\n-->\n□q → q"), ["1: [0]p", "line 5: [0]q -> q"]);
    assert_eq!(readings("k_test\nbegin\n1: box p0\nend"), ["1: [0]p0"]);
    assert_eq!(readings("2. □q\na. ◇p\n3. q\na. ◇q"), ["2: [0]q", "2a: <0>p", "3: q", "3a: <0>q"]);
}

#[test]
fn a_conclusion_under_a_rule_and_a_logic_as_a_label_are_doubted() {
    let doubts = |file: &str| -> Vec<usize> {
        read(file.as_bytes())
            .unwrap()
            .entries
            .iter()
            .map(|entry| entry.warnings(None).len())
            .collect()
    };
    assert_eq!(doubts("□(p → q)\n□p\n------\n□q"), [0, 0, 1]);
    assert_eq!(doubts("□p\n\n------\n\n□q"), [0, 0]);
    assert_eq!(doubts("T: □p → p\nS4: □p → □□p\nS5: ⊢_{S5} p"), [0, 1, 0]);
}

#[test]
fn a_bad_line_does_not_take_the_next() {
    let file = include_str!("../../../../tests/data/files/bad-line-takes-next.txt");
    assert_eq!(
        readings(file),
        ["1: error", "2: <0>(q & r) -> <0>q", "3: error", "4: [0]q -> [0]q"]
    );
    assert_eq!(readings("□p → → \n□q → q"), ["1: error", "2: [0]q -> q"]);
    let joined = read("□p →\n□q → q\n◇r".as_bytes()).unwrap().entries;
    assert!(joined[0].warnings(None)[0].message.contains("line 2 was read as the rest"));
}

#[test]
fn an_inner_list_is_numbered_under_its_item() {
    let file = include_str!("../../../../tests/data/files/nested-list.md");
    let expected = [
        "1.1: [0]q -> <0>q",
        "1.2: [0](q & r) -> [0]r",
        "2.1: q -> <0>q",
        "2.2: <0>(q & r) -> <0>r",
    ];
    assert_eq!(readings(file), expected);
}

#[test]
fn a_frame_condition_beside_an_item_is_doubted_unless_it_was_used() {
    let entries =
        read(include_bytes!("../../../../tests/data/files/frame-beside-item.md")).unwrap().entries;
    assert_eq!(entries.len(), 3);
    for (entry, (word, logic)) in
        entries.iter().zip([("reflexive", "KT"), ("transitive", "K4"), ("symmetric", "KB")])
    {
        assert!(entry.warnings(None)[0].message.contains(word), "{entry:?}");
        assert_eq!(entry.warnings(Some(&logic.parse().unwrap())), []);
    }
}

#[test]
fn headings_edges_and_valuations_get_no_verdict() {
    assert_eq!(
        texts(include_str!("../../../../tests/data/files/graph-in-sheet.org")),
        ["□q → □□q"]
    );
    for other in [
        "Exercises",
        "solutions",
        "a -> b\nb -> c",
        "w1 -> w2\nw2 -> w1",
        "The frame is\na --> b\nw1: p, q",
        "cats and dogs",
    ] {
        let file = format!("{other}\n□p → p\np -> q");
        assert_eq!(texts(&file), ["□p → p", "p -> q"], "{file}");
        assert_eq!(skipped(&file).len(), other.lines().count(), "{file}");
    }
    for list in [
        "rain\nrain -> wet\n[]wet",
        "a -> b\np\n[]c",
        "a -> a\na -> b -> a\n[]c",
        "s -> t\nt -> u",
        "Rain",
    ] {
        assert_eq!(texts(list).join("\n"), list);
    }
    assert_eq!(texts("Decide these formulas.\n1. s -> t\nA or B"), ["s -> t", "A or B"]);
}

#[test]
fn a_file_in_another_language_is_refused_whole() {
    assert!(
        refusal(include_str!("../../../../tests/data/files/epistemic.smcdel.txt"))
            .contains("formula")
    );
    let program = "int main() {\n  int a = 1;\n  int b = 2;\n  a && b\n  return f(a);\n}";
    assert!(refusal(program).contains("no file of formulas"));
}
