# yaml-language-server: $schema=../schema.json
#
# Greenwald's section D.2.4 puts a unique ID, which cannot wrap, at "a modest cost". How modest?
# The experiment is ours, not the thesis's, and is not scored.
#
#     npx repro run configs/examples/unique-ids.yaml

title: A unique ID against a version number
engine: sim
machine: proteus

impl: [list/versioned, list/unique-id]
policy: backoff
threads: [1, 4, 16]

keyRange: 32
mix:
  - { find: 0, insert: 50, delete: 50 }
  - { find: 90, insert: 5, delete: 5 }
panelBy: mix
duration: 300ms
repeats: 3
