//! What the panel of a tour page or an exercise shows.

use std::rc::Rc;

use super::{Chapter, Lesson};
use crate::classroom::marks::Marks;
use crate::figure::scene::Scene;
use crate::figure::tab::Tab;
use crate::learn::exercises::{EXERCISES, Kind, Task};
use crate::learn::marking::Mark;
use crate::learn::pair::Pair;
use crate::learn::tour::TOUR;
use crate::learn::which_axiom::{CANDIDATES, Candidate};
use crate::problem::{Ask, Problem};
use crate::question::Finding;
use crate::session::lessons::LessonAction;
use crate::session::problem::CurrentProblem;
use crate::session::run::Move;
use crate::session::run::RunAction;
use crate::session::work::Work;
use crate::session::{Action, Dialog};
use crate::windows::Status;
use crate::windows::state::Rules;

/// A button. With no action it is greyed out.
pub(crate) struct Offer {
    pub label: String,
    pub action: Option<Action>,
    pub is_primary: bool,
    /// For one of several answers, whether it is the one given.
    pub is_pressed: Option<bool>,
}

fn offer(label: &str, action: impl Into<Option<Action>>) -> Offer {
    Offer { label: label.to_owned(), action: action.into(), is_primary: false, is_pressed: None }
}

/// What the panel may read beside its lesson.
#[derive(Clone, Copy)]
pub(crate) struct Surroundings<'a> {
    pub current: &'a CurrentProblem,
    pub work: &'a Work,
    pub tab: Tab,
    /// The table of marks, while a lecturer is looking at a hand-in.
    pub marks: Option<&'a Marks>,
}

#[derive(Default)]
pub(crate) struct LessonScreen {
    pub heading: String,
    /// The lecturer's, in the markup of [`crate::classroom::note`].
    pub note: String,
    /// The tour's text or the exercise's question, in the markup of [`crate::learn::prose`].
    pub text: String,
    pub answers: Vec<Offer>,
    /// What has become of an answer that has no mark.
    pub status: Option<String>,
    pub mark: Option<Mark>,
    /// The idea behind the answer, while the student can still try again. It is shown on request.
    pub hint: Option<&'static str>,
    /// The ways on from here.
    pub turns: Vec<Offer>,
}

