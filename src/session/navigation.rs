//! Opening things: an example, a lesson or an address. Each is first made into a [`Link`], so there
//! is one way in, and what can be opened can also be shared.

use super::lesson::Lesson;
use super::link::{Chapter, Link, fits_in_link};
use super::run::Run;
use super::stepper::Runs;
use super::{Dialog, Session};
use crate::classroom::answer::Answer;
use crate::classroom::form::Form;
use crate::figure::model::Drawing;
use crate::figure::tab::Tab;
use crate::learn::examples::{EXAMPLES, Setup};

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
            moment: self.run().map(Run::moment).unwrap_or_default(),
            dead_ends: self.run().map(Run::dead_ends).unwrap_or_default(),
            hide: self.view.hide,
            strategy: self.view.strategy,
            tab: self.view.tab,
            views: self.logics.linked(),
            chapter,
            model: self.workbench.edited().filter(|drawing| fits_in_link(drawing)).cloned(),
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
    pub(super) fn own_problem(&self) -> Option<String> {
        let is_changed = self.problem.example.is_none() || self.workbench.edited().is_some();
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
        self.save_versions();
        self.view.visit += 1;
    }

    pub(super) fn navigate(&mut self, fragment: &str) {
        let address = format!("#{}", fragment.trim_start_matches('#'));
        if !Form::HandIn.documents(&address).is_empty() {
            return self.take_files(&[(String::new(), address)]);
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
            strategy: self.view.strategy,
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
            self.remember_sheet(sheet);
            dialog = position.is_none().then_some(Dialog::Sheet);
            position.get_or_insert(0);
        }
        self.open(Link { tab: lesson.first_tab(), ..link }, Some(lesson));
        self.view.dialog = dialog;
    }

    fn open(&mut self, mut link: Link, lesson: Option<Lesson>) {
        let answer = lesson.as_ref().and_then(|lesson| self.resume_draft(&mut link, lesson));
        self.open_with(link, lesson, answer);
        self.recall_solved_model();
    }

    /// `answer` is the lesson's, if it is one for which a link has no place.
    pub(super) fn open_with(
        &mut self,
        link: Link,
        mut lesson: Option<Lesson>,
        answer: Option<Answer>,
    ) {
        let Link { question, moment, dead_ends, hide, strategy, tab, views, chapter: _, model } =
            link;
        // A link holds its whole run: choices made earlier in this tab are no part of it.
        self.runs = Runs::default();
        self.logics.refused = views.refused.clone();
        self.pose(question);
        if let Some(stepper) = &mut self.runs.stepper {
            stepper.run.revisit(&dead_ends);
            stepper.player.replay(&mut stepper.run, moment);
        }
        self.view.hide = hide;
        self.view.strategy = strategy;
        self.view.tab = tab;
        self.view.dialog = views.refused.is_some().then_some(Dialog::Logic);
        self.logics.restore(views);
        match (&mut lesson, answer) {
            (Some(lesson), Some(Answer::YesOrNo(is_yes))) => {
                lesson.guess = Some(is_yes != self.flips_answer(lesson));
            }
            (Some(lesson), Some(Answer::Axiom(candidate))) => lesson.named_axiom = Some(candidate),
            _ => {}
        }
        let blank = lesson.as_ref().is_some_and(Lesson::builds_model).then(Drawing::blank);
        self.lessons.open = lesson;
        self.workbench.reset(self.resume_versions(model.or(blank)));
        self.tick();
    }
}
