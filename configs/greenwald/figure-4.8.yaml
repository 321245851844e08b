title: "Figure 4.8: Throughput of six contention policies"
source: Greenwald, Non-Blocking Synchronization and System Design (1999), Figure 4.8
extends: _policies.yaml
assumptions:
  - A policy's overhead is seen in the throughput of one processor. It is significantly less than
    another's if the two throughputs are not comparable.
claims:
  - says: Plain backoff does as well as the elaborate policies, or better.
    statement: greenwald-backoff-matches-the-elaborate
    section: "4.6.4"
    ratio: [Backoff, [Timestamp, Cload, SOLO, Oracle]]
    at: [2, 8, 32]
    atLeast: 0.8
  - says: Under low contention, having no policy costs little throughput.
    statement: greenwald-no-policy-loads-the-bus
    section: "4.6.4"
    ratio: [None, Backoff]
    at: 2
    atLeast: 0.8
  - says: Without contention, backoff costs little.
    statement: greenwald-no-policy-degrades-severely
    section: "4.6.4"
    ratio: [Backoff, None]
    at: 1
    atLeast: 0.8
  - says: Under high contention, having no policy costs throughput severely.
    statement: greenwald-no-policy-degrades-severely
    section: "4.6.4"
    ratio: [None, Backoff]
    at: 32
    atMost: 0.5
  - says: Cload does very well on very few processors, as well as any policy.
    statement: greenwald-cload-decays-to-no-policy
    section: "4.6.4"
    ratio: [Cload, [Backoff, Timestamp, SOLO, Oracle]]
    at: 2
    atLeast: 0.8
  - says: With many processors, Cload is as poor as no policy.
    statement: greenwald-cload-decays-to-no-policy
    section: "4.6.4"
    ratio: [Cload, None]
    at: 32
    atMost: 1.25
  - says: The overhead of timestamps is comparable to backoff's.
    statement: greenwald-timestamps-cheap-and-accurate
    section: "4.6.4"
    ratio: [Timestamp, Backoff]
    at: 1
    about: 1
  - says: Timestamps have significantly less overhead than SOLO and the oracle.
    statement: greenwald-timestamps-cheaper-than-locks
    section: "4.6.4"
    ratio: [Timestamp, [SOLO, Oracle]]
    at: 1
    atLeast: 1.25
  - says: A pair of transactions waits about as long under each software policy, so their
      throughputs are alike.
    statement: greenwald-waiting-time-is-alike
    section: "4.6.4"
    ratio: [[Timestamp, SOLO, Oracle], Backoff]
    at: 32
    about: 1
