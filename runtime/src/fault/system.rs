//! All that failure handling knows of Linux and x86-64: signals, registers and frames.

use core::arch::{asm, naked_asm};
use core::ptr::null_mut;

use pasc_abi::fault::Operand;
use rustix::io::Errno;
use rustix::mm::{MapFlags, ProtFlags, mmap_anonymous, munmap};

use crate::system::call;

pub const SIGHUP: i32 = 1;
pub const SIGINT: i32 = 2;
pub const SIGQUIT: i32 = 3;
pub const SIGILL: i32 = 4;
pub const SIGBUS: i32 = 7;
pub const SIGFPE: i32 = 8;
pub const SIGSEGV: i32 = 11;
pub const SIGPIPE: i32 = 13;
pub const SIGTERM: i32 = 15;
pub const SIGCONT: i32 = 18;
pub const SIGTSTP: i32 = 20;
pub const SIGXFSZ: i32 = 25;

const SYS_RT_SIGACTION: usize = 13;
const SYS_RT_SIGPROCMASK: usize = 14;
const SYS_RT_SIGRETURN: usize = 15;
const SYS_KILL: usize = 62;
const SYS_SIGALTSTACK: usize = 131;
const SYS_EXIT_GROUP: usize = 231;

const SA_SIGINFO: u64 = 4;
const SA_RESTORER: u64 = 0x0400_0000;
const SA_ONSTACK: u64 = 0x0800_0000;
const SA_RESTART: u64 = 0x1000_0000;
const SA_NODEFER: u64 = 0x4000_0000;
const SA_RESETHAND: u64 = 0x8000_0000;
const SIGNAL_SET_SIZE: usize = 8;

/// The length of `push rbp`. Up to there, and at it, a function has not yet linked its frame.
pub const UNLINKED_PROLOGUE: usize = 1;

/// The start of the kernel's `siginfo_t`.
#[repr(C)]
pub struct Signal {
    number_and_error: [i32; 2],
    code: i32,
    pub address: usize,
}

impl Signal {
    /// Whether a process sent it, as opposed to an instruction causing it.
    pub fn was_sent(&self) -> bool {
        self.code <= 0
    }

    /// Whether the address was no address at all, in which case the processor does not tell it.
    pub fn is_beyond_address_space(&self) -> bool {
        const SI_KERNEL: i32 = 0x80;
        self.code == SI_KERNEL
    }
}

/// The start of the kernel's `ucontext_t`: the registers of the code that a signal stopped.
#[repr(C)]
pub struct Context {
    flags_link_and_stack: [usize; 5],
    registers: [usize; 16],
    pub instruction: usize,
}

impl Context {
    /// By its number in the instruction set.
    fn register(&self, number: u8) -> usize {
        const POSITIONS: [usize; 16] = [13, 14, 12, 11, 15, 10, 9, 8, 0, 1, 2, 3, 4, 5, 6, 7];
        self.registers[POSITIONS[usize::from(number & 15)]]
    }

    pub fn stack_pointer(&self) -> usize {
        self.register(4)
    }

    pub fn frame_pointer(&self) -> usize {
        self.register(5)
    }

    /// What an operand holds, unless it is a constant.
    pub fn operand(&self, operand: Operand) -> Option<i64> {
        let word = match operand {
            Operand::Constant => return None,
            Operand::Register(number) => self.register(number),
            Operand::Memory { base, index, scale, displacement } => {
                let index = index.map_or(0, |index| self.register(index));
                let offset = index.wrapping_mul(scale.into()).wrapping_add(displacement as usize);
                super::start::word_at(self.register(base).wrapping_add(offset))?
            }
        };
        Some(word as i64)
    }
}

pub type Handler = extern "C" fn(i32, &Signal, &Context);

/// What a signal does: the kernel's `struct sigaction`.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Action {
    handler: usize,
    flags: u64,
    restorer: usize,
    mask: u64,
}

impl Action {
    pub const DEFAULT: Action = Action { handler: 0, flags: 0, restorer: 0, mask: 0 };

    /// The signal stays unblocked, so that the handler need not return.
    pub fn calling(handler: Handler) -> Action {
        Action {
            handler: handler as usize,
            flags: SA_SIGINFO | SA_RESTORER | SA_ONSTACK | SA_RESTART | SA_NODEFER,
            restorer: return_from_handler as *const () as usize,
            mask: 0,
        }
    }

    pub fn blocking(self, signal: i32) -> Action {
        Action { mask: 1 << (signal - 1), ..self }
    }

    pub fn calls(&self, handler: Handler) -> bool {
        self.handler == handler as usize
    }

    pub fn ignores(&self) -> bool {
        self.handler == 1
    }

    /// The function to call, unless there is none or its library has been unloaded.
    pub fn handler(&self) -> Option<Handler> {
        // SAFETY: the kernel would call it with these arguments, of which it may take just the first.
        is_readable(self.handler)
            .then(|| unsafe { core::mem::transmute::<usize, Handler>(self.handler) })
    }

    /// If a copy of this library installed the action, the address of the actions that it replaced.
    pub fn former_actions(&self) -> Option<usize> {
        let end = self.restorer.saturating_add(size_of::<Restorer>());
        (is_readable(self.restorer) && is_readable(end - 8)).then_some(())?;
        // SAFETY: the bytes are readable, and any will do.
        let Restorer { mark, former_actions, .. } =
            unsafe { (self.restorer as *const Restorer).read() };
        (mark == MARK).then(|| (end - size_of::<i32>()).wrapping_add(former_actions as usize))
    }

