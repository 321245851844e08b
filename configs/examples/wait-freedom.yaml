# yaml-language-server: $schema=../schema.json
#
# What does wait-freedom cost, and what does it buy? Greenwald's section 3.2.5.2 only argues it.
# The experiment is ours, not the thesis's, and is not scored.
#
#     npx repro run configs/examples/wait-freedom.yaml

title: Wait-free transactions against lock-free ones
engine: sim
machine: proteus

series:
  - { label: Lock-free, impl: array/roll-forward }
  - { label: Wait-free, impl: array/wait-free }
policy: [none, backoff]
panelBy: policy
threads: [1, 4, 16]

workload: bank
keyRange: 64

# Time every operation: the longest is what wait-freedom bounds.
latency: 1
metric: [throughput, latency_max]
yScale: log
duration: 1s # a million cycles
repeats: 3
