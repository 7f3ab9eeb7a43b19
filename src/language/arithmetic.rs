//! The operators, on quantities, bare units, per-axis maps and events.

use super::evaluate::Scope;
use super::names::reserved;
use super::syntax::{Entry, Operator};
use super::units::{Dimension, Quantity};
use super::value::{Kind, Value};
use super::wording::excerpt;
use crate::model::{Diagnostic, Span};

impl Scope<'_> {
    /// `span` covers both sides.
    pub fn apply(&self, left: Value, operator: Operator, right: Value, span: &Span) -> Value {
        let known = [self.is_known(&left), self.is_known(&right)] == [true; 2];
        let kind = match (&left.kind, &right.kind) {
            _ if !known || self.spend(1, span).is_none() => None,
            (Kind::Map(_), _) | (_, Kind::Map(_)) => self.per_axis(&left, operator, &right, span),
            (Kind::Quantity(a), Kind::Quantity(b)) => self.quantities([*a, *b], operator, [&left, &right], span),
            _ if self.is_events(&left) || self.is_events(&right) => self.events(left, operator, right),
            _ => match (left.unit(), operator, right.unit()) {
                (Some(a), Operator::Divide, Some(b)) => Some(Kind::Unit(a.per(b))),
                (_, _, None) if left.unit().is_none() => self.mismatch(
                    [&left, &right],
                    operator,
                    "`+ - * /` work on numbers with their units; a recording's `scale` multiplies its signal",
                ),
                _ => self.mismatch([&left, &right], operator, "write a unit right after its number, with no space inside: `80 km/h`"),
            },
        };
        Value::new(kind.unwrap_or(Kind::Invalid), span.clone())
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
        let error = Diagnostic::error("this number is too large").at(span);
        self.log
            .refuse(error.hint("check its exponent and its unit"))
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
        [a, b]: [Quantity; 2],
        operator: Operator,
        sides: [&Value; 2],
        span: &Span,
    ) -> Option<Kind> {
        let result = match operator {
            Operator::Add | Operator::Subtract if a.dimension != b.dimension => {
                let frequencies =
                    b.dimension == Dimension::FREQUENCY && operator == Operator::Subtract;
                let hint = match frequencies {
                    true => "write a range with `to` and a unit at each end: `5 Hz to 200 Hz`",
                    false => "give both sides units of one kind, as in `1 h + 30 min`",
                };
                return self.mismatch(sides, operator, hint);
            }
            Operator::Divide if b.size == 0.0 => {
                let error =
                    sides[1].mark(Diagnostic::error("cannot divide by zero"), "this is zero");
                return self.log.refuse(error.hint("give it a value above zero"));
            }
            Operator::Add => Quantity {
                size: a.size + b.size,
                ..a
            },
            Operator::Subtract => Quantity {
                size: a.size - b.size,
                ..a
            },
            Operator::Multiply => a.times(b),
            Operator::Divide => a.per(b),
        };
        self.finite(result, span)
    }

    /// A plain value goes with each entry of a map, and two maps go together key by key.
    fn per_axis(
        &self,
        left: &Value,
        operator: Operator,
        right: &Value,
        span: &Span,
    ) -> Option<Kind> {
        let entries = match (&left.kind, &right.kind) {
            (Kind::Map(a), Kind::Map(b)) if a.len() != b.len() => None,
            (Kind::Map(entries), _) | (_, Kind::Map(entries)) => Some(entries),
            _ => None,
        };
        self.spend(
            entries
                .map_or(0, Vec::len)
                .saturating_mul(left.weight() + right.weight()),
            span,
        )?;
        let combine = |entry: &Entry<Value>| {
            let [left, right] = [left, right].map(|side| match &side.kind {
                Kind::Map(own) => own
                    .iter()
                    .find(|e| e.name() == entry.name())
                    .map(|e| &e.value),
                _ => Some(side),
            });
            let value = self.apply(left?.clone(), operator, right?.clone(), span);
            Some(Entry {
                key: entry.key.clone(),
                value,
            })
        };
        let combined = entries.and_then(|entries| entries.iter().map(combine).collect());
        combined
            .map(Kind::Map)
            .or_else(|| self.mismatch([left, right], operator, "name the same axes in both maps"))
    }

    fn events(&self, left: Value, operator: Operator, right: Value) -> Option<Kind> {
        let number = |value: &Value| {
            value
                .quantity()
                .filter(|q| q.dimension == Dimension::NONE)
                .map(|q| q.size)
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
            let error = number.mark(
                Diagnostic::error("an event's multiplier must be above zero"),
                "",
            );
            let hint = format!(
                "to leave out `{}`, remove it from `life`",
                excerpt(events.span.text())
            );
            return self.log.refuse(error.hint(hint));
        }
        Some(match events.kind {
            Kind::Times(earlier, inner) => Kind::Times(earlier * factor, inner),
            _ => Kind::Times(factor, Box::new(events)),
        })
    }

    fn mismatch(&self, sides: [&Value; 2], operator: Operator, hint: &str) -> Option<Kind> {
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
