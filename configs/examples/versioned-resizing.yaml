# yaml-language-server: $schema=../schema.json
#
# Greenwald's section D.4 gives three ways to resize a hash table, and measures none. Which is best?
# The experiment is ours, not the thesis's, and is not scored.
#
#     npx repro run configs/examples/versioned-resizing.yaml

title: Three ways to resize a table of versioned lists
engine: sim
machine: proteus

series:
  - { label: Helping, impl: hash/versioned-resizable, options: { resizing: helping } }
  - { label: Both arrays, impl: hash/versioned-resizable, options: { resizing: both-arrays } }
  - { label: One version, impl: hash/versioned-resizable, options: { resizing: one-version } }
  - { label: Large from the start, impl: hash/versioned, options: { buckets: 512 } }
policy: backoff
threads: [1, 4, 16]

# Start empty and grow to about 1,200 items, which takes eight doublings.
keyRange: 1M
prefill: 0
mix: { find: 50, insert: 50 }
operations: 2400

latency: 1
metric: [throughput, latency_p99, latency_max]
yScale: log
repeats: 3
