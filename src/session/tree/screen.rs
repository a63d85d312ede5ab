//! What the page shows of a tree. Sentences are in the markup of [`crate::learn::prose`].

use std::rc::Rc;

use super::Trees;
use super::hand::{HandTree, Remark};
use super::own::{OwnAction, OwnTree};
use crate::figure::scene::Scene;
use crate::figure::tree::worlds::{branch_scene, model_scene};
use crate::figure::tree::{End, Segment, TreeFigure};
use crate::logic::Axiom;
use crate::problem::{Ask, Problem};
use crate::question::Finding;
use crate::session::Context;
use crate::session::context::Pending;
use crate::session::model::ModelEditor;
use crate::store::Formula;
use crate::tasks::Mark;
use crate::tree::branch::{Branch, ends};
use crate::tree::typed::{Field, Typed, example_edge, operands};
use crate::tree::{Calculus, Claim, Line, Rule, Shape, Step, Tree, words};
use crate::windows::calculus::Calculus as WindowCalculus;

/// The tree as it is set, with what is marked in it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct MarkedTree {
    pub figure: Rc<TreeFigure>,
    /// Later steps keep their room and are not seen, so that nothing moves.
    pub shown_steps: usize,
    /// By position.
    pub lines: Vec<LineMarks>,
    /// What stands under each segment.
    pub feet: Vec<String>,
    /// The last line of the branch in hand.
    pub end: usize,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct LineMarks {
    pub is_on_branch: bool,
    /// Its rule has no more to give on the branch in hand.
    pub is_done: bool,
    /// The step in hand gave it.
    pub is_new: bool,
    /// The step in hand uses it, or a hint names it.
    pub is_used: bool,
    pub is_picked: bool,
}

impl MarkedTree {
    fn new(
        figure: Rc<TreeFigure>,
        branch: &Branch,
        shown_steps: usize,
        step: Option<&Step>,
    ) -> MarkedTree {
        let mut lines = vec![LineMarks::default(); branch.tree.entries().len()];
        branch.positions.iter().for_each(|&line| lines[line].is_on_branch = true);
        if let Some(step) = step {
            step.lines.clone().for_each(|line| lines[line].is_new = true);
            step.uses.iter().for_each(|&line| lines[line].is_used = true);
        }
        let foot = |segment: &Segment| match segment.end {
            End::Closed(step, _) if step >= shown_steps => String::new(),
            _ => figure.foot(segment).unwrap_or_default().to_owned(),
        };
        let feet = figure.segments.iter().map(foot).collect();
        MarkedTree { figure, shown_steps, lines, feet, end: branch.end }
    }
}

/// Each frame rule of the logic, by its name.
fn frame_rules(calculus: &Calculus) -> Vec<(String, String)> {
    calculus.axioms.iter().map(|axiom| (axiom.name(), words::frame_rule(calculus, axiom))).collect()
}

fn closed_sentence(problem: &Problem) -> String {
    let (negation, word) = match problem.ask() {
        Ask::Valid => ("Line 1 denies the formula, and cannot be true", "[[valid]]"),
        Ask::Sat => ("Line 1 cannot be true", "[[satisfiable|unsatisfiable]]"),
    };
    format!("Every branch is closed. {negation}, so the formula is {word}.")
}

pub(crate) struct OwnScreen {
    pub tree: MarkedTree,
    pub sentence: String,
    /// What the tree as a whole shows, or what comes next. It may be empty.
    pub outlook: String,
    /// Whether to lead on to the window that stops a tree without end.
    pub leads_to_window: bool,
    /// Whether the rules go on from the model that is shown.
    pub goes_on: bool,
    pub worlds: Rc<Scene>,
    pub count: String,
    pub can_go_back: bool,
    pub can_step: bool,
    pub rules: Vec<(String, String)>,
}

pub(crate) enum NoOwnTree {
    Pending(Pending),
    /// The search gave none, and the verdict stands.
    NotFound(String),
}

