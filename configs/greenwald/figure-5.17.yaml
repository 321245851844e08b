title: "Figure 5.17: OS-assisted DCAS on 64 structures"
source: Greenwald, Non-Blocking Synchronization and System Design (1999), Figure 5.17
extends: _by-work.yaml
panels:
  - { label: OS-assisted, options: { dcas: global-lock } }
  - { label: Figure 5.15, options: { dcas: instruction } }
assumptions:
  - The thesis plots only the first panel. The rest repeats Figure 5.15, with which the text
    compares it.
claims:
  - says: Processors convoy on the lock, so more of them gain nothing.
    statement: greenwald-os-dcas-convoys
    section: "5.5"
    scaling: [Work 1, Work 10, Work 100]
    panel: OS-assisted
    from: 2
    to: 64
    atMost: 1.25
  - says: The penalty for OS-assisted DCAS is worse with work of 10 cycles than with 100.
    statement: greenwald-short-work-worsens-the-penalty
    section: "5.5"
    ordering:
      - { series: Work 10, panel: Figure 5.15 }
      - { series: Work 10, panel: OS-assisted }
    relativeTo: Work 100
    at: [8, 64]
    over: mean
  - says: With work of 1 cycle, hardware DCAS is significantly faster on many processors.
    statement: greenwald-hardware-dcas-is-faster
    section: "5.7"
    ratio:
      - { series: Work 1, panel: Figure 5.15 }
      - { series: Work 1, panel: OS-assisted }
    at: [8, 64]
    over: mean
    atLeast: 1.5
  - says: With work of 10 cycles, hardware DCAS is significantly faster on many processors.
    statement: greenwald-hardware-dcas-is-faster
    section: "5.7"
    ratio:
      - { series: Work 10, panel: Figure 5.15 }
      - { series: Work 10, panel: OS-assisted }
    at: [8, 64]
    over: mean
    atLeast: 1.5
  - says: With work of 100 cycles, hardware DCAS is significantly faster on many processors.
    statement: greenwald-hardware-dcas-is-faster
    section: "5.7"
    ratio:
      - { series: Work 100, panel: Figure 5.15 }
      - { series: Work 100, panel: OS-assisted }
    at: [8, 64]
    over: mean
    atLeast: 1.5
