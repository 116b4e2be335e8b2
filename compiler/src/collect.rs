//! Collects into a vector at less cost to the build.

pub(crate) use iis_protocol_interpreter::CollectVec;
