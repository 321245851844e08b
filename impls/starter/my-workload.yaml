title: Two hash tables under my-workload
impl: [hash/split-ordered, hash/lea]
workload: ./my-workload.ts
options: { hotShare: [0, 90] } # declared at the top of my-workload.ts
keyRange: 4096
prefill: 50%
mix: { find: 80, insert: 10, delete: 10 }
duration: 100ms
repeats: 3
sim: { threads: [1, 4, 16, 64], operations: 10K }
