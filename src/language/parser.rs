//! From text to [`Statement`]s, by grammar/mission.pest.

use pest::Parser;
use pest::iterators::Pair;

use super::keys::BlockKind;
use super::log::Mistakes;
use super::syntax::{Block, Entry, Expression, Form, Operator, Statement};

use super::{limits, syntax_error, units};
use crate::model::{Diagnostic, Span};

mod generated {
    #[derive(pest_derive::Parser)]
    #[grammar = "../grammar/mission.pest"]
    pub struct Grammar;
}
pub use generated::{Grammar, Rule};

type Node<'a> = Pair<'a, Rule>;

/// The statements of a whole file.
pub fn parse(file: &Span, log: &Mistakes) -> Vec<Statement> {
    if let Some(at) = too_deep(file.text()) {
        let message = format!("brackets are nested more than {} deep", limits::NESTING);
        let hint = "close each `(`, `[` and `{` that is opened";
        log.error(&file.with_range(at..at + 1), message, hint);
    } else {
        let error = match Grammar::parse(Rule::file, file.text()) {
            Ok(nodes) => return Builder { file, log }.statements(nodes),
            Err(error) => format!("cannot read this file: {}", error.variant.message()),
        };
        log.add(Diagnostic::error(error).at(&file.with_range(0..0)));
    }
    log.lose_text();
    Vec::new()
}

/// Follows the brackets of a text byte by byte, outside its strings and comments.
#[derive(Default)]
pub struct OpenBrackets {
    /// Where each stands, and the byte that closes it.
    open: Vec<(usize, u8)>,
    in_string: bool,
    in_comment: bool,
}

impl OpenBrackets {
    pub fn push(&mut self, at: usize, byte: u8) {
        match byte {
            b'\n' => (self.in_string, self.in_comment) = (false, false),
            b'"' if !self.in_comment => self.in_string = !self.in_string,
            _ if self.in_string || self.in_comment => {}
            b'#' => self.in_comment = true,
            b'(' => self.open.push((at, b')')),
            b'[' => self.open.push((at, b']')),
            b'{' => self.open.push((at, b'}')),
            _ => drop(self.open.pop_if(|(_, closer)| *closer == byte)),
        }
    }

    pub fn innermost(&self) -> Option<(usize, u8)> {
        self.open.last().copied()
    }
}

/// The first bracket that would take the grammar's recursion past the limit.
fn too_deep(text: &str) -> Option<usize> {
    let mut brackets = OpenBrackets::default();
    text.bytes().enumerate().position(|(at, byte)| {
        brackets.push(at, byte);
        brackets.open.len() > limits::NESTING
    })
}

/// The parts of `node` that carry meaning.
fn parts(node: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    use Rule::{end, include_word, let_word, mission_word, to_word};
    const MARKS: [&str; 9] = ["(", ")", "[", "]", "{", "}", "=", ":", ","];
    const WORDS: [Rule; 5] = [end, let_word, to_word, mission_word, include_word];
    node.into_inner()
        .filter(|part| !MARKS.contains(&part.as_str()) && !WORDS.contains(&part.as_rule()))
}

/// The first `N` of [`parts`], which the grammar guarantees.
fn first_parts<const N: usize>(node: Node<'_>) -> [Node<'_>; N] {
    let mut parts = parts(node);
    std::array::from_fn(|_| parts.next().expect("the rule has this part"))
}

struct Builder<'a> {
    file: &'a Span,
    log: &'a Mistakes,
}

