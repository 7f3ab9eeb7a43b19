//! Says what is wrong with text that the grammar does not take.

use pest::Parser;
use pest::error::{ErrorVariant, InputLocation};

use super::log::Mistakes;
use super::parser::{Grammar, OpenBrackets, Rule, leading_name};
use super::syntax::{Expression, Form};
use super::wording::{error_at, excerpt, quoted};
use crate::model::{Diagnostic, Span};

/// Why the text from the start of `broken` is not what `rule` describes.
pub fn explain(rule: Rule, broken: &Span) -> Diagnostic {
    let text = &broken.source.text[broken.range.start..];
    let error = Grammar::parse(rule, text).err();
    let (offset, expected) = match error.map(|error| (error.location, error.variant)) {
        Some((InputLocation::Pos(at), ErrorVariant::ParsingError { positives, .. })) => {
            (at, positives)
        }
        _ => (0, Vec::new()),
    };
    let failure = Failure {
        broken,
        in_block: rule == Rule::strict_entry,
        before: &text[..offset],
        after: &text[offset..],
        expected,
    };
    (failure.foreign_character())
        .or_else(|| failure.habit())
        .or_else(|| failure.in_brackets())
        .unwrap_or_else(|| failure.missing_piece())
}

struct Failure<'a> {
    broken: &'a Span,
    in_block: bool,
    /// The statement or entry up to where it fails.
    before: &'a str,
    /// The rest of the file.
    after: &'a str,
    expected: Vec<Rule>,
}