impl OwnScreen {
    pub fn new(trees: &Trees, context: Context<'_>) -> Result<OwnScreen, NoOwnTree> {
        let own = context.awaited(&trees.own).map_err(NoOwnTree::Pending)?;
        let own = own
            .as_ref()
            .map_err(|why| NoOwnTree::NotFound(format!("The verdict stands, but {why}.")))?;
        let problem =
            context.problem.parsed.as_ref().map_err(|_| NoOwnTree::Pending(Pending::Unreadable))?;
        let (tree, shown, finish) = (&own.tree, own.shown(), own.finish());
        let (calculus, last) = (tree.calculus(), tree.steps().len());
        let number = own.picked.or(own.stepped.map(|shown| shown - 1));
        let step = number.map(|number| &tree.steps()[number]);
        let end = match (number, &own.open) {
            (None, Some(open)) => open.end,
            (number, _) => end_after(tree, number.unwrap_or(last - 1)),
        };
        let branch = Branch::new(tree, end);
        let mut marked =
            MarkedTree::new(own.figures[usize::from(shown > finish)].clone(), &branch, shown, step);
        for (segment, foot) in marked.figure.segments.iter().zip(&mut marked.feet) {
            if segment.end == End::Open && own.stepped.is_some() {
                let is_last = shown > finish
                    && shown == last
                    && segment.rows.iter().any(|row| row.step == last - 1);
                *foot = if is_last { "and so on …" } else { "" }.to_owned();
            }
        }
        let (sentence, worlds) = match (step, &own.open) {
            (Some(step), _) => {
                let lit = if step.rule == Rule::Close {
                    step.uses.clone()
                } else {
                    step.lines.clone().collect()
                };
                (words::narration(tree, step), branch_scene(&branch, &lit))
            }
            (None, Some(open)) => {
                let word = Finding::new(problem, true).word();
                let sentence =
                    format!("{} So the formula is {word}.", words::ending(calculus, &open.ending));
                (sentence, model_scene(open, problem.axioms()))
            }
            (None, None) => {
                marked.lines.iter_mut().for_each(|line| line.is_on_branch = true);
                (closed_sentence(problem), branch_scene(&branch, &[]))
            }
        };
        let is_endless = is_endless(own);
        let outlook = match (shown > finish, is_endless) {
            (false, _) if step.is_none() => {
                "Choose a line to see where it comes from, or step from the start."
            }
            (false, _) => "",
            (true, true) => {
                "Each new edge asks for a path through a new world, and that brings new edges. The plain tree never ends."
            }
            (true, false) => {
                "The rules can go on like this for ever, so a model is read off before the branch ends."
            }
        };
        Ok(OwnScreen {
            tree: marked,
            sentence,
            outlook: outlook.to_owned(),
            leads_to_window: shown > finish
                && is_endless
                && WindowCalculus::of(problem.axioms()).is_ok(),
            goes_on: step.is_none() && finish < last,
            worlds: worlds.into(),
            count: own
                .stepped
                .map_or(format!("{} lines", lines(own)), |shown| format!("Step {shown}")),
            can_go_back: own.stepped != Some(1),
            can_step: own.target(OwnAction::Step) != own.stepped,
            rules: frame_rules(calculus),
        })
    }
}

fn lines(own: &OwnTree) -> usize {
    own.tree.steps()[own.finish() - 1].lines.end
}

/// The last line of the branch that a step leaves in hand. After a split, that is the side which goes on next.
fn end_after(tree: &Tree, number: usize) -> usize {
    let step = &tree.steps()[number];
    let next = tree.steps()[number + 1..]
        .iter()
        .map(|next| next.after)
        .find(|after| step.lines.contains(after));
    next.or(step.lines.clone().last()).unwrap_or(step.after)
}

