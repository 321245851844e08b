title: my-counter against CAS alone
impl: [./my-counter.ts, counter/cas]
options: { attempts: [0, 4] } # declared at the top of my-counter.ts
work: 200 # cycles between two operations of a thread
duration: 100ms
repeats: 3
sim: { threads: [1, 4, 16, 64], operations: 10K }
