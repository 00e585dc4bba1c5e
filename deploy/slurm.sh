#!/usr/bin/env bash
#SBATCH --job-name=spreaders
#SBATCH --nodes=4
#SBATCH --ntasks-per-node=1
#SBATCH --cpus-per-task=16
#SBATCH --time=12:00:00
#
# One run on a cluster that lives as long as the job. From the repository's root:
#
#   sbatch deploy/slurm.sh network.txt --lambda 0.9,1.5 --runs 100000 --out results
#
# spreaders, redis-server and openssl must be on the PATH, and the working folder shared by all nodes. Each --out has
# a cluster of its own, whose data stays, so submitting the same command again after the time limit carries on.
#
# CLUSTER_DIR  logs, certificates and Redis' data [a folder for this --out in ./.slurm-cluster]
# REDIS_PORT   [a free one]
set -euo pipefail
umask 077

fail() { echo "error: $*" >&2; exit 1; }

# Below the range from which outgoing connections take theirs.
random_port() { echo $((10000 + $(od -An -N2 -tu2 /dev/urandom) % 10000)); }

# Debian and Ubuntu resolve a machine's own name to 127.0.1.1, which no other node can reach.
node_address() {
  local address
  if [[ ${SLURM_JOB_NUM_NODES:-} == 1 ]]; then echo 127.0.0.1; return; fi
  address=$(getent ahostsv4 "$(hostname)" | awk '$1 !~ /^127\./ && !found++ { print $1 }') || true
  [[ -n $address ]] || address=$(hostname -I | awk '{ print $1 }')
  [[ -n $address ]] || fail "$(hostname) has no address that other nodes can reach"
  echo "$address"
}

# Runs on each node. A silo exits with 1 when it is no longer a member, and with 2 when a port is taken.
serve() {
  local address port status refusals=0
  address=$(node_address) || exit 1
  trap 'kill "${silo:-}" 2>/dev/null; wait; exit' TERM INT
  while ((refusals < 10)); do
    port=$(random_port)
    spreaders silo --address "$address" --port "$port" --gateway-port $((port + 1)) --threads "$SLURM_CPUS_PER_TASK" &
    silo=$! status=0
    wait "$silo" || status=$?
    case $status in
      0 | 126 | 127 | 130) return "$status" ;;
      2) refusals=$((refusals + 1)) ;;
      *) refusals=0; sleep 2 ;;
    esac
  done
  return 2
}

# Succeeds when the log has the text, and fails if the process ends first.
await() {
  local process=$1 log=$2 text=$3
  for _ in $(seq 1500); do
    if grep -q "$text" "$log"; then return; fi
    kill -0 "$process" 2>/dev/null || return 1
    sleep 0.2
  done
  fail "no '$text' in $log after five minutes"
}

# Silos first: they need Redis to leave in good order.
finish() {
  local process
  for process in ${silos:-} ${redis:-}; do
    kill "$process" 2>/dev/null || true
    wait "$process" || true
  done
  rm -f "$dir/job-$SLURM_JOB_ID"
}

out=results previous=
for argument in "$@"; do
  if [[ $previous == --out ]]; then out=$argument; elif [[ $argument == --out[=:]* ]]; then out=${argument:6}; fi
  previous=$argument
done
root=$PWD/.slurm-cluster
dir=$root/$(realpath -m --relative-base=. -- "$out" | sha256sum | cut -c1-16)

# Release 1 kept its one cluster in the root, and a run that it left unfinished carries on there.
if [[ ! -e $dir && -e $root/redis.conf && -d $out/.spreaders ]]; then dir=$root; fi
dir=${CLUSTER_DIR:-$dir}
mkdir -p "$dir"

# Shared file systems may have no locks. A job leaves its name before it looks for others, so two never both go on.
touch "$dir/job-$SLURM_JOB_ID"
trap finish EXIT
for claim in "$dir"/job-*; do
  other=${claim##*/job-}
  [[ $other != "$SLURM_JOB_ID" ]] || continue
  running=$(squeue --noheader --format=%A --states=RUNNING,SUSPENDED,COMPLETING) || fail "squeue gave no list of jobs"
  if grep -qxF "$other" <<<"$running"; then
    fail "job $other is using $dir. Wait for it, or give this job another --out and no CLUSTER_DIR of that job's."
  fi
  rm -f "$claim"
done

[[ -e $dir/member.pem ]] || deploy/make-certificates.sh "$dir" member
export SPREADERS_TLS_CERT=$dir/member.pem SPREADERS_TLS_KEY=$dir/member.key SPREADERS_TLS_CA=$dir/ca.pem

# The password travels in a private file and the environment, never on a command line.
password=$(openssl rand -hex 16)
address=$(node_address)
for attempt in $(seq 10); do
  port=${REDIS_PORT:-$(random_port)}
  printf '%s\n' "bind $address" "port $port" "requirepass $password" "dir \"$dir\"" 'appendonly yes' >"$dir/redis.conf"
  : >"$dir/redis.log"
  redis-server "$dir/redis.conf" >>"$dir/redis.log" 2>&1 &
  redis=$!
  if await "$redis" "$dir/redis.log" 'Ready to accept'; then break; fi
  redis=
  if ((attempt == 10)) || ! grep -q 'already in use' "$dir/redis.log"; then
    fail "Redis did not start: $(tail -n 2 "$dir/redis.log")"
  fi
done
export SPREADERS_CLUSTER=$address:$port,password=$password

# Slurm copies this script to the first node only, so the others get their functions as text.
: >"$dir/silos.log"
srun --no-kill --kill-on-bad-exit=0 --cpus-per-task="$SLURM_CPUS_PER_TASK" \
  bash -c "$(declare -f fail random_port node_address serve); serve" >>"$dir/silos.log" 2>&1 &
silos=$!
await "$silos" "$dir/silos.log" 'is ready' || fail "no silo started: $(tail -n 2 "$dir/silos.log")"

spreaders run "$@"
