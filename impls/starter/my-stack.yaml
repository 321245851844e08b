title: my-stack against Treiber's, with and without backoff
impl: [./my-stack.ts, stack/treiber]
policy: [none, backoff]
prefill: 1000
mix: { push: 50, pop: 50 }
work: 200 # cycles between two operations of a thread
duration: 100ms
repeats: 3
sim: { threads: [1, 4, 16, 64], operations: 10K }
