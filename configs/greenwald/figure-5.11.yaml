title: "Figure 5.11: OS-assisted DCAS, work 100"
source: Greenwald, Non-Blocking Synchronization and System Design (1999), Figure 5.11
extends: _by-structures.yaml
options: { transactionWork: 100 }
panels:
  - { label: OS-assisted, options: { dcas: global-lock } }
  - { label: Figure 5.9, options: { dcas: instruction } }
assumptions:
  - The thesis plots only the first panel. The rest repeats Figure 5.9, with which the text compares
    it.
claims:
  - says: With many structures, hardware DCAS is significantly ahead.
    statement: greenwald-global-lock-costs-significantly
    section: "5.5"
    ratio:
      - { series: 64 structures, panel: Figure 5.9 }
      - { series: 64 structures, panel: OS-assisted }
    at: [16, 64]
    atLeast: 1.5
  - says: More structures gain next to nothing.
    statement: greenwald-os-dcas-gains-nothing-from-structures
    section: "5.5"
    ratio: [64 structures, 1 structure]
    panel: OS-assisted
    at: [16, 64]
    about: 1
  - says: Throughput drops noticeably as the queue for the lock grows.
    statement: greenwald-os-dcas-drops
    section: "5.5"
    scaling: 64 structures
    panel: OS-assisted
    from: 4
    to: 64
    atMost: 0.667
  - says: Hardware's advantage is greater with 64 structures than with one.
    statement: greenwald-low-contention-favours-hardware
    section: "5.5"
    ordering:
      - { series: 64 structures, panel: Figure 5.9 }
      - { series: 64 structures, panel: OS-assisted }
    relativeTo: 1 structure
    at: [16, 64]
