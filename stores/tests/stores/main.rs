//! Both stores, on real files, processes and servers. `.ci/stores` runs what is ignored here, and
//! what needs the feature `redis`.

#[cfg(target_os = "linux")]
mod disk;
mod file;
mod place;
mod protocols;
#[cfg(all(feature = "redis", unix))]
mod redis;
mod runs;
#[cfg(unix)]
mod trials;

use std::fmt::Debug;

use iis_protocol_stores::{Error, ErrorKind};

/// Panics unless `result` is an error of this `kind` whose message has these `words`.
#[track_caller]
fn assert_refused<T: Debug>(result: Result<T, Error>, kind: ErrorKind, words: &str) {
    let error = result.unwrap_err();
    assert!(error.kind() == kind && error.to_string().contains(words), "{error:?}");
}

/// The result of a run that can have failed only in its store.
#[track_caller]
fn in_store<T>(result: Result<T, iis_protocol::Error<Error>>) -> Result<T, Error> {
    result.map_err(|error| match error {
        iis_protocol::Error::Registers(error) => error,
        other => panic!("{other}"),
    })
}
