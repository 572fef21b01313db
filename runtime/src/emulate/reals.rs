//! The operations on [PDP-11 reals](pdp) that can stop the program.

use pasc_abi::fault::Cause;
use pasc_abi::pdp;

use crate::fault::fail;

fn in_range(result: Option<u64>) -> u64 {
    result.unwrap_or_else(|| fail(Cause::Overflow, format_args!("real overflow")))
}

pub fn pdp_from_double(value: f64) -> u64 {
    in_range(pdp::from_double(value))
}

pub fn pdp_add(left: u64, right: u64) -> u64 {
    in_range(pdp::add(left, right))
}

pub fn pdp_subtract(left: u64, right: u64) -> u64 {
    pdp_add(left, pdp::negate(right))
}

pub fn pdp_multiply(left: u64, right: u64) -> u64 {
    in_range(pdp::multiply(left, right))
}

pub fn pdp_divide(left: u64, right: u64) -> u64 {
    if pdp::compare(right, 0) == 0 {
        fail(Cause::Overflow, format_args!("division by zero"));
    }
    in_range(pdp::divide(left, right))
}
