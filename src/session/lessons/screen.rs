//! What the panel of a tour page or an exercise shows, and the list of the built-in exercises.

use std::rc::Rc;

use super::{Chapter, Check, Lesson, LessonAction};
use crate::classroom::built_in::{self, SHEETS};
use crate::classroom::grading::difference;
use crate::classroom::note::with_symbols;
use crate::classroom::sheet::{Exercise, Sheet};
use crate::classroom::statement::Statement;
use crate::figure::scene::Scene;
use crate::figure::tab::Tab;
use crate::learn::progress::{MISSED, Progress, STORAGE_KEY};
use crate::learn::tour::TOUR;
use crate::problem::{Ask, Problem};
use crate::question::Finding;
use crate::session::class::Class;
use crate::session::class::homework::Homework;
use crate::session::problem::CurrentProblem;
use crate::session::run::{Move, RunAction};
use crate::session::storage::Storage;
use crate::session::work::Work;
use crate::session::{Action, Dialog};
use crate::tasks::axiom::CANDIDATES;
use crate::tasks::pair::Pair;
use crate::tasks::{FormulaRole, Mark, Task, continuation, run};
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
    pub class: &'a Class,
    pub storage: &'a Storage,
}

#[derive(Default)]
pub(crate) struct LessonScreen {
    pub heading: String,
    /// The lecturer's, in the markup of [`crate::classroom::note`].
    pub note: String,
    /// The tour's text or the exercise's question, in the markup of [`crate::learn::prose`].
    pub text: String,
    pub hides_formula: bool,
    pub hides_logic: bool,
    pub hides_verdict: bool,
    pub answers: Vec<Offer>,
    /// What has become of an answer that has no mark.
    pub status: Option<String>,
    /// What the student must know of a correction, or of a hand-in that is out of date.
    pub warning: Option<String>,
    pub mark: Option<Mark>,
    /// The idea behind the answer, while the student can still try again. It is shown on request.
    pub hint: Option<String>,
    /// The ways on from here.
    pub turns: Vec<Offer>,
}

