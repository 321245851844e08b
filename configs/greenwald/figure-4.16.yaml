title: "Figure 4.16: Throughput of six contention policies, with one background process"
source: Greenwald, Non-Blocking Synchronization and System Design (1999), Figure 4.16
extends: _policies-background-1.yaml
panels:
  - { label: Shared }
  - { label: Alone, background: 0 }
assumptions:
  - The thesis plots only the first panel. The second repeats Figure 4.8, with which the text
    compares it.
claims:
  - says: On 4 shared processors, backoff performs as it does alone on 2.
    statement: greenwald-background-acts-as-fewer-processors
    section: "4.6.4"
    ratio:
      - { series: Backoff, panel: Shared }
      - { series: Backoff, panel: Alone, at: 2 }
    at: 4
    about: 1
  - says: On 32 shared processors, backoff performs as it does alone on 16.
    statement: greenwald-background-acts-as-fewer-processors
    section: "4.6.4"
    ratio:
      - { series: Backoff, panel: Shared }
      - { series: Backoff, panel: Alone, at: 16 }
    at: 32
    about: 1
  - says: On 4 shared processors, SOLO performs as it does alone on 2.
    statement: greenwald-background-acts-as-fewer-processors
    section: "4.6.4"
    ratio:
      - { series: SOLO, panel: Shared }
      - { series: SOLO, panel: Alone, at: 2 }
    at: 4
    about: 1
  - says: On 32 shared processors, SOLO performs as it does alone on 16.
    statement: greenwald-background-acts-as-fewer-processors
    section: "4.6.4"
    ratio:
      - { series: SOLO, panel: Shared }
      - { series: SOLO, panel: Alone, at: 16 }
    at: 32
    about: 1
  - says: On 4 shared processors, the oracle performs as it does alone on 2.
    statement: greenwald-background-acts-as-fewer-processors
    section: "4.6.4"
    ratio:
      - { series: Oracle, panel: Shared }
      - { series: Oracle, panel: Alone, at: 2 }
    at: 4
    about: 1
  - says: On 32 shared processors, the oracle performs as it does alone on 16.
    statement: greenwald-background-acts-as-fewer-processors
    section: "4.6.4"
    ratio:
      - { series: Oracle, panel: Shared }
      - { series: Oracle, panel: Alone, at: 16 }
    at: 32
    about: 1
  - says: On 4 shared processors, timestamps perform as they do alone on 2.
    statement: greenwald-timestamps-withstand-background
    section: "4.6.4"
    ratio:
      - { series: Timestamp, panel: Shared }
      - { series: Timestamp, panel: Alone, at: 2 }
    at: 4
    about: 1
  - says: On 32 shared processors, timestamps perform as they do alone on 16.
    statement: greenwald-timestamps-withstand-background
    section: "4.6.4"
    ratio:
      - { series: Timestamp, panel: Shared }
      - { series: Timestamp, panel: Alone, at: 16 }
    at: 32
    about: 1
  - says: Cload suffers out of proportion, and does worse on 32 shared processors than alone on 16.
    statement: greenwald-cload-suffers-from-background
    section: "4.6.4"
    ratio:
      - { series: Cload, panel: Shared }
      - { series: Cload, panel: Alone, at: 16 }
    at: 32
    atMost: 0.8
