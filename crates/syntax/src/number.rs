//! Numbers: exact decimals, scientific notation, and commas that may be decimal commas.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;

use crate::error::Error;
use crate::error::place::Span;
use crate::lexer::Dialect;
use crate::limits::Limit;
use crate::parser::{Parsed, Parser};
use crate::token::TokenKind;
use crate::tree::{Expr, ExprKind};

impl Parser<'_> {
    pub fn number(&mut self) -> Parsed<Expr> {
        let start = self.token.span;
        match self.token.kind.clone() {
            TokenKind::Fraction(top, bottom) => {
                self.advance();
                Ok(whole(top.into(), start).over(whole(bottom.into(), start), start))
            }
            TokenKind::Number(digits) => {
                if digits == "0"
                    && let Some(after) = self.text[start.end..].strip_prefix('·')
                    && after.starts_with(|c: char| c.is_ascii_digit())
                {
                    let message =
                        "A raised dot multiplies. For a decimal, write a point, as in `0.5`.";
                    return Err(Error::ambiguous(start, message));
                }
                let (exponent, end) = self.scientific_exponent(&digits)?.unwrap_or((0, start.end));
                self.resume_at(end);
                self.decimal(&digits, exponent, self.previous)
            }
            _ => Err(self.expected("a number")),
        }
    }

    /// The value of `digits`, which may have a decimal point, times a power of ten.
    pub fn decimal(&mut self, digits: &str, exponent: i32, span: Span) -> Parsed<Expr> {
        if let (0, Ok(small), ..=20) = (exponent, digits.parse(), digits.len()) {
            return Ok(whole(small, span));
        }
        let (units, fraction) = digits.split_once(['.', ',']).unwrap_or((digits, ""));
        let length = units.len() + fraction.len() + exponent.unsigned_abs() as usize;
        Limit::Digits.check(length, span)?;
        // A short `1e9999` takes as much room as its digits would, and long numbers convert slowly.
        self.spend(8 + length + length * length / 2000, span)?;
        if digits.contains(',') && fraction.len() == 3 && !units.starts_with('0') {
            let message = format!(
                "`{}` could be `{units}{fraction}` or `{units}.{fraction}`. Write which is meant.",
                self.quote(span)
            );
            return Err(Error::ambiguous(span, message));
        }
        let Ok(mantissa) = [units, fraction].concat().parse::<BigInt>() else {
            let message = format!("`{}` is not a number.", self.quote(span));
            return Err(Error::new(span, message));
        };
        let shift = exponent - fraction.len() as i32;
        let kind = ExprKind::Number(match shift {
            0.. => BigRational::from_integer(mantissa * BigInt::from(10).pow(shift.unsigned_abs())),
            _ => over_power_of_ten(mantissa, shift.unsigned_abs()),
        });
        Ok(Expr { kind, span })
    }

    /// The `e-3` of `2e-3` and where it ends, unless it is better read as a name.
    fn scientific_exponent(&mut self, mantissa: &str) -> Parsed<Option<(i32, usize)>> {
        let mut lexer = self.lexer.starting_at(self.token.span.end);
        let letter = match lexer.peek() {
            Some('e') => "e",
            Some('E') => "E",
            _ => return Ok(None),
        };
        lexer.eat(letter);
        let negative = lexer.eat("-");
        let signed = negative || lexer.eat("+");
        let digits = lexer.digits();
        if digits.is_empty() {
            return Ok(None);
        }
        let span = Span::new(self.token.span.start, lexer.at);
        let declared =
            |name: &str| self.scope.meaning(name).is_some() && !(self.in_figure() && signed);
        let name = if signed {
            letter.to_owned()
        } else {
            format!("{letter}{digits}")
        };
        if self.lexer.dialect == Dialect::Singular && declared(letter) {
            return Ok(None);
        }
        if declared(&name) {
            // Nobody writes a coefficient of 1, and scientific notation mostly has a point.
            if mantissa == "1" || mantissa.contains('.') {
                return Err(self.number_or_product(span, &name));
            }
            let whole = self.quote(span);
            let message = format!(
                "In `{whole}`, `{name}` was read as the variable, not as scientific notation."
            );
            self.note(span, message);
            self.spend(20, span)?;
            return Ok(None);
        }
        if letter == "e" {
            self.scientific.get_or_insert(span);
        }
        let size = digits.parse().unwrap_or(usize::MAX);
        Limit::Digits.check(size, span)?;
        Ok(Some((
            if negative {
                -(size as i32)
            } else {
                size as i32
            },
            lexer.at,
        )))
    }

    pub fn number_or_product(&self, span: Span, variable: &str) -> Error {
        let message = format!(
            "`{}` could be scientific notation or a multiple of the variable `{variable}`. \
             Write the number out, or put `*` before `{variable}`.",
            self.quote(span)
        );
        Error::ambiguous(span, message)
    }

    /// Refuses a list in which a comma between digits is likely to be a decimal comma.
    ///
    /// `ideal(x-1,2y)` is an ordinary list and gets only a note. The signs of a decimal comma are
    /// other commas that have a space after them, a zero that would be pointless, and, among
    /// `polynomials`, an item that would be a bare number.
    pub fn check_commas(&mut self, items: &[Expr], polynomials: bool) -> Parsed<()> {
        if self.lexer.dialect != Dialect::Porism {
            return Ok(());
        }
        let gap = |pair: &[Expr]| Span::new(pair[0].span.end, pair[1].span.start).of(self.text);
        let spaced = items
            .windows(2)
            .any(|pair| gap(pair) != "," && !gap(pair).contains(['\n', '\r']));
        let mut doubtful = None;
        for pair in items.windows(2).filter(|pair| gap(pair) == ",") {
            let Some((span, left, right)) = self.digits_around(&pair[0], pair[1].span) else {
                continue;
            };
            let bare = pair.iter().any(|item| !has_name(item));
            let zero = matches!(&left.kind, ExprKind::Number(n) if n.is_zero());
            let padded = right.len() > 1 && right.starts_with('0');
            if spaced || padded || (polynomials && (bare || zero)) {
                return Err(self.decimal_comma(span));
            }
            doubtful = doubtful.or(Some(span));
        }
        if let Some(span) = doubtful.filter(|_| polynomials) {
            let message = format!(
                "The comma in `{}` was read as separating two polynomials. A decimal needs a point.",
                self.quote(span)
            );
            self.note(span, message);
        }
        Ok(())
    }

    /// If `left` ends in a whole number that is no exponent, and `right` starts with one: the span
    /// of the two, the first, and the digits of the second.
    fn digits_around<'e>(&self, left: &'e Expr, right: Span) -> Option<(Span, &'e Expr, &str)> {
        let after = &self.text[right.start..];
        let digits = &after[..after.bytes().take_while(u8::is_ascii_digit).count()];
        if digits.is_empty() || after[digits.len()..].starts_with('.') {
            return None;
        }
        let mut last = left;
        while matches!(
            last.kind,
            ExprKind::Sum(_) | ExprKind::Product(_) | ExprKind::Relation(..)
        ) {
            last = last.children().pop()?;
        }
        let is_whole = last.span.end == left.span.end
            && last.span.of(self.text).bytes().all(|b| b.is_ascii_digit());
        let span = Span::new(last.span.start, right.start + digits.len());
        is_whole.then_some((span, last, digits))
    }

    /// Outside brackets, a comma between digits is always taken for a decimal comma.
    pub fn refuse_decimal_comma(&self, left: &Expr, right: Span) -> Parsed<()> {
        match self.digits_around(left, right) {
            Some((span, ..)) if left.span.end + 1 == right.start => Err(self.decimal_comma(span)),
            _ => Ok(()),
        }
    }

    fn decimal_comma(&self, span: Span) -> Error {
        let written = self.quote(span);
        let (point, apart) = (written.replace(',', "."), written.replace(',', ", "));
        let thousands = match written.split_once(',') {
            Some((left, right)) if right.len() == 3 && left != "0" => {
                format!(" or `{left}{right}`")
            }
            _ => String::new(),
        };
        let message = format!(
            "`{written}` looks like a number with a decimal comma. \
             Write `{point}`{thousands} for one number, or `{apart}` for two items."
        );
        Error::ambiguous(span, message)
    }
}

fn whole(value: u64, span: Span) -> Expr {
    let kind = ExprKind::Number(BigRational::from_integer(value.into()));
    Expr { kind, span }
}

/// The fraction in lowest terms. Only twos and fives can cancel, which is quicker than a gcd.
fn over_power_of_ten(mut numerator: BigInt, places: u32) -> BigRational {
    let mut denominator = BigInt::from(1);
    for prime in [2_u32, 5] {
        let mut left = places;
        for step in [13, 1] {
            while left >= step && (&numerator % prime.pow(step)).is_zero() {
                numerator /= prime.pow(step);
                left -= step;
            }
        }
        denominator *= BigInt::from(prime).pow(left);
    }
    BigRational::new_raw(numerator, denominator)
}

fn has_name(expr: &Expr) -> bool {
    matches!(expr.kind, ExprKind::Name(_)) || expr.children().into_iter().any(has_name)
}
