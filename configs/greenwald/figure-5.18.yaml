title: "Figure 5.18: Hardware DCAS on mostly local structures (built from CAS on real threads)"
source: Greenwald, Non-Blocking Synchronization and System Design (1999), Figure 5.18
extends: _by-work.yaml
panels:
  - { label: Mostly local, options: { locality: 95 } }
  - { label: Figure 5.15 }
assumptions:
  - The thesis plots only the first panel. The rest repeats Figure 5.15, with which the text
    compares it.
claims:
  - says: With work of 1 cycle, locality raises the throughput of hardware DCAS significantly.
    statement: greenwald-locality-lets-hardware-scale
    section: "5.5"
    ratio:
      - { series: Work 1, panel: Mostly local }
      - { series: Work 1, panel: Figure 5.15 }
    at: 64
    atLeast: 1.5
  - says: With work of 10 cycles, locality raises the throughput of hardware DCAS significantly.
    statement: greenwald-locality-lets-hardware-scale
    section: "5.5"
    ratio:
      - { series: Work 10, panel: Mostly local }
      - { series: Work 10, panel: Figure 5.15 }
    at: 64
    atLeast: 1.5
  - says: With work of 100 cycles, locality raises the throughput of hardware DCAS significantly.
    statement: greenwald-locality-lets-hardware-scale
    section: "5.5"
    ratio:
      - { series: Work 100, panel: Mostly local }
      - { series: Work 100, panel: Figure 5.15 }
    at: 64
    atLeast: 1.5
