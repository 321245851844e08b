title: "Figure 4.19: Throughput of six contention policies, with two background processes"
source: Greenwald, Non-Blocking Synchronization and System Design (1999), Figure 4.19
extends: _policies-background-2.yaml
panels:
  - { label: Shared }
  - { label: Alone, background: 0 }
assumptions:
  - The thesis plots only the first panel. The second repeats Figure 4.8, with which the text
    compares it.
claims:
  - says: On 6 shared processors, backoff performs as it does alone on 2.
    statement: greenwald-background-acts-as-fewer-processors
    section: "4.6.4"
    ratio:
      - { series: Backoff, panel: Shared }
      - { series: Backoff, panel: Alone, at: 2 }
    at: 6
    about: 1
  - says: On 24 shared processors, backoff performs as it does alone on 8.
    statement: greenwald-background-acts-as-fewer-processors
    section: "4.6.4"
    ratio:
      - { series: Backoff, panel: Shared }
      - { series: Backoff, panel: Alone, at: 8 }
    at: 24
    about: 1
  - says: On 6 shared processors, SOLO performs as it does alone on 2.
    statement: greenwald-background-acts-as-fewer-processors
    section: "4.6.4"
    ratio:
      - { series: SOLO, panel: Shared }
      - { series: SOLO, panel: Alone, at: 2 }
    at: 6
    about: 1
  - says: On 24 shared processors, SOLO performs as it does alone on 8.
    statement: greenwald-background-acts-as-fewer-processors
    section: "4.6.4"
    ratio:
      - { series: SOLO, panel: Shared }
      - { series: SOLO, panel: Alone, at: 8 }
    at: 24
    about: 1
  - says: On 6 shared processors, the oracle performs as it does alone on 2.
    statement: greenwald-background-acts-as-fewer-processors
    section: "4.6.4"
    ratio:
      - { series: Oracle, panel: Shared }
      - { series: Oracle, panel: Alone, at: 2 }
    at: 6
    about: 1
  - says: On 24 shared processors, the oracle performs as it does alone on 8.
    statement: greenwald-background-acts-as-fewer-processors
    section: "4.6.4"
    ratio:
      - { series: Oracle, panel: Shared }
      - { series: Oracle, panel: Alone, at: 8 }
    at: 24
    about: 1
  - says: On 6 shared processors, timestamps perform as they do alone on 2.
    statement: greenwald-timestamps-withstand-background
    section: "4.6.4"
    ratio:
      - { series: Timestamp, panel: Shared }
      - { series: Timestamp, panel: Alone, at: 2 }
    at: 6
    about: 1
  - says: On 24 shared processors, timestamps perform as they do alone on 8.
    statement: greenwald-timestamps-withstand-background
    section: "4.6.4"
    ratio:
      - { series: Timestamp, panel: Shared }
      - { series: Timestamp, panel: Alone, at: 8 }
    at: 24
    about: 1
  - says: Cload suffers out of proportion, and does worse on 24 shared processors than alone on 8.
    statement: greenwald-cload-suffers-from-background
    section: "4.6.4"
    ratio:
      - { series: Cload, panel: Shared }
      - { series: Cload, panel: Alone, at: 8 }
    at: 24
    atMost: 0.8
