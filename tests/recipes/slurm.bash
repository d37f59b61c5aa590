# A Slurm cluster of one node, for tests. It lives in namespaces of its own, whose only network is
# the loopback: it can neither reach nor disturb a real cluster, and all its processes end together.
NAMESPACES=(unshare --net --uts --pid --mount-proc --kill-child)
PATH=$PATH:/usr/sbin

write_slurm_conf() {
  cat <<END
ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthInfo=socket=$1/munge.socket
StateSaveLocation=$1/state
SlurmdSpoolDir=$1/spool
SlurmctldPidFile=$1/slurmctld.pid
SlurmdPidFile=$1/slurmd.pid
MailProg=/bin/true
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
DefMemPerCPU=100
SchedulerParameters=batch_sched_delay=0,sched_min_interval=0
SlurmdParameters=config_overrides
NodeName=localhost NodeAddr=127.0.0.1 CPUs=4 RealMemory=4000
PartitionName=main Nodes=localhost Default=YES
PartitionName=other Nodes=localhost
END
}

# The first process of the namespaces. It ends by itself if the tests are killed.
run_daemons() {
  set -e
  hostname localhost
  ip link set lo up
  ip address add 127.0.0.2/8 dev lo  # With no second address, getaddrinfo takes IPv4 to be absent.
  mungekey --create --keyfile=munge.key
  munged --force --key-file="$PWD/munge.key" --socket="$PWD/munge.socket" \
    --{log-file="$PWD/munge.log",pid-file="$PWD/munge.pid",seed-file="$PWD/munge.seed"}
  slurmctld -D &
  slurmd -D &
  sleep 3600
}

in_cluster() { nsenter --target "$CLUSTER_PID" --net --uts "$@"; }

# eventually COMMAND... tries for two minutes.
eventually() {
  local deadline=$((SECONDS + 120))
  until "$@"; do
    ((SECONDS < deadline)) || return 1
    sleep 0.3
  done
}

node_is_idle() { [[ -e $1/slurmd.pid && $(in_cluster sinfo --noheader --partition=main --format=%t) == idle ]]; }

# Prints why the cluster cannot be started here, or nothing if it can.
what_slurm_lacks() {
  local tool
  for tool in slurmctld slurmd sbatch munged ip; do
    command -v "$tool" >/dev/null || { echo "there is no $tool; tools/install-packages.sh slurm installs it" && return; }
  done
  "${NAMESPACES[@]}" true 2>/dev/null || echo "only root can give it a private network"
}

# start_slurm FOLDER
start_slurm() {
  unset "${!SLURM_@}" "${!SBATCH_@}"
  export SLURM_CONF=$1/slurm.conf
  mkdir -p "$1"/{state,spool}
  write_slurm_conf "$1" >"$SLURM_CONF"
  env -C "$1" "${NAMESPACES[@]}" bash -c "$(declare -f run_daemons); run_daemons" &>"$1/daemons.log" 3>&- &
  export CLUSTER_PID=$!
  disown
  eventually node_is_idle "$1" || { cat "$1/daemons.log" && return 1; }
}

stop_slurm() { [[ -z ${CLUSTER_PID:-} ]] || kill -9 "$CLUSTER_PID"; }
