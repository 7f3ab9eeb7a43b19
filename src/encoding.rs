//! Text from bytes, whatever wrote them.

/// Decodes a whole file: by its byte-order mark, else as UTF-8, else as Windows-1252.
pub fn decode(bytes: &[u8]) -> String {
    let encoding = match std::str::from_utf8(bytes) {
        Ok(_) => encoding_rs::UTF_8,
        Err(_) => encoding_rs::WINDOWS_1252,
    };
    encoding.decode(bytes).0.into_owned()
}
