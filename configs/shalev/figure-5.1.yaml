title: "Figure 5.1: A red-black tree under locks, STMs and relaxed balance"
source: Shalev, Techniques for Building Highly Concurrent Data Structures (2007), Figure 5.1
extends: _chapter-5.yaml
# The locks finish few operations, so their simulated trials are longer.
series:
  - { label: Mutex, impl: rbtree/mutex, sim: { duration: 40s } }
  - { label: MCS, impl: rbtree/mcs, sim: { duration: 10s } }
  - { label: Fraser, impl: rbtree/ostm, policy: backoff }
  - { label: Ennals, impl: rbtree/ennals, policy: backoff }
  - { label: Hanke, impl: rbtree/hanke }
  - { label: TL1/PO, impl: rbtree/tl1, policy: backoff }
  - { label: TL2/PO, impl: rbtree/tl2, policy: backoff }
  - { label: TL2-IOA/PO, impl: rbtree/tl2, policy: backoff, options: { clock: gv5 } }
assumptions:
  - The STMs "usually" differ by a constant factor. That is checked on the four benchmarks that
    mostly read, since the text names exceptions on the other two.
claims:
  - says: Hanke's tree, Fraser's STM and the TL algorithms scale well to 16 processors in every
      graph.
    statement: shalev-all-but-locks-scale
    section: "5.5.1"
    scaling: [Fraser, Hanke, TL1/PO, TL2/PO, TL2-IOA/PO]
    from: 1
    to: 16
    atLeast: 4
  - says: So does Ennals's STM, the contended writes apart.
    statement: shalev-all-but-locks-scale
    section: "5.5.1"
    scaling: Ennals
    panel:
      - Large, 100% gets
      - Small, 100% gets
      - Large, 5/5/90
      - Small, 5/5/90
      - Large, 30/30/40
    from: 1
    to: 16
    atLeast: 4
  - says: The two locks do not scale.
    statement: shalev-all-but-locks-scale
    section: "5.5.1"
    scaling: [Mutex, MCS]
    from: 1
    to: 16
    atMost: 1.25
  - says: Ennals's STM does badly on contended writes, against the TL algorithms.
    statement: shalev-ennals-bad-on-contended-writes
    section: "5.5.1"
    ratio: [Ennals, [TL1/PO, TL2/PO, TL2-IOA/PO]]
    panel: Small, 30/30/40
    at: 16
    over: mean
    atMost: 0.5
  - says: On the tree, the STMs differ by about the same factors on 16 threads as on one.
    statement: shalev-tree-stms-differ-by-constants
    section: "5.5.1"
    scaling: [Fraser, Ennals, TL1/PO, TL2-IOA/PO]
    relativeTo: TL2/PO
    panel: ["Large, 100% gets", "Small, 100% gets", "Large, 5/5/90", "Small, 5/5/90"]
    from: 1
    to: 16
    about: 1
  - says: On 16 threads Hanke's tree is ahead of every STM, in every graph.
    statement: shalev-hanke-leads
    section: "5.5.1"
    ordering: [Hanke, [Fraser, Ennals, TL1/PO, TL2/PO, TL2-IOA/PO]]
    at: 16
  - says: On one thread Hanke's tree, which keeps no read set, is faster than every STM.
    unscored: trivial
    section: "5.5.1"
    ordering: [Hanke, [Fraser, Ennals, TL1/PO, TL2/PO, TL2-IOA/PO]]
    at: 1
  - says: TL1 leads the STMs when many operations write.
    statement: shalev-tl1-and-ioa-lead-the-stms
    section: "5.5.1"
    ordering: [TL1/PO, [Fraser, Ennals]]
    panel: ["Large, 30/30/40", "Small, 30/30/40"]
    at: 16
  - says: TL2-IOA leads the STMs when most operations read.
    statement: shalev-tl1-and-ioa-lead-the-stms
    section: "5.5.1"
    ordering: [TL2-IOA/PO, [Fraser, Ennals, TL1/PO, TL2/PO]]
    panel: ["Large, 5/5/90", "Small, 5/5/90"]
    at: 16
  - says: TL1 is faster than the TL2 variants when many operations write.
    statement: shalev-tl1-beats-tl2-on-writes
    section: "5.5.1"
    ordering: [TL1/PO, [TL2/PO, TL2-IOA/PO]]
    panel: ["Large, 30/30/40", "Small, 30/30/40"]
    at: 16
  - says: The TL2 variants are faster than TL1 when reads dominate.
    statement: shalev-tl2-beats-tl1-on-reads
    section: "5.5.1"
    ordering: [[TL2/PO, TL2-IOA/PO], TL1/PO]
    panel: ["Large, 100% gets", "Small, 100% gets", "Large, 5/5/90", "Small, 5/5/90"]
    at: 16
  - says: Where writes are spread widely, incrementing the clock only on an abort raises the
      throughput.
    statement: shalev-increment-on-abort-pays
    section: "5.3.2"
    ordering: [TL2-IOA/PO, TL2/PO]
    panel: Large, 30/30/40
    at: 16
