//! Numbers to text and back, with no thought of files.

pub mod decimal;
pub mod integer;
pub mod parse;
pub mod random;
pub mod real;

pub fn scale(value: f64, twos: i64) -> f64 {
    libm::scalbn(value, twos.clamp(i32::MIN.into(), i32::MAX.into()) as i32)
}
