//! Opening things: an example, a lesson or an address. Each is first made into a [`Link`], so there
//! is one way in, and what can be opened can also be shared.

use super::lessons::{Chapter, Lesson};
use super::link::Link;
use super::model::fits_in_link;
use super::run::RunAction;
use super::tree::LinkedTrees;
use super::{Dialog, Session};
use crate::classroom::form::Form;
use crate::classroom::hand_in::Response;
use crate::figure::model::Drawing;
use crate::figure::tab::Tab;
use crate::learn::examples::{EXAMPLES, Setup};
use crate::moment::Moment;
use crate::record::run::Run;
use crate::tasks::Task;

impl Session {
    /// The link that opens the session as it stands.
    pub fn link(&self) -> Link {
        let chapter = self.lessons.open.as_ref().map(|lesson| lesson.chapter.clone());
        // The answers to a sheet stay out of its address, which students pass on.
        if let Some(Chapter::Sheet(..) | Chapter::Answer(_)) = chapter {
            return Link { chapter, ..Link::default() };
        }
        Link {
            question: self.problem.question.clone(),
            moment: self.work.run.run().map(Run::moment).unwrap_or_default(),
            dead_ends: self.work.run.run().map(Run::dead_ends).unwrap_or_default(),
            hide: self.view.hide,
            strategy: self.work.run.settings.strategy,
            tab: self.view.tab,
            logics: self.work.logics.linked(),
            trees: self.work.trees.linked(),
            proofs: self.work.proofs.linked(),
            is_expanded: self.work.proofs.is_expanded,
            chapter,
            model: self.work.model.edited().filter(|drawing| fits_in_link(drawing)).cloned(),
            inquiry: self.work.model.inquiry.linked(),
        }
    }

    pub(super) fn open_example(&mut self, number: usize) {
        let Some(example) = EXAMPLES.get(number) else { return };
        self.open(Link { hide: self.view.hide, ..self.link_to(&example.setup) }, None);
        self.problem.example = Some(number);
    }

    /// Opens a lesson, and keeps the user's own problem for when it is closed.
    pub(super) fn begin(&mut self, chapter: Chapter) {
        let Some(lesson) = Lesson::new(chapter, &self.problem.question, &mut self.storage) else {
            return;
        };
        let own = self.own_problem();
        self.open_lesson(lesson);
        self.lessons.set_aside = own;
    }

    /// The fragment of the problem that the user was working on outside any lesson.
    fn own_problem(&self) -> Option<String> {
        let is_changed = self.problem.example.is_none() || self.work.model.edited().is_some();
        let is_own = self.lessons.open.is_none() && is_changed;
        self.lessons.set_aside.clone().or_else(|| is_own.then(|| self.link().write())?)
    }

    /// Opens the lesson again, with its draft as it is stored now.
    pub(super) fn reopen_lesson(&mut self) {
        let Some(lesson) = &self.lessons.open else { return };
        let dialog = self.view.dialog.clone();
        let visit = self.view.visit;
        self.begin(lesson.chapter.clone());
        self.view.dialog = dialog;
        self.view.visit = visit;
    }

    pub(super) fn leave(&mut self) {
        match self.lessons.set_aside.take() {
            Some(fragment) => self.navigate(&fragment),
            // Going on would show the verdict of the homework, or the stand-in for a hidden formula.
            None if self.lessons.open.as_ref().is_some_and(|lesson| {
                lesson.homework.is_some() || lesson.task() == Some(Task::Formula)
            }) =>
            {
                self.open_example(0)
            }
            None => {}
        }
        self.lessons.open = None;
        self.work.close_exercise(&self.problem, &self.storage);
        self.save_model();
        self.view.visit += 1;
    }

    pub(super) fn navigate(&mut self, fragment: &str) {
        let address = format!("#{}", fragment.trim_start_matches('#'));
        if !Form::HandIn.documents(&address).is_empty() {
            return self.take_class_files(&[(String::new(), address)]);
        }
        let (link, mut lost) = Link::read(fragment);
        let visit = self.view.visit;
        if address == "#" {
            self.open_example(0);
        }
        if let Some(link) = link {
            let lesson = link
                .chapter
                .clone()
                .and_then(|chapter| Lesson::new(chapter, &link.question, &mut self.storage));
            if link.chapter.is_some() && lesson.is_none() {
                lost.push("it names a lesson that does not exist".to_owned());
            }
            match lesson {
                Some(lesson) if matches!(lesson.chapter, Chapter::Task(..)) => {
                    self.open(Link { tab: lesson.first_tab(), ..link }, Some(lesson))
                }
                // Any other lesson is about its own problem, whatever else the link says.
                Some(lesson) if lesson.question() != link.question || lesson.has_one_view() => {
                    self.open_lesson(lesson)
                }
                lesson => self.open(link, lesson),
            }
        }
        // The address was changed already, and needs no entry of its own.
        self.view.visit = visit;
        if !lost.is_empty() {
            let also = self.view.notice.take().unwrap_or_default();
            self.view.notice = Some(format!(
                "This link is damaged, and was opened as far as possible: {}. {also}",
                lost.join("; ")
            ));
        }
    }

