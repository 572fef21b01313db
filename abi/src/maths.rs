//! Real arithmetic that the processor lacks.
//!
//! The functions of doubles follow IEEE 754: checks on arguments and results are the compiler's.
//! A PDP-11 real is an integer: its eight bytes in memory, loaded in little-endian order, in which
//! form [`crate::pdp`] also serves the compiler. All zero bits are 0.0.

entries! {
    macro maths_declarations;

    /// The sine.
    SIN: Pure fn sin(angle: f64) -> f64;

    /// The cosine.
    COS: Pure fn cos(angle: f64) -> f64;

    /// The arctangent.
    ARCTAN: Pure fn arctan(value: f64) -> f64;

    /// The exponential.
    EXP: Pure fn exp(value: f64) -> f64;

    /// The natural logarithm.
    LN: Pure fn ln(value: f64) -> f64;

    /// The tangent.
    TAN: Pure fn tan(angle: f64) -> f64;

    /// The angle of the point (x, y).
    ARCTAN2: Pure fn arctan2(y: f64, x: f64) -> f64;

    /// The logarithm to base 2.
    LOG2: Pure fn log2(value: f64) -> f64;

    /// The logarithm to base 10.
    LOG10: Pure fn log10(value: f64) -> f64;

    /// A power.
    POWER: Pure fn power(base: f64, exponent: f64) -> f64;

    /// The value times a power of 2, with one rounding.
    SCALE: Pure fn scale(value: f64, twos: i64) -> f64;

    /// The length of a right triangle's longest side.
    HYPOT: Pure fn hypot(x: f64, y: f64) -> f64;

    /// The exponential less 1, exact near 0.
    EXP_LESS_ONE: Pure fn exp_less_one(value: f64) -> f64;

    /// The logarithm of 1 more than the value, exact near 0.
    LN_OF_ONE_MORE: Pure fn ln_of_one_more(value: f64) -> f64;

    /// The sum of PDP-11 reals. Overflow is a failure here and below; underflow gives zero.
    PDP_ADD: Fallible fn pdp_add(left: u64, right: u64) -> u64;

    /// Their difference.
    PDP_SUBTRACT: Fallible fn pdp_subtract(left: u64, right: u64) -> u64;

    /// Their product.
    PDP_MULTIPLY: Fallible fn pdp_multiply(left: u64, right: u64) -> u64;

    /// Their quotient. A zero divisor is a failure.
    PDP_DIVIDE: Fallible fn pdp_divide(left: u64, right: u64) -> u64;

    /// Their order: -1, 0 or 1.
    PDP_COMPARE: Pure fn pdp_compare(left: u64, right: u64) -> i64;

    /// The negative of a PDP-11 real.
    PDP_NEGATE: Pure fn pdp_negate(value: u64) -> u64;

    /// Its absolute value.
    PDP_ABS: Pure fn pdp_abs(value: u64) -> u64;

    /// Its whole part, held to 64 bits; the compiler checks the narrower range.
    PDP_TRUNC: Pure fn pdp_trunc(value: u64) -> i64;

    /// The nearest double.
    PDP_TO_DOUBLE: Pure fn pdp_to_double(value: u64) -> f64;

    /// The PDP-11 real for a double.
    PDP_FROM_DOUBLE: Fallible fn pdp_from_double(value: f64) -> u64;

    /// The PDP-11 real for an integer.
    PDP_FROM_INTEGER: Pure fn pdp_from_integer(value: i64) -> u64;
}
