//! The formula of an algebraic conversion, such as `0.01 * X - 5`.

/// Bounds the depth of the tree, and so that of the recursion.
const MAX_TERMS: usize = 256;

type Unary = fn(f64) -> f64;
type Binary = fn(f64, f64) -> f64;

pub enum Formula {
    Stored,
    Number(f64),
    Unary(Unary, Box<Formula>),
    Binary(Binary, Box<[Formula; 2]>),
}

/// Each with its precedence.
const OPERATORS: [(&str, u8, Binary); 7] = [
    ("+", 1, |a, b| a + b),
    ("-", 1, |a, b| a - b),
    ("**", POWER, f64::powf),
    ("^", POWER, f64::powf),
    ("*", 2, |a, b| a * b),
    ("/", 2, |a, b| a / b),
    ("%", 2, |a, b| a % b),
];
const POWER: u8 = 3;

fn unary(name: &str) -> Option<Unary> {
    Some(match name {
        "abs" => f64::abs,
        "sqrt" => f64::sqrt,
        "exp" => f64::exp,
        "ln" | "log" => f64::ln,
        "log10" => f64::log10,
        "log2" => f64::log2,
        "sin" => f64::sin,
        "cos" => f64::cos,
        "tan" => f64::tan,
        "asin" | "arcsin" => f64::asin,
        "acos" | "arccos" => f64::acos,
        "atan" | "arctan" => f64::atan,
        "sinh" => f64::sinh,
        "cosh" => f64::cosh,
        "tanh" => f64::tanh,
        "floor" => f64::floor,
        "ceil" => f64::ceil,
        "round" => f64::round,
        _ => return None,
    })
}

fn binary(name: &str) -> Option<Binary> {
    Some(match name {
        "pow" => f64::powf,
        "min" => f64::min,
        "max" => f64::max,
        "atan2" => f64::atan2,
        _ => return None,
    })
}

impl Formula {
    pub fn parse(text: &str) -> Option<Self> {
        let text = text.to_lowercase();
        let mut parser = Parser {
            rest: &text,
            terms: 0,
        };
        let formula = parser.expression(0)?;
        parser.rest.trim().is_empty().then_some(formula)
    }

    pub fn at(&self, x: f64) -> f64 {
        match self {
            Self::Stored => x,
            Self::Number(number) => *number,
            Self::Unary(function, inner) => function(inner.at(x)),
            Self::Binary(function, sides) => function(sides[0].at(x), sides[1].at(x)),
        }
    }
}

struct Parser<'a> {
    rest: &'a str,
    terms: usize,
}

impl Parser<'_> {
    fn take(&mut self, mark: &str) -> Option<()> {
        self.rest = self.rest.trim_start().strip_prefix(mark)?;
        Some(())
    }

    /// Terms joined by operators of at least the precedence `least`.
    fn expression(&mut self, least: u8) -> Option<Formula> {
        let mut left = self.term()?;
        while let Some(&(mark, precedence, function)) = OPERATORS
            .iter()
            .find(|operator| self.rest.trim_start().starts_with(operator.0))
            && precedence >= least
        {
            self.take(mark)?;
            // Powers group from the right, and all else from the left.
            let right = self.expression((precedence + 1).min(POWER))?;
            left = Formula::Binary(function, Box::new([left, right]));
        }
        Some(left)
    }

    fn enclosed(&mut self, close: &str) -> Option<Formula> {
        let inner = self.expression(0)?;
        self.take(close).map(|()| inner)
    }

    fn term(&mut self) -> Option<Formula> {
        self.terms += 1;
        if self.terms > MAX_TERMS {
            return None;
        }
        if self.take("-").is_some() {
            return Some(Formula::Unary(|a| -a, Box::new(self.expression(POWER)?)));
        }
        if self.take("+").is_some() {
            return self.term();
        }
        if self.take("(").is_some() {
            return self.enclosed(")");
        }
        let text = self.rest.trim_start();
        if text.starts_with(|c: char| c.is_ascii_digit() || c == '.') {
            let (number, length) = fast_float2::parse_partial(text).ok()?;
            self.rest = &text[length..];
            return Some(Formula::Number(number));
        }
        let end = text.find(|c: char| !c.is_ascii_alphanumeric());
        let name;
        (name, self.rest) = text.split_at(end.unwrap_or(text.len()));
        match name {
            "x" | "x1" => return Some(Formula::Stored),
            "pi" => return Some(Formula::Number(std::f64::consts::PI)),
            "e" => return Some(Formula::Number(std::f64::consts::E)),
            _ => self.take("(")?,
        }
        Some(match binary(name) {
            Some(function) => Formula::Binary(
                function,
                Box::new([self.enclosed(",")?, self.enclosed(")")?]),
            ),
            None => Formula::Unary(unary(name)?, Box::new(self.enclosed(")")?)),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn operators_bind_as_in_arithmetic() {
        let cases = [
            ("1 - X - 2", -4.0),
            ("-X^2 + 1e1", 1.0),
            ("2^X1**2", 512.0),
            ("12 / X * 2", 8.0),
            ("pow(X + 1, .5) * -abs(-2)", -4.0),
        ];
        for (text, value) in cases {
            assert_eq!(Formula::parse(text).unwrap().at(3.0), value, "{text}");
        }
        for text in ["", "X X", "X2", "(X", "f(X)", &"(".repeat(4000)] {
            assert!(Formula::parse(text).is_none(), "{text}");
        }
    }
}
