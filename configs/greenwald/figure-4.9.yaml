title: "Figure 4.9: Bus wait under six contention policies"
source: Greenwald, Non-Blocking Synchronization and System Design (1999), Figure 4.9
extends: _policies.yaml
metric: bus_wait
claims:
  - says: With no policy, processors wait significantly longer for the bus.
    statement: greenwald-no-policy-loads-the-bus
    section: "4.6.4"
    ratio: [[Backoff, Timestamp, SOLO, Oracle], None]
    at: [8, 32]
    atMost: 0.667
  - says: With a policy, the bus is not close to saturation.
    unscored: trivial
    section: "4.6.4"
    bound: [Backoff, Timestamp, SOLO, Oracle]
    at: 32
    atMost: 50000
