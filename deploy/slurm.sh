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
# spreaders, redis-server and openssl must be on the PATH, and the working folder shared by all nodes. Redis' data
# stays in CLUSTER_DIR, so submitting the same command again after the time limit carries on.
set -euo pipefail
umask 077

dir=${CLUSTER_DIR:-$PWD/.slurm-cluster}
port=${REDIS_PORT:-16379}
mkdir -p "$dir"
[[ -e $dir/ca.pem ]] || deploy/make-certificates.sh "$dir" member

# The password travels in a private file and the environment, never on a command line.
password=$(openssl rand -hex 16)
printf '%s\n' "port $port" "requirepass $password" "dir \"$dir\"" 'appendonly yes' >"$dir/redis.conf"
SPREADERS_CLUSTER="$(hostname):$port,password=$password"
export SPREADERS_CLUSTER SPREADERS_TLS_CERT=$dir/member.pem SPREADERS_TLS_KEY=$dir/member.key SPREADERS_TLS_CA=$dir/ca.pem

await() {
  for _ in $(seq 300); do grep -q "$2" "$1" && return; sleep 1; done
  echo "error: no '$2' in $1" >&2
  exit 1
}

redis-server "$dir/redis.conf" >"$dir/redis.log" 2>&1 &
redis=$!
trap 'kill ${silos:-} "$redis" 2>/dev/null; wait' EXIT
await "$dir/redis.log" 'Ready to accept'

# shellcheck disable=SC2016 # Each node expands its own name.
srun --no-kill --kill-on-bad-exit=0 --cpus-per-task="$SLURM_CPUS_PER_TASK" \
  sh -c 'exec spreaders silo --address "$(hostname)" --threads "$SLURM_CPUS_PER_TASK"' >"$dir/silos.log" 2>&1 &
silos=$!
await "$dir/silos.log" 'is ready'

spreaders run "$@"
