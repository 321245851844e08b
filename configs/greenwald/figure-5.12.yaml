title: "Figure 5.12: Hardware DCAS, work 1000 (built from CAS on real threads)"
source: Greenwald, Non-Blocking Synchronization and System Design (1999), Figure 5.12
extends: _by-structures.yaml
options: { transactionWork: 1000 }
claims:
  - says: Throughput rises with the number of structures.
    statement: greenwald-structures-raise-throughput
    section: "5.5"
    ordering: [64 structures, 16 structures, 4 structures, 1 structure]
    at: [16, 64]
  - says: With longer transactions, the peak lies beyond a handful of processors.
    statement: greenwald-more-work-moves-the-peak
    section: "5.5"
    peak: 64 structures
    atLeast: 16
