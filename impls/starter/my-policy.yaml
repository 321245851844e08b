title: my-policy against no policy and exponential backoff
impl: counter/cas
policy: [./my-policy.ts, none, backoff]
work: 200 # cycles between two operations of a thread
duration: 100ms
repeats: 3
sim: { threads: [1, 4, 16, 64], operations: 10K }
