//! Reads a mission file and the files that it includes.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::log::Mistakes;
use super::paths::Folder;
use super::syntax::Statement;
use super::wording::{quoted, repeated};
use super::{limits, parser, paths};
use crate::files::{Volume, encoding};
use crate::model::digest;
use crate::model::{Diagnostic, FileRef, MissionText, Span};

/// The mission file, then those that it includes.
#[derive(Default)]
pub struct Files(Vec<Opened>);

struct Opened {
    source: Arc<MissionText>,
    folder: Folder,
    identity: PathBuf,
}

impl Files {
    /// What a path that is written at `span` is relative to.
    pub fn folder_of(&self, span: &Span) -> &Folder {
        let file = self
            .0
            .iter()
            .find(|file| Arc::ptr_eq(&file.source, &span.source));
        &file.expect("every span is in an opened file").folder
    }

    /// The first line of the mission file, for what is missing from it.
    pub fn start(&self) -> Option<Span> {
        let source = Arc::clone(&self.0.first()?.source);
        let range = 0..source.text.lines().next().map_or(0, str::len);
        Some(Span { source, range })
    }

    pub fn into_sources(self) -> Vec<Arc<MissionText>> {
        self.0.into_iter().map(|file| file.source).collect()
    }
}

/// All statements, with each `include` replaced by those of its file.
pub fn read(volume: &Volume, path: &Path, log: &Mistakes) -> (Files, Vec<Statement>) {
    let mut reader = Reader {
        volume,
        log,
        files: Files::default(),
        statements: Vec::new(),
        chain: Vec::new(),
        bytes_left: limits::TEXT_BYTES,
    };
    if let Err(error) = paths::mission_file(volume, path).and_then(|file| reader.add(&file)) {
        log.add(error);
        log.lose_text();
    }
    (reader.files, reader.statements)
}

struct Reader<'a> {
    volume: &'a Volume,
    log: &'a Mistakes,
    files: Files,
    statements: Vec<Statement>,
    /// The files that are being read, outermost first, as indices into `files`.
    chain: Vec<usize>,
    bytes_left: usize,
}

impl Reader<'_> {
    fn add(&mut self, file: &FileRef) -> Result<(), Diagnostic> {
        let folder = Folder::around(self.volume, file);
        let identity = folder.identity(file);
        if let Some(index) = self.files.0.iter().position(|f| f.identity == identity) {
            self.check_cycle(index)?;
            return Ok(());
        }
        if self.files.0.len() > limits::INCLUDED_FILES || self.chain.len() > limits::INCLUDE_DEPTH {
            return Err(Diagnostic::error("too many included files").hint(format!(
                "join some: a mission may include {} files, at most {} deep",
                limits::INCLUDED_FILES,
                limits::INCLUDE_DEPTH
            )));
        }
        let source = Arc::new(self.source(file)?);
        let whole = Span {
            range: 0..source.text.len(),
            source: Arc::clone(&source),
        };
        self.chain.push(self.files.0.len());
        self.files.0.push(Opened {
            source,
            folder,
            identity,
        });
        let statements = parser::parse(&whole, self.log);
        self.check_titles(&statements);
        for statement in statements {
            match statement {
                Statement::Include(span, path) => self.include(&span, &path),
                Statement::Title(..) if self.chain.len() > 1 => {}
                other => self.statements.push(other),
            }
        }
        self.chain.pop();
        Ok(())
    }

    fn include(&mut self, span: &Span, path: &str) {
        if self.log.is_full() {
            return;
        }
        let file = self.files.folder_of(span).file(path);
        if let Err(error) = file.and_then(|file| self.add(&file)) {
            self.log.add(error.at(span));
            self.log.lose_text();
        }
    }

    fn check_cycle(&self, file: usize) -> Result<(), Diagnostic> {
        let Some(start) = self.chain.iter().position(|&open| open == file) else {
            return Ok(());
        };
        let cycle = self.chain[start..].iter().chain([&file]);
        let names: Vec<&str> = cycle
            .map(|&i| self.files.0[i].source.name.as_str())
            .collect();
        Err(
            Diagnostic::error(format!("the includes form a cycle: {}", names.join(" → "))).hint(
                "remove this line; what two files share belongs in a third that both include",
            ),
        )
    }

    fn source(&mut self, file: &FileRef) -> Result<MissionText, Diagnostic> {
        let path = file.path.display().to_string();
        let bytes = self
            .volume
            .at(&file.path)
            .head(self.bytes_left as u64 + 1)
            .map_err(|error| {
                Diagnostic::error(format!("cannot read {}: {error}", quoted(&path)))
                    .hint("check that you may read the file")
            })?;
        self.bytes_left = self.bytes_left.checked_sub(bytes.len()).ok_or_else(|| {
            Diagnostic::error(format!("{} is too large for a mission", quoted(&path))).hint(format!(
                "a mission and its includes may hold {} MB; data stays in files of its own, named with `file = \"...\"`",
                limits::TEXT_BYTES / 1_000_000
            ))
        })?;
        let text = with_plain_line_ends(&encoding::decode(&bytes));
        if text.contains('\0') {
            return Err(Diagnostic::error(format!("{} is not a text file", quoted(&path)))
                .hint("a mission is plain text; `shakespec init --from DATAFILE` writes one for a recording"));
        }
        Ok(MissionText {
            path,
            name: file.name.clone(),
            text,
            sha256: digest::of_bytes(&bytes),
        })
    }

    fn check_titles(&self, statements: &[Statement]) {
        let mut first = None;
        for (index, statement) in statements.iter().enumerate() {
            let Statement::Title(span, _) = statement else {
                continue;
            };
            let error = |message| Diagnostic::error(message).at(span);
            if self.chain.len() > 1 {
                let hint = "remove this line, or move what the missions share to a file of its own";
                self.log
                    .add(error("an included file has no title").hint(hint));
            } else if let Some(first) = first {
                self.log.add(
                    repeated("the title", span, first).hint("a file holds one mission: remove one"),
                );
            } else if index > 0 {
                self.log.add(
                    error("the title must come first")
                        .hint("move this line to the top of the file"),
                );
            }
            first = first.or(Some(span));
        }
    }
}

/// Every kind of line end as `\n`, so that a comment ends where an editor shows it to end.
fn with_plain_line_ends(text: &str) -> String {
    // DOS editors end a file with Ctrl-Z.
    let text = text
        .trim_start_matches('\u{feff}')
        .trim_end_matches(['\u{1a}', '\0']);
    text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace(
        ['\r', '\u{b}', '\u{c}', '\u{85}', '\u{2028}', '\u{2029}'],
        "\n",
    )
}
