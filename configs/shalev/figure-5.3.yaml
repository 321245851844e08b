title: "Figure 5.3: A skip list under locks and STMs, and Sundell and Tsigas's"
source: Shalev, Techniques for Building Highly Concurrent Data Structures (2007), Figure 5.3
extends: _chapter-5.yaml
# The locks finish few operations, so their simulated trials are longer.
series:
  - { label: Mutex, impl: skiplist/mutex, sim: { duration: 10s } }
  - { label: MCS, impl: skiplist/mcs, sim: { duration: 10s } }
  - { label: Fraser, impl: skiplist/ostm, policy: backoff, sim: { duration: 3s } }
  - { label: Ennals, impl: skiplist/ennals, policy: backoff }
  - { label: ST, impl: skiplist/sundell-tsigas }
  - { label: TL1/PO, impl: skiplist/tl1, policy: backoff }
  - { label: TL2/PO, impl: skiplist/tl2, policy: backoff }
  - { label: TL2-IOA/PO, impl: skiplist/tl2, policy: backoff, options: { clock: gv5 } }
assumptions:
  - The STMs are those of Figure 5.1.
  - The STMs differ by fixed factors. That is checked on the four benchmarks that mostly read, since
    the text has their order change on the other two.
claims:
  - says: The hand-made skip list is faster than every STM.
    statement: shalev-skip-list-hand-made-leads
    section: "5.5.2"
    ordering: [ST, [Fraser, Ennals, TL1/PO, TL2/PO, TL2-IOA/PO]]
    at: [1, 16]
  - says: On 16 threads it is significantly faster than every STM.
    statement: shalev-skip-list-hand-made-leads
    section: "5.5.2"
    ratio: [ST, [Fraser, Ennals, TL1/PO, TL2/PO, TL2-IOA/PO]]
    at: 16
    atLeast: 1.5
  - says: On the skip list, the STMs differ by about the same factors on 16 threads as on one.
    statement: shalev-skip-list-hand-made-leads
    section: "5.5.2"
    scaling: [Fraser, Ennals, TL1/PO, TL2-IOA/PO]
    relativeTo: TL2/PO
    panel: ["Large, 100% gets", "Small, 100% gets", "Large, 5/5/90", "Small, 5/5/90"]
    from: 1
    to: 16
    about: 1
  - says: Unless writes dominate, the TL algorithms are faster than the other two STMs.
    statement: shalev-skip-list-tl-leads-unless-writes
    section: "5.5.2"
    ordering: [[TL1/PO, TL2/PO, TL2-IOA/PO], [Fraser, Ennals]]
    panel: ["Large, 100% gets", "Small, 100% gets", "Large, 5/5/90", "Small, 5/5/90"]
    at: 16
  - says: Where writes dominate, Ennals's STM is faster than the TL algorithms.
    statement: shalev-skip-list-tl-leads-unless-writes
    section: "5.5.2"
    ordering: [Ennals, [TL1/PO, TL2/PO, TL2-IOA/PO]]
    panel: ["Large, 30/30/40", "Small, 30/30/40"]
    at: 16
  - says: There it is only slightly faster than TL1.
    statement: shalev-skip-list-tl-leads-unless-writes
    section: "5.5.2"
    ratio: [Ennals, TL1/PO]
    panel: ["Large, 30/30/40", "Small, 30/30/40"]
    at: 16
    atLeast: 1
    atMost: 1.25
