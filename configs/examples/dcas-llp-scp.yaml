# yaml-language-server: $schema=../schema.json
#
# Our experiment, not Greenwald's. He proposes LLP and SCP (5.2), but simulates DCAS as one
# instruction. Do his curves hold for the sequence itself, whose link can break?
#
#     npx repro run configs/examples/dcas-llp-scp.yaml

title: "Our experiment: DCAS from LLP and SCP against the single instruction"

engine: sim
machine: proteus

impl: pair/dcas
workload: many-pairs
processors: [1, 4, 16, 64]
x: processors
options:
  dcas: [instruction, shared-ll, llp-scp]
  structures: [1, 64]
  transactionWork: 100
panelBy: structures
metric: [throughput, link_break_rate]

duration: 300ms
repeats: 3
