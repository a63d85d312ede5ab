//! The page. Views only render the [`Session`] and send it actions; this module carries out what
//! the session then wants from the browser: workers, timers, history and storage.

mod backup;
mod browser;
mod canvas;
mod class;
mod crash;
mod dialogs;
mod embed;
mod export;
mod files;
mod help;
mod history;
mod keys;
mod lanes;
mod legend;
mod lessons;
mod logics;
mod masthead;
mod model;
mod paper;
mod placeholder;
mod problem;
mod proofs;
mod run;
mod share;
mod tabs;
mod text;
mod tree;
mod viewport;
mod widgets;

use gloo_events::{EventListener, EventListenerOptions};
use gloo_timers::callback::Timeout;
use wasm_bindgen::JsCast;
use yew::prelude::*;

use crate::figure::run::Pick;
use crate::session::lessons::Lesson;
use crate::session::lessons::screen::{LessonScreen, Surroundings};
use crate::session::link::is_embedded;
use crate::session::problem::screen::EntryScreen;
use crate::session::run::RunAction;
use crate::session::run::{Look, Move};
use crate::session::storage::Storage;
use crate::session::tabs::TabRow;
use crate::session::verdict::VerdictScreen;
use crate::session::{Action, Lane, Session};
use crate::worker::jobs::JobRunner;
use crate::worker::messages::{JobResult, Request};
use history::History;
use lanes::WorkerLane;
use widgets::Dispatch;

/// Starts the page in the document's `#app`.
pub fn run() {
    let root = browser::document().get_element_by_id("app").expect("index.html has #app");
    crash::announce_panics();
    root.set_inner_html("");
    yew::Renderer::<App>::with_root_and_props(root, Props { inline: None }).render();
}

/// Starts the page in `root`, doing the workers' jobs on its own thread, for a host without the
/// worker's files.
pub fn run_without_workers(root: web_sys::Element) {
    let inline = Callback::from(|request: Request| JobRunner::default().answer(&request, &|_| ()));
    yew::Renderer::<App>::with_root_and_props(root, Props { inline: Some(inline) }).render();
}

#[derive(PartialEq, Properties)]
struct Props {
    /// A callback, so that the solver is linked into the page only if it is given.
    inline: Option<Callback<Request, JobResult>>,
}

enum Message {
    Act(Action),
    Key(KeyboardEvent),
    Lane(Lane, lanes::Event),
    FollowAddress,
    WriteAddress,
}

struct App {
    session: Session,
    /// One for the life of the page, so that views whose props are unchanged are not drawn again.
    dispatch: Dispatch,
    lanes: [WorkerLane; 3],
    /// `None` if the page is embedded in another.
    history: Option<History>,
    /// Brings the address up to date with a long formula.
    long_link: Option<Timeout>,
    tick: Option<Timeout>,
    /// Whether the keyboard was on some control before an action since the last `rendered`.
    had_focus: bool,
    /// What the last action brought up, which on a phone can lie off the screen.
    to_reveal: Option<&'static str>,
    _listeners: [EventListener; 3],
}

impl Component for App {
    type Message = Message;
    type Properties = Props;

    fn create(context: &Context<App>) -> App {
        let is_embedded = is_embedded(&browser::fragment());
        let storage = if is_embedded { Storage::default() } else { browser::load_storage() };
        let session = Session::new(&browser::fragment(), storage);
        let (link, window) = (context.link(), browser::window());
        let navigate = link.callback(|()| Message::Act(Action::Navigate(browser::fragment())));
        let key = link.callback(|event: Event| Message::Key(event.unchecked_into()));
        let active = EventListenerOptions::enable_prevent_default();
        let stored = link.batch_callback(|event: Event| browser::stored(&event).map(Message::Act));
        let listeners = [
            match is_embedded {
                true => embed::let_wheel_scroll(),
                false => {
                    EventListener::new(&window, "storage", move |event| stored.emit(event.clone()))
                }
            },
            EventListener::new(&window, "hashchange", move |_| navigate.emit(())),
            EventListener::new_with_options(&window, "keydown", active, move |event| {
                key.emit(event.clone())
            }),
        ];
        let lanes = Lane::ALL.map(|lane| {
            let events = link.callback(move |event| Message::Lane(lane, event));
            WorkerLane::new(events, context.props().inline.clone())
        });
        let history = (!is_embedded)
            .then(|| History::new(&session, link.callback(|()| Message::WriteAddress)));
        let mut app = App {
            session,
            dispatch: Dispatch { send: link.callback(Message::Act) },
            lanes,
            history,
            long_link: None,
            tick: None,
            had_focus: false,
            to_reveal: None,
            _listeners: listeners,
        };
        app.follow_session(context);
        app
    }

