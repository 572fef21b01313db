//! Character and string literals, with each dialect's escapes.

use super::Scanner;
use crate::diagnostic::Diagnostic;
use crate::dialect::Construct;
use crate::syntax::codes;
use crate::syntax::token::{Kind, Literal};

type Scanned = Result<(), Box<Diagnostic>>;

impl Scanner<'_, '_, '_> {
    /// character-string = "'" string-element { string-element } "'"  (6.1.7)
    ///
    /// Character codes may adjoin the quoted parts, as in `'one'#10'two'`.
    pub(super) fn string(&mut self) {
        let start = self.offset;
        let mut bytes = Vec::new();
        let mut scanned = Ok(());
        loop {
            let part = match (self.peek(0), self.peek(1)) {
                (b'\'', _) => self.quoted(b'\'', &mut bytes),
                (b'"', _) if self.offset == start => self.quoted(b'"', &mut bytes),
                (b'#', b'0'..=b'9' | b'$')
                    if self.alternative_in(self.lexer.notation).is_none() =>
                {
                    self.character_code(&mut bytes)
                }
                _ => break,
            };
            scanned = scanned.and(part);
        }
        if let Err(error) = scanned {
            return self.push_invalid(*error, start);
        }
        if self.text[start..].starts_with('"') {
            self.require(Construct::DoubleQuotedStrings, start);
        } else if bytes.is_empty() {
            self.require(Construct::EmptyStrings, start);
        }
        self.push_literal(Kind::Quoted, Literal::String(bytes.into()), start);
    }

    fn quoted(&mut self, quote: u8, bytes: &mut Vec<u8>) -> Scanned {
        let start = self.offset;
        self.offset += 1;
        let mut scanned = Ok(());
        loop {
            let plain = self
                .skip_while(|byte| byte != quote && !matches!(byte, b'\r' | b'\n' | b'\\' | b'('));
            self.append(plain, bytes);
            match self.peek(0) {
                b'\\' if self.has(Construct::BackslashEscapes) => self.backslash_escape(bytes),
                b'(' if self.peek(1) == b':' && self.has(Construct::OrdinalEscapes) => {
                    scanned = scanned.and(self.ordinal_escape(bytes));
                }
                byte @ (b'\\' | b'(') => {
                    bytes.push(byte);
                    self.offset += 1;
                }
                byte if byte != quote => return Err(Box::new(self.unclosed_string(start))),
                _ if self.peek(1) == quote => {
                    bytes.push(quote);
                    self.offset += 2;
                }
                _ => {
                    self.offset += 1;
                    return scanned;
                }
            }
        }
    }

    fn append(&self, text: &str, bytes: &mut Vec<u8>) {
        if text.is_ascii() {
            return bytes.extend_from_slice(text.as_bytes());
        }
        for character in text.chars() {
            let mut letters = self.lexer.notation.national_letters.iter();
            match letters.find(|&&(letter, _)| letter == character) {
                Some(&(_, byte)) => bytes.push(byte),
                None => {
                    bytes.extend(self.encoding.literal_bytes(character.encode_utf8(&mut [0; 4])))
                }
            }
        }
    }

    fn unclosed_string(&self, start: usize) -> Diagnostic {
        let message = "this string is not closed on its line";
        let error = Diagnostic::new(codes::UNCLOSED_STRING, self.span(start), message);
        match self.text[start..self.offset].chars().find(|quote| "‘’“”´".contains(*quote))
        {
            Some(quote) => error.help(format!("`{quote}` is a typographic quote; write `'`")),
            None => error.note("an apostrophe inside a string is written twice: `'it''s'`"),
        }
    }

    /// `#13` or `#$0d`. A code above 255 is a Unicode character.
    fn character_code(&mut self, bytes: &mut Vec<u8>) -> Scanned {
        let start = self.offset;
        let (length, radix) = if self.peek(1) == b'$' { (2, 16) } else { (1, 10) };
        self.offset += length;
        let code = u32::from_str_radix(self.digits(radix), radix).ok();
        self.require(Construct::CharacterCodes, start);
        match code.and_then(char::from_u32) {
            Some(character @ ..='\u{ff}') => bytes.push(character as u8),
            Some(character) => bytes.extend(character.encode_utf8(&mut [0; 4]).bytes()),
            None => return self.bad_escape(start, "there is no character with this code"),
        }
        Ok(())
    }

    /// `\` and one or two hexadecimal digits, or `\` and the character itself.
    fn backslash_escape(&mut self, bytes: &mut Vec<u8>) {
        self.offset += 1;
        let length = self.ahead().bytes().take(2).take_while(u8::is_ascii_hexdigit).count();
        if let Ok(code) = u8::from_str_radix(&self.ahead()[..length], 16) {
            bytes.push(code);
            self.offset += length;
        } else if matches!(self.peek(0), b'\\' | b'\'') {
            bytes.push(self.peek(0));
            self.offset += 1;
        }
    }

    /// `(:10:)`
    fn ordinal_escape(&mut self, bytes: &mut Vec<u8>) -> Scanned {
        let start = self.offset;
        self.offset += 2;
        let code = self.digits(10).parse::<u8>().ok().filter(u8::is_ascii);
        let closed = self.ahead().starts_with(":)");
        self.offset += if closed { 2 } else { 0 };
        match code {
            Some(code) if closed => bytes.push(code),
            _ => {
                return self
                    .bad_escape(start, "expected a code from 0 to 127 between `(:` and `:)`");
            }
        }
        Ok(())
    }

    fn bad_escape(&self, start: usize, message: &str) -> Scanned {
        let error = Diagnostic::new(codes::MALFORMED_LITERAL, self.span(start), message);
        Err(Box::new(error.detail("character")))
    }
}
