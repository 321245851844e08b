title: "Figure 4.2: Lists with local work 20, one process a processor"
source: Greenwald, Non-Blocking Synchronization and System Design (1999), Figure 4.2
extends: _lists.yaml
options: { hold: 20 }
claims:
  - says: The DCAS list does as well as the spin lock and Valois's list, or better.
    statement: greenwald-dcas-list-matches-the-rest
    section: "4.6.2"
    ratio: [[DCAS/Cload, DCAS/A&F], [Spin lock, CAS (Valois)]]
    at: [1, 2, 16]
    atMost: 1.25
  - says: The DCAS list is faster than Valois's, under either kind of contention control.
    statement: greenwald-dcas-list-beats-valois
    section: "4.6.2"
    ordering: [CAS (Valois), [DCAS/Cload, DCAS/A&F]]
    at: [1, 2, 16]
  - says: It is substantially faster.
    statement: greenwald-dcas-list-beats-valois
    section: "4.6.2"
    ratio: [CAS (Valois), [DCAS/Cload, DCAS/A&F]]
    at: [1, 2, 16]
    over: mean
    atLeast: 1.5
  - says: On one processor, over 99% of accesses hit in the cache, in every algorithm.
    statement: greenwald-lists-hit-99-percent
    section: "4.6.2"
    bound: [DCAS/Cload, DCAS/A&F, CAS (Valois), Spin lock]
    metric: hit_ratio
    at: 1
    atLeast: 99
  - says: Undisturbed, a pair takes 400 cycles, so with the local work about 238 are done in
      100,000.
    statement: greenwald-pair-takes-400-cycles
    section: "4.6.2"
    bound: [DCAS/Cload, DCAS/A&F, Spin lock]
    metric: throughput
    at: 1
    about: 238
  - says: On two processors the work takes significantly longer than on one, because nodes move
      between caches.
    statement: greenwald-second-processor-slows-lists
    section: "4.6.2"
    scaling: [DCAS/Cload, DCAS/A&F, Spin lock]
    from: 1
    to: 2
    atLeast: 1.5
  - says: The DCAS list degrades about as the spin lock does.
    statement: greenwald-serial-lists-degrade-alike
    section: "4.6.2"
    scaling: [DCAS/Cload, DCAS/A&F]
    relativeTo: Spin lock
    from: 1
    to: 16
    about: 1
  - says: A&F is slightly slower than Cload, because of bus traffic for its shared count.
    statement: greenwald-serial-lists-degrade-alike
    section: "4.6.2"
    ratio: [DCAS/A&F, DCAS/Cload]
    at: [2, 16]
    over: mean
    atLeast: 1
    atMost: 1.25
  - says: Valois's list gains too little from concurrency to make up for its overhead.
    statement: greenwald-valois-overhead-outweighs
    section: "4.6.2"
    ordering: [CAS (Valois), [DCAS/Cload, DCAS/A&F, Spin lock]]
    at: [2, 16]