impl Failure<'_> {
    fn expects(&self, rule: Rule) -> bool {
        self.expected.contains(&rule)
    }

    fn at(&self) -> usize {
        self.broken.range.start + self.before.len()
    }

    /// The word or the character where the text fails.
    fn found(&self) -> Span {
        let word = self.after.find(|c: char| !c.is_alphanumeric() && c != '_');
        let character = self.after.chars().next().filter(|&c| c != '\n');
        let length = word
            .unwrap_or(self.after.len())
            .max(character.map_or(0, char::len_utf8));
        self.broken.with_range(self.at()..self.at() + length)
    }

    fn error(&self, message: impl Into<String>, hint: impl Into<String>) -> Diagnostic {
        error_at(&self.found(), message, hint)
    }

    /// Characters that word processors and other keyboards bring.
    fn foreign_character(&self) -> Option<Diagnostic> {
        let found = self.after.chars().next()?;
        Some(match found {
            '“' | '”' | '„' | '‘' | '’' | '«' | '»' | '\'' | '`' => self.error(
                format!("a string cannot start with {found}"),
                "put text between straight double quotes: \"like this\"",
            ),
            '–' | '—' | '‐' | '‑' => self.error(
                format!("{found} is a dash, not a minus sign"),
                "type `-` for a minus, or `to` for a range: `5 Hz to 200 Hz`",
            ),
            '±' => self.error(
                "`±` is not part of a value",
                "leave it out: `tolerance = 3 dB` holds both ways",
            ),
            '\n' | '\t' => return None,
            _ if found.is_control() || found == '\u{fffd}' => self.error(
                format!("unexpected character U+{:04X}", u32::from(found)),
                "delete it, and save the mission as plain text in UTF-8",
            ),
            _ => return None,
        })
    }

    /// Ways of writing that other languages and countries have.
    fn habit(&self) -> Option<Diagnostic> {
        let digit = |c: char| c.is_ascii_digit();
        let after_comma = self.after.strip_prefix(',');
        let before_comma = self.before.strip_suffix(',');
        if self.before.ends_with(digit) && after_comma.is_some_and(|rest| rest.starts_with(digit)) {
            return Some(comma_in_number(self.broken, self.at()));
        }
        if self.after.starts_with(digit) && before_comma.is_some_and(|rest| rest.ends_with(digit)) {
            return Some(comma_in_number(self.broken, self.at() - 1));
        }
        let slashed = self.before.ends_with('/') && self.after.starts_with(['/', '*']);
        let remark = self.before.is_empty() && self.after.starts_with(['%', '!']);
        if slashed || remark || self.after.starts_with("//") || self.after.starts_with("/*") {
            return Some(self.error(
                "this is not how a comment starts",
                "start a comment with `#`",
            ));
        }
        if self.before.is_empty() && self.after.starts_with(['+', '-', '*', '/']) {
            return Some(self.error(
                "a line cannot start with an operator",
                "to go on over several lines, end the line before with the operator",
            ));
        }
        let dots = self.after.starts_with("..")
            || self.before.ends_with('.') && self.after.starts_with('.');
        dots.then(|| self.error("dots do not make a range", "write `to`: `5 Hz to 200 Hz`"))
    }

    /// The innermost bracket that is open where the text fails.
    fn open_bracket(&self) -> Option<(Span, char)> {
        let mut open = OpenBrackets::default();
        for (at, byte) in self.before.bytes().enumerate() {
            open.push(at, byte);
        }
        let (at, closer) = open.innermost()?;
        let start = self.broken.range.start + at;
        Some((self.broken.with_range(start..start + 1), char::from(closer)))
    }

    fn in_brackets(&self) -> Option<Diagnostic> {
        let (opener, closer) = self.open_bracket()?;
        let at_key = Grammar::parse(Rule::next_entry, self.after).is_ok();
        let at_statement = Grammar::parse(Rule::next_statement, self.after).is_ok();
        let at_equals = self.after.starts_with('=');
        if closer == '}' && self.expects(Rule::colon) && !at_statement {
            return Some(self.error(
                "expected `:` after a key of a map",
                "write a map as `{ x: 1, y: 2 }`",
            ));
        }
        let ended = self.after.is_empty() || self.after.starts_with(['}', ']', ')']);
        let after_operator = self.before.trim_end().ends_with([':', '+', '-', '*', '/']);
        if after_operator {
            None
        } else if ended || at_key || at_statement || at_equals && self.before.contains('\n') {
            let message = format!("this `{}` is never closed", opener.text());
            let error = Diagnostic::error(message).label(&opener, "opened here");
            Some(error.hint(format!("add `{closer}` after its last value")))
        } else if self.expects(Rule::comma) {
            let hint = match closer {
                '}' => "put a comma between entries, also at the end of a line: `{ x: 1, y: 2 }`",
                _ => {
                    "put a comma between items, also at the end of a line; a table is `[10 Hz: 0.01 g^2/Hz, ...]`"
                }
            };
            Some(self.error(format!("expected `,` or `{closer}`"), hint))
        } else {
            None
        }
    }

    fn missing_piece(&self) -> Diagnostic {
        let first = leading_name(self.broken);
        let first = excerpt(first.as_ref().map_or("", Span::text));
        let found = self.found();
        let assigned = self.before.contains('=');
        let may_be_header = !self.in_block && (self.expects(Rule::open_brace) || !assigned);
        match first.as_str() {
            "mission" if !self.in_block => self.error(
                "expected the title in double quotes, alone on its line",
                "write `mission \"Battery tray\"`",
            ),
            "include" if !self.in_block => self.error(
                "expected a path in double quotes, alone on its line",
                "write `include \"roads.mission\"`",
            ),
            "let" if !assigned => self.error(
                "expected a name and `=` after `let`",
                "write `let distance = 300000 km`; a name has letters, digits and `_`",
            ),
            "" if self.after.starts_with('}') => self.error(
                "this `}` closes no block",
                "remove it, or add the `{` that it belongs to",
            ),
            "" if self.in_block => {
                self.error("expected a key", "each line of a block is `key = value`")
            }
            "" => self.error(
                "expected a block, `let`, `life` or `include`",
                "start a comment with `#`",
            ),
            _ if !assigned && self.in_block => self.error(
                format!("expected `=` after {}", quoted(&first)),
                format!("write `{first} = ...`"),
            ),
            _ if may_be_header && first != "let" => self.missing_brace(),
            _ if !self.expects(Rule::end) => self.error(
                "expected a value",
                "write a number with its unit, a \"string\", a name or a [list]",
            ),
            _ => self.error(
                format!("unexpected {} after the value", quoted(found.text())),
                self.surplus_hint(),
            ),
        }
    }

    fn missing_brace(&self) -> Diagnostic {
        let line = self.broken.text().lines().next().unwrap_or_default();
        let start = self.broken.range.start;
        let header = self.broken.with_range(start..start + line.trim_end().len());
        let hint =
            "write a block as `test durability { duration = 24 h }`; start a comment with `#`";
        error_at(&header, "expected `{` to open a block", hint)
    }

    fn surplus_hint(&self) -> &'static str {
        let next = self.after.trim_start_matches([',', ' ']);
        if Grammar::parse(Rule::next_entry, next).is_ok() || self.after.starts_with('=') {
            "put `;` or a line end between two keys"
        } else if self.after.starts_with(',') {
            "a line end or `;` ends a key; several values go in brackets: `[4, 8]`"
        } else if self.after.starts_with(|c: char| c.is_ascii_digit()) {
            "join quantities with an operator: `1 h + 30 min`"
        } else if self.after.starts_with('(') {
            "to multiply, write `*`"
        } else if self.before.contains('"') {
            "for a quote inside a string, write two: \"a 19\"\" rack\""
        } else {
            "put text and paths in double quotes; a unit has no space inside; a comment starts with `#`"
        }
    }
}

