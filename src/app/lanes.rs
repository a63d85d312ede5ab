//! One worker, kept busy with whatever the session wants from its lane.
//!
//! A worker has at most one request at a time, so each reply belongs to the request in hand.

use std::rc::Rc;

use gloo_events::EventListener;
use gloo_timers::callback::Timeout;
use wasm_bindgen::JsCast;
use web_sys::{MessageEvent, Worker};
use yew::Callback;

use super::browser;
use crate::session::run::RunAction;
use crate::session::{Action, Lane};
use crate::worker::Failure;
use crate::worker::messages::{JobResult, Reply, Request};

/// How long a superseded request may run on. Most end sooner than a new worker would start.
const GRACE_MS: u32 = 80;

pub(super) enum Event {
    /// The token names the worker that it came from.
    Reply(Rc<()>, Reply),
    Died(Rc<()>),
    Overdue,
    Inline(Request, JobResult),
}

struct Process {
    worker: Worker,
    token: Rc<()>,
    is_ready: bool,
    running: Option<Request>,
    overdue: Option<Timeout>,
    _listeners: [EventListener; 2],
}

impl Drop for Process {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}

pub(super) struct WorkerLane {
    events: Callback<Event>,
    inline: Option<Callback<Request, JobResult>>,
    wanted: Option<Request>,
    process: Option<Process>,
}

impl WorkerLane {
    pub fn new(
        events: Callback<Event>,
        inline: Option<Callback<Request, JobResult>>,
    ) -> WorkerLane {
        WorkerLane { events, inline, wanted: None, process: None }
    }

    pub fn want(&mut self, wanted: Option<Request>) {
        if self.wanted != wanted {
            self.wanted = wanted;
            self.pump();
        }
    }

    fn pump(&mut self) {
        if let (Some(inline), Some(request)) = (&self.inline, &self.wanted) {
            return self.events.emit(Event::Inline(request.clone(), inline.emit(request.clone())));
        }
        if let (None, Some(request)) = (&self.process, &self.wanted) {
            self.process = self.spawn();
            if self.process.is_none() {
                self.events.emit(Event::Inline(request.clone(), Err(Failure::WorkerNotStarted)));
            }
        }
        let Some(process) = self.process.as_mut().filter(|process| process.is_ready) else {
            return;
        };
        if process.running.is_some() {
            let events = self.events.clone();
            process
                .overdue
                .get_or_insert_with(|| Timeout::new(GRACE_MS, move || events.emit(Event::Overdue)));
        } else if let Some(request) = &self.wanted {
            let posted = serde_wasm_bindgen::to_value(request)
                .map(|message| process.worker.post_message(&message));
            process.running = Some(request.clone());
            if !matches!(posted, Ok(Ok(()))) {
                self.events.emit(Event::Died(process.token.clone()));
            }
        }
    }

    fn spawn(&self) -> Option<Process> {
        // The build writes the worker's address here, with a hash that ties it to this page.
        let meta = browser::document().query_selector("meta[name=worker]").ok()??;
        let (worker, token) = (Worker::new(&meta.get_attribute("content")?).ok()?, Rc::new(()));
        let (events, from) = (self.events.clone(), token.clone());
        let on_message = EventListener::new(&worker, "message", move |event| {
            let reply =
                serde_wasm_bindgen::from_value(event.unchecked_ref::<MessageEvent>().data());
            events.emit(
                reply.map_or(Event::Died(from.clone()), |reply| Event::Reply(from.clone(), reply)),
            );
        });
        let (events, from) = (self.events.clone(), token.clone());
        let on_error =
            EventListener::new(&worker, "error", move |_| events.emit(Event::Died(from.clone())));
        Some(Process {
            worker,
            token,
            is_ready: false,
            running: None,
            overdue: None,
            _listeners: [on_message, on_error],
        })
    }

    /// What the session is to hear of `event`.
    pub fn handle(&mut self, lane: Lane, event: Event) -> Option<Action> {
        let (request, result) = match event {
            Event::Inline(request, result) => (request, result),
            Event::Overdue => {
                self.process
                    .take_if(|process| process.running.is_some() && process.running != self.wanted);
                self.process.iter_mut().for_each(|process| process.overdue = None);
                if self.process.is_none() {
                    self.pump();
                }
                return None;
            }
            Event::Died(token) => {
                let mut process =
                    self.process.take_if(|process| Rc::ptr_eq(&process.token, &token))?;
                match process.running.take() {
                    Some(request) => (request, Err(Failure::WorkerCrashed)),
                    None => (self.wanted.clone()?, Err(Failure::WorkerNotStarted)),
                }
            }
            Event::Reply(token, reply) => {
                let process =
                    self.process.as_mut().filter(|process| Rc::ptr_eq(&process.token, &token))?;
                match reply {
                    Reply::Progress(steps) => {
                        return Some(Action::Run(RunAction::Searched(steps as u64)));
                    }
                    Reply::Ready => {
                        process.is_ready = true;
                        self.pump();
                        return None;
                    }
                    Reply::Panicked(message) => {
                        (self.process.take()?.running.take()?, Err(Failure::Internal(message)))
                    }
                    Reply::Done(result) => {
                        process.overdue = None;
                        (process.running.take()?, result)
                    }
                }
            }
        };
        // The session is asked again after every action, and may even want the same request anew.
        self.wanted = None;
        Some(Action::JobDone(lane, request, result))
    }
}
