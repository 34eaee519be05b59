# For the other scripts here: finding programs, and installing Debian's packages.

has() {
    for program in "$@"; do
        command -v "$program" >/dev/null || return 1
    done
}

install_packages() {
    local sudo=
    [ "$(id -u)" = 0 ] || sudo=sudo
    $sudo apt-get update -qq
    $sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@"
}
