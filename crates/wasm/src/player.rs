//! Exports for the player. Each call names its run in full; the last run is kept as a cache.

use std::cell::RefCell;
use std::time::Duration;

use porism_algebra::Budget;
use porism_player::{
    Frame, Handout, NoSteps, Options, Player, PracticeMove, PracticeState, Question, RunExtent,
    RunRoute,
};
use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::convert::{Returned, to_js};
use crate::host::budget;
use crate::session;

/// A call gives the page its turn after this long, unless it is in the middle of one operation.
const SLICE: Duration = Duration::from_millis(100);
/// How long each run of a comparison is followed.
const TALLY: Duration = Duration::from_secs(2);
/// A call that is still not done by then ends the run.
const LIMIT_SECONDS: u32 = 30;

#[derive(Deserialize, Tsify)]
pub struct RunRequest {
    text: String,
    line: Option<usize>,
    options: Options,
}

#[derive(Serialize, Tsify)]
#[serde(untagged)]
pub enum Playback {
    Steps {
        route: RunRoute,
        extent: Box<RunExtent>,
        /// The number of the frame, if there is one.
        step: usize,
        frame: Option<Box<Frame>>,
    },
    NoSteps {
        reason: String,
    },
}

#[derive(Default)]
struct Cache {
    question: Option<((String, Option<usize>), Question)>,
    player: Option<(Options, Player)>,
}

thread_local! {
    static CACHE: RefCell<Cache> = RefCell::default();
}

/// Drops the last run, whose claim is about to be decided again.
pub(crate) fn forget() {
    CACHE.take();
}

impl Cache {
    fn player(&mut self, request: RunRequest, budget: &Budget) -> Result<&mut Player, NoSteps> {
        let key = (request.text, request.line);
        let question = match self.question.take().filter(|(own, _)| *own == key) {
            Some((_, question)) => question,
            None => {
                self.player = None;
                let mut session = session::open(&key.0).map_err(NoSteps::Refused)?;
                session.playable(key.1, budget)?
            }
        };
        let (_, question) = self.question.insert((key, question));
        let player = match self
            .player
            .take()
            .filter(|(own, _)| *own == request.options)
        {
            Some((_, player)) => player,
            None => question.player(&request.options, budget)?,
        };
        Ok(&mut self.player.insert((request.options, player)).1)
    }
}

/// Does `work` on the player of a request, with a budget apart from that for finding it.
fn with_player<T>(
    request: RunRequest,
    work: impl FnOnce(&mut Player, &Budget) -> T,
) -> Result<T, NoSteps> {
    CACHE.with_borrow_mut(|cache| {
        let player = cache.player(request, &budget(LIMIT_SECONDS))?;
        Ok(work(player, &budget(LIMIT_SECONDS)))
    })
}

fn playback(request: Ts<RunRequest>, step: Option<usize>, slice: Duration) -> Returned<Playback> {
    let playback = with_player(request.to_rust()?, |player, budget| {
        let found = step.and_then(|step| player.frame(step, slice, budget));
        if step.is_none() {
            player.explore(slice, budget);
        }
        Playback::Steps {
            route: player.route().clone(),
            extent: Box::new(player.extent().clone()),
            step: found.as_ref().map_or(0, |(step, _)| *step),
            frame: found.map(|(_, frame)| Box::new(frame)),
        }
    });
    to_js(&playback.unwrap_or_else(|why| Playback::NoSteps {
        reason: why.to_string(),
    }))
}

/// One slice of work towards the frame of `step`, or without a step, towards the end of the run.
#[wasm_bindgen]
pub fn play(request: Ts<RunRequest>, step: Option<usize>) -> Returned<Playback> {
    playback(request, step, SLICE)
}

/// The counts of a run, for comparing it with others.
#[wasm_bindgen]
pub fn tally(request: Ts<RunRequest>) -> Returned<Playback> {
    playback(request, None, TALLY)
}

/// The steps reached so far, for printing.
#[wasm_bindgen]
pub fn handout(request: Ts<RunRequest>) -> Returned<Handout> {
    let handout = |player: &mut Player, budget: &Budget| player.handout(5 * SLICE, budget);
    to_js(&with_player(request.to_rust()?, handout)?)
}

/// Where practice stands after `moves`.
#[wasm_bindgen]
pub fn practise(request: Ts<RunRequest>, moves: Vec<Ts<PracticeMove>>) -> Returned<PracticeState> {
    let moves = moves
        .iter()
        .map(Ts::to_rust)
        .collect::<Result<Vec<_>, _>>()?;
    to_js(&with_player(request.to_rust()?, |player, budget| {
        player.practise(&moves, budget)
    })??)
}