/// Whether the tree uses an expansion axiom whose path has an edge of the kind that it expands.
fn is_endless(own: &OwnTree) -> bool {
    let repeats = |step: &Step| matches!(step.rule, Rule::Frame(Axiom::Expansion(a, path)) if path.contains(&a));
    own.tree.steps().iter().any(repeats)
}

pub(crate) struct HandScreen {
    pub tree: MarkedTree,
    /// What the last step did, or how the tree has ended.
    pub sentence: String,
    /// What to do now. Empty once the tree is closed.
    pub prompt: String,
    pub remark: Option<Remark>,
    pub controls: Controls,
    pub worlds: Rc<Scene>,
    pub is_finished: bool,
    pub can_undo: bool,
    pub can_redo: bool,
    pub has_hints: bool,
    /// `None` where the user has no choice.
    pub is_practising: Option<bool>,
    pub rules: Vec<(String, String)>,
}

pub(crate) enum Controls {
    /// The branch in hand is closed.
    None,
    /// Free play: steps to choose among, each with its words.
    Offers(Vec<(String, Claim)>),
    Form(Form),
    /// The user is picking the lines that close the branch.
    Closing,
}

pub(crate) struct Form {
    pub typed: Typed,
    /// Whether it has fields for formulas. Without them it takes only edges.
    pub has_formulas: bool,
    pub has_edges: bool,
    /// The field that the operands go into.
    pub field: Field,
    pub operands: Vec<(String, Formula)>,
    pub example_edge: String,
}

impl HandScreen {
    pub fn new(trees: &Trees, problem: &Rc<Problem>, context: Context<'_>) -> HandScreen {
        let (hand, is_typed) = (trees.hand(problem), trees.is_typed(context));
        let (tree, branch) = (&hand.tree, Branch::new(&hand.tree, hand.end));
        let steps = tree.steps();
        // In free play a step and the closings that follow it are one move.
        let latest =
            steps.iter().rposition(|step| is_typed || step.rule != Rule::Close).unwrap_or(0);
        let is_at_rest = hand.picked.is_none()
            && !matches!(hand.remark, Some(Remark::Hint(_)))
            && !tree.is_closed();
        let step = Some(&steps[latest]).filter(|_| latest > 0 && is_at_rest);
        let mut marked = MarkedTree::new(TreeFigure::new(tree).into(), &branch, steps.len(), step);
        for (position, _, formula) in branch.formulas().filter(|_| !tree.is_closed()) {
            let can_be_done = matches!(
                tree.calculus().shape(formula),
                Shape::Both(_) | Shape::Either(_) | Shape::Some(..)
            );
            marked.lines[position].is_done = can_be_done && branch.offers(position).is_empty();
        }
        marked.lines.iter_mut().for_each(|line| line.is_on_branch |= tree.is_closed());
        hand.picked.into_iter().for_each(|line| marked.lines[line].is_picked = true);
        if let Some(Remark::Hint(hint)) = &hand.remark {
            hint.lines.iter().for_each(|&line| marked.lines[line].is_used = true);
        }
        let sentence = match hand.standing_reading().and_then(|reading| reading.mark.as_ref()) {
            _ if tree.is_closed() => closed_sentence(problem),
            Some(mark) if mark.is_right => mark.reason.clone(),
            _ => steps[latest..]
                .iter()
                .map(|step| words::narration(tree, step))
                .collect::<Vec<_>>()
                .join(" "),
        };
        let lit: Vec<usize> = hand
            .picked
            .into_iter()
            .chain(step.into_iter().flat_map(|step| step.lines.clone()))
            .collect();
        let (prompt, controls) = controls(hand, &branch, is_typed);
        HandScreen {
            tree: marked,
            sentence,
            prompt,
            remark: hand.remark.clone(),
            controls,
            worlds: branch_scene(&branch, &lit).into(),
            is_finished: hand.is_finished(),
            can_undo: steps.len() > 1,
            can_redo: !hand.undone.is_empty(),
            has_hints: !context.is_exercise_open,
            is_practising: (!trees.is_exercise && !context.is_exercise_open)
                .then_some(trees.is_practising),
            rules: frame_rules(tree.calculus()),
        }
    }
}

