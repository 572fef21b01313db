//! The System V convention for x86-64 (its psABI, section 3.2.3), for types without `long double`
//! or vectors.

use super::{Aggregate, Bank, Passing, Piece, Pieces, Plan, Returning, Signature, Type};

/// The unit in which aggregates are classified, and the stack is allotted.
const EIGHTBYTE: u64 = 8;

pub(super) const LARGEST_IN_REGISTERS: u64 = 2 * EIGHTBYTE;

/// How many argument registers are still free.
#[derive(Clone, Copy)]
struct Registers {
    integers: u32,
    reals: u32,
}

impl Registers {
    /// `rdi`, `rsi`, `rdx`, `rcx`, `r8` and `r9`; `xmm0` to `xmm7`.
    const ALL: Registers = Registers { integers: 6, reals: 8 };

    /// Takes one register of each of these banks, or none if not all are free.
    fn take(&mut self, banks: impl IntoIterator<Item = Bank>) -> bool {
        let mut left = *self;
        for bank in banks {
            let free = if bank == Bank::Integer { &mut left.integers } else { &mut left.reals };
            let Some(fewer) = free.checked_sub(1) else { return false };
            *free = fewer;
        }
        *self = left;
        true
    }
}

pub(super) fn plan(signature: &Signature) -> Plan {
    let mut free = Registers::ALL;
    let result = match &signature.result {
        Some(Type::Aggregate(aggregate)) => Some(returning(aggregate, &mut free)),
        Some(Type::Scalar(_)) | None => None,
    };
    let mut aggregates = Vec::new();
    for parameter in signature.parameters {
        match parameter {
            Type::Scalar(bank) => _ = free.take([*bank]),
            Type::Aggregate(aggregate) => aggregates.push(passing(aggregate, &mut free)),
        }
    }
    // A variadic callee saves the registers for reals only if `al` says that some are in use.
    let announces_reals = signature.may_be_variadic && free.reals < Registers::ALL.reals;
    Plan { aggregates, result, announces_reals }
}

/// The address of a result in memory takes the first integer register, and comes back in `rax`.
fn returning(aggregate: &Aggregate, free: &mut Registers) -> Returning {
    eightbytes(aggregate).map(Returning::Registers).unwrap_or_else(|| {
        free.take([Bank::Integer]);
        Returning::Memory { gives_address_back: true }
    })
}

/// An aggregate goes on the stack unless registers are left for all of it.
fn passing(aggregate: &Aggregate, free: &mut Registers) -> Passing {
    match eightbytes(aggregate) {
        Some(pieces) if free.take(pieces.iter().map(|piece| piece.bank)) => {
            Passing::Registers(pieces)
        }
        _ => {
            let unit = aggregate.alignment.max(EIGHTBYTE);
            Passing::Stack { size: aggregate.size.next_multiple_of(unit) }
        }
    }
}

/// Classifies an aggregate. It belongs in memory if it is large or has a scalar out of alignment.
/// Otherwise an eightbyte is an integer if any integer lies in it, and else a real.
fn eightbytes(aggregate: &Aggregate) -> Option<Pieces> {
    let leaves = aggregate.leaves.as_ref().filter(|_| aggregate.size <= LARGEST_IN_REGISTERS)?;
    if !leaves.iter().all(|leaf| leaf.offset.is_multiple_of(leaf.size)) {
        return None;
    }
    let mut pieces = Pieces::new();
    for offset in (0..aggregate.size).step_by(EIGHTBYTE as usize) {
        let bytes = offset..offset + EIGHTBYTE;
        let is_integer = |leaf: &Piece| leaf.bank == Bank::Integer && bytes.contains(&leaf.offset);
        let bank = if leaves.iter().any(is_integer) { Bank::Integer } else { Bank::Real };
        pieces.push(Piece { offset, size: EIGHTBYTE, bank });
    }
    Some(pieces)
}

#[cfg(test)]
mod tests {
    use Bank::{Integer, Real};

    use super::*;

    /// An aggregate of this size, with leaves as offset, size and bank.
    fn aggregate(size: u64, leaves: &[(u64, u64, Bank)]) -> Type {
        let leaves = leaves.iter().map(|&(offset, size, bank)| Piece { offset, size, bank });
        Type::Aggregate(Aggregate { size, alignment: 1, leaves: Some(leaves.collect()) })
    }

    /// A structure of members of eight bytes each.
    fn words(banks: &[Bank]) -> Type {
        let leaves: Vec<_> = (0..).zip(banks).map(|(word, &bank)| (8 * word, 8, bank)).collect();
        aggregate(8 * banks.len() as u64, &leaves)
    }

    fn pieces(banks: &[Bank]) -> Pieces {
        (0..).zip(banks).map(|(word, &bank)| Piece { offset: 8 * word, size: 8, bank }).collect()
    }

