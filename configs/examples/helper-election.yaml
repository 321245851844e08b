# yaml-language-server: $schema=../schema.json
#
# Is it worth electing one helper for a stalled transaction, as Greenwald's Figure 3.7 does?
# The experiment is ours, not the thesis's, and is not scored.
#
#     npx repro run configs/examples/helper-election.yaml

title: Electing a helper against letting all help, under preemption
engine: sim
machine: proteus

series:
  - { label: Store, options: { takeover: store } }
  - { label: Election, options: { takeover: election } }
impl: array/roll-forward
policy: [none, backoff]
panelBy: policy
processors: [2, 8, 32]
x: processors
background: 1 # a process on each processor that only computes, so that owners are preempted

workload: bank
keyRange: 64
metric: [throughput, helps]
duration: 1s # a million cycles
repeats: 3
