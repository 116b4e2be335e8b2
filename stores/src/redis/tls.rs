//! TLS, for `rediss://`.

use std::io;
use std::sync::Arc;

use rustls::crypto::CryptoProvider;
use rustls::pki_types::ServerName;
use rustls::{ClientConfig, ClientConnection, RootCertStore};

use super::socket::Timed;

/// Shakes hands with a server that proves to be `host`.
pub fn start(host: &str, mut socket: Timed<'_>) -> io::Result<ClientConnection> {
    let name = ServerName::try_from(host.to_owned()).map_err(io::Error::other)?;
    let mut session = ClientConnection::new(configure()?, name).map_err(io::Error::other)?;
    while session.is_handshaking() {
        session.complete_io(&mut socket).map_err(advise)?;
    }
    Ok(session)
}

fn configure() -> io::Result<Arc<ClientConfig>> {
    let (found, mut roots) = (rustls_native_certs::load_native_certs(), RootCertStore::empty());
    roots.add_parsable_certificates(found.certs);
    if roots.is_empty() {
        let why = found.errors.first().map(|error| format!(" ({error})")).unwrap_or_default();
        return Err(io::Error::other(format!("no certificate is trusted{why}: {TRUST}")));
    }
    // `ClientConfig::builder` would panic in a program that has two providers and has chosen none.
    #[allow(deprecated, reason = "it lacks post-quantum exchanges, but is far quicker to build")]
    let ring = || rustls::crypto::ring::default_provider().into();
    let provider = CryptoProvider::get_default().cloned().unwrap_or_else(ring);
    let config = ClientConfig::builder_with_provider(provider)
        .with_safe_default_protocol_versions()
        .map_err(io::Error::other)?;
    Ok(config.with_root_certificates(roots).with_no_client_auth().into())
}

const TRUST: &str = "put the certificate of the server's authority in a file, and name that in \
                     `SSL_CERT_FILE`";

fn advise(error: io::Error) -> io::Error {
    let advice = match error.get_ref().and_then(|inner| inner.downcast_ref()) {
        Some(rustls::Error::InvalidCertificate(rustls::CertificateError::UnknownIssuer)) => TRUST,
        Some(rustls::Error::InvalidMessage(_)) => "write `redis://` for a port without TLS",
        _ => return error,
    };
    io::Error::other(format!("{error}: {advice}"))
}
