# yaml-language-server: $schema=../schema.json
#
# What does it cost to give type-stable memory back, and does Greenwald's appendix E.2 need its
# second count?
# The experiment is ours, not the thesis's, and is not scored.
#
#     npx repro run configs/examples/returning-memory.yaml

title: Giving type-stable memory back as a list shrinks
engine: sim
machine: proteus

series:
  - { label: Never, impl: list/versioned }
  - { label: One count, impl: list/versioned-returning, options: { counts: one } }
  - { label: Two counts, impl: list/versioned-returning, options: { counts: two } }
policy: backoff
threads: [1, 4, 16]

# The list starts full, and shrinks to a fifth.
keyRange: 128
prefill: 128
mix: { find: 50, insert: 10, delete: 40 }
operations: 4000
metric: [throughput, returned_nodes]
repeats: 3
