//! A socket on which a call waits only so long in all, whatever signals come.

use std::io::{self, ErrorKind, Read, Write};
use std::net::{TcpStream, ToSocketAddrs};
use std::time::{Duration, Instant};

use redis::ConnectionAddr;
use socket2::SockRef;

/// The longest wait in one system call.
const SLICE: Duration = Duration::from_millis(100);

/// How much longer a call may wait for the server.
pub struct Patience(pub Duration);

impl Patience {
    /// Repeats `attempt`, which is to wait no longer than it is told, through signals and silence.
    fn persist<T>(&mut self, mut attempt: impl FnMut(Duration) -> io::Result<T>) -> io::Result<T> {
        while !self.0.is_zero() {
            // A socket takes less than a microsecond to mean no limit.
            let (limit, start) = (self.0.clamp(Duration::from_millis(1), SLICE), Instant::now());
            let result = attempt(limit);
            let failure = result.as_ref().err().map(io::Error::kind);
            let was_silent = failure == Some(SILENCE);
            self.spend(match start.elapsed() {
                waited if waited < 2 * SLICE => waited,
                // The process was stopped, or had no processor. That is not the server's silence.
                _ if was_silent => limit,
                _ => Duration::ZERO,
            });
            if !was_silent && failure != Some(ErrorKind::Interrupted) {
                return result;
            }
        }
        Err(ErrorKind::TimedOut.into())
    }

    /// Makes one `attempt`, which may take one of so many `shares` of what is left.
    pub fn share<T>(&mut self, shares: usize, attempt: impl FnOnce(Duration) -> T) -> T {
        let limit = self.0 / u32::try_from(shares).unwrap_or(u32::MAX);
        let start = Instant::now();
        let result = attempt(limit.max(Duration::from_millis(1)));
        self.spend(start.elapsed().min(limit));
        result
    }

    fn spend(&mut self, time: Duration) {
        self.0 = self.0.saturating_sub(time);
    }
}

/// How a socket reports that its own timeout has passed.
const SILENCE: ErrorKind = if cfg!(windows) { ErrorKind::TimedOut } else { ErrorKind::WouldBlock };

trait Stream: Read + Write + Send {
    fn options(&self) -> SockRef<'_>;
}

impl Stream for TcpStream {
    fn options(&self) -> SockRef<'_> {
        self.into()
    }
}

#[cfg(unix)]
impl Stream for std::os::unix::net::UnixStream {
    fn options(&self) -> SockRef<'_> {
        self.into()
    }
}

pub struct Socket {
    stream: Box<dyn Stream>,
    /// The timeout that `stream` has been given.
    limit: Duration,
}

impl Socket {
    pub fn connect(server: &ConnectionAddr, patience: &mut Patience) -> io::Result<Self> {
        let stream: Box<dyn Stream> = match server {
            ConnectionAddr::Tcp(host, port) => Box::new(connect_tcp(host, *port, patience)?),
            // The standard library would wait for ever on a server whose queue is full.
            #[cfg(unix)]
            ConnectionAddr::Unix(path) => {
                let address = socket2::SockAddr::unix(path)?;
                let socket = socket2::Socket::new(address.domain(), socket2::Type::STREAM, None)?;
                patience.persist(|limit| {
                    socket.set_write_timeout(Some(limit))?;
                    socket.connect(&address)
                })?;
                Box::new(std::os::unix::net::UnixStream::from(socket))
            }
            _ => return Err(ErrorKind::Unsupported.into()),
        };
        Ok(Self { stream, limit: Duration::ZERO })
    }

    pub fn with<'a>(&'a mut self, patience: &'a mut Patience) -> Timed<'a> {
        Timed { socket: self, patience }
    }
}

/// Tries each address of `host`, so that one which is silent leaves time for the others.
fn connect_tcp(host: &str, port: u16, patience: &mut Patience) -> io::Result<TcpStream> {
    let addresses: Vec<_> = (host, port).to_socket_addrs()?.collect();
    let mut result = Err(io::Error::other("its name has no address"));
    for (tried, address) in addresses.iter().enumerate() {
        let connect = |limit| TcpStream::connect_timeout(address, limit);
        result = result.or_else(|_| patience.share(addresses.len() - tried, connect));
    }
    result.and_then(|stream| stream.set_nodelay(true).map(|()| stream))
}

/// A socket, for the length of one call.
pub struct Timed<'a> {
    socket: &'a mut Socket,
    patience: &'a mut Patience,
}

impl Timed<'_> {
    fn persist<T>(
        &mut self,
        mut attempt: impl FnMut(&mut dyn Stream) -> io::Result<T>,
    ) -> io::Result<T> {
        let socket = &mut *self.socket;
        self.patience.persist(|limit| {
            if socket.limit != limit {
                socket.stream.options().set_read_timeout(Some(limit))?;
                socket.stream.options().set_write_timeout(Some(limit))?;
                socket.limit = limit;
            }
            attempt(&mut *socket.stream)
        })
    }
}

impl Read for Timed<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.persist(|stream| stream.read(buffer))
    }
}

impl Write for Timed<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.persist(|stream| stream.write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