impl Builder<'_> {
    fn span(&self, node: &Node) -> Span {
        let start = node.as_span().start();
        // A rule that ends on an optional part takes the blanks and the comment before it.
        let end = match node.clone().into_inner().next_back() {
            Some(last) if node.as_rule() == Rule::quantity => last.as_span().end(),
            _ => start + node.as_str().trim_end().len(),
        };
        self.file.with_range(start..end)
    }

    fn statements<'n>(&self, nodes: impl Iterator<Item = Node<'n>>) -> Vec<Statement> {
        let mut statements = Vec::new();
        // A broken block may have been cut short, leaving its other keys and its brace outside.
        let mut spilled = false;
        for node in nodes.take_while(|_| !self.log.is_full()) {
            let span = self.span(&node);

            statements.extend(match node.as_rule() {
                Rule::title => {
                    let [title] = first_parts(node);
                    Some(Statement::Title(span, self.string(&title)))
                }
                Rule::include => self.include(node),
                Rule::definition => Some(Statement::Let(self.entry(node))),
                Rule::block => {
                    let block = self.block(node);
                    spilled = !block.whole;
                    Some(Statement::Block(block))
                }
                Rule::assignment if spilled && !span.text().starts_with("life") => None,
                Rule::assignment => Some(Statement::Assignment(self.entry(node))),
                Rule::broken_statement if spilled && span.text().starts_with(['}', ']', ',']) => {
                    None
                }
                Rule::broken_statement => self.broken_statement(span),
                _ => None,
            });
        }
        statements
    }

    fn include(&self, node: Node) -> Option<Statement> {
        let [path] = first_parts(node);
        let text = self.string(&path);
        if text.is_none() {
            self.log.lose_text();
        }
        Some(Statement::Include(self.span(&path), text?))
    }

    /// Keeps what the statement was to define, so that its uses draw no errors of their own.
    fn broken_statement(&self, span: Span) -> Option<Statement> {
        self.log
            .add(syntax_error::explain(Rule::strict_statement, &span));
        let first = leading_name(&span);

        match first.as_ref().map(|word| (word.text(), word)) {
            Some(("mission", word)) => return Some(Statement::Title(word.clone(), None)),
            Some(("life", word)) => return Some(Statement::Assignment(broken(word.clone()))),
            Some(("let", word))
                if let Some(name) =
                    leading_name(&span.with_range(word.range.end..span.range.end))
                    && is_assigned(&name, &span) =>
            {
                return Some(Statement::Let(broken(name)));
            }
            _ => self.log.lose_text(),
        }
        None
    }

    fn block(&self, node: Node) -> Block<Expression> {
        let [word] = first_parts(node.clone());
        let mut block = Block {
            word: self.span(&word),
            label: None,
            entries: Vec::new(),
            whole: true,
        };
        let known = BlockKind::meant(block.word.text()).is_some();
        let rest = &self.file.text()[node.as_span().end()..];
        let mut open_brace = None;
        for part in node.into_inner().take_while(|_| !self.log.is_full()) {
            let span = self.span(&part);
            match part.as_rule() {
                Rule::label => block.label = Some(span),
                Rule::open_brace => open_brace = Some(span),
                Rule::close_brace => open_brace = None,
                Rule::assignment => {
                    let entry = self.entry(part);
                    // A string that is left open takes the rest of its line.
                    block.whole &= !matches!(entry.value.form, Form::Broken);
                    block.entries.push(entry);
                }
                Rule::broken_entry if !known => block.whole = false,
                Rule::broken_entry => {
                    self.log
                        .add(syntax_error::explain(Rule::strict_entry, &span));
                    block.whole = false;
                    let key = leading_name(&span).filter(|key| is_assigned(key, &span));
                    block.entries.extend(key.map(broken));
                }
                _ => {}
            }
        }
        if let Some(brace) = open_brace.filter(|_| block.whole) {
            let error =
                Diagnostic::error("this block is never closed").label(&brace, "opened here");
            self.log
                .add(error.hint(match rest.trim_start().starts_with("let ") {
                    true => "add `}` after its last key; a `let` stands outside the blocks",
                    false => "add `}` after its last key",
                }));
            block.whole = false;
        }
        block
    }

    fn entry(&self, node: Node) -> Entry<Expression> {
        let [key, value] = first_parts(node);
        Entry {
            key: self.span(&key),
            value: self.expression(value),
        }
    }

    fn expression(&self, node: Node) -> Expression {
        let span = self.span(&node);
        let form = match node.as_rule() {
            Rule::value => return self.one_or_two(node, Form::Range),
            Rule::item => return self.one_or_two(node, Form::Pair),
            Rule::sum | Rule::product => return self.chain(node),
            Rule::factor => return self.factor(node),
            Rule::group => {
                let [inner] = first_parts(node);
                let inner = self.expression(inner);
                match inner.form {
                    // A name is known by its span, so it must keep its own.
                    Form::Name => Form::Chain(Box::new(inner), Vec::new()),
                    form => form,
                }
            }
            Rule::quantity => self.quantity(node),
            Rule::string => self.string(&node).map_or(Form::Broken, Form::Text),
            Rule::list => self.list(node),
            Rule::map => Form::Map(parts(node).map(|field| self.entry(field)).collect()),
            Rule::call => {
                let [name] = first_parts(node.clone());
                let arguments = parts(node).skip(1).map(|part| self.expression(part));
                Form::Call(self.span(&name), arguments.collect())
            }
            _ => Form::Name,
        };
        Expression { form, span }
    }

    fn one_or_two(&self, node: Node, join: fn(Box<[Expression; 2]>) -> Form) -> Expression {
        let mut parts = parts(node).map(|part| self.expression(part));
        let first = parts.next().expect("the rule has this part");
        match parts.next() {
            None => first,
            Some(second) => Expression {
                span: first.span.through(&second.span),
                form: join(Box::new([first, second])),
            },
        }
    }

    fn chain(&self, node: Node) -> Expression {
        let mut parts = parts(node);
        let first = self.expression(parts.next().expect("the rule has this part"));
        let mut rest = Vec::new();
        while let (Some(sign), Some(operand)) = (parts.next(), parts.next()) {
            let operator = match sign.as_rule() {
                Rule::plus => Operator::Add,
                Rule::minus => Operator::Subtract,
                Rule::times => Operator::Multiply,
                _ => Operator::Divide,
            };
            rest.push((operator, self.expression(operand)));
        }
        match rest.last() {
            None => first,
            Some((_, last)) => Expression {
                span: first.span.through(&last.span),
                form: Form::Chain(Box::new(first), rest),
            },
        }
    }

    fn factor(&self, node: Node) -> Expression {
        let mut parts = parts(node).peekable();
        let sign = parts.next_if(|part| matches!(part.as_rule(), Rule::plus | Rule::minus));
        let mut factor = self.expression(parts.next().expect("the rule has this part"));
        if let Some(power) = parts.next() {
            factor = Expression {
                span: factor.span.through(&self.span(&power)),
                form: Form::Power(Box::new(factor), units::exponent(power.as_str())),
            };
        }
        let Some(sign) = sign else { return factor };
        Expression {
            span: self.span(&sign).through(&factor.span),
            form: match sign.as_rule() {
                Rule::minus => Form::Negative(Box::new(factor)),
                _ => Form::Chain(Box::new(factor), Vec::new()),
            },
        }
    }

    fn quantity(&self, node: Node) -> Form {
        let spans: Vec<Span> = parts(node).map(|part| self.span(&part)).collect();
        match syntax_error::number(&spans[0], self.log) {
            Some(number) => Form::Number(number, spans.get(1).cloned()),
            None => Form::Broken,
        }
    }

    fn list(&self, node: Node) -> Form {
        let items: Vec<Expression> = parts(node).map(|item| self.expression(item)).collect();
        let list = self.log.sound(|| {
            syntax_error::check_commas(&items, self.log);
            Some(Form::List(items))
        });
        list.unwrap_or(Form::Broken)
    }

    fn string(&self, node: &Node) -> Option<String> {
        let text = node.as_str();
        if text.matches('"').count() % 2 == 1 {
            return self.log.refuse(syntax_error::open_string(&self.span(node)));
        }
        Some(text[1..text.len() - 1].replace("\"\"", "\""))
    }
}

/// The name that `span` starts with, after any blanks.
pub fn leading_name(span: &Span) -> Option<Span> {
    let text = span.text().trim_start_matches([' ', '\t']);
    let length = Grammar::parse(Rule::name, text).ok()?.as_str().len();
    let start = span.range.end - text.len();
    Some(span.with_range(start..start + length))
}

/// Whether `=` follows `name`, within `statement`.
fn is_assigned(name: &Span, statement: &Span) -> bool {
    let rest = &statement.source.text[name.range.end..statement.range.end];
    rest.trim_start().starts_with('=')
}

fn broken(key: Span) -> Entry<Expression> {
    let value = Expression {
        form: Form::Broken,
        span: key.clone(),
    };
    Entry { key, value }
}
