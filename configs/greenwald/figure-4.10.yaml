title: "Figure 4.10: Cache hit ratio under six contention policies"
source: Greenwald, Non-Blocking Synchronization and System Design (1999), Figure 4.10
extends: _policies.yaml
metric: hit_ratio
assumptions:
  - The text states nothing about this plot.
claims:
  - says: Contention lowers the hit ratio.
    unscored: expectation
    scaling: [None, Backoff, Timestamp, Cload, SOLO, Oracle]
    from: 1
    to: 32
    atMost: 1
