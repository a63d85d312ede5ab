//! The Export menu: the options for print, and a button for each kind of file.

use std::rc::Rc;

use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{
    Blob, BlobPropertyBag, CanvasRenderingContext2d, HtmlAnchorElement, HtmlCanvasElement,
    HtmlImageElement, Url,
};
use yew::prelude::*;

use super::browser::{document, window};
use super::widgets::button;
use crate::figure::print::Print;
use crate::figure::scene::Scene;
use crate::figure::{svg, tikz};

/// The longest side of a PNG. Phones refuse much larger canvases.
const MAX_PIXELS: f64 = 4000.0;

#[derive(PartialEq, Properties)]
pub(super) struct Props {
    /// The name of the files, without an ending. Each kind of figure has its own.
    pub name: AttrValue,
    /// Draws the figure for print.
    pub draw: Callback<Print, Scene>,
    /// Whether the figure has sets, which could stand in a table.
    pub has_sets: bool,
}

#[component]
pub(super) fn ExportOptions(props: &Props) -> Html {
    let state = use_state(Print::default);
    let print = *state;
    let option = |label: &'static str, checked: bool, toggled: Print| {
        let state = state.setter();
        html! {
            <label class="check">
                <input type="checkbox" {checked} onchange={move |_| state.set(toggled)} />
                { label }
            </label>
        }
    };
    let writer = |write: fn(&Scene, Print) -> String| {
        let draw = props.draw.clone();
        move || write(&draw.emit(print), print)
    };
    let png_source = writer(svg::standalone);
    let png_file = format!("{}.png", props.name);
    let png = Callback::from(move |_| {
        let saved = save_png(png_source(), png_file.clone());
        spawn_local(async move { report(saved.await) });
    });
    let Print { is_clean, is_monochrome, has_table } = print;
    html! {
        <div class="export">
            { option("Clean: no highlights", is_clean, Print { is_clean: !is_clean, ..print }) }
            { option("Monochrome", is_monochrome, Print { is_monochrome: !is_monochrome, ..print }) }
            if props.has_sets {
                { option("Names, with the sets in a table", has_table, Print { has_table: !has_table, ..print }) }
            }
            <p class="row">
                { text_button("SVG", format!("{}.svg", props.name), writer(svg::standalone)) }
                { button("quiet", "PNG".into(), None, Some(png)) }
                { text_button("TikZ", format!("{}.tex", props.name), writer(tikz::document)) }
            </p>
        </div>
    }
}

/// The options for a figure that is printed as it is drawn.
pub(super) fn figure_buttons(scene: &Rc<Scene>, name: &'static str) -> Html {
    let scene = scene.clone();
    html! { <ExportOptions {name} draw={move |_| (*scene).clone()} has_sets=false /> }
}

/// A button that saves what `contents` gives when it is pressed.
pub(super) fn text_button(
    label: &'static str,
    file: String,
    contents: impl Fn() -> String + 'static,
) -> Html {
    let save = move |_| save_text(&file, &contents());
    button("quiet", label.into(), None, Some(Callback::from(save)))
}

pub(super) fn save_text(file: &str, text: &str) {
    report(blob_url(text, "application/octet-stream").and_then(|url| download(&url, file)));
}

fn report(result: Result<(), JsValue>) {
    if result.is_err() {
        let _ = window()
            .alert_with_message("The browser could not make this file. Another format may work.");
    }
}

fn blob_url(text: &str, kind: &str) -> Result<String, JsValue> {
    let options = BlobPropertyBag::new();
    options.set_type(kind);
    let url = Url::create_object_url_with_blob(&Blob::new_with_str_sequence_and_options(
        &js_sys::Array::of1(&text.into()),
        &options,
    )?)?;
    let spent = url.clone();
    gloo_timers::callback::Timeout::new(60_000, move || drop(Url::revoke_object_url(&spent)))
        .forget();
    Ok(url)
}

fn download(url: &str, file: &str) -> Result<(), JsValue> {
    let anchor: HtmlAnchorElement = document().create_element("a")?.unchecked_into();
    anchor.set_href(url);
    anchor.set_download(file);
    anchor.click();
    Ok(())
}

async fn save_png(svg: String, file: String) -> Result<(), JsValue> {
    let image = HtmlImageElement::new()?;
    image.set_src(&blob_url(&svg, "image/svg+xml")?);
    JsFuture::from(image.decode()).await?;
    let (width, height) = (f64::from(image.width()), f64::from(image.height()));
    let scale = (MAX_PIXELS / width.max(height)).min(3.0);
    let canvas: HtmlCanvasElement = document().create_element("canvas")?.unchecked_into();
    canvas.set_width((width * scale) as u32);
    canvas.set_height((height * scale) as u32);
    let context: CanvasRenderingContext2d =
        canvas.get_context("2d")?.ok_or(JsValue::NULL)?.unchecked_into();
    context.draw_image_with_html_image_element_and_dw_and_dh(
        &image,
        0.0,
        0.0,
        width * scale,
        height * scale,
    )?;
    download(&canvas.to_data_url()?, &file)
}
