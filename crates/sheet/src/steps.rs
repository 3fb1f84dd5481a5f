//! The player's steps as plain text, one after another, for programs that show no page.

use porism_algebra::Budget;
use porism_drawing::Overlay;
use porism_player::{NoSteps, Options, Player, Printed, Question};
use porism_syntax::Diagnostic;

use crate::report::{Shown, Step};
use crate::session::{Claims, Session};

/// The steps of each question of a sheet in turn, each computed when it is asked for. A question
/// that takes no Gröbner basis and no division has none.
///
/// ```
/// use porism_sheet::{Budget, steps};
///
/// let all = steps("groebner(x^2 - y, xy - 1)", &Budget::unlimited())?;
/// let titles: Vec<_> = all.take(3).map(|step| step.title).collect();
/// assert_eq!(titles, ["The plan", "S-polynomial", "A new element"]);
/// # Ok::<(), porism_sheet::Diagnostic>(())
/// ```
pub fn steps(
    text: &str,
    budget: &Budget,
) -> Result<impl Iterator<Item = Step> + use<>, Diagnostic> {
    let session = Session::open(text)?;
    let lines = session.questions().into_iter();
    let questions: Vec<_> = lines.map(|index| (index, session.line(index))).collect();
    let (text, budget) = (text.to_owned(), budget.clone());
    let of_question =
        move |(index, line)| Walk::new(&text, &Claims::default(), index, line, &budget);
    Ok(questions.into_iter().flat_map(of_question))
}

impl Session<'_> {
    /// The steps of one of the [`Session::questions`].
    pub fn steps(&self, index: usize, budget: &Budget) -> impl Iterator<Item = Step> + use<> {
        Walk::new(self.text, &self.claims, index, self.line(index), budget)
    }
}

/// Goes through the computations of one question.
struct Walk {
    line: usize,
    budget: Budget,
    /// It is taken when the steps end.
    question: Option<Result<Question, NoSteps>>,
    /// They name the computation in hand.
    options: Options,
    player: Option<Player>,
    route: String,
    number: usize,
}

impl Walk {
    fn new(text: &str, claims: &Claims, index: usize, line: usize, budget: &Budget) -> Self {
        // The player notes computations in its session, so it has one apart from the answers'.
        let question = (budget.check().map_err(NoSteps::from))
            .and_then(|()| Session::open(text).map_err(NoSteps::Refused))
            .and_then(|session| session.sharing(claims).playable_at(index, budget));
        Self {
            line,
            budget: budget.clone(),
            question: Some(question),
            options: Options::default(),
            player: None,
            route: String::new(),
            number: 0,
        }
    }

    /// The next step, or else the limit that was reached, if any.
    fn advance(&mut self) -> Result<Printed, Option<String>> {
        let limit = |why: &NoSteps| match why {
            NoSteps::Stopped(stop) => Some(stop.to_string()),
            _ => None,
        };
        let question = self
            .question
            .as_ref()
            .ok_or(None)?
            .as_ref()
            .map_err(limit)?;
        loop {
            if let Some(player) = &mut self.player {
                if let Some(printed) = player.on_paper(self.number, &self.budget) {
                    return Ok(printed);
                }
                self.options.part += 1;
                if player.extent().limit.is_some() || self.options.part >= player.route().parts {
                    return Err(player.extent().limit.clone());
                }
            }
            let player = question.player(&self.options, &self.budget);
            let route = self
                .player
                .insert(player.map_err(|why| limit(&why))?)
                .route();
            let part = self.options.part + 1;
            self.number = 0;
            self.route = match route.parts {
                1 => route.name.clone(),
                parts => format!("{}, computation {part} of {parts}", route.name),
            };
        }
    }
}

impl Iterator for Walk {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        let found = self.advance();
        let mut step = Step {
            line: self.line,
            route: self.route.clone(),
            number: self.number,
            title: "Undecided".to_owned(),
            text: String::new(),
            minor: false,
            shows: Vec::new(),
            limit: None,
        };
        self.number += 1;
        match found {
            Ok(Printed {
                passage,
                is_minor,
                overlay,
            }) => {
                (step.text, step.title) = (passage.to_string(), passage.title);
                (step.minor, step.shows) = (is_minor, shown(overlay));
            }
            Err(limit) => {
                (self.question, self.player) = (None, None);
                step.text = format!("The steps end here: {}.", limit.as_ref()?);
                step.limit = limit;
            }
        }
        Some(step)
    }
}

fn shown(Overlay { lit, curves, .. }: Overlay) -> Vec<Shown> {
    let curves = curves.into_iter().map(|curve| Shown::Curve {
        name: curve.name,
        through: curve.point,
    });
    let points = lit.points.into_iter().map(|name| Shown::Point { name });
    let statements = lit.lines.into_iter().map(|line| Shown::Statement { line });
    curves.chain(points).chain(statements).collect()
}
