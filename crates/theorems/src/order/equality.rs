//! The cases of equality of a weak inequality, in words.
//!
//! A description is guessed from the figures of equality that are known, and then proved in both
//! directions. If the prover finds a figure that it misses, the next guess must cover that too.

use porism_algebra::{Budget, pairs};
use porism_geometry::{Figure, Goal, Id, Layout, Motion, Nondegeneracy};

use super::ask::{Reply, SIDE_POLLS, ask_further, assuming, layout_for, widened};
use super::guesses::{named_points, of_special_figures, phrase, sifted, truths};
use crate::decide::Inquiry;
use crate::decision::Equality;
use crate::term::call;

/// How many descriptions are put to the prover, and how many alternatives one may have.
const MOST_GUESSES: usize = 5;
const MOST_ALTERNATIVES: usize = 3;
/// Pairs are formed from only so many relations.
const MOST_PAIRED: usize = 8;
/// The rounds of Newton's method that may go into trying descriptions on figures.
const ROUNDS: u32 = 500;

/// Alternatives, each of which is some relations that hold together.
type Description = Vec<Vec<Id>>;

/// The search for a description of the figures in which an equation holds.
struct Search<'a> {
    /// With the equation and all the guesses among its objects.
    figure: Figure,
    objects: &'a [Id],
    equation: Id,
    /// The strict inequality, which is known to hold just where the equation does not.
    strict: Id,
    /// Relations that do not hold in general.
    guesses: Vec<Id>,
    /// Figures in which the equation holds.
    known: Vec<Layout>,
    rounds: Budget,
    budget: Budget,
}

impl Inquiry<'_> {
    /// For a claim that has been proved.
    pub(super) fn equality(&self) -> Option<Equality> {
        let sides = self.figure.sides(self.claim);
        let sides = sides.filter(|_| self.figure.is_weak_comparison(self.claim))?;
        let (mut figure, share) = (self.figure.clone(), self.budget.with_polls(SIDE_POLLS));
        let strictly = figure.construction(self.claim)?.name.trim_end_matches('=');
        let strict = figure.apply(strictly, &sides, None).ok()?;
        let equation = figure.apply("=", &sides, None).ok()?;
        let ask = |claim| ask_further(&figure, self.objects, Goal::Claim(claim), &share);
        if truths(&figure, &[equation], self.example)[0]
            && matches!(ask(equation), Reply::Proved(_))
        {
            return Some(Equality::Always);
        }
        match ask(strict) {
            Reply::Proved(_) => Some(Equality::Never),
            Reply::Fails(layout, _) => {
                let layout = self.with_points_apart(&figure, strict, &layout);
                Some(Equality::Sometimes {
                    when: self.describe(figure, [equation, strict], &layout),
                    example: self.shown_figure(&layout),
                })
            }
            Reply::Unknown(..) => None,
        }
    }

    /// What holds just when an equation does. `figure` is ours with that added, and the strict
    /// inequality that is its only alternative. The equation holds in `layout`.
    pub(super) fn describe(
        &self,
        mut figure: Figure,
        [equation, strict]: [Id; 2],
        layout: &Layout,
    ) -> Option<String> {
        let terms = of_special_figures(&named_points(&figure, self.objects));
        let mut guesses = Vec::from_iter(terms.iter().filter_map(|term| term.build(&mut figure)));
        // Order can hold all round the example, and still not in general.
        let is_open = |id: Id| figure.speaks_of_order(&[id]);
        let general = sifted(&figure, &guesses, self.example, true);
        guesses.retain(|&id| is_open(id) || !general.contains(&id));
        let mut search = Search {
            known: vec![layout_for(&figure, layout)],
            figure,
            objects: self.objects,
            equation,
            strict,
            guesses,
            rounds: self.budget.with_polls(ROUNDS),
            budget: self.budget.with_polls(2 * SIDE_POLLS),
        };
        let description = search.run()?;
        let words = |together: &Vec<Id>| {
            let phrases = together.iter().map(|&id| phrase(&search.figure, id));
            Vec::from_iter(phrases).join(" and ")
        };
        let is_nested = description.iter().any(|together| together.len() > 1);
        let alternatives = Vec::from_iter(description.iter().map(words));
        Some(alternatives.join(if is_nested { ", or " } else { " or " }))
    }
}

