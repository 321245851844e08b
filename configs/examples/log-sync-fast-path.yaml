# yaml-language-server: $schema=../schema.json
#
# Our experiment, not the source's. Shalev promises the log-synchronizer a fast path, and measures it
# without one. How much of the gap to a plain lock does it close, and does it still pay in a crowd?
#
#     npx repro run configs/examples/log-sync-fast-path.yaml

title: "The log-synchronizer's fast path (our experiment)"
engine: sim
machine: sun-16
series:
  - { label: Always logged, impl: rbtree/log-sync, options: { firstRole: slave } }
  - { label: Log-sync, impl: rbtree/log-sync }
  - { label: Fast updates, impl: rbtree/log-sync-fast }
  - { label: Fast everything, impl: rbtree/log-sync-fast, options: { fastPath: all } }
  - { label: Lock, impl: rbtree/mutex }
panels:
  - { label: 50/50/0, mix: { insert: 50, delete: 50 } }
  - { label: 8/2/90, mix: { insert: 8, delete: 2, find: 90 }, prefill: 80% }
threads: [1, 4, 16]
keyRange: 2000
operations: 16000
repeats: 3
