//! Output that is sent through a symbolic link.

use std::fs::{self, File};
use std::io::Write;
use std::os::unix::fs::symlink;

use crate::support::{IIS, Outcome, SMALL, Sample, counting};

/// A sample with each of `links`, as a name and a target, and the picture that is drawn of it.
fn linked(links: &[(&str, &str)]) -> (Sample, String) {
    let sample = Sample::new(counting(SMALL, "count", ""));
    fs::create_dir(sample.path("folder")).unwrap();
    links.iter().for_each(|(name, target)| symlink(target, sample.path(name)).unwrap());
    let picture = sample.iis("draw", &[]).success();
    (sample, picture)
}

#[test]
fn a_dangling_link_gets_its_target() {
    let (sample, picture) = linked(&[("a.svg", "folder/b.svg"), ("folder/b.svg", "c.svg")]);
    sample.iis("draw", &["-o", "a.svg"]).success();
    assert_eq!(fs::read_to_string(sample.path("folder/c.svg")).unwrap(), picture);
    assert!(sample.path("a.svg").is_symlink() && sample.path("folder/b.svg").is_symlink());
    assert_eq!(fs::read_dir(sample.path("folder")).unwrap().count(), 2);
}

#[test]
fn a_link_that_leads_nowhere_is_left_alone() {
    let (sample, _) = linked(&[("ring.svg", "ring.svg"), ("lost.svg", "missing/out.svg")]);
    for (link, cause) in [("ring.svg", "too many links"), ("lost.svg", "folder does not exist")] {
        sample.iis("draw", &["-o", link]).fails(2, cause);
        assert!(sample.path(link).is_symlink());
    }
}

#[test]
fn a_link_to_a_redirected_stream_writes_where_the_stream_has_got_to() {
    let (sample, picture) = linked(&[("out.svg", "/dev/stdout"), ("err.svg", "/dev/fd/2")]);
    for link in ["out.svg", "err.svg"] {
        let mut log = File::create(sample.path("log")).unwrap();
        log.write_all(b"before").unwrap();
        let (mut command, stream) = (sample.command(IIS), log.try_clone().unwrap());
        command.args(["draw", "lib.rs", "-o", link]);
        if link == "out.svg" {
            command.stdout(stream)
        } else {
            command.stderr(stream)
        };
        Outcome::from(command.output()).success();
        log.write_all(b"after").unwrap();
        let log = fs::read_to_string(sample.path("log")).unwrap();
        assert_eq!(log, format!("before{picture}after"));
        assert!(sample.path(link).is_symlink());
    }
}

#[test]
fn a_link_to_another_open_file_adds_to_it_even_if_it_has_no_name() {
    let (sample, picture) = linked(&[("three.svg", "/dev/fd/3")]);
    let script = r#"echo before >log; exec 3>>log 4<log; rm log
        "$0" draw lib.rs -o three.svg && cat <&4"#;
    let outcome = Outcome::from(sample.command("sh").args(["-c", script, IIS]).output());
    assert_eq!(outcome.success(), format!("before\n{picture}"));
    assert_eq!(fs::read_dir(sample.path("")).unwrap().count(), 3);
}
