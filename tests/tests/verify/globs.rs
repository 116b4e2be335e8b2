//! Whatever a glob brings under the name `task`, the module builds, and `verify` does not ask it.

#![deny(deprecated)]
#![allow(unused, non_upper_case_globals, non_camel_case_types, reason = "these are under test")]

use iis_protocol::verify;

/// For each name, a test of a module whose parent has these items.
macro_rules! beside {
    ($($name:ident { $($item:item)* })*) => {$(
        mod $name {
            $($item)*

            #[iis_protocol::iis_protocol(processes = 2, rounds = 1)]
            pub mod sizes {
                use super::*;

                fn decide(w: iis_protocol::Vertex) -> usize {
                    w.view().len()
                }
            }
        }

        #[test]
        fn $name() {
            let text = verify::<$name::sizes::Protocol>().unwrap().to_string();
            assert!(text.contains("5 outcomes: the definition gives each, and there is no `task`"));
            assert!(text.ends_with("if a glob import brings a `task`, it was not asked"), "{text}");
        }
    )*};
}

beside! {
    a_generic_function { pub fn task<T: Send>(job: impl FnOnce() -> T) -> T { job() } }
    a_generic_constructor { pub struct task<T>(pub T); }
    a_mutable_static { pub static mut task: u8 = 0; }
    a_deprecated_function { #[deprecated] pub fn task() {} }
    a_task { pub fn task(_: iis_protocol::View<usize>) -> bool { false } }
    two_that_clash {
        mod one { pub fn task() {} }
        mod other { pub fn task() {} }
        use one::*;
        use other::*;
    }
}
