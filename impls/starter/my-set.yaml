title: my-set against the split-ordered list
impl: [./my-set.ts, hash/split-ordered]
options: { buckets: [64, 1024] } # declared at the top of my-set.ts
keyRange: 4096
prefill: 50%
mix: { find: 80, insert: 10, delete: 10 }
duration: 100ms
repeats: 3
sim: { threads: [1, 4, 16, 64], operations: 10K }
