# yaml-language-server: $schema=../schema.json
#
# Our experiment, not Shalev's. He sketches three uses of hardware transactions in TL2, and expects
# "not much of a gain" from the hybrid (5.3.3). What does each gain, and what if a transaction
# does not fit?
#
#     npx repro run configs/examples/hardware-transactions.yaml

title: "Our experiment: TL2 with hardware transactions"

engine: sim
machine: sun-16

series:
  - { label: TL2, impl: rbtree/tl2 }
  - { label: Hybrid, impl: rbtree/tl2-hybrid }
  - { label: "Hybrid, 8 lines", impl: rbtree/tl2-hybrid, options: { hardwareLines: 8 } }
  - { label: Commit in hardware, impl: rbtree/tl2-hybrid, options: { hardware: commit } }
  - { label: Locks in bulk, impl: rbtree/tl2-hybrid, options: { hardware: locks } }
panels:
  - { label: One increment a commit, options: { clock: increment } }
  - { label: Increment on abort, options: { clock: gv5 } }
policy: backoff
threads: [1, 4, 16]
keyRange: 2000
mix: { find: 60, insert: 20, delete: 20 }
metric: [throughput, hardware_commit_rate]

duration: 500ms
repeats: 3