impl Search<'_> {
    fn run(&mut self) -> Option<Description> {
        for _ in 0..MOST_GUESSES {
            let description = self.guess()?;
            match self.missed_by(&description) {
                Ok(()) => {
                    let is_sufficient = description.iter().all(|together| self.suffices(together));
                    return is_sufficient.then_some(description);
                }
                Err(missed) => self.known.push(layout_for(&self.figure, &missed?)),
            }
        }
        None
    }

    /// A description that covers every known figure, with as few alternatives as are found.
    fn guess(&self) -> Option<Description> {
        let true_in = |among: Vec<Id>, layout: &Layout| sifted(&self.figure, &among, layout, true);
        let common = self.known.iter().fold(self.guesses.clone(), true_in);
        let paired = pairs(common.len().min(MOST_PAIRED)).map(|(i, j)| vec![common[i], common[j]]);
        let mut conjunctions = common.iter().map(|&id| vec![id]).chain(paired);
        if let Some(together) = conjunctions.find(|ids| self.seems_to_suffice(ids, &self.known[0]))
        {
            return Some(vec![together]);
        }
        // The weakest relation for each figure in turn, until all are covered.
        let mut chosen: Vec<Id> = Vec::new();
        for layout in self.known.iter().rev() {
            if true_in(chosen.clone(), layout).is_empty() {
                let mut own = true_in(self.guesses.clone(), layout).into_iter().rev();
                chosen.push(own.find(|&id| self.seems_to_suffice(&[id], layout))?);
            }
        }
        chosen.sort_unstable();
        (chosen.len() <= MOST_ALTERNATIVES).then(|| chosen.into_iter().map(|id| vec![id]).collect())
    }

    /// Whether the equation goes on holding when a figure is shaken with these relations kept.
    fn seems_to_suffice(&self, together: &[Id], layout: &Layout) -> bool {
        let Some(figure) = assuming(&self.figure, together.iter().map(|&id| (id, true))) else {
            return false;
        };
        let objects = widened(&figure, self.objects, Some(self.equation));
        let motion = Motion::new(&figure).within(&self.rounds);
        let error = |seed| {
            let moved = motion.mend(&figure.jiggled(layout, 0.08, seed), &|_| true)?;
            let appraisal = figure.appraise(self.equation, &objects, &moved);
            appraisal.fits().then_some(appraisal.error)
        };
        let mut errors = (1..=3).filter_map(error).take(2).peekable();
        errors.peek().is_some() && errors.all(|error| error < 1e-10)
    }

    fn ask(&self, figure: Option<Figure>, goal: Goal) -> Result<(), Option<Layout>> {
        let objects = widened(&self.figure, self.objects, Some(self.equation));
        match ask_further(&figure.ok_or(None)?, &objects, goal, &self.budget) {
            Reply::Proved(_) => Ok(()),
            Reply::Fails(layout, _) => Err(Some(layout)),
            Reply::Unknown(..) => Err(None),
        }
    }

    fn suffices(&self, together: &[Id]) -> bool {
        let figure = assuming(&self.figure, together.iter().map(|&id| (id, true)));
        self.ask(figure, Goal::Claim(self.equation)).is_ok()
    }

    /// Proves that the equation implies the description, or else may give a figure where it does not.
    fn missed_by(&self, description: &Description) -> Result<(), Option<Layout>> {
        // A relation is denied only of the figures that have all it names. The others are seen to first.
        for need in self.needs(description.concat()) {
            let mut figure = self.figure.clone();
            let flaw = match need {
                Nondegeneracy::Apart(points) => call("=", &points),
                Nondegeneracy::Triangle(points) => call("collinear", &points),
                _ => return Err(None),
            };
            let flaw = flaw.build(&mut figure).ok_or(None)?;
            self.ask(assuming(&figure, [(flaw, true)]), Goal::Claim(self.strict))?;
        }
        // The contrapositive has no equation among its hypotheses, and is much the easier to prove.
        let (last, others) = description.split_last().ok_or(None)?;
        last.iter().try_for_each(|id| {
            let denied = others.iter().flatten().chain([id]).map(|&id| (id, false));
            self.ask(assuming(&self.figure, denied), Goal::Claim(self.strict))
        })
    }

    /// What the objects of these relations need in order to exist, beyond what the figure has.
    fn needs(&self, relations: Vec<Id>) -> Vec<Nondegeneracy> {
        let figure = &self.figure;
        let required = |objects: &[Id]| {
            let requirements = figure.sketch(objects, &self.known[0]).plane.requirements;
            Vec::from_iter(requirements.into_iter().map(|r| r.meaning))
        };
        let mut known = required(self.objects);
        for &(id, holds) in &figure.assumptions {
            if let (false, Some(entry), &[a, b, c]) =
                (holds, figure.construction(id), figure.arguments(id))
                && entry.name == "collinear"
            {
                known.push(Nondegeneracy::triangle([a, b, c]));
            }
        }
        let apart = Vec::from_iter(known.iter().flat_map(|meaning| figure.pairs_apart(meaning)));
        known.extend(apart.into_iter().map(|[a, b]| Nondegeneracy::apart(a, b)));
        let mut needs = required(&figure.ancestry(relations.iter().copied()));
        // To deny that points are concyclic is also to deny that they are in a line.
        for id in relations {
            if let (Some(entry), &[a, b, c, _]) = (figure.construction(id), figure.arguments(id))
                && entry.name == "concyclic"
            {
                needs.push(Nondegeneracy::triangle([a, b, c]));
            }
        }
        needs.retain(|need| !known.contains(need));
        needs
    }
}
