//! The `Compiled` impl, through which `verify` and the stores know a protocol.

use proc_macro2::TokenStream;
use quote::quote;

use super::number;
use crate::analysis::Analysis;
use crate::round::Kind;

pub(super) fn implementation(analysis: &Analysis<'_>) -> TokenStream {
    let source = analysis.source;
    let model = match source.model {
        Kind::Snapshot => quote!(Snapshot),
        Kind::Collect => quote!(Collect),
        Kind::TestAndSet => quote!(TestAndSet),
        Kind::Waiting { quorum } => {
            let crashes = number(source.processes.value - quorum);
            quote!(Waiting { crashes: #crashes })
        }
    };
    let resumable = source.resumable;
    quote! {
        impl runtime::Compiled for Protocol {
            const __FACTS: runtime::__support::Facts = runtime::__support::Facts {
                processes: PROCESSES,
                registers: REGISTERS,
                fingerprint: FINGERPRINT,
                model: runtime::__support::Model::#model,
                resumable: #resumable,
            };
        }
    }
}
