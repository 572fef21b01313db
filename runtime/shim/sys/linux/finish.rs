//! Has the library finish when C ends the program, or unloads it.

/// With this priority it runs after the destructors of C, which may still call Pascal.
#[used]
#[unsafe(link_section = ".fini_array.00100")]
static FINISH: extern "C" fn() = pasc_runtime::abi::fault::finish;