impl LessonScreen {
    pub fn new(around: Surroundings<'_>, lesson: &Lesson, problem: &Problem) -> LessonScreen {
        let mut screen = match lesson.kind() {
            Some(kind) => LessonScreen::exercise(around, lesson, problem, kind),
            None => LessonScreen::default(),
        };
        let begin = |chapter| Action::Begin(chapter);
        let show = |dialog| Action::Dialog(Some(dialog));
        let is_done = !lesson.is_unanswered() || (lesson.is_homework() && lesson.has_picked());
        let onward =
            |label, action: Option<Action>| Offer { is_primary: is_done, ..offer(label, action) };
        match (&lesson.chapter, lesson.exercise(), lesson.reviewed_row) {
            (&Chapter::Tour(page), ..) => {
                screen.heading =
                    format!("Tour, {} of {}: {}", page + 1, TOUR.len(), TOUR[page].title);
                screen.text = TOUR[page].text.to_owned();
                screen.turns = vec![
                    offer("Previous", page.checked_sub(1).map(Chapter::Tour).map(begin)),
                    match TOUR.get(page + 1) {
                        Some(_) => onward("Next", Some(begin(Chapter::Tour(page + 1)))),
                        None => onward("Exercises", Some(show(Dialog::Exercises))),
                    },
                ];
            }
            (Chapter::Task(task, note), ..) => {
                screen.heading = format!("Exercise: {}", task.title());
                screen.note.clone_from(note);
            }
            (&Chapter::Sheet(ref sheet, Some(exercise)), _, Some(row)) => {
                let rows = around.marks.map_or(&[][..], |marks| &marks.rows);
                let name = rows.get(row).map_or("", |row| &row.name);
                screen.heading = format!("{name}, {}", sheet.heading(exercise));
                let next =
                    (row + 1 < rows.len()).then_some(Action::Review { row: row + 1, exercise });
                screen.turns = vec![
                    onward("Back to the marks", Some(show(Dialog::Marks))),
                    offer("Next hand-in", next),
                ];
            }
            (&Chapter::Sheet(ref sheet, Some(position)), ..) => {
                let go = |to| begin(Chapter::Sheet(sheet.clone(), Some(to)));
                screen.heading = sheet.heading(position);
                screen.note.clone_from(&sheet.exercises[position].note);
                screen.turns = vec![
                    offer("Previous", position.checked_sub(1).map(go)),
                    offer("The sheet", show(Dialog::Sheet)),
                    match sheet.exercises.get(position + 1) {
                        Some(_) => onward("Next", Some(go(position + 1))),
                        None => onward("Hand in", Some(show(Dialog::Sheet))),
                    },
                ];
            }
            (_, Some((i, exercise)), _) => {
                screen.heading =
                    format!("Exercise {} of {}: {}", i + 1, EXERCISES.len(), exercise.title);
                match &mut screen.mark {
                    Some(_) if lesson.is_unanswered() => screen.hint = Some(exercise.insight),
                    Some(mark) => mark.reason += &format!(" {}", exercise.insight),
                    None => {}
                }
                let next = EXERCISES.get(i + 1).map(|next| Chapter::Exercise(next.id.to_owned()));
                screen.turns = vec![
                    offer("All exercises", show(Dialog::Exercises)),
                    onward("Next", next.map(begin)),
                ];
            }
            _ => {}
        }
        screen
    }

    fn exercise(
        around: Surroundings<'_>,
        lesson: &Lesson,
        problem: &Problem,
        kind: Kind,
    ) -> LessonScreen {
        let guess = |label: &str, guess| Offer {
            is_pressed: Some(lesson.guess == Some(guess)),
            ..offer(
                label,
                lesson.is_unanswered().then_some(Action::Lesson(LessonAction::Guess(guess))),
            )
        };
        let asks_sat = problem.ask() == Ask::Sat;
        let word = |has_model| Finding::new(problem, has_model).word();
        let skip = "“Next choice” skips the forced steps.";
        let mut answers = Vec::new();
        let text = match kind {
            Kind::Task(Task::Predict) => {
                answers.push(guess(&format!("Yes, {}", word(asks_sat)), asks_sat));
                answers.push(guess(&format!("No, {}", word(!asks_sat)), !asks_sat));
                format!("Is the formula below [[{}]]?", word(asks_sat))
            }
            Kind::Task(Task::Run) => format!(
                "Make the choices yourself, until the run succeeds or every choice has failed. {skip}"
            ),
            Kind::Loop(length) => {
                answers.extend(
                    back_to_choice(around.work)
                        .filter(|_| lesson.mark.is_some() && lesson.is_unanswered()),
                );
                format!(
                    "Choose branches so that the windows close a [[loop]] of length {length}. {skip}"
                )
            }
            Kind::Continuation(..) => {
                answers = vec![guess("Yes", true), guess("No", false)];
                "Is the lower row a [[continuation]] of the window above it? Here [[⊑]] holds of every \
                 kept node. The paper's printed definition leaves out the last one."
                    .to_owned()
            }
            Kind::WhichAxiom => {
                answers = axiom_answers(lesson);
                let scope = match problem.axioms().highest_index() {
                    0 => "",
                    _ => " It is added for each index by itself, and never relates two indices.",
                };
                format!(
                    "Name one axiom that, added to K, makes the formula below [[valid]].{scope}"
                )
            }
            Kind::Task(Task::Model) => {
                let check = offer("Check my model", Action::Lesson(LessonAction::Submit));
                let check = Offer { is_primary: lesson.is_unanswered(), ..check };
                answers.extend(lesson.reviewed_row.is_none().then_some(check));
                if around.tab != Tab::Model {
                    answers.push(offer("Draw it", Action::Tab(Tab::Model)));
                }
                let axioms = problem.axioms();
                let is_dense = axioms.as_density().is_some() && axioms.iter().len() > 0;
                let model = if is_dense {
                    "[[density|dense]] [[model]]"
                } else {
                    "[[model]] of this logic"
                };
                format!("Build a {model} in which the formula below is {asks_sat} at the root.")
            }
        };
        let has_answer = lesson.answer(around.current, around.work).is_some();
        if has_answer && !lesson.builds_model() && lesson.reviewed_row.is_none() {
            answers.push(offer("Start again", Action::StartAgain));
        }
        let failure = match (kind, &around.current.results.finding) {
            (_, Some(Err(failure))) => Some(failure),
            (Kind::WhichAxiom, _) => {
                let on_map =
                    |named: &Candidate| around.work.logics.comparison.map.get(named.place());
                CANDIDATES.iter().filter_map(on_map).find_map(|verdict| verdict.as_ref().err())
            }
            _ => None,
        };
        let status = match (lesson.has_picked(), &lesson.mark, failure) {
            _ if lesson.reviewed_row.is_some() && !has_answer => Some("Not answered.".to_owned()),
            (_, Some(_), _) => None,
            (false, ..) if lesson.reviewed_row.is_some() => {
                Some("Not finished, which counts as not right.".to_owned())
            }
            (false, ..) if lesson.checked.is_some() => {
                Some("The model has changed since it was checked.".to_owned())
            }
            (false, ..) => None,
            _ if lesson.is_homework() => Some("Kept for your hand-in.".to_owned()),
            (.., Some(reason)) => Some(format!("This cannot be marked: {reason}.")),
            _ => Some("The solver is still working…".to_owned()),
        };
        LessonScreen { text, answers, status, mark: lesson.mark.clone(), ..LessonScreen::default() }
    }
}

