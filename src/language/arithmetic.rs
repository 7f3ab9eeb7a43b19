//! The operators, on quantities, bare units, per-axis maps and events.

use super::evaluate::Scope;
use super::names::reserved;
use super::syntax::{Entry, Operator};
use super::units::{Dimension, Quantity};
use super::value::{Kind, Value};
use super::wording::{error_at, excerpt};
use crate::model::{Diagnostic, Span};

impl Scope<'_> {
    /// `span` covers both sides.
    pub fn apply(&self, left: Value, operator: Operator, right: Value, span: &Span) -> Value {
        let known = [self.is_known(&left), self.is_known(&right)] == [true; 2];
        let kind = match (&left.kind, &right.kind) {
            _ if !known || self.spend(1, span).is_none() => None,
            (Kind::Map(_), _) | (_, Kind::Map(_)) => self.per_axis([&left, &right], operator, span),
            (Kind::Quantity(a), Kind::Quantity(b)) => self
                .quantities(*a, operator, *b, [&left, &right])
                .and_then(|result| self.finite(result, span)),
            _ if self.is_events(&left) || self.is_events(&right) => {
                self.events(left, operator, right)
            }
            _ => self.units([&left, &right], operator),
        };
        Value::new(kind.unwrap_or(Kind::Invalid), span.clone())
    }

    /// Units without a number can only be divided.
    fn units(&self, sides: [&Value; 2], operator: Operator) -> Option<Kind> {
        let hint = match sides.map(Value::unit) {
            [Some(a), Some(b)] if operator == Operator::Divide => {
                return Some(Kind::Unit(a.per(b)));
            }
            [None, None] => {
                "`+ - * /` work on numbers with their units; a recording's `scale` multiplies its signal"
            }
            _ => "write a unit right after its number, with no space inside: `80 km/h`",
        };
        self.mismatch(sides, operator, hint)
    }

    pub fn negative(&self, value: Value, span: &Span) -> Option<Kind> {
        let sign = span.with_range(span.range.start..value.span.range.start);
        let minus_one = Value::new(Kind::Quantity(Quantity::plain(-1.0)), sign);
        Some(self.apply(minus_one, Operator::Multiply, value, span).kind)
    }

    pub fn power(&self, base: &Value, power: i32, span: &Span) -> Option<Kind> {
        match (base.quantity(), base.unit()) {
            _ if !self.is_known(base) => None,
            (Some(quantity), _) => self.finite(quantity.power(power), span),
            (_, Some(unit)) => Some(Kind::Unit(unit.power(power))),
            _ => {
                let error = Diagnostic::error(format!("cannot raise {} to a power", base.noun()));
                self.log
                    .refuse(base.mark(error, "").hint("`^` works on a number or a unit"))
            }
        }
    }

    pub fn finite(&self, quantity: Quantity, span: &Span) -> Option<Kind> {
        if quantity.size.is_finite() {
            return Some(Kind::Quantity(quantity));
        }
        let (message, hint) = (
            "this number is too large",
            "check its exponent and its unit",
        );
        self.log.refuse(error_at(span, message, hint))
    }

    /// Reports a word that can take part in no sum or product.
    pub fn is_known(&self, value: &Value) -> bool {
        match &value.kind {
            Kind::Word(name) if !self.names.is_event(name) && value.unit().is_none() => {
                self.log.add_absence(match self.in_life {
                    true => self.names.undefined_event(name, value),
                    false => self.names.undefined(name, value),
                });
                false
            }
            _ => !value.is_invalid(),
        }
    }

    fn is_events(&self, value: &Value) -> bool {
        match &value.kind {
            // Outside `life`, only the reserved units outrank an event of their name.
            Kind::Word(name) if self.names.is_event(name) => {
                self.in_life || !reserved::among(reserved::UNITS, name)
            }
            Kind::Sequence(_) | Kind::Times(..) | Kind::Either(_) => true,
            _ => false,
        }
    }

    fn quantities(
        &self,
        a: Quantity,
        operator: Operator,
        b: Quantity,
        sides: [&Value; 2],
    ) -> Option<Quantity> {
        let sized = |size| Some(Quantity { size, ..a });
        match operator {
            Operator::Subtract
                if a.dimension != b.dimension && b.dimension == Dimension::FREQUENCY =>
            {
                let hint = "write a range with `to` and a unit at each end: `5 Hz to 200 Hz`";
                self.mismatch(sides, operator, hint)
            }
            Operator::Add | Operator::Subtract if a.dimension != b.dimension => {
                let hint = "give both sides units of one kind, as in `1 h + 30 min`";
                self.mismatch(sides, operator, hint)
            }
            Operator::Divide if b.size == 0.0 => {
                let error =
                    Diagnostic::error("cannot divide by zero").hint("give it a value above zero");
                self.log.refuse(sides[1].mark(error, "this is zero"))
            }
            Operator::Add => sized(a.size + b.size),
            Operator::Subtract => sized(a.size - b.size),
            Operator::Multiply => Some(a.times(b)),
            Operator::Divide => Some(a.per(b)),
        }
    }

    /// A plain value goes with each entry of a map, and two maps go together key by key.
    fn per_axis(&self, sides: [&Value; 2], operator: Operator, span: &Span) -> Option<Kind> {
        let hint = "name the same axes in both maps";
        let entries = match sides.map(|side| &side.kind) {
            [Kind::Map(a), Kind::Map(b)] if a.len() != b.len() => None,
            [Kind::Map(entries), _] | [_, Kind::Map(entries)] => Some(entries),
            _ => None,
        };
        let weight = sides[0].weight() + sides[1].weight();
        self.spend(entries.map_or(0, Vec::len).saturating_mul(weight), span)?;
        let combine = |entry: &Entry<Value>| {
            let [left, right] = sides.map(|side| side.on_axis(entry.name()).cloned());
            Some(entry.with(self.apply(left?, operator, right?, span)))
        };
        let combined = entries.and_then(|entries| entries.iter().map(combine).collect());
        combined
            .map(Kind::Map)
            .or_else(|| self.mismatch(sides, operator, hint))
    }

    fn events(&self, left: Value, operator: Operator, right: Value) -> Option<Kind> {
        let number = |value: &Value| {
            Some(
                value
                    .quantity()
                    .filter(|q| q.dimension == Dimension::NONE)?
                    .size,
            )
        };
        let (factor, number, events) = match (number(&left), operator, number(&right)) {
            (_, Operator::Add, _) if self.is_events(&left) && self.is_events(&right) => {
                let mut parts = match left.kind {
                    Kind::Sequence(parts) => parts,
                    _ => vec![left],
                };
                parts.push(right);
                return Some(Kind::Sequence(parts));
            }
            (Some(factor), Operator::Multiply, _) => (factor, left, right),
            (_, Operator::Multiply, Some(factor)) => (factor, right, left),
            (_, Operator::Divide, Some(divisor)) => (1.0 / divisor, right, left),
            _ => {
                let hint = "events combine as `a + b`, `12 * a` and `either(a, b)`; an event's length is its own `duration`";
                return self.mismatch([&left, &right], operator, hint);
            }
        };
        if !(factor > 0.0 && factor.is_finite()) {
            let error = Diagnostic::error("an event's multiplier must be above zero");
            let events = excerpt(events.span.text());
            let hint = format!("to leave out `{events}`, remove it from `life`");
            return self.log.refuse(number.mark(error, "").hint(hint));
        }
        Some(match events.kind {
            Kind::Times(earlier, inner) => Kind::Times(earlier * factor, inner),
            _ => Kind::Times(factor, Box::new(events)),
        })
    }

    fn mismatch<T>(&self, sides: [&Value; 2], operator: Operator, hint: &str) -> Option<T> {
        let [a, b] = sides.map(|side| match &side.kind {
            Kind::Word(_) if self.is_events(side) => "an event".to_owned(),
            Kind::Word(_) => "a unit without a number".to_owned(),
            _ => side.noun(),
        });
        let error = Diagnostic::error(match operator {
            Operator::Add => format!("cannot add {a} and {b}"),
            Operator::Subtract => format!("cannot subtract {b} from {a}"),
            Operator::Multiply => format!("cannot multiply {a} by {b}"),
            Operator::Divide => format!("cannot divide {a} by {b}"),
        });
        self.log
            .refuse(sides[1].mark(sides[0].mark(error, a), b).hint(hint))
    }
}
