//! Where text takes the cursor, for when there is no terminal to ask.

use crate::file;
use crate::global::Global;

#[derive(Clone, Copy)]
struct Cursor {
    column: i64,
    row: i64,
    width: i64,
    height: i64,
}

static CURSOR: Global<Option<Cursor>> = Global::new(None);

impl Cursor {
    fn after(self, byte: u8) -> Self {
        const BELL: u8 = 7;
        const BACKSPACE: u8 = 8;
        let next_line = Self { column: 1, row: self.height.min(self.row + 1), ..self };
        match byte {
            BELL => self,
            BACKSPACE => Self { column: 1.max(self.column - 1), ..self },
            b'\r' => Self { column: 1, ..self },
            b'\n' => next_line,
            _ if self.column >= self.width => next_line,
            _ => Self { column: self.column + 1, ..self },
        }
    }
}

pub fn follow(column: i64, row: i64, width: i64, height: i64) {
    file::flush_output();
    CURSOR.set(Some(Cursor { column, row, width, height }));
}

pub fn pass(text: &[u8]) {
    CURSOR.set(CURSOR.get().map(|cursor| text.iter().copied().fold(cursor, Cursor::after)));
}

pub fn followed() -> i64 {
    file::flush_output();
    CURSOR.get().map_or(-1, |cursor| cursor.row << 16 | cursor.column)
}
