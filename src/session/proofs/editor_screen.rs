//! The editor of derivations: each row with its mark and its cause, and beside them what to do next.

use std::rc::Rc;

use super::editor::{Cell, Column, Editor};
use crate::certificate::derivation::goal;
use crate::certificate::derivation::hand::Row;
use crate::figure::model::{ModelFigure, world_name};
use crate::figure::proof::Proof;
use crate::figure::scene::Scene;
use crate::problem::Problem;
use crate::session::Context;
use crate::session::context::Pending;
use crate::worker::Failure;
use crate::worker::derivation::{Checked, CheckedLine, Standing};

const CONNECTIVES: [&str; 7] = ["¬", " ∧ ", " ∨ ", " → ", " ↔ ", "(", ")"];
/// The keys have a box and a diamond for this many indices.
const KEYED_INDICES: u8 = 3;
const MAX_GOAL_CHARS: usize = 600;

/// Its sentences are in the markup of [`crate::learn::prose`].
#[derive(Debug, PartialEq)]
pub(crate) struct EditorScreen {
    pub rows: Vec<ShownRow>,
    pub cursor: Cell,
    /// When this changes, the keyboard goes to the cursor.
    pub jumps: usize,
    /// What the last line must be.
    pub goal: String,
    /// Whether some line is that already.
    pub has_goal: bool,
    pub can_undo: bool,
    pub can_redo: bool,
    pub refusal: Option<String>,
    /// Why the lines could not be checked.
    pub failure: Option<Failure>,
    pub summary: String,
    /// The derivation for export, once it is complete.
    pub proof: Option<Rc<Proof>>,
    /// The countermodel to a line, and its caption.
    pub countermodel: Option<(Rc<Scene>, String)>,
    /// The name and the statement of each rule allowed.
    pub rules: Vec<(String, String)>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct ShownRow {
    pub row: Row,
    /// What the checker said of it. It stays while the next check is awaited, so that nothing jumps.
    pub line: Option<CheckedLine>,
    /// Whether that was said of the row as it is now.
    pub is_current: bool,
    /// If the cursor is in this row, the column and the texts that can be put there by a press.
    pub keys: Option<(Column, Vec<String>)>,
}

impl EditorScreen {
    pub fn new(editor: &Editor, context: Context<'_>) -> Result<EditorScreen, Pending> {
        let problem = context.problem.parsed.as_ref().map_err(|_| Pending::Unreadable)?;
        if context.is_exercise_open && !editor.is_in_exercise() {
            return Err(Pending::ExerciseOpen);
        }
        let (checked_text, result) =
            editor.checked.as_ref().map(|(text, result)| (text, result)).unzip();
        let checked = result.and_then(|result| result.as_deref().ok());
        let is_current = checked_text.is_some_and(|text| text == editor.answer());
        // A line's mark depends only on the lines up to it.
        let old_lines = checked_text.into_iter().flat_map(|text| text.lines());
        let unchanged =
            old_lines.zip(editor.answer().lines()).take_while(|(old, new)| old == new).count();
        let mut rows: Vec<ShownRow> = (editor.rows.iter().enumerate())
            .map(|(at, row)| ShownRow {
                row: row.clone(),
                line: None,
                is_current: at < unchanged,
                keys: None,
            })
            .collect();
        for line in checked.iter().flat_map(|checked| &checked.lines) {
            if let Some(shown) =
                rows.get_mut(line.number as usize - 1).filter(|shown| !shown.row.is_blank())
            {
                shown.line = Some(line.clone());
            }
        }
        let rules = checked.map(|checked| checked.rules.clone()).unwrap_or_default();
        let Cell { row, column } = editor.cursor;
        rows[row].keys = Some((column, keys(problem, column, &rules)));

        let logic = problem.axioms().short_name();
        let mut countermodel = None;
        if let Some((line, model)) = editor.decided(context) {
            let remark = match model {
                Some(_) => {
                    format!(
                        " No reason will do: the formula has a [[valid|countermodel]] in {logic}."
                    )
                }
                None => {
                    format!(" The formula is a theorem of {logic}, so some steps do lead to it.")
                }
            };
            let is_answered = line.message.contains("does follow by");
            if let Some(shown) =
                rows[line.number as usize - 1].line.as_mut().filter(|_| !is_answered)
            {
                shown.message += &remark;
            }
            countermodel = model.map(|model| {
                let caption =
                    format!("Line {} is false at ${}$.", line.number, world_name(model.root));
                (Rc::new(ModelFigure::new(model.clone(), problem.axioms()).draw()), caption)
            });
        }
        let proof = checked.filter(|_| is_current).and_then(|checked| checked.proof.clone());
        if proof.is_some() {
            rows.truncate(editor.rows.written_len().max(row + 1));
        }
        let goal = written_goal(problem);
        Ok(EditorScreen {
            has_goal: rows.iter().flat_map(|shown| &shown.line).any(|line| line.reading == goal),
            rows,
            cursor: editor.cursor,
            jumps: editor.jumps,
            goal,
            can_undo: !editor.earlier.is_empty(),
            can_redo: !editor.undone.is_empty(),
            refusal: editor.refusal.clone(),
            failure: result.and_then(|result| result.clone().err()),
            summary: summary(checked, &logic, context),
            proof,
            countermodel,
            rules,
        })
    }
}

fn written_goal(problem: &Problem) -> String {
    let mut store = problem.store().clone();
    let goal = goal(&mut store, problem);
    store.abridged(goal, problem.axioms().notation(), MAX_GOAL_CHARS)
}

fn keys(problem: &Problem, column: Column, rules: &[(String, String)]) -> Vec<String> {
    if column == Column::Reason {
        return rules.iter().map(|(name, _)| format!("{name} ")).collect();
    }
    let axioms = problem.axioms();
    let indices = 0..=axioms.highest_index().min(KEYED_INDICES - 1);
    let boxes = indices.map(|k| axioms.notation().box_symbol(axioms.letters(), k));
    let diamond = |symbol: &str| symbol.replace('□', "◇").replace('[', "⟨").replace(']', "⟩");
    let modalities = boxes.flat_map(|symbol| [symbol.clone(), diamond(&symbol)]);
    modalities.chain(CONNECTIVES.map(str::to_owned)).collect()
}

fn summary(checked: Option<&Checked>, logic: &str, context: Context<'_>) -> String {
    let is_refused =
        |line: &&CheckedLine| matches!(line.standing, Standing::Unchecked | Standing::Wrong);
    let is_hopeless = context.problem.has_model() == Some(true) && !context.hides_answers();
    let progress = match checked.filter(|checked| !checked.lines.is_empty()) {
        None => format!(
            "Each line of a [[derivation]] is a theorem of {logic}: an instance of an axiom, or what a rule \
             gives from earlier lines. Type a formula and its reason, such as “Taut” or “MP 1, 2”."
        ),
        Some(checked) if checked.proof.is_some() => {
            format!("The derivation is complete, so its last line is a theorem of {logic}.")
        }
        Some(checked) => match checked.lines.iter().find(is_refused) {
            Some(line) => format!("Line {} is the first that is not accepted yet.", line.number),
            None => checked.summary.clone(),
        },
    };
    let warning = " The goal has a [[valid|countermodel]], so no derivation can reach it.";
    progress + if is_hopeless { warning } else { "" }
}
