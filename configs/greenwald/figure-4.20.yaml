title: "Figure 4.20: Bus wait under six contention policies, with two background processes"
source: Greenwald, Non-Blocking Synchronization and System Design (1999), Figure 4.20
extends: _policies-background-2.yaml
metric: bus_wait
claims:
  - says: With no policy, processors wait significantly longer for the bus.
    unscored: expectation
    section: "4.6.4"
    ratio: [[Backoff, Timestamp, SOLO, Oracle], None]
    at: [8, 32]
    atMost: 0.667
