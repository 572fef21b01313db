//! x86-64 under the System V convention: registers, frames and stacks.

use core::arch::{asm, naked_asm};

use pasc_abi::fault::{Comparison, Operand};

/// Where a frame holds its caller's, from its own address.
pub const FRAME_LINK: usize = 0;
/// Where it holds the address that it returns to.
pub const RETURN_ADDRESS: usize = 8;

/// The state of code that a fault stopped.
pub struct Context {
    /// By their numbers in the instruction set.
    pub registers: [usize; 16],
    pub instruction: usize,
}

/// Gives the word at an address, if there is one to read.
type Reader = fn(usize) -> Option<usize>;

impl Context {
    fn register(&self, number: u8) -> usize {
        self.registers[usize::from(number & 15)]
    }

    pub fn stack_pointer(&self) -> usize {
        self.register(4)
    }

    pub fn frame_pointer(&self) -> usize {
        self.register(5)
    }

    /// Where a function returns to that is stopped so many bytes into its code, unless its frame is
    /// linked by then. One that makes no frame is always as at its start.
    pub fn unlinked_return(&self, offset: u32, read: Reader) -> Option<usize> {
        /// The length of `push rbp`.
        const PUSH: u32 = 1;
        match offset {
            0 => read(self.stack_pointer()),
            PUSH => read(self.stack_pointer() + RETURN_ADDRESS),
            _ => None,
        }
    }

    /// What the comparison at the start of `code` compared, constants apart.
    pub fn compared(&self, code: &[u8], read: Reader) -> impl Iterator<Item = i64> + use<'_> {
        let operands = Comparison::decode(code).into_iter().flat_map(|found| found.operands);
        operands.filter_map(move |operand| Some(self.operand(operand, read)? as i64))
    }

    fn operand(&self, operand: Operand, read: Reader) -> Option<usize> {
        match operand {
            Operand::Constant => None,
            Operand::Register(number) => Some(self.register(number)),
            Operand::Memory { base, index, scale, displacement } => {
                let index = index.map_or(0, |index| self.register(index));
                let offset = index.wrapping_mul(scale.into()).wrapping_add(displacement as usize);
                read(self.register(base).wrapping_add(offset))
            }
        }
    }
}

/// A steady count that is cheaper to read than a clock.
#[inline]
pub fn ticks() -> u64 {
    // SAFETY: every x86-64 processor has the instruction, and it touches no memory.
    unsafe { core::arch::x86_64::_rdtsc() }
}

/// The frame of the function that this is inlined in. The library is built with frame pointers.
#[inline(always)]
pub fn frame() -> usize {
    let frame;
    // SAFETY: it only copies a register.
    unsafe { asm!("mov {}, rbp", out(reg) frame, options(nomem, nostack, preserves_flags)) };
    frame
}

/// Calls `function(argument)` as the first frame of another stack.
///
/// # Safety
///
/// `top` is the 16-aligned end of writable memory.
#[unsafe(naked)]
pub unsafe extern "C" fn switch_stack(
    argument: *const u8,
    function: unsafe extern "C" fn(*const u8) -> !,
    top: usize,
) -> ! {
    naked_asm!("mov rsp, rdx", "xor ebp, ebp", "call rsi", "ud2")
}

/// Calls `routine(argument)` and gives 0, having stored in `point` what [`resume`] needs.
///
/// # Safety
///
/// `routine` takes one address, and `point` is writable.
#[unsafe(naked)]
pub unsafe extern "C" fn call_resumably(
    argument: *mut u8,
    routine: *const u8,
    point: *mut usize,
) -> u8 {
    naked_asm!(
        "push rbp", "mov rbp, rsp",
        "push rbx", "push r12", "push r13", "push r14", "push r15",
        "mov [rdx], rsp",
        "sub rsp, 8",
        "call rsi",
        "lea rdi, [rsp + 8]", "xor esi, esi",
        "jmp {resume}",
        resume = sym resume,
    )
}

/// Returns `result` from the [`call_resumably`] that stored `point`.
///
/// # Safety
///
/// That call is still active.
#[unsafe(naked)]
pub unsafe extern "C" fn resume(point: usize, result: u8) -> ! {
    naked_asm!(
        "mov rsp, rdi",
        "mov eax, esi",
        "pop r15",
        "pop r14",
        "pop r13",
        "pop r12",
        "pop rbx",
        "pop rbp",
        "ret",
    )
}
