//! `lucarne draw`: the page's figures and exports, written to standard output.

use std::io::Write;
use std::rc::Rc;
use std::time::{Duration, Instant};

use clap::{Args, ValueEnum};

use super::excerpt::{helped, underlined};
use super::tree::DrawnTree;
use super::{Failure, Status, complain, derivation, seconds, warn};
use crate::budget::{Budget, StopReason};
use crate::certificate::derivation::{Derivation, Style};
use crate::decide::{Engine, Verdict, decide};
use crate::figure::frame::{MAX_DEPTH, frame};
use crate::figure::model::{ModelFigure, dot};
use crate::figure::print::Print;
use crate::figure::proof::Proof;
use crate::figure::run::Sight;
use crate::figure::scene::Scene;
use crate::figure::{svg, tikz};
use crate::learn::examples::Milestone;
use crate::logic::{Axioms, Logic};
use crate::moment::Walk;
use crate::problem::{Ask, Problem};
use crate::question::Question;
use crate::reading::warnings;
use crate::record::run::{MAX_STEPS, Run};
use crate::session::link::Link;
use crate::session::run::MAX_USER_LENGTH;
use crate::session::run::screen::figure::printed;
use crate::windows;
use crate::windows::Machine;
use crate::windows::guide::Guide;
use crate::windows::state::Frame as Call;

