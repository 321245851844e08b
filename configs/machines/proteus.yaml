# The machine that Greenwald simulated with Proteus (Non-Blocking Synchronization and System
# Design, 1999): 16 and 32 processors in section 4.6, and 64 in section 5.5.
title: Proteus bus machine
processors: 64 # sourced: 5.5
protocol: write-once # sourced: 4.6.2
cyclesPerInstruction: 1 # assumed: his compiler's code may be shorter than ours, or longer
jitter: 0.25 # assumed
lineBytes: 8 # sourced: 4.6.2
cache:
  bytes: 2048 # sourced: 4.6.2
  ways: 2 # sourced: 4.6.2
  hit: 1 # sourced: 4.6.2 gives the other costs in this unit
memory: 10 # sourced: 4.6.2, ten times a cache reference
readModifyWrite: 9 # sourced: 4.6.2
dcas: 17 # sourced: 4.6.2
scheduler:
  quantum: 10000 # assumed
  contextSwitch: 100 # assumed
  trap: 50 # assumed
  keepsAdvisoryLocks: true # sourced: 4.6.4, waiters cannot detect that the holder was preempted
assumed:
  cyclesPerInstruction: [0.7, 2]
  jitter: [0.1, 0.5]
  scheduler.quantum: [3000, 50000]
  scheduler.contextSwitch: [30, 500]
  scheduler.trap: [20, 200]
