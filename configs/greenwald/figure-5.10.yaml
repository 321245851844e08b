title: "Figure 5.10: Hardware DCAS without exclusive load-linked, work 100"
source: Greenwald, Non-Blocking Synchronization and System Design (1999), Figure 5.10
extends: _by-structures.yaml
options: { transactionWork: 100 }
panels:
  - { label: Shared LL, options: { dcas: shared-ll } }
  - { label: Figure 5.9 }
assumptions:
  - The thesis plots only the first panel. The rest repeats Figure 5.9, with which the text compares
    it.
claims:
  - says: With 1 structure, exclusive and shared load-linked differ little.
    statement: greenwald-shared-ll-changes-little
    section: "5.4.3"
    ratio:
      - { series: 1 structure, panel: Shared LL }
      - { series: 1 structure, panel: Figure 5.9 }
    at: [2, 16, 64]
    over: mean
    about: 1
  - says: With 4 structures, exclusive and shared load-linked differ little.
    statement: greenwald-shared-ll-changes-little
    section: "5.4.3"
    ratio:
      - { series: 4 structures, panel: Shared LL }
      - { series: 4 structures, panel: Figure 5.9 }
    at: [2, 16, 64]
    over: mean
    about: 1
  - says: With 16 structures, exclusive and shared load-linked differ little.
    statement: greenwald-shared-ll-changes-little
    section: "5.4.3"
    ratio:
      - { series: 16 structures, panel: Shared LL }
      - { series: 16 structures, panel: Figure 5.9 }
    at: [2, 16, 64]
    over: mean
    about: 1
  - says: With 64 structures, exclusive and shared load-linked differ little.
    statement: greenwald-shared-ll-changes-little
    section: "5.4.3"
    ratio:
      - { series: 64 structures, panel: Shared LL }
      - { series: 64 structures, panel: Figure 5.9 }
    at: [2, 16, 64]
    over: mean
    about: 1
  - says: Under low contention, exclusive load-linked is slightly better.
    statement: greenwald-exclusive-ll-wins-uncontended
    section: "5.4.3"
    ratio:
      - { series: 64 structures, panel: Figure 5.9 }
      - { series: 64 structures, panel: Shared LL }
    at: 2
    atLeast: 1
    atMost: 1.25
  - says: Under high contention, shared load-linked is slightly better.
    statement: greenwald-shared-ll-degrades-less
    section: "5.4.3"
    ratio:
      - { series: 1 structure, panel: Shared LL }
      - { series: 1 structure, panel: Figure 5.9 }
    at: 64
    atLeast: 1
    atMost: 1.25
