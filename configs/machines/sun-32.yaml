# The UltraSPARC T1 of Avni, A Transactional Consistency Clock Defined and Optimized, 2009, chapter 5:
# one chip of 8 cores, which talk through a shared second-level cache. Assumed: 1.2 GHz. The caches'
# shapes are the vendor's.
title: Sun UltraSPARC T1
processors: 32 # sourced
gigahertz: 1.2 # assumed
protocol: mesi
placement: spread # assumed: as Solaris balances unbound threads
core:
  threads: 4 # sourced
  pipelines: 1 # sourced
cyclesPerInstruction: 1 # assumed: single issue, in order
storeBuffer: 8 # assumed
lineBytes: 64 # sourced: the second level's
cache:
  bytes: 8192 # sourced: the core's data cache
  ways: 4 # sourced
  hit: 3 # assumed
sharedCache:
  processors: 32 # sourced: one chip
  bytes: 3145728 # sourced
  ways: 12 # sourced
  hit: 23 # assumed
memory: 110 # assumed: 90 ns
homes:
  processors: 32 # sourced
  occupancy: 3 # assumed: 25 GB a second
clusters:
  - processors: 32 # sourced
    transfer: 23 # assumed: a visit to the shared cache
lineOccupancy: 2 # assumed: a turn at the line's bank
readModifyWrite: 23 # assumed: a visit to the shared cache
fence: 10 # assumed
dcas: 46 # assumed: twice a CAS, though the machine has no DCAS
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
  sharedCache.hit: [20, 28]
  memory: [95, 140]
  homes.occupancy: [3, 8]
  clusters.0.transfer: [20, 45]
  lineOccupancy: [2, 12]
  readModifyWrite: [20, 45]
  fence: [3, 30]
  dcas: [23, 92]
  scheduler.quantum: [50000, 400000]
  scheduler.contextSwitch: [3000, 18000]
  scheduler.trap: [600, 2400]
  software.wordBytes: [4, 8]
  software.smallestNode: [8, 32]
  software.retiredNodes: [0, 2000]
