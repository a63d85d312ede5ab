//! Saves figures and certificates as files.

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
use crate::figure::scene::Scene;
use crate::figure::{svg, tikz};

/// The longest side of a PNG. Phones refuse much larger canvases.
const MAX_PIXELS: f64 = 4000.0;

pub(super) fn figure_buttons(scene: &Rc<Scene>, name: &'static str) -> Html {
    let (for_svg, for_png, for_tikz) = (scene.clone(), scene.clone(), scene.clone());
    let png = Callback::from(move |_| {
        let scene = for_png.clone();
        spawn_local(async move { report(save_png(&scene, name).await) });
    });
    html! {
        <>
            { text_button("SVG", format!("{name}.svg"), move || svg::standalone(&for_svg)) }
            { button("quiet", "PNG".into(), None, Some(png)) }
            { text_button("TikZ", format!("{name}.tex"), move || tikz::document(&for_tikz)) }
        </>
    }
}

/// A button that saves what `contents` gives when it is pressed.
pub(super) fn text_button(
    label: &'static str,
    file: String,
    contents: impl Fn() -> String + 'static,
) -> Html {
    let save = move |_| {
        report(
            blob_url(&contents(), "application/octet-stream").and_then(|url| download(&url, &file)),
        )
    };
    button("quiet", label.into(), None, Some(Callback::from(save)))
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

async fn save_png(scene: &Scene, name: &str) -> Result<(), JsValue> {
    let image = HtmlImageElement::new()?;
    image.set_src(&blob_url(&svg::standalone(scene), "image/svg+xml")?);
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
    download(&canvas.to_data_url()?, &format!("{name}.png"))
}