fn axiom_answers(lesson: &Lesson) -> Vec<Offer> {
    let answer = |candidate: Candidate| Offer {
        is_pressed: Some(lesson.named_axiom == Some(candidate)),
        ..offer(
            &candidate.label(),
            lesson.is_unanswered().then_some(Action::Lesson(LessonAction::NameAxiom(candidate))),
        )
    };
    CANDIDATES.map(answer).into()
}

/// After a loop of the wrong length. A dead end has its own way back.
fn back_to_choice(work: &Work) -> Option<Offer> {
    let machine = &work.run.run()?.machine;
    let (closed_at, _) = crate::learn::marking::first_loop(machine)?;
    let step = machine.states()[..closed_at].iter().rposition(|state| state.choice().is_some())?;
    (machine.status() != Status::DeadEnd)
        .then(|| offer("Back to my last choice", Action::Run(RunAction::Move(Move::Seek(step)))))
}

/// The two windows that the open lesson is about, if it is not about the run, and what to say of them.
pub(crate) fn lesson_pair(lesson: &Lesson, rules: Rules<'_>) -> Option<(Rc<Scene>, &'static str)> {
    if let Chapter::Tour(page) = lesson.chapter {
        let [upper, lower] = TOUR[page].short_windows?;
        let advice = "The algorithm never builds windows this short. With $d(u) = 3$ links, the world that sends $□₁p$ is in the first window, and the clash is found at once.";
        return Some((Rc::new(Pair::new(rules, upper, lower)?.draw_too_short(rules)), advice));
    }
    let advice = "The lower row is a [[continuation]] if it is a [[window]] for $u$, if each of its nodes holds all that the node joined to it holds ([[⊑]]), and if what a node gains is demanded by an arrow. $u$ has an arrow to every node of both rows.";
    Some((Rc::new(lesson.pair(rules)?.draw(rules, !lesson.is_unanswered())), advice))
}
