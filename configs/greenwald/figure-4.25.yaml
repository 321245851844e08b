title: "Figure 4.25: Failed DCAS in long transactions, with one background process"
source: Greenwald, Non-Blocking Synchronization and System Design (1999), Figure 4.25
extends: _policies-background-1.yaml
metric: long_abort_rate
assumptions:
  - The text's averages name no processor count. They are checked at 16 processors and above.
claims:
  - says: With backoff, 90% of long transactions abort.
    unscored: expectation
    section: "4.6.4"
    bound: Backoff
    from: 16
    over: mean
    about: 90
  - says: Even with preemption, SOLO and the oracle have essentially no aborts.
    statement: greenwald-advisory-locks-do-not-abort
    section: "4.6.4"
    bound: [SOLO, Oracle]
    from: 16
    atMost: 1
  - says: Cload aborts relatively seldom, significantly less often than backoff.
    unscored: expectation
    section: "4.6.4"
    ratio: [Cload, Backoff]
    from: 16
    over: mean
    atMost: 0.667
  - says: Timestamps abort more often than Cload.
    unscored: expectation
    section: "4.6.4"
    ordering: [Timestamp, Cload]
    from: 16
    over: mean
  - says: Timestamps abort 2 to 3 times less often than backoff.
    unscored: expectation
    section: "4.6.4"
    ratio: [Timestamp, Backoff]
    from: 16
    over: mean
    atLeast: 0.267
    atMost: 0.625
