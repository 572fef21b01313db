//! From the bytes of a file to text, and back again without loss.

/// How a file's characters were stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Encoding {
    Utf8 {
        byte_order_mark: bool,
    },
    Utf16 {
        big_endian: bool,
        byte_order_mark: bool,
    },
    /// Any 8-bit code page. It is read as Windows-1252, which gives each byte a
    /// character of its own, so encoding the text again restores the bytes.
    EightBit,
}

impl Encoding {
    pub const PLAIN: Encoding = Encoding::Utf8 { byte_order_mark: false };

    /// Recognises the encoding of `bytes` and decodes them.
    pub fn decode(bytes: Vec<u8>) -> (String, Encoding) {
        if let Some(decoded) = decode_utf16(&bytes) {
            return decoded;
        }
        match String::from_utf8(bytes) {
            Ok(text) => match text.strip_prefix('\u{feff}') {
                Some(rest) => (rest.to_owned(), Encoding::Utf8 { byte_order_mark: true }),
                None => (text, Encoding::PLAIN),
            },
            Err(error) => {
                let (text, _) =
                    encoding_rs::WINDOWS_1252.decode_without_bom_handling(error.as_bytes());
                (text.into_owned(), Encoding::EightBit)
            }
        }
    }

    /// The bytes of a whole file that holds `text`.
    pub fn encode(self, text: &str) -> Vec<u8> {
        let mark = |wanted: bool| if wanted { "\u{feff}" } else { "" };
        match self {
            Encoding::Utf8 { byte_order_mark } => {
                [mark(byte_order_mark), text].concat().into_bytes()
            }
            Encoding::Utf16 { big_endian, byte_order_mark } => mark(byte_order_mark)
                .encode_utf16()
                .chain(text.encode_utf16())
                .flat_map(if big_endian { u16::to_be_bytes } else { u16::to_le_bytes })
                .collect(),
            Encoding::EightBit => self.literal_bytes(text),
        }
    }

    /// The bytes that `text` stands for inside a string literal: those of the
    /// file, except that UTF-16 gives UTF-8.
    pub fn literal_bytes(self, text: &str) -> Vec<u8> {
        match self {
            Encoding::EightBit => encoding_rs::WINDOWS_1252.encode(text).0.into_owned(),
            _ => text.as_bytes().to_vec(),
        }
    }
}

/// UTF-16 shows by its byte-order mark, or by two opening ASCII characters.
fn decode_utf16(bytes: &[u8]) -> Option<(String, Encoding)> {
    let (big_endian, byte_order_mark) = match bytes {
        [0xff, 0xfe, ..] => (false, true),
        [0xfe, 0xff, ..] => (true, true),
        [1..=127, 0, 1..=127, 0, ..] => (false, false),
        [0, 1..=127, 0, 1..=127, ..] => (true, false),
        _ => return None,
    };
    let decoder = if big_endian { encoding_rs::UTF_16BE } else { encoding_rs::UTF_16LE };
    let (text, _) =
        decoder.decode_without_bom_handling(&bytes[if byte_order_mark { 2 } else { 0 }..]);
    Some((text.into_owned(), Encoding::Utf16 { big_endian, byte_order_mark }))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_byte_of_an_eight_bit_file_comes_back() {
        let bytes: Vec<u8> = (1..=255).collect();
        let (text, encoding) = Encoding::decode(bytes.clone());
        assert_eq!(encoding, Encoding::EightBit);
        assert_eq!(encoding.encode(&text), bytes);
    }

    #[test]
    fn each_unicode_form_is_recognised() {
        for byte_order_mark in [false, true] {
            for encoding in [
                Encoding::Utf8 { byte_order_mark },
                Encoding::Utf16 { big_endian: false, byte_order_mark },
                Encoding::Utf16 { big_endian: true, byte_order_mark },
            ] {
                let text = "begin write('año ≠ 𝔸') end.";
                assert_eq!(Encoding::decode(encoding.encode(text)), (text.to_owned(), encoding));
            }
        }
    }
}
