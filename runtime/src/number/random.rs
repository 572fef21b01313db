//! The Mersenne Twister MT19937, so that a seed gives the numbers that it does in Free Pascal.

use crate::global::Global;

const LENGTH: usize = 624;
const SHIFT: usize = 397;

struct Twister {
    state: [u32; LENGTH],
    next: usize,
}

impl Twister {
    fn seed(&mut self, mut word: u32) {
        for (index, place) in (1..).zip(&mut self.state) {
            *place = word;
            word = (word ^ (word >> 30)).wrapping_mul(1_812_433_253).wrapping_add(index);
        }
        self.next = 0;
    }

    fn next(&mut self) -> u32 {
        let at = |distance: usize| (self.next + distance) % LENGTH;
        let joined = self.state[at(0)] & 0x8000_0000 | self.state[at(1)] & 0x7FFF_FFFF;
        let mut word = self.state[at(SHIFT)] ^ (joined >> 1) ^ ((joined & 1) * 0x9908_B0DF);
        (self.state[at(0)], self.next) = (word, at(1));
        word ^= word >> 11;
        word ^= (word << 7) & 0x9D2C_5680;
        word ^= (word << 15) & 0xEFC6_0000;
        word ^ (word >> 18)
    }
}

static TWISTER: Global<Twister> = Global::new(Twister { state: [0; _], next: 0 });

pub fn seed(seed: u64) {
    // SAFETY: the reference ends with this call.
    unsafe { TWISTER.borrow() }.seed(seed as u32);
}

pub fn next() -> u64 {
    // SAFETY: the reference ends with this call.
    unsafe { TWISTER.borrow() }.next().into()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_ten_thousandth_number_is_the_one_that_the_cpp_standard_requires() {
        let mut twister = Twister { state: [0; _], next: 0 };
        twister.seed(5489);
        assert_eq!(core::iter::repeat_with(|| twister.next()).nth(9999), Some(4_123_659_995));
    }
}
