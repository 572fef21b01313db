//! The paths by which the first release offered the ABI still lead to it.
#![expect(deprecated)]

use pasc_runtime::abi::conventions::{Conventions, RealFormat};
use pasc_runtime::{abi, pdp};

#[test]
fn the_first_releases_paths_lead_to_the_abi() {
    assert_eq!(abi::find("pasc_spawn"), Some(&abi::host::SPAWN));
    let form = RealFormat { exponent_mark: b'e', ..Conventions::STANDARD.reals };
    assert_eq!(form, Conventions::STANDARD.reals);
    assert_eq!(pdp::trunc(pdp::from_integer(7)), 7);
    let _: extern "C" fn() = abi::fault::finish;
    let _: fn(&core::panic::PanicInfo) -> ! = abi::fault::panicked;
    let _: fn(&abi::file::File) -> Option<i32> = abi::file::File::descriptor;
}
