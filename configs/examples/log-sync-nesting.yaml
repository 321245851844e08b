# yaml-language-server: $schema=../schema.json
#
# Our experiment, not the source's. Shalev has calls that nest or perform I/O run as master, and
# measures none. How many of them can the log-synchronizer take before a plain monitor does as well?
# A transfer makes two nested calls, and prints a line.
#
#     npx repro run configs/examples/log-sync-nesting.yaml

title: Nested calls and I/O under the log-synchronizer (our experiment)
engine: sim
machine: sun-16
series:
  - { label: Log-sync, impl: ledger/log-sync }
  - { label: Monitor, impl: ledger/mutex }
panels:
  - { label: No transfers, mix: { balance: 90, deposit: 10 } }
  - { label: 1% transfers, mix: { balance: 89, deposit: 10, transfer: 1 } }
  - { label: 10% transfers, mix: { balance: 80, deposit: 10, transfer: 10 } }
  - { label: 50% transfers, mix: { balance: 40, deposit: 10, transfer: 50 } }
threads: [1, 4, 16]
keyRange: 1000
work: 200
operations: 16000
repeats: 3
