title: "Figure 4.3: Lists with local work 2000, one process a processor"
source: Greenwald, Non-Blocking Synchronization and System Design (1999), Figure 4.3
extends: _lists.yaml
options: { hold: 2000 }
claims:
  - says: With this much local work the non-concurrent lists use about 4 or 5 processors, so 16 take
      from a fifth to a quarter of one's time.
    statement: greenwald-lists-use-four-or-five
    section: "4.6.2"
    scaling: [DCAS/Cload, DCAS/A&F, Spin lock]
    from: 1
    to: 16
    atLeast: 0.16
    atMost: 0.3125
  - says: Beyond 5 processors the list is the bottleneck, and the time changes little.
    statement: greenwald-lists-serialise-beyond-five
    section: "4.6.2"
    scaling: [DCAS/Cload, DCAS/A&F, Spin lock]
    from: 5
    to: 16
    about: 1
  - says: The DCAS list is comparable to the spin lock.
    statement: greenwald-dcas-list-ties-locks-without-delays
    section: "4.6.2"
    ratio: [[DCAS/Cload, DCAS/A&F], Spin lock]
    at: [5, 16]
    about: 1
  - says: The DCAS list is significantly faster than Valois's.
    statement: greenwald-dcas-list-ties-locks-without-delays
    section: "4.6.2"
    ratio: [CAS (Valois), [DCAS/Cload, DCAS/A&F]]
    at: [5, 16]
    over: mean
    atLeast: 1.5
