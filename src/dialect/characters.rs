//! The values of `char` on each machine, and the host's bytes that stand for them in text.

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct CharacterSet {
    pub title: &'static str,
    /// The greatest ordinal number; the least is 0.
    pub last: u8,
    /// The host's byte for each ordinal number, where the two differ.
    pub glyphs: Option<&'static [u8; 64]>,
    /// Signs that the host has no byte for, each with the byte that stands in for it.
    stand_ins: &'static [(&'static str, u8)],
}

impl CharacterSet {
    pub const BYTES: CharacterSet =
        CharacterSet { title: "bytes", last: 255, glyphs: None, stand_ins: &[] };

    pub const ASCII: CharacterSet =
        CharacterSet { title: "ASCII", last: 127, glyphs: None, stand_ins: &[] };

    pub const DISPLAY_CODE: CharacterSet = CharacterSet {
        title: "display code",
        last: 63,
        glyphs: Some(b":ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789+-*/()$= ,.#[]%\"_!&'?<>@\\^;"),
        stand_ins: &[("↑", b'^'), ("{", b'['), ("}", b']'), ("|", b'\\'), ("~", b'^'), ("`", b'@')],
    };

    pub const DISPLAY_CODE_WITH_EOL: CharacterSet = CharacterSet {
        title: "display code, `eol` = 0",
        last: 63,
        glyphs: Some(b"\nABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789+-*/()$= ,.'[]:#{!&^}<>@\\~;"),
        stand_ins: &[
            ("≠", b'#'),
            ("∨", b'!'),
            ("∧", b'&'),
            ("↑", b'^'),
            ("≤", b'@'),
            ("≥", b'\\'),
            ("¬", b'~'),
        ],
    };

    /// The ordinal number of one of the host's bytes. A set without lower case folds it.
    pub fn code(&self, byte: u8) -> Option<u8> {
        let Some(glyphs) = self.glyphs else { return (byte <= self.last).then_some(byte) };
        let stand_in = self.stand_ins.iter().find(|(sign, _)| sign.as_bytes() == [byte]);
        let byte = stand_in.map_or(byte.to_ascii_uppercase(), |&(_, byte)| byte);
        glyphs.iter().position(|&glyph| glyph == byte).map(|code| code as u8)
    }

    /// The host's byte for an ordinal number.
    pub fn byte(&self, code: u8) -> u8 {
        self.glyphs.map_or(code, |glyphs| glyphs[usize::from(code) % glyphs.len()])
    }

    /// The ordinal numbers of a literal's characters, unless one is not in this set.
    pub fn encode(&self, mut text: &[u8]) -> Option<Vec<u8>> {
        let mut codes = Vec::with_capacity(text.len());
        while let Some(&first) = text.first() {
            let stand_in =
                self.stand_ins.iter().find(|(sign, _)| text.starts_with(sign.as_bytes()));
            let (length, byte) = stand_in.map_or((1, first), |&(sign, byte)| (sign.len(), byte));
            codes.push(self.code(byte)?);
            text = &text[length..];
        }
        Some(codes)
    }
}
