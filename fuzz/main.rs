//! The fuzzer's target. An input is an object, or a byte that picks the options and then a source.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| match bytes {
    [0x7f, b'E', b'L', b'F', ..] => pasc::probe::object(bytes),
    [choice, text @ ..] => pasc::probe::source(*choice, text),
    [] => {}
});
