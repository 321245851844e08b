# yaml-language-server: $schema=../schema.json
#
# Does the timestamp policy do better if it waits K saved intervals before it steals a lock?
# Greenwald's section 4.6.4 proposes that, for transactions whose lengths vary widely.
# The experiment is ours, not the thesis's, and is not scored.
#
#     npx repro run configs/examples/timestamp-multiple.yaml

title: The timestamp policy by its multiple K
engine: sim
machine: proteus

impl: pair/dcas
workload: short-long
policy: timestamp
processors: 16
background: [0, 1] # processes on each processor that only compute
options:
  stallMultiple: [1, 2, 4, 16, 64]
  longWork: [20, 2000] # the thesis's long transaction, and one that is a hundred times longer
x: stallMultiple
xScale: log
panelBy: longWork

metric: [throughput, long_abort_rate]
duration: 1s # a million cycles
repeats: 3
