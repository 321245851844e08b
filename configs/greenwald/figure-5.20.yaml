title: "Figure 5.20: OS-assisted DCAS on mostly local structures"
source: Greenwald, Non-Blocking Synchronization and System Design (1999), Figure 5.20
extends: _by-work.yaml
options: { locality: 95 }
panels:
  - { label: OS-assisted, options: { dcas: global-lock } }
  - { label: Figure 5.18, options: { dcas: instruction } }
  - { label: Figure 5.17, options: { dcas: global-lock, locality: 0 } }
assumptions:
  - The thesis plots only the first panel. The rest repeats Figures 5.18 and 5.17, with which the
    text compares it.
claims:
  - says: With work of 1 cycle, hardware DCAS is significantly faster on many processors.
    statement: greenwald-hardware-dcas-is-faster
    section: "5.7"
    ratio:
      - { series: Work 1, panel: Figure 5.18 }
      - { series: Work 1, panel: OS-assisted }
    at: [8, 64]
    over: mean
    atLeast: 1.5
  - says: With work of 10 cycles, hardware DCAS is significantly faster on many processors.
    statement: greenwald-hardware-dcas-is-faster
    section: "5.7"
    ratio:
      - { series: Work 10, panel: Figure 5.18 }
      - { series: Work 10, panel: OS-assisted }
    at: [8, 64]
    over: mean
    atLeast: 1.5
  - says: With work of 100 cycles, hardware DCAS is significantly faster on many processors.
    statement: greenwald-hardware-dcas-is-faster
    section: "5.7"
    ratio:
      - { series: Work 100, panel: Figure 5.18 }
      - { series: Work 100, panel: OS-assisted }
    at: [8, 64]
    over: mean
    atLeast: 1.5
  - says: Even with locality the lock is a hot spot, and more processors gain nothing.
    statement: greenwald-locality-leaves-the-hot-spot
    section: "5.5"
    scaling: [Work 1, Work 10, Work 100]
    panel: OS-assisted
    from: 8
    to: 64
    atMost: 1.25
  - says: With work of 1 cycle, locality leaves the throughput of OS-assisted DCAS about the same.
    unscored: expectation
    ratio:
      - { series: Work 1, panel: OS-assisted }
      - { series: Work 1, panel: Figure 5.17 }
    at: [8, 64]
    over: mean
    about: 1
  - says: With work of 10 cycles, locality leaves the throughput of OS-assisted DCAS about the same.
    unscored: expectation
    ratio:
      - { series: Work 10, panel: OS-assisted }
      - { series: Work 10, panel: Figure 5.17 }
    at: [8, 64]
    over: mean
    about: 1
  - says: With work of 100 cycles, locality leaves the throughput of OS-assisted DCAS about the
      same.
    unscored: expectation
    ratio:
      - { series: Work 100, panel: OS-assisted }
      - { series: Work 100, panel: Figure 5.17 }
    at: [8, 64]
    over: mean
    about: 1
