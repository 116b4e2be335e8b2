//! The connection to the server, which is made again after it fails.

use std::error::Error as StdError;
use std::io;
use std::sync::Arc;
use std::time::Duration;

use redis::{Client, Cmd, Connection, FromRedisValue, InfoDict, IntoConnectionInfo, RedisError};

use crate::seat::Seat;
use crate::{Error, ErrorKind};

const TIMEOUT: Duration = Duration::from_secs(10);

/// How many signals one request may outlast.
const INTERRUPTIONS: usize = 8;

pub struct Link {
    client: Client,
    timeout: Duration,
    connection: Option<Connection>,
    /// Whether `connection` has yet to be given `timeout`.
    retimed: bool,
    /// How many connections have been made, which is the number of the latest.
    connections: u64,
    /// The `run_id` of the server that the first one reached, if it would say.
    server: Option<String>,
}

/// Why a request has no reply.
enum Failure {
    Redis(RedisError),
    Restarted,
}

impl From<RedisError> for Failure {
    fn from(error: RedisError) -> Self {
        Self::Redis(error)
    }
}

impl Link {
    pub fn new(seat: &Seat, url: &str) -> Result<Self, Error> {
        let client = url.into_connection_info().and_then(|info| {
            // It would cost a round trip.
            let settings = info.redis_settings().clone().set_skip_set_lib_name();
            Client::open(info.set_redis_settings(settings))
        });
        // The URL is not repeated, since it may hold a password.
        let client = client.map_err(|error| {
            let cause = format!("the URL is not valid ({error}): write `redis://HOST:PORT`");
            seat.error(ErrorKind::Misuse, cause)
        })?;
        let (connection, server) = (None, None);
        Ok(Self { client, timeout: TIMEOUT, connection, retimed: false, connections: 0, server })
    }

    pub fn set_timeout(&mut self, timeout: Duration) {
        (self.timeout, self.retimed) = (timeout.max(Duration::from_millis(1)), true);
    }

    /// Sends what `request` makes of the connection's number. It must be safe to send twice.
    pub fn ask<T: FromRedisValue>(
        &mut self,
        seat: &Seat,
        request: impl Fn(u64) -> Cmd,
    ) -> Result<T, Error> {
        let mut result = self.ask_once(&request);
        for _ in 0..INTERRUPTIONS {
            if matches!(&result, Err(Failure::Redis(error)) if is_a_signal(error)) {
                result = self.ask_once(&request);
            }
        }
        result.map_err(|failure| self.explain(seat, failure))
    }

    /// The connection is kept only if all goes well: after a failure, a reply may yet come on it.
    fn ask_once<T: FromRedisValue>(&mut self, request: impl Fn(u64) -> Cmd) -> Result<T, Failure> {
        let mut connection = self.connection.take().map_or_else(|| self.connect(), Ok)?;
        if self.retimed {
            self.time(&connection)?;
        }
        let reply = request(self.connections).query(&mut connection)?;
        self.connection = Some(connection);
        Ok(reply)
    }

    fn connect(&mut self) -> Result<Connection, Failure> {
        let mut connection = self.client.get_connection_with_timeout(self.timeout)?;
        self.time(&connection)?;
        let server = match redis::cmd("INFO").arg("server").query::<InfoDict>(&mut connection) {
            Ok(info) => info.get("run_id"),
            // The command is forbidden, or has been renamed.
            Err(error) if matches!(error.code(), Some("NOPERM" | "ERR")) => None,
            Err(error) => return Err(error.into()),
        };
        if self.connections > 0 && server != self.server {
            return Err(Failure::Restarted);
        }
        (self.server, self.connections) = (server, self.connections + 1);
        Ok(connection)
    }

    fn time(&mut self, connection: &Connection) -> Result<(), RedisError> {
        connection.set_read_timeout(Some(self.timeout))?;
        connection.set_write_timeout(Some(self.timeout))?;
        self.retimed = false;
        Ok(())
    }

    fn explain(&self, seat: &Seat, failure: Failure) -> Error {
        let (kind, what) = match failure {
            Failure::Restarted => {
                let what = "has restarted or been replaced, and may have lost writes: join again \
                            only if it runs with `appendonly yes` and `appendfsync always`";
                (ErrorKind::Lost, what.into())
            }
            Failure::Redis(error) if error.is_timeout() => {
                (ErrorKind::TimedOut, format!("timed out, with no answer in {:?}", self.timeout))
            }
            Failure::Redis(error) if error.is_io_error() => {
                (ErrorKind::Io, format!("cannot be reached: {error}"))
            }
            Failure::Redis(error) => (ErrorKind::Io, format!("refused a command: {error}")),
        };
        let address = self.client.get_connection_info().addr();
        seat.error(kind, format_args!("the server at {address} {what}"))
    }
}

/// A signal, even a stop and a continue, ends a read that has a timeout. The client then gives up
/// the reply, so the request must be sent again.
fn is_a_signal(error: &RedisError) -> bool {
    let Some(source) = error.source() else { return false };
    let shared = source.downcast_ref::<Arc<dyn StdError + Send + Sync>>();
    let source = shared.map_or(source, |shared| &**shared);
    source
        .downcast_ref::<io::Error>()
        .is_some_and(|error| error.kind() == io::ErrorKind::Interrupted)
}
