//! Opening things: an example, a lesson or an address. Each is first made into a [`Link`], so there
//! is one way in, and what can be opened can also be shared.

use super::class::remember_sheet;
use super::lessons::{Chapter, Lesson};
use super::link::Link;
use super::model::fits_in_link;
use super::run::RunAction;
use super::{Dialog, Session};
use crate::classroom::answer::Answer;
use crate::classroom::form::Form;
use crate::figure::model::Drawing;
use crate::figure::tab::Tab;
use crate::learn::examples::{EXAMPLES, Setup};
use crate::moment::Moment;
use crate::record::run::Run;

impl Session {
    /// The link that opens the session as it stands.
    pub fn link(&self) -> Link {
        let lesson = self.lessons.open.as_ref().filter(|lesson| lesson.reviewed_row.is_none());
        let chapter = lesson.map(|lesson| lesson.chapter.clone());
        // The answers to a sheet stay out of its address, which students pass on.
        if let Some(Chapter::Sheet(..)) = chapter {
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
            proofs: self.work.proofs.linked(),
            is_expanded: self.work.proofs.is_expanded,
            chapter,
            model: self.work.model.edited().filter(|drawing| fits_in_link(drawing)).cloned(),
        }
    }

    pub(super) fn open_example(&mut self, number: usize) {
        let Some(example) = EXAMPLES.get(number) else { return };
        self.open(Link { hide: self.view.hide, ..self.link_to(&example.setup) }, None);
        self.problem.example = Some(number);
    }

    /// Opens a lesson, and keeps the user's own problem for when it is closed.
    pub(super) fn begin(&mut self, chapter: Chapter) {
        let Some(lesson) = Lesson::new(chapter) else { return };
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
            // Going on with the formula would show the verdict of the homework.
            None if self.lessons.open.as_ref().is_some_and(Lesson::is_homework) => {
                self.open_example(0)
            }
            None => {}
        }
        self.lessons.open = None;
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
            let lesson = link.chapter.clone().and_then(Lesson::new);
            if link.chapter.is_some() && lesson.is_none() {
                lost.push("it names a lesson that does not exist".to_owned());
            }
            // A built-in lesson is about its own problem, whatever else the link says.
            let is_other = |setup: &Setup| setup.question() != link.question;
            match lesson {
                Some(lesson) if lesson.statement().is_some() => self.open_lesson(lesson),
                Some(lesson) if lesson.setup().is_some_and(is_other) => self.open_lesson(lesson),
                Some(lesson) if lesson.setup().is_none() => {
                    self.open(Link { tab: lesson.first_tab(), ..link }, Some(lesson))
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
        let question = match lesson.statement() {
            Some(statement) => statement.question().unwrap_or_default(),
            None => self.problem.question.clone(),
        };
        let link = match lesson.setup() {
            Some(setup) => self.link_to(setup),
            None => Link { question, ..Link::default() },
        };
        let mut dialog = None;
        if let Chapter::Sheet(sheet, position) = &mut lesson.chapter {
            remember_sheet(sheet, &mut self.storage);
            dialog = position.is_none().then_some(Dialog::Sheet);
            position.get_or_insert(0);
        }
        self.open(Link { tab: lesson.first_tab(), ..link }, Some(lesson));
        self.view.dialog = dialog;
    }

    /// Opens the link, with the lesson's draft unless the link has an answer of its own.
    fn open(&mut self, mut link: Link, lesson: Option<Lesson>) {
        let pick = match lesson
            .as_ref()
            .and_then(|lesson| lesson.draft(&link.question, &self.storage))
        {
            Some(Answer::Model(_)) if link.model.iter().any(|own| *own != Drawing::blank()) => None,
            Some(Answer::Run { .. }) if link.moment != Moment::default() => None,
            draft => draft.and_then(|draft| link.set_answer(draft)),
        };
        self.open_with(link, lesson, pick);
        if let Some(lesson) = &mut self.lessons.open {
            lesson.recall_solved_model(&self.problem, &self.work, &self.storage);
        }
    }

    /// Opens the answer in this row and column of the marks.
    pub(super) fn review(&mut self, row: usize, exercise: usize) -> Option<()> {
        let answer =
            self.class.marks(&self.storage).rows.get(row)?.cells.get(exercise)?.answer.clone();
        let mut lesson = Lesson::new(Chapter::Sheet(self.class.sheet.clone(), Some(exercise)))?;
        lesson.reviewed_row = Some(row);
        let question = lesson.statement()?.question().ok()?;
        let mut link = Link { question, tab: lesson.first_tab(), ..Link::default() };
        let pick = answer.as_deref().and_then(|answer| link.set_answer(answer.clone()));
        lesson.checked = link.model.as_ref().map(|drawing| drawing.model.clone());
        let set_aside = self.own_problem();
        self.open_with(link, Some(lesson), pick);
        self.lessons.open.as_ref()?.show_named_axiom(&mut self.work, &mut self.view.tab);
        self.lessons.set_aside = set_aside;
        self.class.last_reviewed = Some((row, exercise));
        Some(())
    }

    /// `pick` is the lesson's answer, if it is one for which a link has no place.
    fn open_with(&mut self, link: Link, mut lesson: Option<Lesson>, pick: Option<Answer>) {
        // A link holds its whole run: choices made earlier in this tab are no part of it.
        self.work.run.forget();
        self.work.logics.refused.clone_from(&link.logics.refused);
        self.set_question(link.question);
        self.view.hide = link.hide;
        self.view.tab = link.tab;
        self.view.dialog = link.logics.refused.is_some().then_some(Dialog::Logic);
        if let Some(lesson) = &mut lesson {
            lesson.restore_pick(pick, &self.problem);
        }
        let blank = lesson.as_ref().is_some_and(Lesson::builds_model).then(Drawing::blank);
        self.lessons.open = lesson;
        let exercise = self.exercise_id();
        self.work.model.open(link.model.or(blank), &self.storage, exercise.as_deref());
        self.work.proofs.is_expanded = link.is_expanded;
        self.work.proofs.restore(link.proofs);
        self.work.logics.restore(link.logics);
        self.work.run.settings.strategy = link.strategy;
        self.work.run.replay(link.moment, &link.dead_ends);
        self.view.tell(self.work.run.reduce(RunAction::Tick));
    }

    fn exercise_id(&self) -> Option<String> {
        self.lessons.open.as_ref()?.exercise_id(&self.problem.question)
    }

    /// Stores the model's versions, unless it is a student's that a lecturer is looking at.
    pub(super) fn save_model(&mut self) {
        if !self.context().is_review {
            let exercise = self.exercise_id();
            self.work.model.save(&mut self.storage, exercise.as_deref());
        }
    }
}
