//! Registers as the fields of one Redis hash.

use std::cell::RefCell;
use std::error::Error;
use std::time::Duration;

use iis_protocol::Registers;
use redis::{Client, Commands, Connection, RedisError, RedisResult};

/// How long the server may be silent before an access fails.
const PATIENCE: Duration = Duration::from_secs(10);

/// One process's connection to the registers of one instance.
///
/// The server carries out one command at a time, and each access waits for its reply, so the
/// registers are sequentially consistent. A lost connection is not made again: the server that
/// answered might have forgotten a write.
pub struct Store {
    connection: RefCell<Connection>,
    key: String,
}

impl Store {
    /// Connects to the instance at `key`, unless a protocol with another fingerprint came first.
    pub fn join(url: &str, key: &str, fingerprint: u64) -> Result<Self, Box<dyn Error>> {
        let mut connection = Client::open(url)?.get_connection_with_timeout(PATIENCE)?;
        connection.set_read_timeout(Some(PATIENCE))?;
        connection.set_write_timeout(Some(PATIENCE))?;

        // In the name of the key, the fingerprint would give two builds an instance each, and
        // neither would learn of the other.
        let () = connection.hset_nx(key, "fingerprint", fingerprint)?;
        let first: u64 = connection.hget(key, "fingerprint")?;
        if first != fingerprint {
            return Err(format!("`{key}` belongs to another protocol: use a new key").into());
        }
        Ok(Self { connection: connection.into(), key: key.into() })
    }

    /// The number by which the server knows this connection.
    #[cfg(test)]
    pub fn client_id(&self) -> u64 {
        self.connection.borrow_mut().client_id().expect("the connection is open")
    }
}

impl Registers for Store {
    type Error = RedisError;

    fn write(&self, register: usize, value: u32) -> RedisResult<()> {
        self.connection.borrow_mut().hset(&self.key, register, value)
    }

    fn read(&self, register: usize) -> RedisResult<u32> {
        let value: Option<u32> = self.connection.borrow_mut().hget(&self.key, register)?;
        Ok(value.unwrap_or(0))
    }
}
