# The Sun E25K of Avni, A Transactional Consistency Clock Defined and Optimized, 2009, chapter 5:
# 18 boards of four dual-core chips, joined by a slow switch. Assumed: UltraSPARC IV at 1.35 GHz. The
# switch is the Sun Fire 15K's, and has its times here (see sun-72.yaml).
title: Sun Fire E25K
processors: 144 # sourced
gigahertz: 1.35 # assumed
protocol: mesi
placement: compact # assumed: Avni's clusters of threads are chips and boards
cyclesPerInstruction: 0.8 # assumed: four-way issue, in order
misprediction: 8 # assumed
storeBuffer: 8 # assumed
lineBytes: 64 # assumed
firstLevel:
  bytes: 65536 # assumed: the UltraSPARC IV data cache
  ways: 4 # assumed
  hit: 2 # assumed
cache:
  bytes: 8388608 # assumed: a core's half of the external cache
  ways: 2 # assumed
  hit: 15 # assumed
memory: 310 # assumed: 230 ns on the board
homes:
  processors: 8 # sourced: a board
  occupancy: 9 # sourced: 150 million snoops a second
  scattered: 0.5 # assumed
  directory: false
clusters:
  - processors: 2 # sourced: a chip
    transfer: 100 # assumed
  - processors: 8 # sourced: a board
    transfer: 380 # assumed: 280 ns
    link: 36 # sourced: 43 GB a second over 18 boards
  - processors: 144 # sourced
    transfer: 640 # assumed: 475 ns, as the home is mostly a third board
    memory: 580 # assumed: 430 ns
lineOccupancy: 100 # assumed: the measured machines have 60 to 200
lineHold: 60 # assumed: the measured machines have 60
readModifyWrite: 30 # assumed
fence: 10 # assumed
dcas: 60 # assumed: twice a CAS, though the machine has no DCAS
scheduler:
  quantum: 100000 # assumed: far below the real one, as trials are far shorter
  contextSwitch: 5400 # assumed: 4 microseconds
  trap: 600 # assumed
software:
  wordBytes: 8 # assumed: the sources do not say which of SPARC's two widths
  smallestNode: 32 # assumed: a 64-bit malloc's
  retiredNodes: 750 # assumed: three of our bags
assumed:
  cyclesPerInstruction: [0.5, 1.3]
  misprediction: [4, 10]
  storeBuffer: [4, 16]
  firstLevel.hit: [2, 3]
  cache.hit: [12, 23]
  memory: [240, 380]
  homes.scattered: [0, 1]
  clusters.0.transfer: [50, 320]
  clusters.1.transfer: [325, 450]
  clusters.2.transfer: [540, 740]
  clusters.2.memory: [450, 680]
  lineOccupancy: [18, 380]
  lineHold: [0, 120]
  readModifyWrite: [20, 50]
  fence: [3, 30]
  dcas: [30, 120]
  scheduler.quantum: [50000, 400000]
  scheduler.contextSwitch: [2700, 16200]
  scheduler.trap: [300, 1200]
  software.wordBytes: [4, 8]
  software.smallestNode: [8, 32]
  software.retiredNodes: [0, 2000]
