title: my-queue against Michael and Scott's lock-free queue
impl: [./my-queue.ts, queue/michael-scott]
prefill: 1000
mix: { enqueue: 50, dequeue: 50 }
work: 200 # cycles between two operations of a thread
duration: 100ms
repeats: 3
sim: { threads: [1, 4, 16, 64], operations: 10K }
