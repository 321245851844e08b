# yaml-language-server: $schema=../schema.json
#
# Should a stalled update be finished or undone? Greenwald's section D.7 leaves that open.
# The experiment is ours, not the thesis's, and is not scored.
#
#     npx repro run configs/examples/roll-back-or-forward.yaml

title: Roll-back against roll-forward in a doubly linked list
engine: sim
machine: proteus

# The three hybrids run the same code, and differ only in which way they send a stalled update.
series:
  - { label: Helping, impl: list/doubly-helping }
  - { label: Roll-back, impl: list/doubly-roll-back }
  - { label: "Roll-back, no wait", impl: list/doubly-roll-back, options: { stallTime: 0 } }
  - { label: "Hybrid, forward", impl: list/doubly-hybrid, options: { rollBackSteps: 0 } }
  - { label: "Hybrid, halfway", impl: list/doubly-hybrid, options: { rollBackSteps: 2 } }
  - { label: "Hybrid, back", impl: list/doubly-hybrid, options: { rollBackSteps: 3 } }
policy: backoff
processors: [1, 4, 16]
x: processors
background: [0, 1] # processes on each processor that only compute
panelBy: background

keyRange: 32
mix: { insert: 50, delete: 50 }
duration: 1s # a million cycles
repeats: 3