#[derive(Args)]
pub(super) struct Arguments {
    figure: Figure,
    /// The formula; for `step` a link from the page; for `model` and `tree` either; for `frame` nothing
    #[arg(value_name = "FORMULA")]
    input: Option<String>,
    /// [default: latex for a tree or a derivation, otherwise svg]
    #[arg(long)]
    format: Option<Format>,
    /// A number π, mono, a name such as S4, or a list of axioms [default: the formula's highest index; 3 for a frame]
    #[arg(long, value_name = "L")]
    logic: Option<Axioms>,
    /// Ask whether the formula is valid, not whether it is satisfiable
    #[arg(long)]
    valid: bool,
    /// The least length of windows
    #[arg(long, value_name = "N", default_value_t = 0, value_parser = clap::value_parser!(u8).range(..=i64::from(MAX_USER_LENGTH)))]
    length: u8,
    /// How deep the chains of a frame are nested
    #[arg(long, value_name = "D", default_value_t = 3, value_parser = clap::value_parser!(u8).range(1..=MAX_DEPTH as i64))]
    depth: u8,
    /// Draw the whole run, with every subwindow open
    #[arg(long)]
    open: bool,
    /// Leave out highlights, question marks and the small map
    #[arg(long)]
    clean: bool,
    /// Use only black and grey
    #[arg(long)]
    monochrome: bool,
    /// Label worlds by name, and list their sets in a table below
    #[arg(long)]
    table: bool,
    /// Give up after this many seconds
    #[arg(long, value_name = "S", value_parser = seconds, allow_negative_numbers = true)]
    timeout: Option<Duration>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Figure {
    /// The run's first window
    Window,
    /// That window, and its continuation one link on
    Continuation,
    /// The loop that its continuations close
    Loop,
    /// The step that a link stands at
    Step,
    /// The solver's model or countermodel, or the one drawn in a link
    Model,
    /// A short closed tree or an open branch, or the tree by hand in a link
    Tree,
    /// The solver's derivation, or the one typed in a link
    Derivation,
    /// What density puts around one edge
    Frame,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Format {
    Svg,
    Tikz,
    /// For a model
    Dot,
    /// For a model, or for a tree or a derivation as `check` reads it
    Json,
    /// For a tree or a derivation
    Latex,
    /// For a tree or a derivation
    Text,
}

/// What to write.
#[derive(Clone, Copy)]
struct Output {
    format: Format,
    print: Print,
}

fn refuse<T>(message: impl Into<String>) -> Result<T, Failure> {
    Err(Failure::Input(message.into()))
}

pub(super) fn run(arguments: &Arguments, out: &mut impl Write) -> Result<Status, Failure> {
    let is_proof = matches!(arguments.figure, Figure::Tree | Figure::Derivation);
    let default = if is_proof { Format::Latex } else { Format::Svg };
    let print = Print {
        is_clean: arguments.clean,
        is_monochrome: arguments.monochrome,
        has_table: arguments.table,
    };
    let output = Output { format: arguments.format.unwrap_or(default), print };
    let budget =
        arguments.timeout.map_or(Budget::default(), |time| Budget::default().with_time(time));
    let deadline = arguments.timeout.map(|time| Instant::now() + time);
    let text = match (arguments.figure, &arguments.input) {
        (Figure::Frame, None) => written(
            &frame(
                &arguments.logic.clone().unwrap_or(Logic::pi(3).into()),
                None,
                arguments.depth.into(),
            ),
            output,
        )?,
        (Figure::Frame, Some(_)) => {
            return refuse("a frame is drawn without a formula; --logic sets its π");
        }
        (_, None) => return refuse("this figure needs a formula, or for `step` a link"),
        (Figure::Step, Some(link)) => {
            written(&present(&replayed(link, deadline)?, arguments.open, print), output)?
        }
        (Figure::Model, Some(address)) if address.contains("&m=") => {
            let link = linked(address)?;
            let problem = read(&link.question)?;
            let Some(drawing) = link.model else { return refuse("the link holds no model") };
            written_model(&ModelFigure::new(drawing, problem.axioms()), output)?
        }
        (Figure::Derivation, Some(address)) if address.contains("&d=") => {
            let link = linked(address)?;
            let problem = read(&link.question)?;
            let derivation =
                derivation::by_hand(&problem, &link.proofs.derivation).or_else(refuse)?;
            written_derivation(&problem, derivation, output)?
        }
        (Figure::Tree, Some(address)) if address.contains("&tree=") => {
            let link = linked(address)?;
            let problem = read(&link.question)?;
            written_tree(&DrawnTree::by_hand(&problem, &link.trees.text).or_else(refuse)?, output)?
        }
        (figure, Some(text)) => {
            let ask = if arguments.valid { Ask::Valid } else { Ask::Sat };
            let problem = read(&Question {
                text: text.as_str().into(),
                logic: arguments.logic.clone(),
                ask,
                length: 0,
            })?;
            let verdict = match decide(&problem, Engine::Solver, budget) {
                Ok(Verdict::Unknown(reason)) => return Err(Failure::Limit(reason)),
                Err(error) => {
                    complain(error);
                    return Ok(Status::InternalError);
                }
                Ok(verdict) => verdict,
            };
            match figure {
                Figure::Tree => match DrawnTree::own(&problem, &verdict, deadline) {
                    Ok(tree) => written_tree(&tree, output)?,
                    Err(status) => return Ok(status),
                },
                Figure::Model | Figure::Derivation => {
                    certificate(&problem, &verdict, figure, output)?
                }
                _ => written(
                    &present(
                        &played(problem, arguments.length, &verdict, figure, deadline)?,
                        arguments.open,
                        print,
                    ),
                    output,
                )?,
            }
        }
    };
    out.write_all(text.as_bytes())?;
    out.flush()?;
    Ok(Status::Done)
}

fn is_late(deadline: Option<Instant>) -> bool {
    deadline.is_some_and(|deadline| Instant::now() >= deadline)
}

fn read(question: &Question) -> Result<Problem, Failure> {
    let logic = question.logic.as_ref();
    for warning in &warnings(&question.text, logic) {
        warn(helped(warning));
    }
    question
        .problem()
        .or_else(|error| refuse(underlined(&question.text, logic, &error).to_string()))
}

fn written(scene: &Scene, Output { format, print }: Output) -> Result<String, Failure> {
    match format {
        Format::Svg => Ok(svg::standalone(scene, print)),
        Format::Tikz => Ok(tikz::document(scene, print)),
        _ => refuse("this figure can be written as svg or tikz"),
    }
}

fn written_model(figure: &ModelFigure, output: Output) -> Result<String, Failure> {
    match output.format {
        Format::Dot => Ok(dot(&figure.drawing, figure.axioms.letters())),
        Format::Json => Ok(figure.drawing.json() + "\n"),
        _ => written(&figure.print(output.print), output),
    }
}

fn written_tree(tree: &DrawnTree, output: Output) -> Result<String, Failure> {
    match output.format {
        Format::Latex => tree.figure().latex().or_else(refuse),
        Format::Text => Ok(tree.figure().text()),
        Format::Json => tree.json().or_else(refuse),
        Format::Dot => refuse("a tree can be written as latex, text, json, svg or tikz"),
        _ => written(&tree.figure().scene(), output),
    }
}

fn written_derivation(
    problem: &Problem,
    derivation: Derivation,
    output: Output,
) -> Result<String, Failure> {
    match output.format {
        Format::Latex => Ok(Proof::new(problem, derivation).latex()),
        Format::Text => Ok(format!("{}\n", derivation.text())),
        Format::Json => Ok(derivation::json(problem, &derivation)),
        _ => refuse("a derivation can be written as latex, text or json"),
    }
}

fn certificate(
    problem: &Problem,
    verdict: &Verdict,
    figure: Figure,
    output: Output,
) -> Result<String, Failure> {
    match (figure, verdict) {
        (Figure::Model, Verdict::Sat(model)) => {
            written_model(&ModelFigure::new(Rc::new(model.clone()), problem.axioms()), output)
        }
        (Figure::Model, _) => refuse("there is no model to draw; try `draw derivation`"),
        (_, Verdict::Unsat(Some(refutation))) => {
            match derivation::own(problem, refutation, Style::Short) {
                Ok(derivation) => written_derivation(problem, derivation, output),
                Err(why) => {
                    refuse(format!("the derivation failed its check, by a bug in Lucarne: {why}"))
                }
            }
        }
        _ => refuse("there is a model, and so no derivation; try `draw model`, or --valid"),
    }
}

/// The step as the page shows it or, if it `is_open`, the whole run.
fn present(run: &Run, is_open: bool, print: Print) -> Scene {
    printed(run, Sight { shows_whole: is_open, ..Sight::default() }, print)
}

fn linked(address: &str) -> Result<Link, Failure> {
    match Link::read(address.split_once('#').map_or(address, |(_, fragment)| fragment)) {
        (Some(link), lost) if lost.is_empty() => Ok(link),
        (_, lost) => refuse(format!("the link is damaged: {}", lost.join("; "))),
    }
}

fn replayed(address: &str, deadline: Option<Instant>) -> Result<Run, Failure> {
    let link = linked(address)?;
    let mut run = Run::new(read(&link.question)?.into(), link.question.length);
    run.walk(&link.moment.choices, |run| {
        run.machine.position() < link.moment.step && !is_late(deadline)
    });
    let machine = &run.machine;
    if machine.position() < link.moment.step {
        if is_late(deadline) {
            return Err(Failure::Limit(StopReason::Time));
        }
        return refuse(format!("the link's choices lead only to step {}", machine.position()));
    }
    Ok(run)
}

/// The run up to the figure, following the model. With no model, up to a dead end if that is sooner.
fn played(
    problem: Problem,
    length: u8,
    verdict: &Verdict,
    figure: Figure,
    deadline: Option<Instant>,
) -> Result<Run, Failure> {
    let start = Run::new(problem.into(), length);
    let mut guide = if let Verdict::Sat(model) = verdict {
        Some(Guide::new(start.rules(), model))
    } else {
        None
    };
    let milestone = match figure {
        Figure::Continuation => Milestone::Continued,
        Figure::Loop => Milestone::Repeat,
        _ => Milestone::SatW,
    };
    let is_outermost = |machine: &Machine| {
        machine.state().stack.iter().filter(|call| matches!(call, Call::SatW(_))).count() == 1
    };
    let mut run = start.clone();
    while !(milestone.is_at(&run.machine) && is_outermost(&run.machine)) {
        let machine = &run.machine;
        let option = guide.as_mut().and_then(|guide| guide.option(machine.state())).unwrap_or(0);
        match machine.status() {
            windows::Status::DeadEnd => break,
            windows::Status::Accepted => {
                return refuse(
                    "the run has no window: no diamond is of a dense index; try --logic",
                );
            }
            windows::Status::TooLarge => return refuse("the window has too many nodes to draw"),
            _ if let Some(reason) = machine.no_run() => {
                return refuse(format!("this logic has no run to draw: {reason}"));
            }
            _ if machine.position() >= MAX_STEPS => {
                return refuse(format!("the figure is more than {MAX_STEPS} steps away"));
            }
            _ if is_late(deadline) => return Err(Failure::Limit(StopReason::Time)),
            _ => _ = run.step() || run.choose(option),
        }
    }
    Ok(run)
}
