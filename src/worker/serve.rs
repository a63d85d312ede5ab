//! The worker's message loop.

use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

use super::Failure;
use super::jobs::JobRunner;
use super::messages::{Reply, Request};

/// Answers the page's requests until the worker is terminated.
pub fn serve() {
    // Without this the page could not tell a bug from a lack of memory: both end in a trap.
    std::panic::set_hook(Box::new(|panic| post(&Reply::Panicked(panic.to_string()))));
    let scope: DedicatedWorkerGlobalScope = js_sys::global().unchecked_into();
    let mut runner = JobRunner::default();
    let on_message = Closure::<dyn FnMut(MessageEvent)>::new(move |event: MessageEvent| {
        let request = serde_wasm_bindgen::from_value::<Request>(event.data());
        let progress = |steps: u64| post(&Reply::Progress(steps as f64));
        let request = request.map_err(|error| Failure::Internal(error.to_string()));
        post(&Reply::Done(request.and_then(|request| runner.answer(&request, &progress))));
    });
    scope.set_onmessage(Some(on_message.into_js_value().unchecked_ref()));
    post(&Reply::Ready);
}

fn post(reply: &Reply) {
    let scope: DedicatedWorkerGlobalScope = js_sys::global().unchecked_into();
    let message = serde_wasm_bindgen::to_value(reply).expect_throw("replies are plain data");
    scope.post_message(&message).expect_throw("plain data can be posted");
}