/// The prompt, and what the user can do on the branch in hand.
fn controls(hand: &HandTree, branch: &Branch, is_typed: bool) -> (String, Controls) {
    let (tree, calculus) = (&hand.tree, hand.tree.calculus());
    let quoted =
        |line: usize| format!("Line {} has {}.", line + 1, words::line(calculus, tree.line(line)));
    if !hand.is_open(hand.end) {
        let open = ends(tree, 0).into_iter().any(|end| hand.is_open(end));
        return (
            if open { "This branch is closed. Choose a line of an open one." } else { "" }
                .to_owned(),
            Controls::None,
        );
    } else if hand.is_closing {
        let prompt = hand.picked.map_or(
            "Choose the two lines that contradict each other.".to_owned(),
            |line| {
                format!(
                    "{} To close the branch, choose the line that contradicts it.",
                    quoted(line)
                )
            },
        );
        return (prompt, Controls::Closing);
    } else if !is_typed {
        let (prompt, offers) = match hand.picked {
            Some(line) => (format!("{} Choose what it gives.", quoted(line)), branch.offers(line)),
            None => ("Choose a line to apply its rule.".to_owned(), branch.world_offers()),
        };
        let worded = |claim: Claim| {
            let gives = words::lines(calculus, claim.lines.iter().copied());
            (format!("By {}: {gives}", claim.rule.as_deref().unwrap_or_default()), claim)
        };
        return (prompt, Controls::Offers(offers.into_iter().map(worded).collect()));
    }
    let formula = hand.picked.and_then(|line| {
        if let Line::Formula(_, formula) = tree.line(line) { Some(formula) } else { None }
    });
    let has_frame_rules = calculus.axioms.iter().len() > 0;
    let prompt = match hand.picked {
        Some(line) if formula.is_some() => format!("{} What does its rule give?", quoted(line)),
        Some(line) => format!("{} Which edge does a frame rule give from it?", quoted(line)),
        None if has_frame_rules => "Choose a line, or add an edge by a frame rule.".to_owned(),
        None => "Choose a line to work on.".to_owned(),
    };
    let worded = |operand| (words::columns(calculus, Line::Formula(0, operand)).0, operand);
    let form = Form {
        typed: hand.typed.clone(),
        has_formulas: formula.is_some(),
        has_edges: has_frame_rules || hand.picked.is_some(),
        field: hand.field,
        operands: formula
            .into_iter()
            .flat_map(|formula| operands(calculus, formula))
            .map(worded)
            .collect(),
        example_edge: example_edge(calculus),
    };
    (prompt, Controls::Form(form))
}

/// The editor on the model of an open branch, with that branch beside it.
pub(crate) struct ReadingScreen<'a> {
    pub editor: &'a ModelEditor,
    pub mark: &'a Mark,
    /// Each world of the branch, with its formulas.
    pub worlds: Vec<(String, String)>,
}

impl<'a> ReadingScreen<'a> {
    /// `None` unless the user is reading off a model.
    pub fn new(trees: &'a Trees) -> Option<ReadingScreen<'a>> {
        let hand = trees.hand.get()?;
        let reading = hand.reading.as_ref().filter(|reading| reading.is_shown)?;
        let branch = Branch::new(&hand.tree, reading.end);
        let world = |world: usize| {
            let here = branch.formulas().filter(|&(_, at, _)| at == world);
            let text = |(_, _, formula)| {
                words::columns(hand.tree.calculus(), Line::Formula(world, formula)).0
            };
            (words::plain(&words::world(world)), here.map(text).collect::<Vec<_>>().join(",  "))
        };
        let worlds = branch.worlds().into_iter().map(world).collect();
        Some(ReadingScreen { editor: &reading.editor, mark: reading.mark.as_ref()?, worlds })
    }
}
