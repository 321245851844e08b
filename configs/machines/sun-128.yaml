# The Sun T5140 of Avni, A Transactional Consistency Clock Defined and Optimized, 2009, chapter 5:
# two Niagara chips, with "relatively high" costs between them. Assumed: UltraSPARC T2+ at 1.2 GHz,
# whose shape is the vendor's.
title: Sun T5140
processors: 128 # sourced
gigahertz: 1.2 # assumed
protocol: mesi
placement: spread # assumed: as Solaris balances unbound threads
core:
  threads: 8 # sourced
  pipelines: 2 # sourced
cyclesPerInstruction: 1 # assumed: single issue, in order
storeBuffer: 8 # assumed
lineBytes: 64 # sourced: the second level's
cache:
  bytes: 8192 # sourced: the core's data cache
  ways: 4 # sourced
  hit: 3 # assumed
sharedCache:
  processors: 64 # sourced: one of two chips
  bytes: 4194304 # sourced
  ways: 16 # sourced
  hit: 26 # assumed
memory: 180 # assumed: 150 ns
homes:
  processors: 64 # sourced
  occupancy: 4 # assumed: 21 GB a second
  scattered: 0.5 # assumed
clusters:
  - processors: 64 # sourced: a chip
    transfer: 26 # assumed: a visit to the shared cache
    link: 3 # assumed: 25 GB a second
  - processors: 128 # sourced
    transfer: 300 # assumed: 250 ns
    memory: 270 # assumed: 225 ns
lineOccupancy: 2 # assumed: a turn at the line's bank
lineHold: 20 # assumed
readModifyWrite: 26 # assumed: the source says that a CAS always passes the first level by
fence: 10 # assumed
dcas: 52 # assumed: twice a CAS, though the machine has no DCAS
scheduler:
  quantum: 100000 # assumed: far below the real one, as trials are far shorter
  contextSwitch: 6000 # assumed: 5 microseconds
  trap: 1200 # assumed
software:
  wordBytes: 8 # assumed: the sources do not say which of SPARC's two widths
  smallestNode: 32 # assumed: a 64-bit malloc's
  retiredNodes: 750 # assumed: three of our bags
assumed:
  cyclesPerInstruction: [1, 1.5]
  storeBuffer: [4, 16]
  cache.hit: [2, 4]
  sharedCache.hit: [22, 32]
  memory: [150, 220]
  homes.occupancy: [3, 8]
  homes.scattered: [0, 1]
  clusters.0.transfer: [22, 50]
  clusters.0.link: [2, 8]
  clusters.1.transfer: [200, 450]
  clusters.1.memory: [230, 360]
  lineOccupancy: [2, 12]
  lineHold: [0, 60]
  readModifyWrite: [22, 50]
  fence: [3, 30]
  dcas: [26, 104]
  scheduler.quantum: [50000, 400000]
  scheduler.contextSwitch: [3000, 18000]
  scheduler.trap: [600, 2400]
  software.wordBytes: [4, 8]
  software.smallestNode: [8, 32]
  software.retiredNodes: [0, 2000]
