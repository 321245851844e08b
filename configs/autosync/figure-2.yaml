title: "Figure 2: Throughput of unbalanced data structures"
source: Scalable Automatic Synchronization for Concurrent Data Structures (draft), Figure 2
extends: _evaluation.yaml
# The pessimistic series finish few operations, so their simulated trials are longer.
series:
  - { label: Auto-Tree, impl: bst/auto }
  - { label: Domination-Tree, impl: bst/domination, policy: backoff, sim: { duration: 5s } }
  - { label: Lock-Tree, impl: bst/lock, policy: backoff, sim: { duration: 5s } }
  - { label: LO-Tree, impl: bst/logical-ordering }
claims:
  - says: Auto-Tree scales well.
    statement: autosync-scales-and-nears-hand-made
    section: "Abstract"
    scaling: Auto-Tree
    from: 1
    to: 32
    atLeast: 5.66
  - says: Auto-Tree significantly outperforms the pessimistic approaches.
    statement: autosync-scales-and-nears-hand-made
    section: "Abstract"
    ratio: [Auto-Tree, [Domination-Tree, Lock-Tree]]
    at: 32
    atLeast: 1.5
  - says: Auto-Tree comes close to LO-Tree.
    statement: autosync-scales-and-nears-hand-made
    section: "Abstract"
    ratio: [Auto-Tree, LO-Tree]
    at: [1, 32]
    over: mean
    atLeast: 0.8
