# What the scripts that build for chips share. Source it in the folder of the crate.
export CARGO_TARGET_DIR=$(realpath -m ../../target/embedded)

fail() { echo "error: $*" >&2; exit 1; }

install() {
    [[ $(dpkg-query -Wf '${db:Status-Status}\n' "$@" 2>&1 | sort -u) == installed ]] && return
    apt-get update -qq
    DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@"
}

# Debian's compiler builds `core` from source. It is in /usr/bin, and rustup's stays the default.
install rustc-web cargo-web rust-web-src rust-web-clippy
cross() { PATH=/usr/bin:$PATH RUSTC_BOOTSTRAP=1 cargo "$1" --release -Zbuild-std=core "${@:2}"; }

cp ../../Cargo.lock . # for the workspace's versions of the macro's dependencies
cargo fmt --check
