# yaml-language-server: $schema=../schema.json
#
# What `repro validate` measures on this host when it is given no measurements: lists, hash sets,
# trees and skip lists, none of which `repro calibrate` has used.
#
#     npx repro calibrate && npx repro validate --machine out/host.yaml

title: Real threads, for checking the simulator

series:
  - { impl: [list/lock-free, list/lazy, list/coarse], keyRange: 256 }
  - { impl: [hash/split-ordered, hash/lea, hash/striped] }
  - { impl: [rbtree/tl2, rbtree/mcs, avl/optimistic, bst/logical-ordering, treap/auto] }
  - { impl: skiplist/lea }
threads: [1, 2]
keyRange: 8192
prefill: 50%
mix: { find: 80, insert: 10, delete: 10 }
duration: 100ms
repeats: 5
