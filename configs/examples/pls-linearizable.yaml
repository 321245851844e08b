# yaml-language-server: $schema=../schema.json
#
# Our experiment, not the source's. Shalev expects PLS to lose all its speed-up if lookups are logged
# to make it linearizable, and does not measure that.
#
#     npx repro run configs/examples/pls-linearizable.yaml

title: What linearizability costs PLS (our experiment)
engine: sim
machine: sun-16
impl: [rbtree/pls, rbtree/pls-linearizable]
mix: { insert: 5, delete: 5, find: 90 }
threads: [1, 4, 16]
keyRange: 2000
operations: 16000
repeats: 2
