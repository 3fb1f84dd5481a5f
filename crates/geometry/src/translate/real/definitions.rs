//! One equation for each dependent unknown, in terms of those before it.

use porism_algebra::{Predicate, RealHypothesis, Signs, Stop};

use super::hypotheses::Translator;
use crate::nondegeneracy::Nondegeneracy;
use crate::plane::curves::{Linear, Quadric};
use crate::plane::number::{Num, Vector};
use crate::plane::{Equations, Step};
use crate::translate::unknown;

impl Translator<'_> {
    /// Defines the variables that are needed, and those that their definitions need in turn. An
    /// equation that may have no real root is kept in any case, since it says that a point exists.
    pub fn definitions(&mut self, measured: Option<usize>) -> Result<(), Stop> {
        self.needed.extend(measured);
        for step in self.evaluation.plane.steps.iter().rev() {
            match &step.equations {
                Equations::Root {
                    variable,
                    coefficients,
                } => {
                    let leading = &coefficients[coefficients.len() - 1];
                    self.define(step, *variable, &step.equations.formulas()[0], leading)?;
                }
                Equations::Lines { point, lines } => {
                    let [[a, b, c], [d, e, f]] = lines.each_ref().map(Linear::coefficients);
                    let minors = Vector::new(b * f - c * e, c * d - a * f);
                    self.define_point(step, *point, &minors, &(a * e - b * d))?;
                }
                // Only on a circle is the equation a quadratic for every line.
                Equations::Secant {
                    point,
                    line,
                    conic,
                    along,
                } if step.meaning == Nondegeneracy::Implied => {
                    self.define_secant(step, *point, line, conic, *along)?;
                }
                equations => {
                    let words = self.figure.hypothesis(step.source);
                    for zero in equations.formulas() {
                        self.suppose(&Predicate::sign(zero, Signs::ZERO), step.source, &words)?;
                    }
                }
            }
        }
        Ok(())
    }

    /// The point is `scaled` over `divisor`.
    fn define_point(
        &mut self,
        step: &Step,
        [x, y]: [usize; 2],
        scaled: &Vector,
        divisor: &Num,
    ) -> Result<(), Stop> {
        self.define(step, y, &(divisor * unknown(y) - &scaled.y), divisor)?;
        self.define(step, x, &(divisor * unknown(x) - &scaled.x), divisor)
    }

    /// On the line a·x + b·y + c = 0, the point at which b·x − a·y = t is (b·t − a·c, −a·t − b·c)
    /// over a² + b². The circle then gives a quadratic in t.
    fn define_secant(
        &mut self,
        step: &Step,
        point: [usize; 2],
        line: &Linear,
        circle: &Quadric,
        along: usize,
    ) -> Result<(), Stop> {
        let ([a, b, c], [.., d, e, f], t) = (line.coefficients(), &circle.0, unknown(along));
        let (scaled, divisor) = (
            Vector::new(b * &t - a * c, -&(a * &t + b * c)),
            line.normal.norm(),
        );
        self.define_point(step, point, &scaled, &divisor)?;
        self.needed.insert(along);
        let quadratic = t.square() + c.square() + d * &scaled.x + e * &scaled.y + f * divisor;
        self.define(step, along, &quadratic, &Num::whole(1))
    }

    fn define(
        &mut self,
        step: &Step,
        variable: usize,
        zero: &Num,
        leading: &Num,
    ) -> Result<(), Stop> {
        let is_needed = self.needed.contains(&variable);
        if is_needed || step.meaning != Nondegeneracy::Implied {
            self.require(std::slice::from_ref(leading), step.source, &step.meaning)?;
        }
        if !is_needed {
            return Ok(());
        }
        let polynomial = self.flattener.polynomial(zero)?;
        self.needed.extend(polynomial.variables());
        self.hypotheses.push(RealHypothesis {
            // If the leading coefficient is always zero, there is no figure.
            defines: (polynomial.degree(variable) > 0).then_some(variable),
            predicate: Predicate::sign(polynomial, Signs::ZERO),
            words: self.figure.hypothesis(step.source),
            source: Some(step.source.index()),
        });
        let choices = self.evaluation.plane.choices.iter();
        for (_, (number, signs)) in choices.filter(|(own, _)| *own == variable) {
            let words = self.choice_words(variable);
            self.suppose(
                &Predicate::sign(number.clone(), *signs),
                step.source,
                &words,
            )?;
        }
        Ok(())
    }
}
