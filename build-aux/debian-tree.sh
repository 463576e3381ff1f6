# shellcheck shell=bash
# Makes trees of Debian's other suites, for build-aux/test-on and flatpak/make-stand-in.

# Testing moves on, so what is made from a suite is made again each month.
debian_edition=$(date +%Y-%m)
debian_cache=${XDG_CACHE_HOME:-$HOME/.cache}/breve-debian

# Usage: debian_source deb|deb-src SUITE
# Prints a line of sources.list for the suite, on the mirror that the host's apt uses.
debian_source() {
  local mirror
  mirror=$(host_mirror)
  if [ -z "$mirror" ]; then
    apt-get update -qq >&2
    mirror=$(host_mirror)
  fi
  if [ -z "$mirror" ]; then
    echo "None of apt's sources is a mirror of Debian." >&2
    return 1
  fi
  echo "$1 [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror $2 main"
}

host_mirror() {
  # shellcheck disable=SC2016 # This is apt's variable.
  apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' 'Created-By: Packages' | sed -n 1p
}

# Proxies, retries and the like. The indexes that the host wants are of no use in a tree.
host_apt_options() {
  apt-config dump --no-empty Acquire | grep -v '^Acquire::IndexTargets'
}

# Usage: debian_tree_name SUITE PACKAGE...
# Prints a name that changes whenever the tree would.
debian_tree_name() {
  local digest
  digest=$(printf '%s\n' "${@:2}" | LC_ALL=C sort -u | sha256sum)
  echo "$1-$debian_edition-${digest:0:12}"
}

# Usage: make_debian_tree FOLDER SUITE PACKAGE...
# The folder appears only when it is complete. The caller sees to it that nobody else makes it.
make_debian_tree() {
  local tree=$1 suite=$2 packages=("${@:3}") source
  local partial=$tree.partial
  local downloads=$debian_cache/downloads/$suite-$debian_edition

  source=$(debian_source deb "$suite")
  mkdir -p "$downloads"
  find "$debian_cache/downloads" -maxdepth 1 -name "$suite-????-??" -not -path "$downloads" \
    -exec rm -rf {} +
  rm -rf --one-file-system "$partial"

  # mmdebstrap mounts /dev, /proc and /sys. With a namespace, they end with it however it ends.
  # shellcheck disable=SC2016 # The hooks get the tree as $1.
  DOWNLOADS=$downloads unshare --mount mmdebstrap --mode=root --variant=essential \
    --include="${packages[*]}" --aptopt="$(host_apt_options)" \
    --dpkgopt=force-unsafe-io \
    --dpkgopt='path-exclude=/usr/share/doc/*' --dpkgopt='path-exclude=/usr/share/man/*' \
    --skip=essential/unlink \
    --setup-hook='mkdir -p "$1/var/cache/apt/archives"' \
    --setup-hook='find "$DOWNLOADS" -name "*.deb" -exec cp -lt "$1/var/cache/apt/archives" {} +' \
    --customize-hook='cp -ln "$1"/var/cache/apt/archives/*.deb "$DOWNLOADS"' \
    --customize-hook='rm "$1/etc/apt/apt.conf.d/99mmdebstrap"' \
    "$suite" "$partial" "$source" >&2
  mv "$partial" "$tree"
}
