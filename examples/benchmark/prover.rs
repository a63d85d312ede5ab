//! How each prover is asked, and how its answer is read.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use lucarne::formula::{Formula, Node, Store};
use lucarne::problem::{Ask, Problem};

use crate::corpus::{Case, Suite};
use crate::process;
use crate::run::Result;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Lucarne,
    CegarBox,
    Spass,
}

impl Kind {
    pub fn name(self) -> &'static str {
        match self {
            Kind::Lucarne => "Lucarne",
            Kind::CegarBox => "CEGARBox",
            Kind::Spass => "SPASS",
        }
    }

    pub fn enters(self, suite: Suite) -> bool {
        match self {
            Kind::Lucarne => true,
            Kind::CegarBox => matches!(suite, Suite::Lwb | Suite::Mqbf),
            Kind::Spass => matches!(suite, Suite::Medium | Suite::Families),
        }
    }

    /// What its output holds when the formula is satisfiable, and when it is not.
    fn phrases(self) -> [&'static str; 2] {
        match self {
            Kind::Lucarne => [r#""sat""#, r#""unsat""#],
            Kind::CegarBox => ["Satisfiable", "Unsatisfiable"],
            Kind::Spass => ["Completion found", "Proof found"],
        }
    }
}

pub struct Prover {
    pub kind: Kind,
    pub program: PathBuf,
}

pub struct Run {
    /// Whether the formula is satisfiable, if the prover said so in time.
    pub verdict: Option<bool>,
    /// Whether it ended in time with neither a verdict nor a word that it met a limit.
    pub failed: bool,
    pub seconds: f64,
    pub megabytes: f64,
}

impl Prover {
    pub fn run(&self, case: &Case, formula: &str, limit: Duration, folder: &Path) -> Result<Run> {
        let (options, input): (&[&str], _) = match self.kind {
            Kind::Lucarne => {
                let line = serde_json::json!({"id": 0, "logic": case.logic, "formula": formula});
                (&["batch"], line.to_string())
            }
            Kind::CegarBox => {
                let formula = formula.replace("->", "=>");
                (&["-f"], formula.replace("true", "$true").replace("false", "$false"))
            }
            Kind::Spass => {
                let problem = Problem::parse(formula, Some(case.logic), Ask::Sat)?;
                (&["-PGiven=0", "-PProblem=0"], first_order(&problem))
            }
        };
        let file = folder.join("input");
        fs::write(&file, input)?;
        let finished = process::run(Command::new(&self.program).args(options).arg(&file), limit)
            .map_err(|error| format!("{}: {error}", self.program.display()))?;
        let says = |phrase| finished.output.as_ref().is_some_and(|text| text.contains(phrase));
        let [sat, unsat] = self.kind.phrases().map(says);
        Ok(Run {
            verdict: (sat != unsat).then_some(sat),
            failed: finished.output.is_some() && sat == unsat && !says(r#""unknown""#),
            seconds: finished.seconds,
            megabytes: finished.megabytes,
        })
    }
}

/// The standard translation of the goal, with the density axioms, in SPASS's syntax.
fn first_order(problem: &Problem) -> String {
    let (store, logic) = (problem.store(), problem.logic());
    let atoms = store.formulas().filter(|&formula| matches!(store.node(formula), Node::Atom(_)));
    let relations = logic.indices().map(|k| format!("(r{k},2)"));
    let predicates: Vec<_> = atoms.map(|f| format!("(p{},1)", f.id())).chain(relations).collect();
    let axiom = |k| {
        let middle = format!("exists([U],and(r{k}(S,U),r{}(U,T)))", logic.next(k)?);
        Some(format!("formula(forall([S,T],implies(r{k}(S,T),{middle}))).\n"))
    };
    format!(
        "begin_problem(density).\nlist_of_descriptions.\n\
         name({{* *}}). author({{* *}}). status(unknown). description({{* *}}).\nend_of_list.\n\
         list_of_symbols.\npredicates[{}].\nend_of_list.\n\
         list_of_formulae(axioms).\n{}formula(exists([X0],{})).\nend_of_list.\nend_problem.\n",
        predicates.join(","),
        logic.indices().filter_map(axiom).collect::<String>(),
        translate(store, problem.goal(), 0),
    )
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
