//! Four operating-system processes agree by FloodSet over UDP on loopback, and one is killed.
//!
//! Process 0 alone proposes 0. It is killed in round 1, when it has told process 1 and nobody else.
//!
//! To a node, a late message is a lost one, and this model loses none. So a round must be long
//! enough for the slowest live process, and a real system has to know that bound. Here all know who
//! will die, so they can tell when another was late, and the parent tries again with longer rounds.

use std::error::Error;
use std::io::{self, BufRead, BufReader, ErrorKind, Write};
use std::net::{Ipv4Addr, SocketAddr, UdpSocket};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::time::{Duration, Instant};
use std::{env, thread};

include!("protocols/flood_set.rs");
use flood_set::{Node, PROCESSES, ROUNDS};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const INPUTS: [u8; PROCESSES] = [0, 1, 1, 1];
const VICTIM: usize = 0;

/// The lengths of a round that are tried, in milliseconds.
const ROUND_LENGTHS: [u64; 3] = [300, 2_000, 10_000];

/// The variable that makes this program one of the processes, and what marks its lines to the parent.
const ID: &str = "FLOOD_SET_ID";
const MARK: &str = "> ";

fn main() -> Result<()> {
    if let Ok(id) = env::var(ID) {
        return take_part(id.parse()?);
    }
    for length in ROUND_LENGTHS {
        let Some(outputs) = run_all(length)? else {
            println!(
                "a live process was late in rounds of {length} ms, which is outside the model"
            );
            continue;
        };
        println!("process {VICTIM} was killed, and the others return {outputs:?}");
        assert!(outputs.iter().all(|&output| output == outputs[0] && INPUTS.contains(&output)));
        return Ok(());
    }
    Err("this machine is too slow for every length of a round".into())
}

/// One process. It reports its port, and is told the length of a round and everyone's ports.
fn take_part(id: usize) -> Result<()> {
    let report = |text: &str| writeln!(io::stdout(), "{MARK}{text}");
    let socket = UdpSocket::bind((Ipv4Addr::LOCALHOST, 0))?;
    report(&socket.local_addr()?.port().to_string())?;
    let line = io::stdin().lines().next().ok_or("the parent has gone")??;
    let (start, mut words) = (Instant::now(), line.split(' '));
    let length = Duration::from_millis(words.next().unwrap_or_default().parse()?);
    let address = |port: &str| Ok(SocketAddr::from((Ipv4Addr::LOCALHOST, port.parse()?)));
    let peers = words.map(address).collect::<Result<Vec<_>>>()?;

    let mut node = Node::new(id, INPUTS[id])?;
    // By round and sender. A process that is a round ahead must not be lost.
    let mut inbox = [[None; PROCESSES]; ROUNDS];
    let mut alive: Vec<_> = (0..PROCESSES).filter(|&other| other != id).collect();
    for round in 0..ROUNDS {
        let [a, b, c, d] = node.message().to_le_bytes();
        for &other in &alive {
            socket.send_to(&[round as u8, a, b, c, d], peers[other])?;
            if id == VICTIM {
                report("now")?;
                thread::sleep(Duration::from_secs(60));
                return Err("nobody has killed it".into());
            }
        }
        let end = start + length * (round as u32 + 1);
        while alive.iter().any(|&other| inbox[round][other].is_none()) {
            let Some((sender, [of_round, message @ ..])) = receive(&socket, end)? else { break };
            let other = peers.iter().position(|&peer| peer == sender);
            if let (Some(heard), Some(other)) = (inbox.get_mut(usize::from(of_round)), other) {
                heard[other] = Some(u32::from_le_bytes(message));
            }
        }
        alive.retain(|&other| inbox[round][other].is_some());
        if alive.iter().filter(|&&other| other != VICTIM).count() < PROCESSES - 2 {
            return Ok(report("late")?);
        }
        node.receive(inbox[round])?;
    }
    Ok(report(&node.output().ok_or("the last round gives an output")?.to_string())?)
}

/// The next datagram and its sender, unless none has come by `end`.
fn receive(socket: &UdpSocket, end: Instant) -> io::Result<Option<(SocketAddr, [u8; 5])>> {
    let mut datagram = [0; 5];
    while let Some(left) = end.checked_duration_since(Instant::now()) {
        socket.set_read_timeout(Some(left.max(Duration::from_millis(1))))?;
        match socket.recv_from(&mut datagram).map_err(|error| (error.kind(), error)) {
            Ok((5, sender)) => return Ok(Some((sender, datagram))),
            // Some systems report here that an earlier datagram found its process dead.
            Ok(_) | Err((ErrorKind::ConnectionReset | ErrorKind::Interrupted, _)) => {}
            Err((ErrorKind::WouldBlock | ErrorKind::TimedOut, _)) => break,
            Err((_, error)) => return Err(error),
        }
    }
    Ok(None)
}

/// Runs all with rounds of `length`. Gives the survivors' outputs, unless one of them was late.
fn run_all(length: u64) -> Result<Option<Vec<u8>>> {
    let mut processes = (0..PROCESSES).map(Process::start).collect::<Result<Vec<_>>>()?;
    let ports = processes.iter_mut().map(Process::report).collect::<Result<Vec<_>>>()?;
    for Process(child, _) in &mut processes {
        writeln!(child.stdin.take().ok_or("it is piped")?, "{length} {}", ports.join(" "))?;
    }
    let mut victim = processes.remove(VICTIM);
    victim.report()?;
    victim.0.kill()?;
    let reports = processes.iter_mut().map(Process::report).collect::<Result<Vec<_>>>()?;
    Ok(reports.iter().map(|report| report.parse().ok()).collect())
}

/// A child, which does not outlive this value.
struct Process(Child, BufReader<ChildStdout>);

impl Process {
    fn start(id: usize) -> Result<Self> {
        let mut command = Command::new(env::current_exe()?);
        command.args(cfg!(test).then_some("the_survivors_agree")).env(ID, id.to_string());
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        let lines = BufReader::new(child.stdout.take().ok_or("it is piped")?);
        Ok(Self(child, lines))
    }

    /// What it reports next. Under `cargo test` the harness has lines of its own.
    fn report(&mut self) -> Result<String> {
        for line in (&mut self.1).lines() {
            if let Some((_, report)) = line?.split_once(MARK) {
                return Ok(report.into());
            }
        }
        Err("a process has failed".into())
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        let _ = self.0.kill().and_then(|()| self.0.wait());
    }
}

#[test]
fn the_survivors_agree() {
    main().unwrap();
}

#[test]
fn the_machine_follows_its_definition() {
    assert!(iis_protocol::verify::<Node>().unwrap().is_exhaustive());
}
