//! The player's steps, as text.

use std::io;

use porism_sheet::Budget;
use porism_sheet::player::{NoSteps, Options, Question};

/// Hands `show` each step of the question on a line, as it is computed. The steps get half of the
/// time that is left, so that the answer, which takes a faster route, is not starved by them.
pub fn follow(
    text: &str,
    line: usize,
    budget: &Budget,
    mut show: impl FnMut(String) -> io::Result<()>,
) -> io::Result<()> {
    let budget = &budget
        .remaining()
        .map_or_else(|| budget.clone(), |left| budget.at_most(left / 2));
    let question = match Question::new(text, Some(line), budget) {
        Ok(question) => question,
        Err(NoSteps::Stopped(stop)) => return show(NoSteps::Stopped(stop).to_string()),
        Err(_) => return Ok(()),
    };
    let mut options = Options::default();
    loop {
        let mut player = match question.player(&options, budget) {
            Ok(player) if player.route().line == line => player,
            Ok(_) | Err(NoSteps::NoComputation) => return Ok(()),
            Err(why) => return show(why.to_string()),
        };
        let route = player.route().clone();
        options.part += 1;
        show(match route.parts {
            1 => format!("{}:", route.name),
            parts => format!("{}, computation {} of {parts}:", route.name, options.part),
        })?;
        for (number, passage) in player.passages(budget).enumerate() {
            show(format!("{number}. {passage}"))?;
        }
        if let Some(limit) = &player.extent().limit {
            return show(format!("The steps end here: {limit}."));
        }
        if options.part >= route.parts {
            return Ok(());
        }
    }
}
