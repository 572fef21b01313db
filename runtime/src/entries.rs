//! The library's exports: a C function for each entry point that [`pasc_abi`] declares.
//!
//! The imports below bind each entry's name to its implementation, which the export calls with the
//! declared types. So an entry that is missing here, or has another signature, does not compile.

use libm::{
    atan as arctan, atan2 as arctan2, cos, exp, expm1 as exp_less_one, hypot, log as ln,
    log1p as ln_of_one_more, log2, log10, pow as power, sin, tan,
};
use pasc_abi::Crossing;
use pasc_abi::conventions::{Conventions, Precision};
use pasc_abi::fault::tables;
use pasc_abi::file::{Kind, Stream};
use pasc_abi::pdp::{
    abs as pdp_abs, compare as pdp_compare, from_integer as pdp_from_integer, negate as pdp_negate,
    to_double as pdp_to_double, trunc as pdp_trunc,
};
use pasc_abi::string::Part;

use crate::emulate::alarm::raise_text as alarm;
use crate::emulate::reals::{pdp_add, pdp_divide, pdp_from_double, pdp_multiply, pdp_subtract};
use crate::fault::{
    at_exit, catch, exit, fail_check, fail_saying as fail, failed_line, register, run,
    start_library,
};
use crate::file::component::{
    block_read, block_write, buffer, buffer_is_defined, buffer_to_write, eof, get,
    position as file_position, put, read_component, seek, size as file_size, truncate,
};
use crate::file::error::{io_checked, io_fail, io_result, io_unchecked};
use crate::file::open::{
    append, assign as file_assign, bind as file_bind, close, connect as file_connect,
    disconnect as file_disconnect, erase, flush, is_open as file_is_open,
    make_segmented as file_segmented, rename, reset, restrict as file_restrict, rewrite,
    set_block_size as file_block_size, set_mode as file_mode, unbuffer as file_unbuffer,
};
use crate::file::{
    File, drop_file as file_drop, flush_output as enter_c, new_file as file_new,
    standard as file_standard,
};
use crate::heap::{
    available as heap_available, dispose, free_memory, get_memory, mark, new, new_or_nil, release,
    resize_memory, unstack,
};
use crate::number::parse::{val_code, val_integer, val_real, val_unsigned};
use crate::number::random::{next as random_next, seed as random_seed};
use crate::number::scale;
use crate::process::clock::{calendar_date, elapsed_time, processor_time, sleep, unix_time};
use crate::process::{argument, argument_count, environment, executable};
use crate::profile::{enter as profile_enter, fold_stacks, leave as profile_leave, report_steps};
use crate::services::{
    directory_names, error_text, execute, path_patch, path_protect, path_read, path_remove,
    path_rename, path_replace, path_size, path_status, path_time, spawn,
};
use crate::shadow::heap::is_live as shadow_is_live;
use crate::shadow::references::{pin as shadow_pin, unpin as shadow_unpin};
use crate::shadow::{
    alter_file as shadow_alter_file, is_defined as shadow_is_defined,
    is_undefined as shadow_is_undefined, select as shadow_select, start as shadow_start,
    use_buffer as shadow_use_buffer,
};
use crate::string::counted::{
    alive as counted_alive, array_resize, array_slice, release as counted_release, string_append,
    string_concat, string_new, string_push, string_resize, string_unique,
};
use crate::string::shape::{release_parts, retain_parts};
use crate::string::{
    array_assign, c_length, compare, fill_bytes, find, move_bytes, short_append, short_assign,
};
use crate::sys::clock::zone_offset;
use crate::sys::process::entropy;
use crate::terminal::cursor::{follow as terminal_follow, followed as terminal_followed};
use crate::terminal::{
    control as terminal_control, cursor as terminal_cursor, key as terminal_key,
    set_margin as terminal_margin, size as terminal_size,
};
use crate::text::character::{eoln, read_character};
use crate::text::line::{
    eos, get_segment, put_segment, read_array, read_line, read_short_string, read_string, seek_eof,
    seek_eoln,
};
use crate::text::numeral::{read_integer, read_name, read_real, read_unsigned};
use crate::text::write::{
    page, str_begin, str_length, str_text, str_widened, write_array, write_boolean,
    write_character, write_hexadecimal, write_integer, write_line, write_name, write_real,
    write_string, write_unsigned,
};
use crate::threads::{come_from_c, go_to_c, return_from_c, return_to_c};

macro_rules! export {
    ($(fn $name:ident($($parameter:ident: $type:ty),*) $(-> $result:ty)?;)*) => {$(
        const _: () = {
            #[cfg_attr(feature = "embedded", unsafe(export_name = pasc_abi::symbol!($name)))]
            #[allow(unused_unsafe, unreachable_code, clippy::diverging_sub_expression)]
            unsafe extern "C" fn $name(
                $($parameter: <$type as Crossing>::Raw),*
            ) $(-> <$result as Crossing>::Raw)? {
                // SAFETY: compiled code keeps the contract that the entry's documentation states.
                unsafe {
                    $(<$result as Crossing>::into_raw)?(
                        self::$name($(<$type as Crossing>::from_raw($parameter)),*)
                    )
                }
            }

            // Link-time optimisation would drop a function that only Pascal code calls.
            #[cfg_attr(feature = "embedded", used)]
            #[allow(dead_code)]
            static KEEP: Keep = Keep($name as *const ());
        };
    )*};
}

pasc_abi::declarations!(export);

/// Holds an entry point's address, so that it stays in the library.
#[allow(dead_code, reason = "only the linker reads it")]
struct Keep(*const ());

// SAFETY: the address is never followed.
unsafe impl Sync for Keep {}
