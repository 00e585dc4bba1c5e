#!/usr/bin/env bash
# Starts and stops Redis and some silos on this machine, all on loopback.
#
#   deploy/local-cluster.sh start [SILOS [THREADS]]   prints the value for --cluster
#   deploy/local-cluster.sh stop
#
# SPREADERS    the program [spreaders on the PATH, or else this checkout's build]
# CLUSTER_DIR  logs, process ids and Redis' data [./.local-cluster]
# BASE_PORT    Redis takes this port, and each silo the next two [16379]
set -euo pipefail

dir=${CLUSTER_DIR:-.local-cluster}
base=${BASE_PORT:-16379}

fail() { echo "error: $*" >&2; exit 1; }

# A process id is stored with its start time, so that stop never signals a stranger that has inherited the id.
identity() { ps -o pid=,lstart= -p "$1" 2>/dev/null || true; }
is_running() { [[ -s $1 && $(identity "$(awk '{print $1}' "$1")") == "$(cat "$1")" ]]; }

launch() {
  local name=$1; shift
  nohup "$@" </dev/null >"$dir/$name.log" 2>&1 &
  identity $! >"$dir/$name.pid"
}

await() {
  local name=$1 line=$2
  for _ in $(seq 900); do
    grep -q "$line" "$dir/$name.log" && return
    is_running "$dir/$name.pid" || break
    sleep 0.2
  done
  tail -n 5 "$dir/$name.log" >&2
  stop
  fail "$name did not start"
}

halt() {
  local file
  for file in "$@"; do
    if is_running "$file"; then kill "$(awk '{print $1}' "$file")"; fi
  done
  for file in "$@"; do
    for _ in $(seq 300); do is_running "$file" || break; sleep 0.2; done
    if is_running "$file"; then kill -9 "$(awk '{print $1}' "$file")"; fi
    rm -f "$file"
  done
}

# Silos first: they need Redis to leave in good order.
stop() { halt "$dir"/silo-*.pid; halt "$dir/redis.pid"; }

start() {
  local silos=${1:-2} threads=${2:-1} program number
  [[ $silos =~ ^[1-9][0-9]*$ ]] || fail "the number of silos is '$silos'; it must be a whole number from 1"
  command -v redis-server >/dev/null || fail "redis-server is not installed"
  if is_running "$dir/redis.pid"; then fail "a cluster is already running in $dir"; fi
  if [[ -n ${SPREADERS:-} ]]; then
    program=("$SPREADERS")
  elif command -v spreaders >/dev/null; then
    program=(spreaders)
  else
    local client; client=$(dirname "$0")/../Client
    dotnet build "$client" -c Release -v quiet >&2
    program=(dotnet "$client/bin/Release/net10.0/spreaders.dll")
  fi

  mkdir -p "$dir"
  launch redis redis-server --bind 127.0.0.1 --port "$base" --dir "$dir" --appendonly yes --save ''
  await redis 'Ready to accept'
  for number in $(seq "$silos"); do
    launch "silo-$number" "${program[@]}" silo --cluster "127.0.0.1:$base" --threads "$threads" \
      --port $((base + 2 * number - 1)) --gateway-port $((base + 2 * number))
    await "silo-$number" 'is ready'
  done
  echo "127.0.0.1:$base"
}

case ${1:-} in
  start) start "${@:2}" ;;
  stop) stop ;;
  *) sed -n '2,9s/^# \{0,1\}//p' "$0" >&2; exit 2 ;;
esac
