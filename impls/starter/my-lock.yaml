title: my-lock against the spin lock and the MCS lock
impl: counter/locked # or any other that has the option lock
options: { lock: [./my-lock.ts, spin, mcs] }
work: 200 # cycles between two operations of a thread
duration: 100ms
repeats: 3
sim: { threads: [1, 4, 16, 64], operations: 10K }
