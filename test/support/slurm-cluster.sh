#!/bin/bash
# slurm-cluster.sh FOLDER: runs a one-node Slurm cluster from FOLDER until standard input closes.
# The cluster has no authentication, so this must be the first process of its own network and PID namespaces.
set -eu
folder=$1
if [[ $$ != 1 || $(ip -oneline link show up) ]]; then
  echo "Start this with: unshare --net --pid --fork --mount-proc" >&2
  exit 1
fi

# Slurm looks addresses up with AI_ADDRCONFIG, which finds none while loopback is the only interface that has one.
ip link add stub type veth peer name stub-end
ip address add 192.0.2.1/32 dev stub
for link in lo stub; do ip link set "$link" up; done

slurmctld -D >"$folder/slurmctld.out" 2>&1 &
until scontrol ping >/dev/null 2>&1; do
  kill -0 $! || { cat "$folder/slurmctld.out" >&2 && exit 1; }
  sleep 0.2
done
slurmd -D -N worker >"$folder/slurmd.out" 2>&1 &
until [[ $(sinfo --noheader --partition=main --format=%T) == idle ]]; do
  kill -0 $! || { cat "$folder/slurmd.out" >&2 && exit 1; }
  sleep 0.2
done

echo ready
# When this process ends, the kernel ends every daemon and job in its namespace.
cat >/dev/null
