title: "Figure 4.27: Retries of long transactions, with two background processes"
source: Greenwald, Non-Blocking Synchronization and System Design (1999), Figure 4.27
extends: _policies-background-2.yaml
metric: long_tries
yScale: log
assumptions:
  - As in Figure 4.15, the first time round the loop counts as a retry, so the least possible is 1.
  - The text's averages name no processor count. They are checked at 16 processors and above.
  - The plot shows tries, but the text speaks of waiting time. That is taken as the time from the
    start of a transaction to its success.
claims:
  - says: With backoff, long transactions wait 10 times as long as short ones.
    statement: greenwald-timestamps-are-fairer
    section: "4.6.4"
    ratio: [{ series: Backoff, metric: long_wait }, { series: Backoff, metric: short_wait }]
    from: 16
    over: mean
    about: 10
  - says: With timestamps, long transactions wait about 50% longer than short ones.
    statement: greenwald-timestamps-are-fairer
    section: "4.6.4"
    ratio: [{ series: Timestamp, metric: long_wait }, { series: Timestamp, metric: short_wait }]
    from: 16
    over: mean
    atLeast: 1.4
    atMost: 1.625
