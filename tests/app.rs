//! The real page, mounted in a browser, used through its document alone.

#![cfg(all(target_arch = "wasm32", feature = "page"))]

use gloo_timers::future::TimeoutFuture;
use wasm_bindgen::JsCast;
use wasm_bindgen_test::{wasm_bindgen_test, wasm_bindgen_test_configure};
use web_sys::{Element, Event, EventInit, HtmlElement, HtmlTextAreaElement};

wasm_bindgen_test_configure!(run_in_browser);

struct Page(Element);

impl Page {
    async fn mount() -> Page {
        let document = web_sys::window().unwrap().document().unwrap();
        let root = document.create_element("div").unwrap();
        document.body().unwrap().append_child(&root).unwrap();
        lucarne::app::run_without_workers(root.clone());
        let page = Page(root);
        page.sees("[role=status]", "satisfiable").await;
        page
    }

    fn find(&self, selector: &str) -> Option<HtmlElement> {
        self.0.query_selector(selector).unwrap().map(JsCast::unchecked_into)
    }

    fn text(&self, selector: &str) -> String {
        self.find(selector).and_then(|element| element.text_content()).unwrap_or_default()
    }

    async fn sees(&self, selector: &str, expected: &str) {
        for _ in 0..500 {
            if self.text(selector).contains(expected) {
                return;
            }
            TimeoutFuture::new(20).await;
        }
        panic!("{selector} says “{}”, not “{expected}”", self.text(selector));
    }

    /// Waits for the control to be enabled, since yew may spread a slow render over several tasks.
    async fn click(&self, selector: &str) {
        for _ in 0..500 {
            if let Some(control) = self.find(selector).filter(|c| !c.has_attribute("aria-disabled"))
            {
                control.click();
                return TimeoutFuture::new(0).await;
            }
            TimeoutFuture::new(20).await;
        }
        panic!("{selector} cannot be clicked");
    }

    async fn enter(&self, formula: &str) {
        let area: HtmlTextAreaElement = self.find("textarea").unwrap().unchecked_into();
        area.set_value(formula);
        let bubbling = EventInit::new();
        bubbling.set_bubbles(true);
        area.dispatch_event(&Event::new_with_event_init_dict("input", &bubbling).unwrap()).unwrap();
        TimeoutFuture::new(0).await;
    }
}

#[wasm_bindgen_test]
async fn a_student_types_chooses_goes_back_and_reads_the_verdict() {
    let page = Page::mount().await;
    page.click(".verdict input[type=checkbox]").await;
    page.enter("<0>~p & [0]([1]p | [1]q)").await;
    page.sees(".reading", "◇₀¬p ∧ □₀(□₁p ∨ □₁q)").await;
    for node in ["world 2 (v₀)", "World 4 (v₂) gets", "World 3 (v₁) gets"] {
        page.click("[title^='Run to the next choice']").await;
        page.sees(".sentence", node).await;
        page.click(".option").await;
    }
    page.click("[title^='One step (']").await;
    page.sees(".sentence", "Dead end").await;
    assert!(!page.text("[role=status]").contains("satisfiable"));

    page.click("[title^='One step back']").await;
    page.click("[title^='One step back']").await;
    page.sees(".option", "dead end").await;
    page.click(".option + .option").await;
    page.click("[title^='Run to the end']").await;
    page.sees("[role=status]", "The run's model was checked").await;
    assert_eq!(page.text("[role=status] strong"), "satisfiable");

    page.enter("<0>~p & [0][1]p").await;
    page.click("[title^='Run to the end']").await;
    page.sees("[role=status]", "The search is finished").await;
    assert_eq!(page.text("[role=status] strong"), "unsatisfiable");

    page.enter("<0>~p &").await;
    page.sees("[role=alert]", "At character 7: an operand is missing").await;
    assert_eq!(page.text("[role=alert] mark"), "&");
    assert_eq!(page.text("[role=status] strong"), "No verdict");
}
