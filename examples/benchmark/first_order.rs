//! The standard translation into first-order logic, in the syntax of SPASS.

use lucarne::Problem;
use lucarne::formula::{Formula, Node, Store};

use crate::conditions::Conditions;

/// The goal at some world, and the frame conditions of the logic.
pub fn problem(problem: &Problem) -> String {
    let (store, conditions) = (problem.store(), Conditions::of(problem.axioms()));
    let atoms = store.formulas().filter(|&formula| matches!(store.node(formula), Node::Atom(_)));
    let relations = (0..conditions.indices).map(|k| format!("(r{k},2)"));
    let predicates: Vec<_> = atoms.map(|f| format!("(p{},1)", f.id())).chain(relations).collect();
    let expansions = conditions
        .expansions
        .iter()
        .map(|(a, path)| format!("forall([X0,T],implies(r{a}(X0,T),{}))", walk(path, 0)));
    let properties = conditions.properties.iter().map(|&(k, letter)| {
        let condition = match letter {
            'D' => "forall([S],exists([T],r(S,T)))",
            'T' => "forall([S],r(S,S))",
            'B' => "forall([S,T],implies(r(S,T),r(T,S)))",
            '4' => "forall([S,T,U],implies(and(r(S,T),r(T,U)),r(S,U)))",
            _ => "forall([S,T,U],implies(and(r(S,T),r(S,U)),r(T,U)))",
        };
        condition.replace("r(", &format!("r{k}("))
    });
    let converses = conditions
        .converses
        .iter()
        .map(|(a, b)| format!("forall([S,T],implies(r{a}(S,T),r{b}(T,S)))"));
    format!(
        "begin_problem(modal).\nlist_of_descriptions.\n\
         name({{* *}}). author({{* *}}). status(unknown). description({{* *}}).\nend_of_list.\n\
         list_of_symbols.\npredicates[{}].\nend_of_list.\n\
         list_of_formulae(axioms).\n{}formula(exists([X0],{})).\nend_of_list.\nend_problem.\n",
        predicates.join(","),
        expansions
            .chain(properties)
            .chain(converses)
            .map(|c| format!("formula({c}).\n"))
            .collect::<String>(),
        translate(store, problem.goal(), 0),
    )
}

/// There is a path with these indices from variable number `x` to T.
fn walk(path: &[u8], x: usize) -> String {
    let (b, y) = (path[0], x + 1);
    match &path[1..] {
        [] => format!("r{b}(X{x},T)"),
        rest => format!("exists([X{y}],and(r{b}(X{x},X{y}),{}))", walk(rest, y)),
    }
}

/// `formula` at the world named by variable number `x`.
fn translate(store: &Store, formula: Formula, x: usize) -> String {
    let here = |part| translate(store, part, x);
    let step = |quantifier, connective, k, body| {
        let y = x + 1;
        format!("{quantifier}([X{y}],{connective}(r{k}(X{x},X{y}),{}))", translate(store, body, y))
    };
    match store.node(formula) {
        Node::True => "true".to_owned(),
        Node::False => "false".to_owned(),
        Node::Atom(_) => format!("p{}(X{x})", formula.id()),
        Node::Not(a) => format!("not({})", here(a)),
        Node::And(a, b) => format!("and({},{})", here(a), here(b)),
        Node::Or(a, b) => format!("or({},{})", here(a), here(b)),
        Node::Implies(a, b) => format!("implies({},{})", here(a), here(b)),
        Node::Iff(a, b) => format!("equiv({},{})", here(a), here(b)),
        Node::Box(k, body) => step("forall", "implies", k, body),
        Node::Diamond(k, body) => step("exists", "and", k, body),
    }
}
