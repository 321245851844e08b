title: "Figure 5.14: OS-assisted DCAS, work 1000"
source: Greenwald, Non-Blocking Synchronization and System Design (1999), Figure 5.14
extends: _by-structures.yaml
options: { transactionWork: 1000 }
panels:
  - { label: OS-assisted, options: { dcas: global-lock } }
  - { label: Figure 5.12, options: { dcas: instruction } }
assumptions:
  - The thesis plots only the first panel. The rest repeats Figure 5.12, with which the text
    compares it.
claims:
  - says: With many structures, hardware DCAS is still noticeably ahead.
    statement: greenwald-global-lock-costs-at-low-rates
    section: "5.5"
    ratio:
      - { series: 64 structures, panel: Figure 5.12 }
      - { series: 64 structures, panel: OS-assisted }
    at: [16, 64]
    over: mean
    atLeast: 1.5
  - says: More structures bring a small gain.
    statement: greenwald-os-dcas-gains-little-from-structures
    section: "5.5"
    ratio: [64 structures, 1 structure]
    panel: OS-assisted
    at: 64
    atLeast: 1
    atMost: 1.25
  - says: Hardware DCAS gains much more from them.
    statement: greenwald-os-dcas-gains-little-from-structures
    section: "5.5"
    ratio:
      - { series: 64 structures, panel: Figure 5.12 }
      - { series: 64 structures, panel: OS-assisted }
    relativeTo: 1 structure
    at: [16, 64]
    atLeast: 2