impl LessonScreen {
    pub fn new(around: Surroundings<'_>, lesson: &Lesson, problem: &Problem) -> LessonScreen {
        let mut screen = lesson
            .statement
            .as_ref()
            .map(|own| LessonScreen::exercise(around, lesson, problem, own))
            .unwrap_or_default();
        let begin = |chapter| Action::Begin(chapter);
        let show = |dialog| Action::Dialog(Some(dialog));
        let is_done = !lesson.is_unanswered()
            || (lesson.withholds_mark() && !lesson.answer(around.work).is_empty());
        let onward =
            |label, action: Option<Action>| Offer { is_primary: is_done, ..offer(label, action) };
        let title = lesson.task().unwrap_or_default().title();
        match &lesson.chapter {
            &Chapter::Tour(page) => {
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
            Chapter::Task(_, note) => {
                screen.heading = format!("Exercise: {title}");
                screen.note.clone_from(note);
            }
            Chapter::Answer(_) => {
                screen.heading = format!("An answer: {title}");
                let marks = lesson
                    .reviewed_cell
                    .and_then(|cell| Some((cell, around.class.marks(around.storage).ok()?)));
                if let Some(((row, exercise), marks)) = marks.filter(|&((row, i), marks)| {
                    row < marks.rows.len() && i < marks.exercises.len()
                }) {
                    screen.heading =
                        format!("{}, {}", marks.rows[row].student.name, marks.exercises[exercise]);
                    screen.note.clone_from(&around.class.sheet.exercises[exercise].note);
                    let earlier = marks.rows[row].cells[exercise].earlier.as_ref();
                    screen.warning = earlier.map(|(_, version)| {
                        format!("It was given to an earlier version of the exercise ({version}).")
                    });
                    let next = (row + 1 < marks.rows.len())
                        .then_some(Action::Review { row: row + 1, exercise });
                    screen.turns = vec![
                        onward("Back to the marks", Some(show(Dialog::Marks))),
                        offer("Next hand-in", next),
                    ];
                }
            }
            Chapter::Sheet(sheet, position) => {
                let position = position.unwrap_or(0);
                let go = |to| begin(Chapter::Sheet(sheet.clone(), Some(to)));
                screen.heading = sheet.heading(position);
                screen.add_notes(&sheet.exercises[position], lesson);
                screen.warning = lesson
                    .homework
                    .as_ref()
                    .and_then(|homework| homework_warning(homework, position, around.storage));
                screen.turns = vec![
                    offer("Previous", position.checked_sub(1).map(go)),
                    offer("The sheet", show(Dialog::Sheet)),
                    match sheet.exercises.get(position + 1) {
                        Some(_) => onward("Next", Some(go(position + 1))),
                        None => onward("Hand in", Some(show(Dialog::Sheet))),
                    },
                ];
            }
            Chapter::Exercise(id) => {
                let Some((sheet, i)) = built_in::find(id) else { return screen };
                screen.heading = format!(
                    "{}, {} of {}: {}",
                    sheet.title,
                    i + 1,
                    sheet.exercises.len(),
                    sheet.exercises[i].title
                );
                screen.add_notes(&sheet.exercises[i], lesson);
                let next = built_in::all().skip_while(|exercise| exercise.id != *id).nth(1);
                screen.turns = vec![
                    offer("All exercises", show(Dialog::Exercises)),
                    onward("Next", next.map(|next| begin(Chapter::Exercise(next.id.clone())))),
                ];
            }
        }
        screen
    }

    fn add_notes(&mut self, exercise: &Exercise, lesson: &Lesson) {
        self.note.clone_from(&exercise.note);
        match self.mark.as_mut().filter(|_| !exercise.insight.is_empty()) {
            Some(_) if lesson.is_unanswered() => self.hint = Some(with_symbols(&exercise.insight)),
            Some(mark) => mark.reason += &format!(" {}", with_symbols(&exercise.insight)),
            None => {}
        }
    }

    fn exercise(
        around: Surroundings<'_>,
        lesson: &Lesson,
        problem: &Problem,
        statement: &Statement,
    ) -> LessonScreen {
        let (task, spec) = (statement.task, statement.task.spec());
        let has_answer = !lesson.answer(around.work).is_empty();
        let mut answers = ways_to_answer(around, lesson, problem, task);
        // A model or a proof is too much work to lose by one press, and its own view has Undo.
        if has_answer && (task.is_picked() || task.is_run()) && !lesson.is_review() {
            answers.push(offer("Start again", Action::StartAgain));
        }
        let is_checked = matches!(lesson.check, Some(Check { is_asked_for: true, .. }));
        // Until it is kept, an answer to an earlier version does not count as one to this.
        let is_earlier = lesson.draft(around.storage).earlier.is_some();
        let status = match &lesson.failure {
            Some(why) => Some(format!("This cannot be marked: {}.", why.trim_end_matches('.'))),
            None if lesson.mark.is_some() => None,
            None if lesson.is_waiting => is_checked.then(|| "Marking…".to_owned()),
            None if lesson.is_review() && !has_answer => Some("Not answered.".to_owned()),
            None if lesson.is_review() && task.is_run() => {
                Some("Not finished, which counts as not right.".to_owned())
            }
            None if lesson.withholds_mark() => {
                has_answer.then(|| "Kept for your hand-in.".to_owned())
            }
            None if is_checked && !has_answer && task != Task::Model => {
                Some("There is no answer to check yet.".to_owned())
            }
            None => is_checked.then(|| {
                format!(
                    "The {} has changed since it was checked.",
                    if task == Task::Model { "model" } else { "answer" }
                )
            }),
        };
        LessonScreen {
            text: statement.given().map(|given| task.prompt(&given)).unwrap_or_default(),
            hides_formula: spec.formula != FormulaRole::Shown,
            hides_logic: task.lacks_verdict(),
            hides_verdict: task.lacks_verdict(),
            answers,
            status,
            mark: lesson.mark.clone().filter(|_| !is_earlier),
            ..LessonScreen::default()
        }
    }
}

fn ways_to_answer(
    around: Surroundings<'_>,
    lesson: &Lesson,
    problem: &Problem,
    task: Task,
) -> Vec<Offer> {
    let pick = |label: &str, text: &str, action| Offer {
        is_pressed: Some(lesson.picked == text),
        ..offer(label, lesson.is_unanswered().then_some(Action::Lesson(action)))
    };
    let guess = |label: &str, guess| {
        pick(label, lesson.guess_text(guess, around.current), LessonAction::Guess(guess))
    };
    let asks_sat = problem.ask() == Ask::Sat;
    let word = |has_model| Finding::new(problem, has_model).word();
    match task {
        Task::Predict => vec![
            guess(&format!("Yes, {}", word(asks_sat)), asks_sat),
            guess(&format!("No, {}", word(!asks_sat)), !asks_sat),
        ],
        Task::Continuation(_) => vec![guess("Yes", true), guess("No", false)],
        Task::Axiom => CANDIDATES
            .map(|candidate| {
                pick(&candidate.label(), candidate.name, LessonAction::NameAxiom(candidate))
            })
            .into(),
        Task::Run => Vec::new(),
        Task::Loop(_) => back_to_choice(around.work)
            .filter(|_| lesson.mark.is_some() && lesson.is_unanswered())
            .into_iter()
            .collect(),
        _ => {
            let is_earlier = lesson.draft(around.storage).earlier.is_some();
            let label = match task {
                _ if lesson.withholds_mark() => is_earlier.then_some("Keep this answer"),
                _ if lesson.is_review() => None,
                _ if is_earlier && lesson.is_solved() => Some("Keep this answer"),
                Task::Model => Some("Check my model"),
                // These are checked as they are written.
                Task::Tree | Task::Derivation => is_earlier.then_some("Keep this answer"),
                _ => Some("Check my answer"),
            };
            let check = label.map(|label| Offer {
                is_primary: lesson.is_unanswered() || is_earlier,
                ..offer(label, Action::Lesson(LessonAction::Submit))
            });
            let back = offer(
                if task == Task::Model { "Draw it" } else { "Back to my answer" },
                Action::Tab(lesson.first_tab()),
            );
            check.into_iter().chain((around.tab != lesson.first_tab()).then_some(back)).collect()
        }
    }
}

/// After a loop of the wrong length. A dead end has its own way back.
fn back_to_choice(work: &Work) -> Option<Offer> {
    let machine = &work.run.run()?.machine;
    let (closed_at, _) = run::first_loop(machine)?;
    let step = machine.states()[..closed_at].iter().rposition(|state| state.choice().is_some())?;
    (machine.status() != Status::DeadEnd)
        .then(|| offer("Back to my last choice", Action::Run(RunAction::Move(Move::Seek(step)))))
}

fn homework_warning(homework: &Homework, position: usize, storage: &Storage) -> Option<String> {
    if let Some(earlier) = homework.draft(position, storage).earlier {
        let change = format!(
            " (it had “{}”)",
            difference(&earlier, &homework.sheet.exercises[position].statement)
        );
        let change = if earlier.task.spec().formula == FormulaRole::Hidden { "" } else { &change };
        return Some(format!(
            "This exercise was corrected after you answered it{change}. Until you answer again, \
             your hand-in holds your answer to that version."
        ));
    }
    homework
        .has_changed(position, homework.handed_in(storage)?, storage)
        .then(|| "You have changed this answer since you handed in. Hand in again.".to_owned())
}

/// The two windows that the open lesson is about, if it is not about the run, and what to say of them.
pub(crate) fn lesson_pair(lesson: &Lesson, rules: Rules<'_>) -> Option<(Rc<Scene>, &'static str)> {
    if let Chapter::Tour(page) = lesson.chapter {
        let [upper, lower] = TOUR[page].short_windows?;
        let advice = "The algorithm never builds windows this short. With $d(u) = 3$ links, the world that sends $□₁p$ is in \
            the first window, and the clash is found at once.";
        return Some((Rc::new(Pair::new(rules, upper, lower)?.draw_too_short(rules)), advice));
    }
    let Task::Continuation(pair) = lesson.task()? else { return None };
    let advice = "The lower rectangle is a [[continuation]] if it is a [[window]] for $u$, if each of its nodes holds all that the \
        node joined to it holds ([[⊑]]), and if what a node gains is demanded by an arrow. $u$ has an arrow to every node of both.";
    Some((Rc::new(continuation::pair(pair, rules)?.draw(rules, !lesson.is_unanswered())), advice))
}

/// The list of exercises.
pub(crate) struct ListScreen {
    /// The sheets that were opened in this browser.
    pub opened: Vec<Rc<Sheet>>,
    pub topics: Vec<Topic>,
    /// The one topic that is unfolded at first: that of the open exercise, or else the first with work left.
    pub unfolded: Option<usize>,
}

pub(crate) struct Topic {
    pub sheet: &'static Sheet,
    /// For each exercise that is solved, whether a wrong guess came first.
    pub solved: Vec<Option<bool>>,
}

impl ListScreen {
    pub fn new(open: Option<&Lesson>, storage: &Storage) -> ListScreen {
        let progress = Progress::read(storage.get(STORAGE_KEY));
        let solved = |Exercise { id, .. }: &Exercise| {
            progress.solved.contains(id).then(|| storage.get(&format!("{MISSED}{id}")).is_some())
        };
        let topics: Vec<Topic> = SHEETS
            .iter()
            .map(|sheet| Topic { sheet, solved: sheet.exercises.iter().map(solved).collect() })
            .collect();
        let id = open.and_then(Lesson::exercise_id);
        let current = topics.iter().position(|topic| {
            topic.sheet.exercises.iter().any(|exercise| Some(exercise.id.as_str()) == id)
        });
        ListScreen {
            opened: Homework::all(storage).into_iter().map(|homework| homework.sheet).collect(),
            unfolded: current
                .or_else(|| topics.iter().position(|topic| topic.solved.contains(&None))),
            topics,
        }
    }
}
