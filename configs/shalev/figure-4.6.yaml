title: "Figure 4.6: Effect of slaves on throughput"
source: Shalev, Techniques for Building Highly Concurrent Data Structures (2007), Figure 4.6
extends: _chapter-4.yaml
series:
  - { label: Log-sync, impl: rbtree/log-sync }
  - { label: No slaves, impl: rbtree/log-sync, options: { slaveAttempts: 0 } }
  - { label: Lock, impl: rbtree/mutex }
  - { label: OSTM, impl: rbtree/ostm }
keyRange: 1_000_000
prefill: 10_000
assumptions:
  - says: The thesis does not say after how many failures a transaction takes the lock. Here it is
      3.
    key: options.slaveAttempts
    range: [1, 8]
    series: [Log-sync]
claims:
  - says: Slaves that work beside the master raise the throughput.
    statement: shalev-slaves-bring-the-gain
    section: "4.4"
    ordering: [Log-sync, No slaves]
    at: [4, 16]
  - says: On 16 threads they about double it or more, since the version with slaves has twice the
      lock's throughput and the one without has less than the lock's.
    statement: shalev-slaves-bring-the-gain
    section: "4.4"
    ratio: [Log-sync, No slaves]
    at: 16
    atLeast: 1.6
  - says: Without slaves, the log-synchronizer's overhead puts it below the lock.
    statement: shalev-master-only-below-the-lock
    section: "4.4"
    ordering: [Lock, No slaves]
    at: [4, 16]
