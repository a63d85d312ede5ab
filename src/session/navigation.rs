//! Opening things: an example, a lesson or an address. Each is first made into a [`Link`], so there
//! is one way in, and what can be opened can also be shared.

use super::lesson::Lesson;
use super::link::{Chapter, Link, fits_in_link};
use super::run::Run;
use super::stepper::Runs;
use super::workbench::{Bench, Workbench};
use super::{Dialog, Session};
use crate::figure::tab::Tab;
use crate::learn::examples::{EXAMPLES, Setup};

impl Session {
    /// The link that opens the session as it stands.
    pub fn link(&self) -> Link {
        Link {
            question: self.problem.question.clone(),
            moment: self.run().map(Run::moment).unwrap_or_default(),
            dead_ends: self.run().map(Run::dead_ends).unwrap_or_default(),
            hide: self.view.hide,
            strategy: self.view.strategy,
            tab: self.view.tab,
            views: self.logics.linked(),
            chapter: self.lessons.open.as_ref().map(|lesson| lesson.chapter.clone()),
            model: self.workbench.edited().filter(|model| fits_in_link(model)).cloned(),
        }
    }

    pub(super) fn open_example(&mut self, number: usize) {
        let Some(example) = EXAMPLES.get(number) else { return };
        self.workbench = Workbench::default();
        self.open(Link { hide: self.view.hide, ..self.link_to(&example.setup) }, None);
        self.problem.example = Some(number);
    }

    /// Opens a built-in lesson, and keeps the user's own problem for when it is closed.
    pub(super) fn begin(&mut self, chapter: Chapter) {
        let Some(lesson) = Lesson::new(chapter) else { return };
        let is_own = self.lessons.open.is_none() && self.problem.example.is_none();
        let own = self.lessons.set_aside.take().or_else(|| is_own.then(|| self.link().write())?);
        self.open_lesson(lesson);
        self.lessons.set_aside = own;
    }

    pub(super) fn leave(&mut self) {
        if let Some(fragment) = self.lessons.set_aside.take() {
            self.navigate(&fragment);
        }
        self.lessons.open = None;
        self.view.visit += 1;
    }

    pub(super) fn navigate(&mut self, fragment: &str) {
        let (link, mut lost) = Link::read(fragment);
        let visit = self.view.visit;
        if fragment.trim_start_matches('#').is_empty() {
            self.open_example(0);
        }
        if let Some(link) = link {
            // The browser's history holds the model that is left behind, unless it is too large.
            if self.workbench.edited().is_some_and(|model| fits_in_link(model)) {
                self.workbench.reduce(None, None, Bench::Discard);
            }
            let lesson = link.chapter.clone().and_then(Lesson::new);
            if link.chapter.is_some() && lesson.is_none() {
                lost.push("it names a lesson that does not exist".to_owned());
            }
            // A built-in lesson is about its own problem, whatever else the link says.
            let is_other = |setup: &Setup| setup.question() != link.question;
            match lesson {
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

    fn open_lesson(&mut self, lesson: Lesson) {
        let link = lesson.setup().map_or_else(|| self.link(), |setup| self.link_to(setup));
        self.workbench = Workbench::default();
        self.open(Link { tab: lesson.first_tab(), ..link }, Some(lesson));
    }

    fn open(&mut self, link: Link, lesson: Option<Lesson>) {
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
        if lesson.as_ref().is_some_and(Lesson::builds_model) {
            self.workbench = Workbench::default();
            self.workbench.reduce(None, None, Bench::Blank);
        }
        model.into_iter().for_each(|model| self.workbench.restore(model));
        self.lessons.open = lesson;
        self.tick();
    }
}
