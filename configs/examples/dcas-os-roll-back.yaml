# yaml-language-server: $schema=../schema.json
#
# Our experiment, not Greenwald's. He measured the operating system's DCAS with no preemption, and
# says that any roll-back would have made it look worse (5.5). By how much?
#
#     npx repro run configs/examples/dcas-os-roll-back.yaml

title: "Our experiment: rolling a preempted DCAS back against putting off the preemption"

engine: sim
machine: proteus

impl: pair/dcas
workload: many-pairs
processors: [2, 16]
threadsPerProcessor: [1, 2, 4]
x: threadsPerProcessor
panelBy: processors
options:
  dcas: [global-lock, os-roll-back, instruction]
  structures: 64
  transactionWork: 100
metric: [throughput, os_roll_back_rate]

duration: 1s # a hundred quanta
repeats: 3
