//! Attributes of the language that leave the meaning of code alone.

#![allow(unexpected_cfgs)]

#[iis_protocol::iis_protocol(processes = 2, rounds = 0)]
mod placed {
    #[used]
    #[cfg_attr(target_os = "linux", unsafe(link_section = ".rodata.names"))]
    static NAMES: [u8; 2] = [3, 4];

    #[unsafe(no_mangle)]
    fn placed_name(id: usize) -> u8 {
        NAMES[id]
    }

    #[unsafe(export_name = "placed_decide")]
    #[cfg_attr(coverage_nightly, coverage(off), optimize(size))]
    #[cfg_attr(all(target_arch = "arm", miri), instruction_set(arm::a32))]
    #[rust_analyzer::skip]
    fn decide(w: iis_protocol::Vertex) -> u8 {
        placed_name(w.id())
    }
}

fn main() {
    assert_eq!(placed::Protocol::new().run(1), Ok(4));
}
