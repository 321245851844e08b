title: "Figure 5.15: Hardware DCAS on 64 structures (built from CAS on real threads)"
source: Greenwald, Non-Blocking Synchronization and System Design (1999), Figure 5.15
extends: _by-work.yaml
assumptions:
  - A handful of processors is read as up to 8, the first value of the axis above five. The longest
    transactions are left out of that check, since the text has their peak move.
claims:
  - says: With short transactions, throughput scales up to a handful of processors.
    statement: greenwald-hardware-tops-out-early
    section: "5.5"
    scaling: [Work 1, Work 10, Work 100]
    from: 1
    to: 8
    atLeast: 1.5
  - says: It has topped out by then, and 16 processors gain no more.
    statement: greenwald-hardware-tops-out-early
    section: "5.5"
    scaling: [Work 1, Work 10, Work 100]
    from: 8
    to: 16
    atMost: 1.25
  - says: It has topped out by then, and 64 processors gain no more.
    statement: greenwald-hardware-tops-out-early
    section: "5.5"
    scaling: [Work 1, Work 10, Work 100]
    from: 8
    to: 64
    atMost: 1.25
  - says: With many processors, contention costs outweigh the length of a short transaction.
    statement: greenwald-contention-costs-dominate
    section: "5.5"
    ratio: [[Work 1, Work 10], Work 100]
    at: 64
    about: 1
  - says: Beyond a handful of processors, transactions of 1,000 cycles go on scaling where those of
      100 do not.
    statement: greenwald-more-work-moves-the-peak
    section: "5.5"
    scaling: Work 1000
    relativeTo: Work 100
    from: 8
    to: 64
    atLeast: 1.5
