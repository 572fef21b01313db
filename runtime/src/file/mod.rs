//! Files.

pub fn shut_down() -> bool {
    true
}
