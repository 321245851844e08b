title: "Figure 4.2: Transaction failure rate"
source: Shalev, Techniques for Building Highly Concurrent Data Structures (2007), Figure 4.2
extends: _chapter-4.yaml
series:
  - { label: Log-sync, impl: rbtree/log-sync }
  - { label: OSTM, impl: rbtree/ostm }
panels:
  - { label: Large, keyRange: 1_000_000, prefill: 10_000 }
  - { label: Small, keyRange: 200, prefill: 100 }
metric: abort_rate
assumptions:
  - says: The thesis does not say after how many failures a transaction takes the lock. Here it is
      3.
    key: options.slaveAttempts
    range: [1, 8]
claims:
  - says: On either tree, under 0.2% of the attempts that slaves make fail.
    statement: shalev-log-sync-rarely-fails
    section: "4.4"
    bound: Log-sync
    metric: slave_abort_rate
    at: [4, 16]
    atMost: 0.2
  - says: On the small tree OSTM fails significantly more often.
    statement: shalev-ostm-fails-more
    section: "4.4"
    ratio: [Log-sync, OSTM]
    panel: Small
    at: [4, 16]
    over: mean
    atMost: 0.667
