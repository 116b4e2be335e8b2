//! A relay on loopback before a test's own server, which counts round trips and can delay one.

use std::io::{self, Read, Write};
use std::net::{Ipv4Addr, TcpListener, TcpStream};
use std::os::unix::net::UnixStream;
use std::sync::{Arc, Condvar, Mutex};
use std::thread;
use std::time::Duration;

use super::Server;

pub struct Proxy {
    pub url: String,
    shared: Arc<(Mutex<State>, Condvar)>,
}

#[derive(Default)]
struct State {
    trips: usize,
    latency: Duration,
    /// The number of the trip that is to be delayed.
    delayed: Option<usize>,
    held: Option<Held>,
}

/// A request on its way. Both connections stay open for as long as it is.
pub struct Held {
    request: Vec<u8>,
    reply: Vec<u8>,
    server: UnixStream,
    client: TcpStream,
}

impl Proxy {
    pub fn before(server: &Server) -> Self {
        Self::with_latency(server, Duration::ZERO)
    }

    /// Each round trip takes at least `latency` longer.
    pub fn with_latency(server: &Server, latency: Duration) -> Self {
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).unwrap();
        let url = format!("redis://{}", listener.local_addr().unwrap());
        let (proxy, socket) = (Self { url, shared: Arc::default() }, server.socket());
        let shared = proxy.shared.clone();
        shared.0.lock().unwrap().latency = latency;
        thread::spawn(move || {
            for client in listener.incoming() {
                let (server, shared) = (UnixStream::connect(&socket), shared.clone());
                thread::spawn(move || relay(client?, server?, &shared));
            }
        });
        proxy
    }

    pub fn trips_of(&self, act: impl FnOnce()) -> usize {
        let before = self.shared.0.lock().unwrap().trips;
        act();
        self.shared.0.lock().unwrap().trips - before
    }

    /// Lets so many `trips` pass, and holds the request of the next.
    pub fn delay_after(&self, trips: usize) {
        let mut state = self.shared.0.lock().unwrap();
        state.delayed = Some(state.trips + trips + 1);
    }

    /// Waits for that request.
    pub fn held(&self) -> Held {
        let (state, arrived) = &*self.shared;
        let mut state = arrived.wait_while(state.lock().unwrap(), |s| s.held.is_none()).unwrap();
        state.held.take().unwrap()
    }
}

impl Held {
    /// Returns when the server has answered, which the client does not learn.
    pub fn deliver(&mut self) {
        self.server.write_all(&self.request).unwrap();
        self.reply = receive(&mut self.server).unwrap();
    }

    /// Lets the client learn it after all.
    pub fn answer(&mut self) {
        self.client.write_all(&self.reply).unwrap();
    }
}

fn relay(
    mut client: TcpStream,
    mut server: UnixStream,
    (state, arrived): &(Mutex<State>, Condvar),
) -> io::Result<()> {
    loop {
        let request = receive(&mut client)?;
        let mut state = state.lock().unwrap();
        state.trips += 1;
        if state.delayed == Some(state.trips) {
            state.held = Some(Held { request, reply: Vec::new(), server, client });
            arrived.notify_all();
            return Ok(());
        }
        let latency = state.latency;
        drop(state);
        thread::sleep(latency);
        server.write_all(&request)?;
        client.write_all(&receive(&mut server)?)?;
    }
}

/// Each message is small and is sent by one call, so it comes whole.
fn receive(stream: &mut impl Read) -> io::Result<Vec<u8>> {
    let mut buffer = [0; 1 << 14];
    match stream.read(&mut buffer)? {
        0 => Err(io::ErrorKind::UnexpectedEof.into()),
        length => Ok(buffer[..length].to_vec()),
    }
}
