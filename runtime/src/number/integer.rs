//! The digits of an integer.

const PAIRS: [[u8; 2]; 100] = {
    let mut pairs = [[0; 2]; 100];
    let mut value = 0;
    while value < 100 {
        pairs[value as usize] = [b'0' + value / 10, b'0' + value % 10];
        value += 1;
    }
    pairs
};

/// Room for a sign and the digits of any 64-bit integer.
pub type Room = [u8; 21];

/// How many decimal digits the value has.
#[inline]
pub fn digit_count(value: u64) -> usize {
    const POWERS: [u64; 20] = {
        let mut powers = [1; 20];
        let mut index = 1;
        while index < 20 {
            powers[index] = powers[index - 1] * 10;
            index += 1;
        }
        powers
    };
    // 1233 / 4096 is just under log10(2), so the estimate is the count or one less.
    let estimate = (((value | 1).ilog2() as usize + 1) * 1233) >> 12;
    estimate + usize::from(value | 1 >= POWERS[estimate])
}

/// Fills `digits` with the value's last digits.
#[inline]
pub fn fill_digits(digits: &mut [u8], mut value: u64) {
    let (odd, pairs) = digits.as_rchunks_mut();
    for pair in pairs.iter_mut().rev() {
        *pair = PAIRS[(value % 100) as usize];
        value /= 100;
    }
    if let [digit] = odd {
        *digit = b'0' + (value % 10) as u8;
    }
}

#[inline]
pub fn format(room: &mut Room, negative: bool, magnitude: u64) -> &[u8] {
    let start = usize::from(negative);
    let end = start + digit_count(magnitude);
    room[0] = b'-';
    fill_digits(&mut room[start..end], magnitude);
    &room[..end]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_length_agrees_with_rust() {
        let near_powers = (0..20).flat_map(|power| [10_u64.pow(power) - 1, 10_u64.pow(power)]);
        for value in near_powers.chain((0..64).map(|shift| u64::MAX >> shift)) {
            assert_eq!(format(&mut [0; _], true, value), format!("-{value}").as_bytes());
            assert_eq!(format(&mut [0; _], false, value), format!("{value}").as_bytes());
        }
    }
}
