//! Scratch crates that depend on this checkout, for what depends on a manifest or on a tool.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

/// A crate of its own, outside the workspace.
pub struct Consumer {
    folder: PathBuf,
    target: PathBuf,
}

impl Consumer {
    /// Starts the crate `name` under `scratch`. In `dependencies`, `RUNTIME` stands for the path of
    /// `iis-protocol`. All crates under one `scratch` share their built dependencies.
    pub fn new(scratch: &str, name: &str, edition: &str, dependencies: &str) -> Self {
        let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
        let scratch = Path::new(scratch).join("consumers");
        let consumer = Self { folder: scratch.join(name), target: scratch.join("target") };
        let dependencies = dependencies.replace("RUNTIME", &format!("{:?}", root.join("runtime")));
        let package = format!("[package]\nname = {name:?}\nedition = {edition:?}");
        consumer.write(
            "Cargo.toml",
            &format!("{package}\n[workspace]\n[dependencies]\n{dependencies}"),
        );
        fs::copy(root.join("Cargo.lock"), consumer.folder.join("Cargo.lock"))
            .expect("it is locked");
        consumer
    }

    /// Puts `text` in the crate's file `path`.
    pub fn write(&self, path: &str, text: &str) {
        let path = self.folder.join(path);
        fs::create_dir_all(path.parent().expect("it is in a folder")).expect("scratch is writable");
        fs::write(path, text).expect("scratch is writable");
    }

    /// The text of the file `path` in the target folder.
    pub fn built(&self, path: &str) -> String {
        fs::read_to_string(self.target.join(path)).expect("it was built")
    }

    /// The name of the crate.
    pub fn name(&self) -> String {
        self.folder.file_name().unwrap_or_default().to_string_lossy().into_owned()
    }

    /// Cargo in the crate, with `arguments` split at spaces.
    pub fn command(&self, arguments: &str) -> Command {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["--offline", "--quiet"]).args(arguments.split(' ')).current_dir(&self.folder);
        cargo.env("CARGO_TARGET_DIR", &self.target).env("RUSTDOCFLAGS", "-D warnings");
        cargo
    }

    /// Runs [`Self::command`].
    pub fn try_cargo(&self, arguments: &str) -> Output {
        self.command(arguments).output().expect("cargo starts")
    }

    /// [`Self::try_cargo`], which must succeed. Gives what it printed.
    #[track_caller]
    pub fn cargo(&self, arguments: &str) -> String {
        let output = self.try_cargo(arguments);
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8_lossy(&output.stdout).into_owned()
    }
}
