//! One reader per format, and the telling of formats by content.

mod rpc3;
mod wav;

use std::fs::File;
use std::io::Read;
use std::path::Path;

use super::columns::Purpose;
use super::source::Contents;
use super::{Finding, ReadOptions, text};

/// Reads the headers of a file of any format.
pub fn open(path: &Path, options: &ReadOptions, purpose: Purpose) -> Result<Contents, Finding> {
    // A pipe could be read only once, and opening one may block for ever.
    if !std::fs::metadata(path)?.is_file() {
        return Err(
            Finding::new("it is not a file").hint("name a data file, not a folder or a pipe")
        );
    }
    let mut head = Vec::new();
    File::open(path)?.take(1024).read_to_end(&mut head)?;
    if wav::is_wav(&head) {
        wav::open(path)
    } else if rpc3::is_rpc3(&head) {
        rpc3::open(path)
    } else {
        text::open(path, options, purpose)
    }
}
