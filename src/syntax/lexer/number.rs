//! Integer and real literals.

use super::{Scanner, is_name_byte};
use crate::diagnostic::Diagnostic;
use crate::dialect::Construct;
use crate::source::Symbol;
use crate::syntax::codes;
use crate::syntax::token::{Kind, Literal};

impl Scanner<'_, '_, '_> {
    /// unsigned-number = digit-sequence [ "." digit-sequence ] [ "e" scale-factor ]  (6.1.5)
    pub(super) fn decimal_number(&mut self) {
        let start = self.offset;
        let digits = self.digits(10);
        // Neither `1..2` nor `(.1.)` holds a real number.
        if self.peek(0) == b'.' && !matches!(self.peek(1), b'.' | b')') {
            self.offset += 1;
            if self.digits(10).is_empty() {
                self.require(Construct::BareDecimalPoints, start);
            }
        }
        let letter = self.peek(0).to_ascii_lowercase();
        let signed = matches!(self.peek(1), b'+' | b'-');
        let first_digit = 1 + usize::from(signed);
        let scaled = matches!(letter, b'e' | b'd') && self.peek(first_digit).is_ascii_digit();
        if scaled {
            self.offset += first_digit;
            self.digits(10);
        } else if letter == b'e' && !is_name_byte(self.peek(1)) {
            self.offset += first_digit;
            let message = "this number's exponent has no digits";
            let error = Diagnostic::new(codes::MALFORMED_LITERAL, self.span(start), message);
            return self.push_invalid(error.detail("exponent"), start);
        }
        if self.peek(0).is_ascii_alphabetic() {
            self.require(Construct::UnseparatedNumbers, start);
        }
        let is_integer = self.offset - start == digits.len();
        match digits.parse() {
            Ok(value) if is_integer => {
                self.push_literal(Kind::Integer, Literal::Integer { value, decimal: true }, start);
            }
            Err(_) if is_integer && !self.has(Construct::HugeNumbers) => self.too_large(start),
            _ => self.real(start, scaled && letter == b'd'),
        }
    }

    fn real(&mut self, start: usize, double: bool) {
        if double {
            self.require(Construct::DoubleExponents, start);
        }
        let text = self.text[start..self.offset].replace(['E', 'D', 'd'], "e");
        match text.parse::<f64>() {
            Ok(value) if value.is_finite() || self.has(Construct::HugeNumbers) => {
                let literal = Literal::Real { value, text: Symbol::intern(&text), double };
                self.push_literal(Kind::Real, literal, start);
            }
            _ => self.too_large(start),
        }
    }

    /// Reads a number such as `$ff`, `%101`, `&17` or `#hff`, if there is one ahead.
    pub(super) fn prefixed_number(&mut self) -> bool {
        let (length, radix, construct) = match (self.peek(0), self.peek(1).to_ascii_lowercase()) {
            (b'$', _) => (1, 16, Construct::DollarNumbers),
            (b'%', _) => (1, 2, Construct::BinaryAndOctalNumbers),
            (b'&', _) => (1, 8, Construct::BinaryAndOctalNumbers),
            (b'#', b'b') => (2, 2, Construct::HashNumbers),
            (b'#', b'o') => (2, 8, Construct::HashNumbers),
            (b'#', b'h') => (2, 16, Construct::HashNumbers),
            _ => return false,
        };
        if !char::from(self.peek(length)).is_digit(radix) {
            return false;
        }
        let start = self.offset;
        self.offset += length;
        let digits = self.digits(radix);
        self.require(construct, start);
        match u64::from_str_radix(digits, radix) {
            Ok(value) => {
                self.push_literal(Kind::Integer, Literal::Integer { value, decimal: false }, start);
            }
            Err(_) => self.too_large(start),
        }
        true
    }

    fn too_large(&mut self, start: usize) {
        let error =
            Diagnostic::new(codes::NUMBER_TOO_LARGE, self.span(start), "this number is too large");
        self.push_invalid(error, start);
    }
}

impl<'s> Scanner<'s, '_, '_> {
    pub(super) fn digits(&mut self, radix: u32) -> &'s str {
        self.skip_while(|byte| char::from(byte).is_digit(radix))
    }
}
