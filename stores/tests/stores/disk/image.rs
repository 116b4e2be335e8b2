//! A file system on a loop device, whose image is in a temporary folder.

use std::io::{self, Write};
use std::os::unix::fs::FileExt;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{fs, thread};

use nix::sched::{CloneFlags, unshare};
use tempfile::TempDir;

/// A program that makes a file system, its options, and the megabytes that it needs.
#[derive(Clone, Copy)]
pub struct Format(pub &'static str, pub &'static [&'static str], pub u64);

pub struct Disk {
    folder: TempDir,
    device: String,
}

/// Runs `test` on a new disk, or says why this machine cannot. The thread has mounts of its own, so
/// none is left behind.
pub fn on_a_disk(format: Format, test: impl FnOnce(Disk) + Send) {
    let name = thread::current().name().unwrap_or_default().to_owned();
    let start = || {
        unshare(CloneFlags::CLONE_NEWNS)
            .map_err(|error| format!("no mounts of its own: {error}"))?;
        run(Command::new("mount").args(["--make-rprivate", "/"]))?;
        Disk::make(format)
    };
    thread::scope(|scope| {
        scope.spawn(|| match start() {
            Ok(disk) => test(disk),
            #[expect(clippy::explicit_write, reason = "the test runner would swallow `eprintln!`")]
            Err(why) => writeln!(io::stderr(), "skipped {name} on {}: {why}", format.0).unwrap(),
        });
    });
}

impl Disk {
    fn make(Format(program, options, megabytes): Format) -> Result<Self, String> {
        let folder = tempfile::tempdir().unwrap();
        let image = folder.path().join("image");
        fs::File::create(&image).unwrap().set_len(megabytes << 20).unwrap();
        run(Command::new(program).arg("-q").args(options).arg(image))?;
        Self::mount(folder)
    }

    /// The journal is written only on demand. The device is given up when it is unmounted.
    fn mount(folder: TempDir) -> Result<Self, String> {
        let (image, root) = (folder.path().join("image"), folder.path().join("root"));
        fs::create_dir(&root).unwrap();
        super::set_mode(folder.path(), 0o711);
        let mount =
            |options| run(Command::new("mount").args(["-o", options]).args([&image, &root]));
        mount("loop,commit=300").or_else(|_| mount("loop"))?;
        let mut disk = Self { folder, device: String::new() };
        disk.device = run(Command::new("findmnt").args(["-n", "-o", "SOURCE"]).arg(root))?;
        Ok(disk)
    }

    pub fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.folder.path().join("root").join(name)
    }

    pub fn sync(&self) {
        nix::unistd::syncfs(fs::File::open(self.path("")).unwrap()).unwrap();
    }

    /// What a power cut would leave just now: all that has reached the device, and nothing else.
    pub fn after_a_power_cut(&self) -> Self {
        let copy = tempfile::tempdir().unwrap();
        fs::copy(self.folder.path().join("image"), copy.path().join("image")).unwrap();
        Self::mount(copy).unwrap()
    }

    /// Calls `act` while the device refuses every access, having shrunk to nothing.
    pub fn failing<T>(&self, act: impl FnOnce() -> T) -> T {
        let path = self.folder.path().join("image");
        let (bytes, image) = (fs::read(&path).unwrap(), fs::File::create(&path).unwrap());
        let resize = || run(Command::new("losetup").args(["-c", &self.device])).unwrap();
        resize();
        let result = act();
        image.write_all_at(&bytes, 0).unwrap();
        resize();
        result
    }
}

impl Drop for Disk {
    fn drop(&mut self) {
        let _ = run(Command::new("umount").arg("--lazy").arg(self.path("")));
    }
}

fn run(command: &mut Command) -> Result<String, String> {
    let program = command.get_program().to_string_lossy().into_owned();
    let output = command.output().map_err(|error| format!("{program}: {error}"))?;
    let text = |bytes| String::from_utf8_lossy(bytes).trim().to_owned();
    if output.status.success() { Ok(text(&output.stdout)) } else { Err(text(&output.stderr)) }
}
