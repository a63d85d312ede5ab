//! Five scalable families for the logics of density, each with a satisfiable and an unsatisfiable form.

use lucarne::Logic;

use crate::suite::{Case, Text};

/// Gives the logic and the formula for a size, in the satisfiable form or the other.
type Family = fn(usize, bool) -> (Logic, String);

pub fn cases() -> Vec<Case> {
    let families: [(&str, Family, Vec<usize>); 5] = [
        ("counter", counter, (1..=14).collect()),
        ("nested-counter", nested_counter, (1..=12).collect()),
        ("ladder", ladder, vec![1, 2, 3, 4, 6, 8, 12, 16, 24, 32]),
        ("tower", tower, vec![2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64]),
        ("colouring", colouring, (2..=9).collect()),
    ];
    let mut cases = Vec::new();
    for (name, write, sizes) in families {
        for (is_sat, verdict) in [(true, "sat"), (false, "unsat")] {
            cases.extend(sizes.iter().map(|&n| {
                let (logic, formula) = write(n, is_sat);
                Case {
                    id: format!("{name}-{verdict}-{n}"),
                    family: format!("{name}-{verdict}"),
                    logic: logic.into(),
                    known: Some(is_sat),
                    text: Text::Given(formula),
                }
            }));
        }
    }
    cases
}

fn join(parts: impl Iterator<Item = String>, connective: &str) -> String {
    format!("({})", parts.collect::<Vec<_>>().join(connective))
}

/// The successors by `k` hold a number of n bits, and each link adds 1 to it. One has all ones. In
/// the unsatisfiable form that number may begin no link, so the chain cannot close.
fn counting(n: usize, k: usize, is_sat: bool) -> String {
    let ones = |bits: usize| join((0..bits).map(|i| format!("b{i}")).chain(["true".into()]), " & ");
    let j = k + 1;
    let bit = |i| {
        let flips_to_zero = format!("(b{i} <-> {})", ones(i));
        format!("({flips_to_zero} -> [{j}]~b{i}) & (~{flips_to_zero} -> [{j}]b{i})")
    };
    let stop = (!is_sat).then(|| format!("({} -> [{j}]false)", ones(n)));
    format!("<{k}>{} & [{k}]{}", ones(n), join((0..n).map(bit).chain(stop), " & "))
}

fn counter(n: usize, is_sat: bool) -> (Logic, String) {
    (Logic::pi(1), counting(n, 0, is_sat))
}

fn nested_counter(n: usize, is_sat: bool) -> (Logic, String) {
    (Logic::pi(2), format!("<0>true & [0]({})", counting(n, 1, is_sat)))
}

/// Density takes `[0][1][1]…[n][n]p` down to `[0]p`, one box at a time.
fn ladder(n: usize, is_sat: bool) -> (Logic, String) {
    let boxes: String = (1..=n).map(|k| format!("[{k}][{k}]")).collect();
    (Logic::pi(n as u8), format!("[0]{boxes}p & <0>~{}", if is_sat { 'q' } else { 'p' }))
}

/// In the monomodal logic n boxes imply one, but one does not imply n.
fn tower(n: usize, is_sat: bool) -> (Logic, String) {
    let (boxes, diamonds) = if is_sat { (1, n) } else { (n, 1) };
    (Logic::MONO, format!("{}p & {}~p", "[]".repeat(boxes), "<>".repeat(diamonds)))
}

/// The worlds of a chain get n colours, and none recurs within n − 1 links, or within n.
fn colouring(n: usize, is_sat: bool) -> (Logic, String) {
    let colours = join((0..n).map(|c| format!("c{c}")), " | ");
    let distances = move |c| (1..=n - usize::from(is_sat)).map(move |d| (c, "[1]".repeat(d)));
    let apart = (0..n).flat_map(distances).map(|(c, boxes)| format!("(c{c} -> {boxes}~c{c})"));
    (Logic::pi(1), format!("<0>true & [0]{}", join([colours].into_iter().chain(apart), " & ")))
}
