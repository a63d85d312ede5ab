//! The tasks on a run of the windows algorithm: make its choices, or close a loop of a given length.
//!
//! An answer lists choices, and is marked by making them again. The limits count steps, not time, so
//! a mark does not depend on the speed of the machine.

use std::fmt;

use super::{FormulaRole, Given, Mark, Spec};
use crate::moment::{Moment, Walk};
use crate::record::run::Run;
use crate::windows::state::{Event, Frame, State};
use crate::windows::{Machine, Status};

/// The most dead ends in an answer, and the most steps in replaying all of it.
const MAX_DEAD_ENDS: usize = 2_000;
const MAX_REPLAYED_STEPS: usize = 300_000;

pub(super) const SPEC: Spec = Spec {
    key: "run",
    title: "Make the choices",
    formula: FormulaRole::Shown,
    ask: None,
    has_logic: true,
    fields: &[],
    is_guessable: false,
    check: |given| match Machine::new(given.problem()?, 0).no_run() {
        Some(_) => Err("this logic has no run to make choices in; set another task".to_owned()),
        None => Ok(String::new()),
    },
    prompt: |_| {
        format!(
            "Make the choices yourself, until the run succeeds or every choice has failed. {SKIP}"
        )
    },
};

const SKIP: &str = "“Next choice” skips the forced steps.";

pub(super) fn loop_prompt(length: u8) -> String {
    format!("Choose branches so that the windows close a [[loop]] of length {length}. {SKIP}")
}

/// Where a run stands, and the choices that led to each earlier dead end: `s=17 c=101 dead=0 dead=11`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Choices {
    pub moment: Moment,
    pub dead_ends: Vec<Vec<u8>>,
}

impl fmt::Display for Choices {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digits = |choices: &Vec<u8>| -> String {
            choices.iter().map(|option| char::from(b'0' + option)).collect()
        };
        write!(f, "s={} c={}", self.moment.step, digits(&self.moment.choices))?;
        self.dead_ends.iter().try_for_each(|choices| write!(f, " dead={}", digits(choices)))
    }
}

impl Choices {
    /// The answer that a run stands for. Empty at its start.
    pub fn text_of(run: &Run) -> String {
        let choices = Choices { moment: run.moment(), dead_ends: run.all_dead_ends() };
        if choices == Choices::default() { String::new() } else { choices.to_string() }
    }

    /// `None` if the text is damaged.
    pub fn read(text: &str) -> Option<Choices> {
        let choices = |digits: &str| -> Option<Vec<u8>> {
            digits.bytes().map(|digit| digit.is_ascii_digit().then(|| digit - b'0')).collect()
        };
        let mut words = text.split(' ');
        let step = words.next()?.strip_prefix("s=")?.parse().ok()?;
        let moment = Moment { step, choices: choices(words.next()?.strip_prefix("c=")?)? };
        let dead_ends =
            words.map(|word| choices(word.strip_prefix("dead=")?)).collect::<Option<_>>()?;
        Some(Choices { moment, dead_ends })
    }
}

pub(super) fn mark(
    given: &Given,
    answer: &str,
    loop_length: Option<usize>,
) -> Result<Mark, String> {
    let Choices { moment, dead_ends } =
        Choices::read(answer).ok_or("a run is written as in “s=17 c=101 dead=0 dead=11”")?;
    if dead_ends.len() > MAX_DEAD_ENDS {
        return Err(format!("it has more than {MAX_DEAD_ENDS} dead ends"));
    }
    let mut run = Run::new(given.problem()?.into(), given.question.length);
    let mut steps = 0;
    let walks = dead_ends.iter().map(|choices| (choices, usize::MAX));
    for (choices, last_step) in walks.chain([(&moment.choices, moment.step)]) {
        run.machine.seek(0);
        run.walk(choices, |run| {
            steps += 1;
            steps <= MAX_REPLAYED_STEPS && run.machine.position() < last_step
        });
    }
    if steps > MAX_REPLAYED_STEPS {
        return Err(format!("it takes more than {MAX_REPLAYED_STEPS} steps to replay"));
    }
    let mark = mark_as_it_stands(&run.machine, run.is_exhausted(), loop_length);
    Ok(mark.unwrap_or_else(|| Mark::new(false, "The run is not finished.")))
}