    fn update(&mut self, context: &Context<App>, message: Message) -> bool {
        let action = match message {
            Message::Act(action) => Some(action),
            Message::Key(event) => keys::action(&self.session, &event),
            Message::Lane(lane, event) => self.lanes[lane as usize].handle(lane, event),
            Message::FollowAddress => {
                self.long_link = None;
                self.history.iter_mut().for_each(|history| history.follow(&self.session));
                None
            }
            Message::WriteAddress => {
                self.history.iter_mut().for_each(History::flush);
                None
            }
        };
        let Some(action) = action else { return false };
        // After a slow render yew yields before it calls `rendered`. An action of a timer or a
        // worker can come in that gap, and must not cancel what the user's action asked for.
        self.had_focus |= keys::has_focus();
        self.to_reveal = match action {
            Action::Run(RunAction::Move(
                Move::Step | Move::Choose(_) | Move::ToChoice | Move::WayBack,
            )) => Some(".side:has(> .next:empty) > .sentence, .next:not(:empty)"),
            Action::Begin(_) => Some(".lesson"),
            Action::Run(RunAction::Look(Look::Pick(Some(Pick::World(_))))) => Some(".card"),
            _ => self.to_reveal,
        };
        let is_navigation = matches!(action, Action::Navigate(_));
        if matches!(action, Action::Run(RunAction::Tick) | Action::Run(RunAction::Move(_))) {
            self.tick = None;
        }
        let is_marked = |session: &Session| session.lessons.open.iter().any(|l| l.mark.is_some());
        let was_marked = is_marked(&self.session);
        self.session.reduce(action);
        if is_marked(&self.session) && !was_marked {
            self.to_reveal = Some(".lesson .mark");
        }
        if let Some(history) = self.history.as_mut().filter(|_| is_navigation) {
            history.arrive(&self.session);
        }
        self.follow_session(context);
        true
    }

    fn rendered(&mut self, _: &Context<App>, _: bool) {
        let had_focus = std::mem::take(&mut self.had_focus);
        // In a frame, revealing would scroll the page around it.
        let to_reveal = self.to_reveal.take().filter(|_| self.history.is_some());
        // The views inside this one may not have been drawn yet.
        let when_drawn = move || {
            if had_focus && !keys::has_focus() {
                keys::regain_focus();
            }
            to_reveal.into_iter().for_each(browser::reveal);
        };
        if had_focus || to_reveal.is_some() {
            Timeout::new(0, when_drawn).forget();
        }
    }

    fn view(&self, _: &Context<App>) -> Html {
        let send = self.dispatch.send.clone();
        let ondrop = move |event: DragEvent| {
            let files = event.data_transfer().and_then(|data| data.files());
            if let Some(files) = files.filter(|files| files.length() > 0) {
                event.prevent_default();
                browser::read_files(&files, send.clone());
            }
        };
        let (session, dispatch) = (&self.session, &self.dispatch);
        let is_embedded = self.history.is_none();
        let (figure, side) = tabs::pane(session, is_embedded, dispatch);
        if is_embedded {
            let fragment = session.link().write().unwrap_or_default();
            return html! {
                <div class="app embedded">
                    <main>
                        { embed::heading(session.problem.parsed.as_ref().ok(), &fragment) }
                        <masthead::Notice text={session.view.notice.clone()} dispatch={dispatch.clone()} />
                        { figure }
                        <div class="side">{ side }</div>
                    </main>
                    { dialogs::dialog(session, dispatch) }
                </div>
            };
        }
        let verdict = html! {
            <problem::verdict::VerdictPanel screen={VerdictScreen::new(session)} dispatch={dispatch.clone()} />
        };
        let entry = || EntryScreen::new(&session.problem, session.work.logics.refused.is_some());
        let head = match (&session.lessons.open, &session.problem.parsed) {
            (Some(open), Ok(problem)) => {
                let verdict = (!session.context().is_exercise_open).then_some(verdict);
                let Session { problem: current, work, class, storage, .. } = session;
                let around = Surroundings { current, work, tab: session.tab(), class, storage };
                lessons::panel(
                    &LessonScreen::new(around, open, problem),
                    problem,
                    verdict,
                    dispatch,
                )
            }
            _ => html! {
                <section class="problem" aria-label="Problem">
                    <problem::FormulaEntry screen={entry()} dispatch={dispatch.clone()} />
                    { verdict }
                </section>
            },
        };
        html! {
            <div class="app" {ondrop} ondragover={|event: DragEvent| event.prevent_default()}>
                <masthead::Masthead example={session.problem.example} dispatch={dispatch.clone()} />
                <main>
                    { head }
                    <masthead::Notice text={session.view.notice.clone()} dispatch={dispatch.clone()} />
                    <div class="workspace">
                        <section class="sheet" aria-label="Figure">
                            if !session.lessons.open.as_ref().is_some_and(Lesson::has_one_view) {
                                <tabs::Tabs row={TabRow::new(session)} dispatch={dispatch.clone()} />
                            }
                            { figure }
                        </section>
                        <section class="side" aria-label="Beside the figure">{ side }</section>
                    </div>
                </main>
                { dialogs::dialog(session, dispatch) }
            </div>
        }
    }
}

impl App {
    fn follow_session(&mut self, context: &Context<App>) {
        if let Some(history) = &mut self.history {
            if self.session.problem.question.text.len() <= problem::LONG_TEXT {
                history.follow(&self.session);
            } else {
                let link = context.link().clone();
                let follow = move || link.send_message(Message::FollowAddress);
                self.long_link.get_or_insert_with(|| Timeout::new(0, follow));
            }
            browser::save_storage(&mut self.session.storage);
        }
        let session = &self.session;
        for lane in Lane::ALL {
            self.lanes[lane as usize].want(session.wanted(lane));
        }
        match session.work.run.next_tick() {
            None => self.tick = None,
            Some(delay) => {
                let link = context.link().clone();
                let tick = move || link.send_message(Message::Act(Action::Run(RunAction::Tick)));
                self.tick.get_or_insert_with(|| Timeout::new(delay, tick));
            }
        }
    }
}
