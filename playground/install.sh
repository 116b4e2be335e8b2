# Installing Debian's packages, for the scripts of the playground. Source it.

# install WHY PACKAGE...
install() {
    local why=$1 sudo=
    shift
    if ! command -v apt-get >/dev/null; then
        echo "error: $why" >&2
        exit 1
    fi
    [[ $(dpkg-query -Wf '${db:Status-Status}\n' "$@" 2>&1 | sort -u) == installed ]] && return
    ((EUID == 0)) || sudo=sudo
    $sudo apt-get update -qq
    $sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@"
}
