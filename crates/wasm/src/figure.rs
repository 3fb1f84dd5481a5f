//! Exports for the figure: its scene, the edits that tools make, and what goes with a verdict.

use porism_drawing::{Edited, FigureEdit, Overlay, Room, Scene, Spot, Tool};
use porism_rings::{Plot, PlotRequest, PlotSource};
use porism_sheet::Budget;
use porism_sheet::internal::{Completions, Journey, Session, Support, Translation};
use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::convert::{Returned, to_js};
use crate::host::{budget, quiet_budget};
use crate::session;

/// Loci are found again at each move of a drag, and so are given only this long.
const LOCI_SECONDS: f64 = 0.15;

#[derive(Serialize, Tsify)]
pub struct Toolbox {
    tools: Vec<Tool>,
}

#[derive(Serialize, Deserialize, Tsify)]
pub struct Arrangement {
    spots: Vec<Spot>,
}

#[wasm_bindgen]
pub fn figure_tools() -> Returned<Toolbox> {
    to_js(&Toolbox {
        tools: porism_drawing::tools(),
    })
}

/// What the editor can offer in a sheet that is being typed.
#[wasm_bindgen]
pub fn completions(text: &str) -> Returned<Completions> {
    to_js(&porism_sheet::internal::completions(text))
}

#[wasm_bindgen]
pub fn figure_scene(text: &str, overlay: Option<Ts<Overlay>>) -> Returned<Scene> {
    scene(text, &[], overlay)
}

#[wasm_bindgen]
pub fn figure_preview(
    text: &str,
    arrangement: Ts<Arrangement>,
    overlay: Option<Ts<Overlay>>,
) -> Returned<Scene> {
    scene(text, &arrangement.to_rust()?.spots, overlay)
}

fn scene(text: &str, spots: &[Spot], overlay: Option<Ts<Overlay>>) -> Returned<Scene> {
    let overlay = overlay.as_ref().map(Ts::to_rust).transpose()?;
    let mut scene = porism_drawing::preview(text, spots, &overlay.unwrap_or_default())?;
    if spots.is_empty() && !scene.loci.is_empty() {
        draw_loci(text, &mut scene, &quiet_budget(LOCI_SECONDS));
    }
    to_js(&scene)
}

/// Apart from `scene`, so that a figure with no locus does not load it.
#[inline(never)]
fn draw_loci(text: &str, scene: &mut Scene, budget: &Budget) {
    if let Ok(session) = Session::open(text) {
        session.draw_loci(scene, budget);
    }
}

/// The scene, with time for loci that are slow to find.
#[wasm_bindgen]
pub fn figure_with_loci(text: &str) -> Returned<Scene> {
    let mut scene = porism_drawing::scene(text)?;
    draw_loci(text, &mut scene, &budget(20));
    to_js(&scene)
}

/// The way of the point that drives the locus of a statement.
#[wasm_bindgen]
pub fn figure_journey(text: &str, statement: usize) -> Returned<Journey> {
    let (session, scene) = (Session::open(text)?, porism_drawing::scene(text)?);
    to_js(
        &session
            .journey(&scene, statement, &budget(2))
            .unwrap_or_default(),
    )
}

/// Where a point may go within a window.
#[wasm_bindgen]
pub fn figure_room(
    text: &str,
    point: &str,
    left: f64,
    bottom: f64,
    right: f64,
    top: f64,
) -> Returned<Room> {
    to_js(&porism_drawing::room(
        text,
        point,
        [left, bottom, right, top],
    )?)
}

#[wasm_bindgen]
pub fn edit_figure(text: &str, edit: Ts<FigureEdit>) -> Returned<Edited> {
    to_js(&porism_drawing::edit(text, &edit.to_rust()?)?)
}

/// It shares a worker with dragging, so it is given only a moment.
#[wasm_bindgen]
pub fn translation(text: &str, line: Option<usize>) -> Returned<Translation> {
    to_js(&porism_sheet::internal::translation(
        text,
        line,
        &budget(1),
    )?)
}

#[wasm_bindgen]
pub fn verdict_support(text: &str, line: usize) -> Returned<Support> {
    to_js(&porism_sheet::internal::support(
        &session::open(text)?,
        line,
        &budget(60),
    ))
}

#[wasm_bindgen]
pub fn plot(source: Ts<PlotSource>, request: Ts<PlotRequest>) -> Returned<Plot> {
    let plot = porism_rings::plot(&source.to_rust()?, &request.to_rust()?, &budget(2));
    to_js(&plot.map_err(|why| JsError::new(&why))?)
}

/// Has no spots if no such figure is found.
#[wasm_bindgen]
pub fn degenerate_figure(text: &str, line: usize, condition: usize) -> Returned<Arrangement> {
    let spots =
        porism_sheet::internal::degenerate(&session::open(text)?, line, condition, &budget(30));
    let spots = spots.unwrap_or_default();
    to_js(&Arrangement { spots })
}