/// One press would finish a run that has no choice, so the student builds a tree instead. An answer
/// that is a run already stays one.
pub(crate) fn is_set_as_tree(given: &Given, answer: &str) -> bool {
    const MAX_STEPS: usize = 2_000;
    let Some(problem) = given.problem().ok().filter(|_| !answer.starts_with("s=")) else {
        return false;
    };
    let mut machine = Machine::new(problem, given.question.length.into());
    machine.no_run().is_none()
        && (0..MAX_STEPS).any(|_| !machine.step())
        && machine.status() != Status::Choice
}

pub(super) fn solution(given: &Given) -> &'static str {
    if is_set_as_tree(given, "") {
        "Its run has no choice, so students build a tree."
    } else {
        "Trying one choice after another finishes any run, so its mark shows little. The task “tree” cannot be clicked through."
    }
}

pub(super) fn loop_solution(given: &Given, length: usize) -> Result<String, String> {
    let problem = given.problem()?;
    let logic = problem.axioms().short_name();
    match can_close_loop(Machine::new(problem, given.question.length.into()), length) {
        Some(false) => Err(format!(
            "No choices close a loop of this length in {logic}, so nobody could solve this one."
        )),
        _ => Ok(String::new()),
    }
}

/// The length of the loop that this step closes.
fn closed_loop(state: &State) -> Option<usize> {
    match (&state.event, state.top()) {
        (Event::Repeat(position), Frame::SatW(call)) => Some(call.earlier.len() - position),
        _ => None,
    }
}

/// The step at which the run so far first closed a loop, and that loop's length.
pub(crate) fn first_loop(machine: &Machine) -> Option<(usize, usize)> {
    let closed = |(step, state)| Some((step, closed_loop(state)?));
    machine.states()[..=machine.position()].iter().enumerate().find_map(closed)
}

/// Whether some choices make the first loop of the run this long. `None` if there are too many to try.
fn can_close_loop(mut machine: Machine, length: usize) -> Option<bool> {
    const MAX_STEPS: usize = 1000;
    // Each untried option, with the position of its choice. The latest comes first, as in any search in depth.
    let mut untried: Vec<(usize, usize)> = Vec::new();
    for _ in 0..MAX_STEPS {
        let closed = closed_loop(machine.state());
        if closed == Some(length) {
            return Some(true);
        }
        if closed.is_none() && machine.step() {
            continue;
        }
        let options = if closed.is_none() { machine.options().len() } else { 0 };
        untried.extend((0..options).map(|option| (machine.position(), option)));
        let Some((position, option)) = untried.pop() else { return Some(false) };
        machine.seek(position);
        machine.choose(option);
    }
    None
}

/// The mark for a run as it stands, once there is something to mark.
pub(crate) fn mark_as_it_stands(
    machine: &Machine,
    is_exhausted: bool,
    loop_length: Option<usize>,
) -> Option<Mark> {
    let mark = |is_right, reason: String| Some(Mark::new(is_right, reason));
    let closed = loop_length.and_then(|_| first_loop(machine));
    match (machine.status(), loop_length, closed) {
        (_, Some(wanted), Some((_, length))) => {
            let but = if length == wanted {
                String::new()
            } else {
                format!(", not {wanted}. Go back and choose differently")
            };
            mark(
                length == wanted,
                format!("Your windows close a [[loop]] of length {length}{but}."),
            )
        }
        // Where the task may be to exhaust the choices, a dead end is no mistake.
        (Status::DeadEnd, Some(_), _) => {
            let why = "These choices lead to a [[dead end]]; the note beside the figure says why.";
            mark(false, format!("{why} Go back and choose again."))
        }
        (Status::Accepted, Some(_), _) => mark(
            false,
            "The run has ended, and no window came again. Go back and choose differently."
                .to_owned(),
        ),
        (_, None, _) if is_exhausted => {
            mark(true, "Every choice fails, so the search is finished.".to_owned())
        }
        (Status::Accepted, None, _) => {
            mark(true, "Your choices lead to a checked [[model]].".to_owned())
        }
        _ => None,
    }
}
