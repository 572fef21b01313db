//! Signals: their actions, their stacks and their masks.

use core::ffi::{c_int, c_ulong};
use core::mem::transmute;
use core::ptr::{null, null_mut};

use linux_raw_sys::general::{
    __NR_kill, __NR_rt_sigaction, __NR_rt_sigprocmask, __NR_sigaltstack, SA_NODEFER, SA_ONSTACK,
    SA_RESETHAND, SA_RESTART, SA_RESTORER, SA_SIGINFO, SI_KERNEL, SI_USER, SIG_UNBLOCK, SS_DISABLE,
    kernel_sigaction, kernel_sigset_t, siginfo_t, stack_t,
};
use linux_raw_sys::signal_macros::{SIG_DFL, sig_ign};

use super::memory::{self, is_readable};
use super::processor::{RESTORER_SIZE, SavedContext, call, return_from_handler};

const SET_SIZE: usize = size_of::<kernel_sigset_t>();
const STACK_SIZE: usize = 128 << 10;

fn set_of(signals: &[u32]) -> kernel_sigset_t {
    kernel_sigset_t { sig: [signals.iter().map(|signal| 1 << (signal - 1)).sum()] }
}

/// What the kernel says of a signal that it delivers.
#[repr(transparent)]
pub struct Signal(siginfo_t);

impl Signal {
    fn code(&self) -> c_int {
        // SAFETY: the other variant is only padding.
        unsafe { self.0.__bindgen_anon_1.__bindgen_anon_1.si_code }
    }

    /// Whether a process sent it, as opposed to an instruction causing it.
    pub fn was_sent(&self) -> bool {
        self.code() <= SI_USER as c_int
    }

    /// The address that faulted. If it was no address at all, the processor does not tell it.
    pub fn address(&self) -> Option<usize> {
        // SAFETY: the kernel fills the whole structure, and any bits make an address.
        let address = unsafe { self.0.__bindgen_anon_1.__bindgen_anon_1._sifields._sigfault._addr };
        (self.code() != SI_KERNEL as c_int).then_some(address.addr())
    }
}

pub type Handler = extern "C" fn(u32, &Signal, &SavedContext);
/// The type that the kernel's structure gives to every handler.
type BareHandler = unsafe extern "C" fn(c_int);

/// What a signal does.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Action(kernel_sigaction);

impl Action {
    pub const DEFAULT: Action = Action(kernel_sigaction {
        sa_handler_kernel: SIG_DFL,
        sa_flags: 0,
        sa_restorer: None,
        sa_mask: kernel_sigset_t { sig: [0] },
    });

    /// The signal stays unblocked, so that the handler need not return.
    pub fn calling(handler: Handler) -> Action {
        Action(kernel_sigaction {
            // SAFETY: under `SA_SIGINFO` the kernel passes all three arguments.
            sa_handler_kernel: Some(unsafe { transmute::<Handler, BareHandler>(handler) }),
            sa_flags: (SA_SIGINFO | SA_RESTORER | SA_ONSTACK | SA_RESTART | SA_NODEFER).into(),
            sa_restorer: Some(return_from_handler),
            sa_mask: set_of(&[]),
        })
    }

    pub fn blocking(self, signal: u32) -> Action {
        Action(kernel_sigaction { sa_mask: set_of(&[signal]), ..self.0 })
    }

    fn address(&self) -> usize {
        self.0.sa_handler_kernel.map_or(0, |handler| handler as usize)
    }

    pub fn calls(&self, handler: Handler) -> bool {
        self.address() == handler as usize
    }

    pub fn ignores(&self) -> bool {
        Some(self.address()) == sig_ign().map(|mark| mark as usize)
    }

    /// The function to call, unless there is none or its library has been unloaded.
    pub fn handler(&self) -> Option<Handler> {
        let handler = self.0.sa_handler_kernel.filter(|_| is_readable(self.address()))?;
        // SAFETY: the kernel would call it with these arguments, of which it may take just the first.
        Some(unsafe { transmute::<BareHandler, Handler>(handler) })
    }

