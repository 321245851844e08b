title: "Figure 5.19: Hardware DCAS without exclusive load-linked on mostly local structures"
source: Greenwald, Non-Blocking Synchronization and System Design (1999), Figure 5.19
extends: _by-work.yaml
options: { locality: 95 }
panels:
  - { label: Shared LL, options: { dcas: shared-ll } }
  - { label: Figure 5.18 }
assumptions:
  - The thesis plots only the first panel. The rest repeats Figure 5.18, with which the text
    compares it.
claims:
  - says: With work of 1 cycle, exclusive and shared load-linked differ little.
    statement: greenwald-shared-ll-changes-little
    section: "5.4.3"
    ratio:
      - { series: Work 1, panel: Shared LL }
      - { series: Work 1, panel: Figure 5.18 }
    at: [2, 16, 64]
    over: mean
    about: 1
  - says: With work of 10 cycles, exclusive and shared load-linked differ little.
    statement: greenwald-shared-ll-changes-little
    section: "5.4.3"
    ratio:
      - { series: Work 10, panel: Shared LL }
      - { series: Work 10, panel: Figure 5.18 }
    at: [2, 16, 64]
    over: mean
    about: 1
  - says: With work of 100 cycles, exclusive and shared load-linked differ little.
    statement: greenwald-shared-ll-changes-little
    section: "5.4.3"
    ratio:
      - { series: Work 100, panel: Shared LL }
      - { series: Work 100, panel: Figure 5.18 }
    at: [2, 16, 64]
    over: mean
    about: 1
  - says: With work of 1000 cycles, exclusive and shared load-linked differ little.
    statement: greenwald-shared-ll-changes-little
    section: "5.4.3"
    ratio:
      - { series: Work 1000, panel: Shared LL }
      - { series: Work 1000, panel: Figure 5.18 }
    at: [2, 16, 64]
    over: mean
    about: 1
  - says: With work of 10000 cycles, exclusive and shared load-linked differ little.
    statement: greenwald-shared-ll-changes-little
    section: "5.4.3"
    ratio:
      - { series: Work 10000, panel: Shared LL }
      - { series: Work 10000, panel: Figure 5.18 }
    at: [2, 16, 64]
    over: mean
    about: 1