    /// The action for one signal. Some serve only once.
    pub fn use_once(&mut self) -> Action {
        let next = if self.flags & SA_RESETHAND != 0 { Action::DEFAULT } else { *self };
        core::mem::replace(self, next)
    }

    /// Makes this the action of `signal`, and gives the one before.
    pub fn install(&self, signal: i32) -> Action {
        Action::exchange(signal, Some(self))
    }

    pub fn of(signal: i32) -> Action {
        Action::exchange(signal, None)
    }

    fn exchange(signal: i32, new: Option<&Action>) -> Action {
        let mut before = Action::DEFAULT;
        let (new, old) = (new.map_or(0, |new| &raw const *new as usize), &raw mut before as usize);
        // SAFETY: both point to the structure that the call expects, or the first is null.
        _ = unsafe { call(SYS_RT_SIGACTION, [signal as usize, new, old, SIGNAL_SET_SIZE]) };
        before
    }

    /// Installs this unless `signal` is ignored or handled already.
    pub fn install_over_default(&self, signal: i32) {
        let before = self.install(signal);
        if before.handler != Action::DEFAULT.handler {
            before.install(signal);
        }
    }
}

#[unsafe(naked)]
extern "C" fn return_from_handler() {
    naked_asm!(
        "mov rax, {call}",
        "syscall",
        ".quad {mark}",
        ".long {former} - .",
        call = const SYS_RT_SIGRETURN,
        mark = const MARK,
        former = sym super::signal::FORMER_ACTIONS,
    )
}

/// The code of [`return_from_handler`], by which one copy of this library finds another's state.
#[repr(C, packed)]
struct Restorer {
    code: [u8; 9],
    mark: u64,
    /// A distance from this field.
    former_actions: i32,
}

/// Stands for the layout of that state too.
const MARK: u64 = u64::from_le_bytes(*b"pasc-sg1");

const SIGNAL_STACK_SIZE: usize = 128 << 10;

/// Sets the thread's `stack_t` if one is given, and gives the one before: start, flags and size.
///
/// # Safety
///
/// The memory is the signal stack's alone, for as long as it is that.
unsafe fn exchange_signal_stack(new: Option<&[usize; 3]>) -> [usize; 3] {
    let (new, mut old) = (new.map_or(0, |new| &raw const *new as usize), [0; 3]);
    // SAFETY: both are a `stack_t`, and the caller's promise.
    _ = unsafe { call(SYS_SIGALTSTACK, [new, &raw mut old as usize]) };
    old
}

/// Gives the thread's handlers a stack of their own, so that one can run when the thread's is full.
/// Gives its address, unless the thread had one that will do.
pub fn provide_signal_stack() -> Option<usize> {
    let access = ProtFlags::READ | ProtFlags::WRITE;
    // SAFETY: the stack is a fresh mapping.
    unsafe {
        (exchange_signal_stack(None)[2] < SIGNAL_STACK_SIZE).then_some(())?;
        let stack =
            mmap_anonymous(null_mut(), SIGNAL_STACK_SIZE, access, MapFlags::PRIVATE).ok()?;
        exchange_signal_stack(Some(&[stack.addr(), 0, SIGNAL_STACK_SIZE]));
        Some(stack.addr())
    }
}

/// Takes back what [`provide_signal_stack`] gave, if it is still the thread's.
pub fn drop_signal_stack(stack: usize) {
    const SS_DISABLE: usize = 2;
    // SAFETY: no handler is running on it, or its flags would say so, and none will.
    unsafe {
        if exchange_signal_stack(None) == [stack, 0, SIGNAL_STACK_SIZE] {
            exchange_signal_stack(Some(&[0, SS_DISABLE, 0]));
            _ = munmap(stack as _, SIGNAL_STACK_SIZE);
        }
    }
}

pub fn unblock(signals: &[i32]) {
    const SIG_UNBLOCK: usize = 1;
    let set: u64 = signals.iter().map(|signal| 1 << (signal - 1)).sum();
    // SAFETY: the kernel only reads the set.
    _ = unsafe {
        call(SYS_RT_SIGPROCMASK, [SIG_UNBLOCK, &raw const set as usize, 0, SIGNAL_SET_SIZE])
    };
}

pub fn raise(signal: i32) {
    let process = rustix::process::getpid().as_raw_pid();
    // SAFETY: the call touches no memory.
    _ = unsafe { call(SYS_KILL, [process as usize, signal as usize]) };
}

pub fn exit_at_once(status: i64) -> ! {
    loop {
        // SAFETY: the call touches no memory.
        _ = unsafe { call(SYS_EXIT_GROUP, [status as usize]) };
    }
}

/// Whether the eight bytes at `address` can be read.
pub fn is_readable(address: usize) -> bool {
    // SAFETY: the kernel reads the signal set, and then refuses the operation, which is not one.
    let result = unsafe { call(SYS_RT_SIGPROCMASK, [usize::MAX, address, 0, SIGNAL_SET_SIZE]) };
    address != 0 && result != Err(Errno::FAULT)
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
