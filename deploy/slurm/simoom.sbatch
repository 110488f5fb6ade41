#!/usr/bin/env bash
# Runs a case with one DEM worker for each task, and resumes it when the job is requeued:
#
#     sbatch --nodes=4 --cpus-per-task=32 simoom.sbatch CASE OUT_DIR [flags for simoom serve]
#
# deploy/README.md lists the variables that it reads.
#SBATCH --job-name=simoom
#SBATCH --requeue
#SBATCH --no-kill
#SBATCH --open-mode=append
#SBATCH --signal=B:USR1@300
set -euo pipefail

if (($# < 2)) || [[ -z ${SLURM_JOB_ID:-} ]]; then
    echo 'usage: sbatch [options] simoom.sbatch CASE OUT_DIR [flags for simoom serve]' >&2
    exit 2
fi
case_file=$1
out=$(realpath -m "$2")
shift 2
simoom=${SIMOOM:-simoom}
workers=${SLURM_NTASKS:-$SLURM_JOB_NUM_NODES}
thermal_workers=${SIMOOM_THERMAL_WORKERS:-0}
threads=${SLURM_CPUS_PER_TASK:-1}

# Prints this node's address on the chosen network, or else on the one that leads to another node of the job. The node's
# own name will not do: it is often a loopback address here. Each worker uses the network that leads to the coupler.
own_address() {
    local network=${SIMOOM_NETWORK:-} other selector=dev
    other=$(scontrol show hostnames "$SLURM_JOB_NODELIST" | grep -vxF -m 1 "$SLURMD_NODENAME") || :
    if [[ -n $network ]]; then
        [[ $network != */* ]] || selector=to
        ip -oneline address show "$selector" "$network" scope global | sed -En '1s/.* inet6? ([^/ ]+).*/\1/p'
    elif [[ -n $other ]]; then
        other=$(scontrol show node "$other" | sed -En 's/.*NodeAddr=(\S+).*/\1/p')
        ip -oneline route get "$(getent ahosts "$other" | awk 'NR == 1 { print $1 }')" | sed -En 's/.* src (\S+).*/\1/p'
    else
        hostname
    fi
}

host=${SIMOOM_HOST:-$(PATH=$PATH:/usr/sbin:/sbin own_address || :)}
if [[ -z $host ]]; then
    echo "error: $SLURMD_NODENAME has no address on ${SIMOOM_NETWORK:-the network of the other nodes}." \
        'Set SIMOOM_NETWORK to an interface such as ib0, or to a subnet such as 10.1.0.0/16.' >&2
    exit 2
fi
[[ $host != *:* || $host == \[* ]] || host=[$host]
coupler=$host:${SIMOOM_PORT:-$((20000 + SLURM_JOB_ID % 10000))}

# Builds Simoom once if need be, not on every node at the same time.
"$simoom" --version

# Beside the results, because every node has to read them.
mkdir -p "$(dirname "$out")"
secrets=$(dirname "$out")/.simoom-secrets-$SLURM_JOB_ID
rm -rf "$secrets"
mkdir -m 700 "$secrets"
trap 'rm -rf "$secrets"' EXIT
(
    umask 077
    openssl rand -hex 32 >"$secrets/token"
    openssl genpkey -algorithm EC -pkeyopt ec_paramgen_curve:P-256 -out "$secrets/tls.key"
    openssl req -x509 -key "$secrets/tls.key" -days 365 -subj "/CN=simoom-$SLURM_JOB_ID" -out "$secrets/tls.crt" \
        -addext "subjectAltName=DNS:simoom-$SLURM_JOB_ID,DNS:simoom,DNS:$(uname -n),DNS:localhost,IP:127.0.0.1"
)
secure=(--token-file "$secrets/token" --tls-cert "$secrets/tls.crt" --tls-key "$secrets/tls.key" --mutual-tls)

# Slurm signals every task at once, but the coupler needs the others for its last checkpoint. It dismisses them itself.
ignoring_term=(bash -c 'trap "" TERM; exec "$@"' simoom "$simoom")

# With --no-kill, Slurm may keep a job running that has lost the node of its script, where nothing more will happen. So a
# worker that fails stays to watch for that.
# shellcheck disable=SC2317 # The tasks call it.
run_worker() {
    trap '' TERM PIPE
    local first=$1 status=0 nodes
    shift
    "$@" || status=$?
    while ((status != 0)) && [[ $SLURMD_NODENAME != "$first" ]]; do
        if nodes=$(squeue --noheader --jobs="$SLURM_JOB_ID" --states=RUNNING --format=%N) && [[ -n $nodes ]] &&
            ! grep -qxF "$first" <(scontrol show hostnames "$nodes"); then
            scontrol requeue "$SLURM_JOB_ID"
            break
        fi
        sleep 20
    done
    return "$status"
}
watching=(bash -c "$(declare -f run_worker); run_worker \"\$@\"" simoom "$SLURMD_NODENAME" "$simoom")
step=(srun --overlap --cpus-per-task="$threads")
surviving=(--no-kill --kill-on-bad-exit=0 --wait=0)
on_this_node=("${step[@]}" --nodes=1 --ntasks=1 --nodelist="$SLURMD_NODENAME")

trap 'scancel --signal=TERM "$SLURM_JOB_ID" || :' USR1
trap : TERM

if ((thermal_workers > 0)); then
    set -- --thermal-workers "$thermal_workers" "$@"
    # Slurm grants a step memory by its processors, so this one asks for as many as a DEM worker.
    "${step[@]}" --job-name=thermal-worker --ntasks="$thermal_workers" "${surviving[@]}" \
        --nodes=$((thermal_workers < SLURM_JOB_NUM_NODES ? thermal_workers : SLURM_JOB_NUM_NODES)) \
        "${ignoring_term[@]}" thermal-worker --coupler "$coupler" --threads "$threads" "${secure[@]}" &
fi
"${on_this_node[@]}" --job-name=coupler \
    "$simoom" serve "$case_file" --out "$out" --resume --listen "$coupler" --dem-workers "$workers" "${secure[@]}" "$@" &
coupler_step=$!
"${step[@]}" --job-name=dem-worker --ntasks="$workers" "${surviving[@]}" \
    "${watching[@]}" dem-worker --coupler "$coupler" --threads "$threads" "${secure[@]}" &
if [[ ${SIMOOM_FLUID:-builtin} == builtin ]]; then
    "${on_this_node[@]}" --job-name=fluid "${ignoring_term[@]}" fluid --coupler "$coupler" "${secure[@]}" &
fi

# A trap interrupts wait, so only the last one gives the coupler's exit code.
while kill -0 "$coupler_step" 2>/dev/null; do
    wait "$coupler_step" || :
done
status=0
wait "$coupler_step" || status=$?

# A worker that never reached the coupler is still dialling, and ignores the signal with which Slurm ends a job.
for _ in {1..10}; do
    [[ -n $(jobs -pr) ]] || break
    sleep 1
done
[[ -z $(jobs -pr) ]] || squeue --noheader --steps --jobs="$SLURM_JOB_ID" --format=%i |
    grep -E '\.[0-9]+$' | xargs -r scancel --signal=KILL || :

# Stopped with a checkpoint, and not cancelled: the time limit is near, or this is the grace time before a pre-emption.
if ((status == 143)) && [[ $(squeue --noheader --jobs="$SLURM_JOB_ID" --format=%T) == RUNNING ]]; then
    scontrol requeue "$SLURM_JOB_ID"
fi
exit "$status"
