# One of four threads stops in mid-operation for the whole trial. Under epochs nothing that the others
# remove can be reused meanwhile, and under hazard pointers nearly all of it can.
title: Memory while one thread is halted
engine: sim
impl: list/lock-free
options: { reclaim: [epochs, hazard-pointers] }
threads: 4
haltedThreads: 1
keyRange: 32
mix: { insert: 50, delete: 50 }
duration: [1s, 5s, 10s, 20s]
x: duration
metric: [heap_bytes, throughput]
repeats: 3
