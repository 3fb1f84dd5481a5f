//! What the module needs from the worker that it runs in.

use wasm_bindgen::prelude::*;
use web_sys::DedicatedWorkerGlobalScope;

fn worker() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

/// Posts `{kind: value}` to the page, without waiting for the current call to return.
fn post(kind: &str, value: &JsValue) {
    let message = js_sys::Object::new();
    // Neither can fail on a fresh object of plain data.
    let _ = js_sys::Reflect::set(&message, &kind.into(), value);
    let _ = worker().post_message(&message);
}

/// A panic reaches JavaScript as a bare trap, so its message is sent ahead.
#[wasm_bindgen(start)]
fn report_panics() {
    std::panic::set_hook(Box::new(|panic| post("panic", &panic.to_string().into())));
}