    fn registers(banks: &[Bank]) -> Passing {
        Passing::Registers(pieces(banks))
    }

    /// The plan for so many scalars of a bank, and then some more parameters.
    fn after<const N: usize>(
        scalars: (usize, Bank),
        rest: [Type; N],
        result: Option<Type>,
    ) -> Plan {
        let scalars = (0..scalars.0).map(|_| Type::Scalar(scalars.1));
        let parameters: Vec<_> = scalars.chain(rest).collect();
        plan(&Signature { parameters: &parameters, result, may_be_variadic: false })
    }

    fn alone(parameter: Type) -> Passing {
        after((0, Integer), [parameter], None).aggregates.remove(0)
    }

    #[test]
    fn each_eightbyte_has_a_bank_of_its_own() {
        assert_eq!(alone(words(&[Real, Integer])), registers(&[Real, Integer]));
        let floats = aggregate(12, &[(0, 4, Real), (4, 4, Real), (8, 4, Real)]);
        assert_eq!(alone(floats), registers(&[Real, Real]));
    }

    #[test]
    fn an_integer_outweighs_a_real_beside_or_over_it() {
        assert_eq!(alone(aggregate(8, &[(0, 4, Real), (4, 1, Integer)])), registers(&[Integer]));
        assert_eq!(alone(aggregate(8, &[(0, 8, Real), (0, 2, Integer)])), registers(&[Integer]));
    }

    #[test]
    fn more_than_two_eightbytes_go_on_the_stack_in_whole_eightbytes() {
        assert_eq!(alone(words(&[Real; 3])), Passing::Stack { size: 24 });
        let bytes: Vec<_> = (0..17).map(|offset| (offset, 1, Integer)).collect();
        assert_eq!(alone(aggregate(16, &bytes[..16])), registers(&[Integer; 2]));
        assert_eq!(alone(aggregate(17, &bytes)), Passing::Stack { size: 24 });
    }

    #[test]
    fn a_scalar_out_of_alignment_sends_all_to_the_stack() {
        let packed = aggregate(5, &[(0, 1, Integer), (1, 4, Integer)]);
        assert_eq!(alone(packed), Passing::Stack { size: 8 });
    }

    #[test]
    fn an_empty_aggregate_takes_nothing() {
        assert_eq!(after((7, Integer), [aggregate(0, &[])], None).aggregates, [registers(&[])]);
    }

    #[test]
    fn there_are_six_registers_for_integers_and_eight_for_reals() {
        for (bank, count) in [(Integer, 6), (Real, 8)] {
            let pair = |before| after((before, bank), [words(&[bank; 2])], None).aggregates;
            assert_eq!(pair(count - 2), [registers(&[bank; 2])]);
            assert_eq!(pair(count - 1), [Passing::Stack { size: 16 }]);
        }
    }

    #[test]
    fn an_aggregate_on_the_stack_leaves_its_registers_to_later_ones() {
        let plan = after((5, Integer), [words(&[Integer; 2]), words(&[Integer])], None);
        assert_eq!(plan.aggregates, [Passing::Stack { size: 16 }, registers(&[Integer])]);
        let plan = after((8, Real), [words(&[Integer, Real]), words(&[Integer; 2])], None);
        assert_eq!(plan.aggregates, [Passing::Stack { size: 16 }, registers(&[Integer; 2])]);
    }

    #[test]
    fn a_small_result_takes_no_argument_register() {
        let plan = after((5, Integer), [words(&[Integer])], Some(words(&[Integer, Real])));
        assert_eq!(plan.result, Some(Returning::Registers(pieces(&[Integer, Real]))));
        assert_eq!(plan.aggregates, [registers(&[Integer])]);
    }

    #[test]
    fn the_address_of_a_result_in_memory_takes_one_and_is_given_back() {
        let opaque = Type::Aggregate(Aggregate { size: 4, alignment: 4, leaves: None });
        for result in [words(&[Integer; 3]), opaque] {
            let plan = after((5, Integer), [words(&[Integer])], Some(result));
            assert_eq!(plan.result, Some(Returning::Memory { gives_address_back: true }));
            assert_eq!(plan.aggregates, [Passing::Stack { size: 8 }]);
        }
    }

    #[test]
    fn only_reals_in_registers_are_announced_and_only_to_a_variadic_callee() {
        let announces = |parameter, may_be_variadic| {
            let signature = Signature { parameters: &[parameter], result: None, may_be_variadic };
            plan(&signature).announces_reals
        };
        assert!(announces(Type::Scalar(Real), true));
        assert!(announces(words(&[Integer, Real]), true));
        assert!(!announces(Type::Scalar(Real), false));
        assert!(!announces(Type::Scalar(Integer), true));
        assert!(!announces(words(&[Real; 3]), true));
    }
}
