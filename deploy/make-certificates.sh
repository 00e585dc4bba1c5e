#!/usr/bin/env bash
# Makes an authority for one cluster, and a certificate for each name. Silos and clients use the same kind.
#
#   deploy/make-certificates.sh DIR [NAME...]   the names default to "silo" and "client"
#
# Writes DIR/ca.pem, DIR/NAME.pem and DIR/NAME.key. Run it again to add names. Whoever holds DIR/ca.key can admit
# members, so keep that file off the silos.
set -euo pipefail
umask 077

[[ $# -ge 1 ]] || { sed -n '2,7s/^# \{0,1\}//p' "$0" >&2; exit 2; }
dir=$1; shift
[[ $# -ge 1 ]] || set -- silo client
mkdir -p "$dir"

new_key() { openssl genpkey -algorithm EC -pkeyopt ec_paramgen_curve:P-256 -out "$1"; }

if [[ ! -e $dir/ca.pem ]]; then
  new_key "$dir/ca.key"
  openssl req -x509 -new -key "$dir/ca.key" -days 3650 -subj '/CN=Spreaders cluster' \
    -addext 'keyUsage=critical,keyCertSign' -out "$dir/ca.pem"
fi

for name in "$@"; do
  if [[ ! $name =~ ^[A-Za-z0-9_-]+$ || -e $dir/$name.pem ]]; then
    echo "error: '$name' is not a plain name, or already has a certificate" >&2
    exit 2
  fi
  new_key "$dir/$name.key"
  # A silo is both server and client to the others.
  openssl req -new -key "$dir/$name.key" -subj "/CN=$name" |
    openssl x509 -req -CA "$dir/ca.pem" -CAkey "$dir/ca.key" -set_serial "0x$(openssl rand -hex 16)" -days 825 \
      -extfile <(printf '%s\n' 'basicConstraints=CA:FALSE' 'extendedKeyUsage=serverAuth,clientAuth') -out "$dir/$name.pem"
done
echo "Certificates are in $dir."