    fn link_to(&self, setup: &Setup) -> Link {
        Link {
            question: setup.question(),
            moment: setup.moment().unwrap_or_default(),
            strategy: self.work.run.settings.strategy,
            tab: Tab::Windows,
            ..Link::default()
        }
    }

    fn open_lesson(&mut self, mut lesson: Lesson) {
        let link = lesson.setup().map_or_else(
            || Link { question: lesson.question(), ..Link::default() },
            |setup| self.link_to(setup),
        );
        let mut dialog = None;
        if let Chapter::Sheet(_, position) = &mut lesson.chapter {
            dialog = position.is_none().then_some(Dialog::Sheet);
            position.get_or_insert(0);
        }
        let trees = LinkedTrees { step: lesson.first_tree_step(), ..LinkedTrees::default() };
        self.open(Link { tab: lesson.first_tab(), trees, ..link }, Some(lesson));
        self.view.dialog = dialog;
    }

    /// Opens the answer in this row and column of the marks.
    pub(super) fn review(&mut self, row: usize, exercise: usize) -> Option<()> {
        let cell = self.class.marks(&self.storage).ok()?.rows.get(row)?.cells.get(exercise)?;
        let statement =
            cell.statement(&self.class.sheet.exercises.get(exercise)?.statement).clone();
        statement.checked().ok()?;
        self.begin(Chapter::Answer(
            Response { id: String::new(), statement, answer: cell.answer.clone() }.into(),
        ));
        self.lessons.open.as_mut()?.reviewed_cell = Some((row, exercise));
        self.class.last_reviewed = Some((row, exercise));
        Some(())
    }

    /// Opens the link, with the lesson's draft unless the link has an answer of its own.
    fn open(&mut self, mut link: Link, lesson: Option<Lesson>) {
        let task = lesson.as_ref().and_then(Lesson::task);
        let draft =
            lesson.as_ref().map(|lesson| lesson.stored_answer(&self.storage)).filter(|draft| {
                match task {
                    Some(Task::Model) => link
                        .model
                        .iter()
                        .all(|own| *own == Drawing::blank() || own.json() == *draft),
                    Some(task) => !task.is_run() || link.moment == Moment::default(),
                    None => false,
                }
            });
        if let Some((task, draft)) = task.zip(draft.as_ref()) {
            link.set_answer(task, draft);
        }
        if lesson
            .as_ref()
            .is_some_and(|lesson| lesson.bars_run() && draft.as_ref().is_none_or(String::is_empty))
        {
            (link.moment, link.dead_ends) = Default::default();
        }
        // A link holds its whole run: choices made earlier in this tab are no part of it.
        self.work.run.forget();
        self.work.logics.refused.clone_from(&link.logics.refused);
        self.set_question(link.question);
        self.view.hide = link.hide;
        self.view.tab = link.tab;
        self.view.dialog = link.logics.refused.is_some().then_some(Dialog::Logic);
        self.work.model.open(
            link.model,
            &self.storage,
            lesson.as_ref().and_then(Lesson::exercise_id),
        );
        self.lessons.open = lesson;
        self.work.model.inquiry.restore(link.inquiry);
        self.work.proofs.is_expanded = link.is_expanded;
        self.work.proofs.restore(link.proofs);
        self.work.logics.restore(link.logics);
        self.work.trees.restore(link.trees, &self.problem);
        self.work.run.settings.strategy = link.strategy;
        self.work.run.replay(link.moment, &link.dead_ends);
        self.view.tell(self.work.run.reduce(RunAction::Tick));
        if let Some(lesson) = &mut self.lessons.open {
            lesson.set_out(draft.as_deref(), &self.problem, &mut self.work);
        }
    }

    /// Stores the model's versions, unless it is a student's that a lecturer is looking at.
    pub(super) fn save_model(&mut self) {
        if !self.context().is_review {
            self.work
                .model
                .save(&mut self.storage, self.lessons.open.as_ref().and_then(Lesson::exercise_id));
        }
    }
}
