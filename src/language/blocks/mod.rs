//! Gives each block its meaning.

mod analysis;
mod component;
mod covers;
mod data;
mod event;
mod lab;
mod life;
mod psd;
mod safety;
mod shock;
mod sines;
mod sn_curve;
mod tables;
mod test;

use super::evaluate::Document;
use super::fields::{Context, Fields};
use super::keys::BlockKind;
use super::limits;
use super::log::Mistakes;
use super::names::{Register, Role};
use super::sources::Files;
use super::syntax::Block;
use super::value::Value;
use super::wording::{error_at, excerpt, repeated};
use crate::model::{Analysis, Component, Event, Life, Output, Safety, Shaker, Span, Test};

/// What is sound of a mission.
#[derive(Default)]
pub struct Parts {
    pub title: Option<String>,
    pub analysis: Option<Analysis>,
    pub events: Vec<Event>,
    pub life: Option<Life>,
    pub safety: Option<Safety>,
    pub tests: Vec<Test>,
    pub shaker: Shaker,
    pub components: Vec<Component>,
    pub output: Output,
}

/// What the other blocks need of the analysis, as far as it is known.
#[derive(Clone, Copy)]
struct Setting<'a> {
    analysis: Option<&'a Analysis>,
    axes: Option<&'a [String]>,
}

pub fn read(document: Document, files: &Files, log: &Mistakes) -> Parts {
    let Some(start) = files.start() else {
        return Parts::default();
    };
    if start.source.text.trim().is_empty() {
        let hint = "`shakespec init NAME` writes a mission to start from";
        log.error(&start, "this file is empty", hint);
        return Parts::default();
    }
    let context = Context {
        log,
        names: &document.names,
        files,
    };
    let blocks = Blocks {
        all: &document.blocks,
        context,
    };
    let anchor = document.title.as_ref().map_or(&start, |(span, _)| span);

    let (analysis, axes) = match blocks.single(BlockKind::Analysis) {
        Some(fields) => analysis::read(&fields),
        None => {
            let hint = "add `analysis { band = 5 Hz to 200 Hz; b = 8 }`";
            log.add_absence(error_at(
                anchor,
                "the mission has no `analysis` block",
                hint,
            ));
            (None, None)
        }
    };
    let setting = Setting {
        analysis: analysis.as_ref(),
        axes: axes.as_deref(),
    };
    let events = blocks.named(Role::Event, |kind, name, fields| {
        event::read(kind, name, fields, setting)
    });
    let life = life::read(&document, &events, anchor, context);
    let loads = life
        .as_ref()
        .and_then(|life| life::loads_per_axis(life, &events, setting, log));
    let named = document.blocks.iter().filter(|own| own.0.is_event());
    let named = Vec::from_iter(named.map(|own| own.1.name()));
    let tests = blocks.named(Role::Test, |_, name, fields| {
        test::read(name, fields, setting, loads.as_deref(), &named)
    });
    if let (Some(life), Some(axes)) = (&life, &axes) {
        covers::check(&events, life, &tests, axes, log);
    }
    let components = blocks.named(Role::Component, |_, name, fields| {
        component::read(name, fields)
    });
    let shaker = blocks
        .single(BlockKind::Shaker)
        .and_then(|fields| fields.read(lab::shaker));
    let output = blocks
        .single(BlockKind::Output)
        .and_then(|fields| fields.read(|fields| lab::output(fields, &tests)));
    Parts {
        title: title(&document, &start, log),
        life,
        safety: safety::read(blocks.single(BlockKind::Safety).as_ref()),
        shaker: shaker.unwrap_or_default(),
        output: output.unwrap_or_default(),
        events: events.into_iter().flatten().collect(),
        tests: tests.into_iter().flatten().collect(),
        components: components.into_iter().flatten().collect(),
        analysis,
    }
}

fn title(document: &Document, start: &Span, log: &Mistakes) -> Option<String> {
    let hint = "open the file with a line such as `mission \"Battery tray\"`";
    match &document.title {
        Some((span, Some(text))) if text.trim().is_empty() => {
            log.refuse(error_at(span, "the title is empty", hint))
        }
        Some((_, text)) => text.clone(),
        None => {
            log.add_absence(error_at(start, "the mission has no title", hint));
            None
        }
    }
}

struct Blocks<'a> {
    all: &'a [(BlockKind, Block<Value>)],
    context: Context<'a>,
}

impl<'a> Blocks<'a> {
    /// The block of a kind that a mission has at most one of.
    fn single(&self, kind: BlockKind) -> Option<Fields<'a>> {
        let (log, word) = (self.context.log, kind.word());
        let mut blocks = self.all.iter().filter(|(own, _)| *own == kind);
        let (_, first) = blocks.next()?;
        for (_, again) in blocks {
            let error = repeated(&format!("`{word}`"), &again.word, &first.word);
            log.add(error.hint("join the two into one block"));
        }
        if let Some(label) = &first.label {
            let name = excerpt(first.name());
            let hint = match kind {
                BlockKind::Shaker => format!("write `shaker {{ name = \"{name}\" ... }}`"),
                _ => format!("write `{word} {{ ... }}`"),
            };
            log.error(label, format!("`{word}` takes no name"), hint);
        }
        Some(Fields::of_block(kind, first, self.context))
    }

    /// Each block of a role, in the order written; `None` for one with a mistake.
    fn named<T>(
        &self,
        role: Role,
        read: impl Fn(BlockKind, String, &Fields) -> Option<T>,
    ) -> Vec<Option<T>> {
        let log = self.context.log;
        let (most, has_role): (_, fn(BlockKind) -> bool) = match role {
            Role::Test => (limits::TESTS, |kind| kind == BlockKind::Test),
            Role::Component => (limits::COMPONENTS, |kind| kind == BlockKind::Component),
            _ => (limits::EVENTS, BlockKind::is_event),
        };
        let mut register = Register::new(role);
        let mut results = Vec::new();
        for (kind, block) in self.all.iter().filter(|(kind, _)| has_role(*kind)) {
            if results.len() == most {
                let message = format!("a mission may have at most {most} {}s", role.noun());
                log.error(&block.header(), message, "join some, or split the mission");
            }
            if results.len() >= most || log.is_full() {
                results.push(None);
                continue;
            }
            let name = match &block.label {
                Some(label) => register.add(block.name(), label, log),
                None => {
                    let word = kind.word();
                    let message = format!("this `{word}` has no name");
                    let hint = format!("write `{word} NAME {{ ... }}`, with a name of your choice");
                    log.refuse(error_at(&block.word, message, hint))
                }
            };
            let fields = Fields::of_block(*kind, block, self.context);
            let result = fields.read(|fields| read(*kind, block.name().to_owned(), fields));
            results.push(name.and(result));
        }
        results
    }
}