pub fn open_string(string: &Span) -> Diagnostic {
    let hint = if string.text().contains(['”', '“']) {
        "end it with a straight double quote (\"), not a curly one"
    } else {
        "end it with \" on the same line"
    };
    error_at(string, "this string is never closed", hint)
}

/// For the number around the comma at `comma`.
fn comma_in_number(within: &Span, comma: usize) -> Diagnostic {
    let text = &within.source.text;
    let in_number = |c: char| c.is_ascii_digit() || c == '.' || c == ',';
    let start = text[..comma].trim_end_matches(in_number).len();
    let tail = &text[comma..text.len() - text[comma..].trim_start_matches(in_number).len()];
    let number = within.with_range(start..comma + tail.trim_end_matches(',').len());
    let written = excerpt(number.text());
    let decimal = written.replace('.', "").replace(',', ".");
    let whole = written.replace(',', "");
    let second_group = written.split(['.', ',']).nth(1).unwrap_or_default();
    let grouped = !written.starts_with('0') && second_group.len() == 3;
    let hint = match (grouped, written.matches(',').count()) {
        (true, 1) => format!(
            "write `{whole}` if it separates thousands, or `{decimal}` if it is a decimal comma"
        ),
        (true, _) => format!("write `{whole}`, without separators"),
        (false, _) => format!(
            "write `{decimal}` with a point; several values go in brackets, with a space after each comma"
        ),
    };
    error_at(&number, "a number cannot hold a comma", hint)
}

/// The value of a number, unless it is written in groups of digits.
pub fn number(span: &Span, log: &Mistakes) -> Option<f64> {
    let text = span.text();
    let Ok(number) = text.replace('−', "-").parse::<f64>() else {
        let mut plain = text.replace(|c: char| c.is_whitespace() || "_'’".contains(c), "");
        if plain.matches('.').count() > 1 {
            plain = plain.replace('.', "");
        }
        let hint = format!(
            "write `{}` if this is one number; several go in brackets, with commas",
            excerpt(&plain)
        );
        return log.refuse(error_at(span, "a number cannot hold separators", hint));
    };
    // `300.000` and `1.500` are how much of Europe writes thousands; `1.125` is rarely so.
    if let Some((whole, fraction)) = text.split_once('.')
        && (1..=3).contains(&whole.len())
        && !whole.starts_with('0')
        && fraction.len() == 3
        && fraction.ends_with("00")
    {
        let warning = Diagnostic::warning(format!("{text} is read as {number}")).at(span);
        log.add(warning.hint(format!(
            "write `{whole}{fraction}` if the point separates thousands, else `{number}`"
        )));
    }
    Some(number)
}

/// Finds the commas of a list that stand between digits and are more likely part of a number.
pub fn check_commas(items: &[Expression], log: &Mistakes) {
    let tight = |pair: &[Expression]| {
        let (left, right) = (&pair[0].span, &pair[1].span);
        let digit = |c: char| c.is_ascii_digit();
        right.range.start == left.range.end + 1
            && left.text().ends_with(digit)
            && right.text().starts_with(digit)
    };
    let all_tight = items.windows(2).all(tight);
    for pair in items.windows(2).filter(|pair| tight(pair)) {
        let (left, right) = (&pair[0], &pair[1]);
        let ends_bare = |item: &Expression| matches!(item.form, Form::Number(_, None));
        let split = match (&left.form, &right.form) {
            (Form::Number(a, None), Form::Number(b, None))
                if !right.span.text().starts_with('0') =>
            {
                if !all_tight || items.len() == 2 && b < a {
                    let warning =
                        Diagnostic::warning(format!("this is read as two values, {a} and {b}"));
                    let hint = format!("write `{a}, {b}` for two, or `{a}.{b}` for one");
                    log.add(warning.at(&left.span.through(&right.span)).hint(hint));
                }
                false
            }
            (Form::Pair(row), _) => ends_bare(&row[1]),
            _ => ends_bare(left),
        };
        if split {
            log.add(comma_in_number(&left.span, left.span.range.end));
        }
    }
}