    /// If a copy of this library installed the action, the address of the actions that it replaced.
    pub fn former_actions(&self) -> Option<usize> {
        let start = (self.0.sa_restorer? as usize).checked_add(RESTORER_SIZE)?;
        let end = start.checked_add(size_of::<Trailer>())?;
        (is_readable(start) && is_readable(end - 8)).then_some(())?;
        // SAFETY: the bytes are readable, and any will do.
        let Trailer { mark, former_actions } = unsafe { (start as *const Trailer).read() };
        (mark == MARK).then(|| (end - size_of::<i32>()).wrapping_add(former_actions as usize))
    }

    /// The action for one signal. Some serve only once.
    pub fn use_once(&mut self) -> Action {
        let is_last = self.0.sa_flags & c_ulong::from(SA_RESETHAND) != 0;
        core::mem::replace(self, if is_last { Action::DEFAULT } else { *self })
    }

    /// Makes this the action of `signal`, and gives the one before.
    pub fn install(&self, signal: u32) -> Action {
        Action::exchange(signal, self)
    }

    pub fn of(signal: u32) -> Action {
        Action::exchange(signal, null())
    }

    fn exchange(signal: u32, new: *const Action) -> Action {
        let mut before = Action::DEFAULT;
        let arguments = [signal as usize, new as usize, &raw mut before as usize, SET_SIZE];
        // SAFETY: both point to the structure that the call expects, or the first is null.
        _ = unsafe { call(__NR_rt_sigaction, arguments) };
        before
    }

    /// Installs this unless `signal` is ignored or handled already.
    pub fn install_over_default(&self, signal: u32) {
        let before = self.install(signal);
        if before.0.sa_handler_kernel.is_some() {
            before.install(signal);
        }
    }
}

/// What follows the code of [`return_from_handler`]. By it one copy of this library finds another's
/// state.
#[repr(C, packed)]
pub struct Trailer {
    mark: u64,
    /// A distance from this field.
    former_actions: i32,
}

/// Stands for the layout of that state too.
pub const MARK: u64 = u64::from_le_bytes(*b"pasc-sg1");

const NO_STACK: stack_t = stack_t { ss_sp: null_mut(), ss_flags: SS_DISABLE as c_int, ss_size: 0 };

/// Sets the thread's signal stack unless `new` is null, and gives the one before.
///
/// # Safety
///
/// The memory is the signal stack's alone, for as long as it is that.
unsafe fn exchange_stack(new: *const stack_t) -> stack_t {
    let mut before = NO_STACK;
    // SAFETY: both are a `stack_t`, and the caller's promise.
    _ = unsafe { call(__NR_sigaltstack, [new as usize, &raw mut before as usize]) };
    before
}

/// Gives the thread's handlers a stack of their own, so that one can run when the thread's is full.
/// Gives its address, unless the thread had one that will do.
pub fn provide_stack() -> Option<usize> {
    // SAFETY: the stack is a fresh mapping.
    unsafe {
        (exchange_stack(null()).ss_size < STACK_SIZE as u64).then_some(())?;
        let stack = memory::map(STACK_SIZE)?;
        exchange_stack(&stack_t { ss_sp: stack.cast(), ss_flags: 0, ss_size: STACK_SIZE as u64 });
        Some(stack.addr())
    }
}

/// Takes back what [`provide_stack`] gave, if it is still the thread's.
pub fn drop_stack(stack: usize) {
    // SAFETY: no handler is running on it, or its flags would say so, and none will.
    unsafe {
        let stack_t { ss_sp, ss_flags, ss_size } = exchange_stack(null());
        if (ss_sp.addr(), ss_flags, ss_size as usize) == (stack, 0, STACK_SIZE) {
            exchange_stack(&NO_STACK);
            memory::unmap(ss_sp.cast(), STACK_SIZE);
        }
    }
}

pub fn unblock(signals: &[u32]) {
    let set = set_of(signals);
    let arguments = [SIG_UNBLOCK as usize, &raw const set as usize, 0, SET_SIZE];
    // SAFETY: the kernel only reads the set.
    _ = unsafe { call(__NR_rt_sigprocmask, arguments) };
}

pub fn raise(signal: u32) {
    let process = rustix::process::getpid().as_raw_pid();
    // SAFETY: the call touches no memory.
    _ = unsafe { call(__NR_kill, [process as usize, signal as usize]) };
}
