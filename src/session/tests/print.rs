//! Every example's exports, set in one `article`. The document stays in `target/tmp` to be looked at.

use std::path::Path;
use std::process::Command;

use super::open;
use crate::figure::print::Print;
use crate::figure::scene::Scene;
use crate::figure::tab::Tab;
use crate::figure::tikz;
use crate::learn::examples::EXAMPLES;
use crate::session::model::screen::ModelScreen;
use crate::session::run::Move;
use crate::session::run::screen::figure::printed;
use crate::session::run::stepper::Stepper;
use crate::session::{Action, Session};
use crate::store::latex;
use crate::worker::messages::Evidence;

const AS_ON_SCREEN: Print = Print { is_clean: false, is_monochrome: false, has_table: false };
const FOR_A_BOOK: Print = Print { is_clean: true, is_monochrome: true, has_table: true };

fn between<'a>(text: &'a str, start: &str, end: &str) -> &'a str {
    &text[text.find(start).unwrap()..text.find(end).unwrap()]
}

fn figures(draw: impl Fn(Print) -> Scene) -> String {
    let figure = |print| {
        let scene = draw(print);
        let sets = scene.table.iter().map(|row| &row.1);
        let mut texts = scene.labels.iter().map(|label| &label.text).chain(sets);
        assert_eq!(texts.find(|text| text.contains("…}")), None, "{}", scene.title);
        let document = tikz::document(&scene, print);
        between(&document, "% The figure begins", "% The figure ends").to_owned()
            + "\\par\\bigskip\n"
    };
    figure(AS_ON_SCREEN) + &figure(FOR_A_BOOK)
}

fn run_figures(session: &Session) -> String {
    let draw = |stepper: &Stepper| figures(|print| printed(&stepper.run, stepper.sight, print));
    session.work.run.stepper.as_ref().map(draw).unwrap_or_default()
}

#[test]
fn every_examples_exports_fit_an_article() {
    let mut preamble = String::new();
    let mut body = String::new();
    for (number, example) in EXAMPLES.iter().enumerate() {
        body += &format!("\\section{{{}}}\n", latex::words(example.title));
        let mut session = open("");
        session.act(Action::Example(number));
        session.make(&[Move::ToEnd]);
        let at_end = run_figures(&session);
        let last_step = session.run().map_or(0, |run| run.machine.position());
        session.make(&[Move::Seek(2 * last_step / 3)]);
        body += &(run_figures(&session) + &at_end);

        session.act(Action::Tab(Tab::Model));
        match session.problem.results.evidence.clone().unwrap().unwrap() {
            Evidence::Model(_) => {
                let figure =
                    ModelScreen::new(&session.work.model, session.context()).ok().unwrap().figure;
                body += &figures(|print| figure.print(print));
            }
            Evidence::Proof(proof) => {
                let latex = proof.latex();
                preamble = between(&latex, "\\usepackage", "\\begin{document}").to_owned();
                body += &format!(
                    "{{{}}}\n",
                    between(&latex, "% The derivation begins", "% The derivation ends")
                );
            }
        }
    }
    let unknown = body.split("U{+}").nth(1).map(|rest| &rest[..4]);
    assert_eq!(unknown, None, "a symbol has no LaTeX command");
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("target/tmp");
    std::fs::create_dir_all(&folder).unwrap();
    let document = format!(
        "\\documentclass{{article}}\n\\usepackage{{tikz}}\n{preamble}\\begin{{document}}\n{body}\\end{{document}}\n"
    );
    std::fs::write(folder.join("examples.tex"), document).unwrap();
    let arguments = ["-halt-on-error", "-no-shell-escape", "-interaction=nonstopmode", "examples"];
    let output = Command::new("pdflatex").current_dir(folder).args(arguments).output();
    let log = String::from_utf8_lossy(&output.expect("pdflatex is installed").stdout).into_owned();
    assert!(log.contains("Output written on examples.pdf"), "{log}");
    assert_eq!(log.lines().filter(|line| line.contains("Overfull")).collect::<Vec<_>>(), [""; 0]);
}
