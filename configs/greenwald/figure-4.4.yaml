title: "Figure 4.4: Lists with local work 2000, three processes a processor"
source: Greenwald, Non-Blocking Synchronization and System Design (1999), Figure 4.4
extends: _lists.yaml
options: { hold: 2000 }
# The second panel repeats Figure 4.3, with which the thesis compares this one.
panels:
  - { label: 3 processes a processor, threadsPerProcessor: 3 }
  - { label: 1 process a processor, threadsPerProcessor: 1 }
noSteadyState: A preempted process pins Valois's auxiliary nodes, so his list slows down the longer
  it runs, as section 4.6.2 reports. That is why the thesis times a fixed number of operations.
claims:
  - says: With preemption the spin lock is slower than the DCAS list.
    statement: greenwald-preemption-ruins-spin-locks
    section: "4.6.2"
    ordering: [Spin lock, [DCAS/Cload, DCAS/A&F]]
    panel: 3 processes a processor
    at: [5, 16]
  - says: The spin lock is no longer competitive.
    statement: greenwald-preemption-ruins-spin-locks
    section: "4.6.2"
    ratio: [Spin lock, [DCAS/Cload, DCAS/A&F]]
    panel: 3 processes a processor
    at: [5, 16]
    over: mean
    atLeast: 2
  - says: Preemption affects DCAS/Cload only slightly.
    statement: greenwald-preemption-spares-non-blocking
    section: "4.6.2"
    ratio:
      - { series: DCAS/Cload, panel: 3 processes a processor }
      - { series: DCAS/Cload, panel: 1 process a processor }
    at: [5, 16]
    over: mean
    about: 1
  - says: Preemption affects DCAS/A&F only slightly.
    statement: greenwald-preemption-spares-non-blocking
    section: "4.6.2"
    ratio:
      - { series: DCAS/A&F, panel: 3 processes a processor }
      - { series: DCAS/A&F, panel: 1 process a processor }
    at: [5, 16]
    over: mean
    about: 1
  - says: Preemption affects CAS (Valois) only slightly.
    statement: greenwald-preemption-spares-non-blocking
    section: "4.6.2"
    ratio:
      - { series: CAS (Valois), panel: 3 processes a processor }
      - { series: CAS (Valois), panel: 1 process a processor }
    at: [5, 16]
    over: mean
    about: 1
  - says: Valois's list is still slower than the DCAS list.
    statement: greenwald-valois-still-slower-when-preempted
    section: "4.6.2"
    ordering: [CAS (Valois), [DCAS/Cload, DCAS/A&F]]
    panel: 3 processes a processor
    at: [5, 16]
  - says: With many processes, A&F is faster than Cload, whose waiters cannot see a preemption.
    statement: greenwald-solo-overtakes-cload
    section: "4.6.4"
    ordering: [DCAS/Cload, DCAS/A&F]
    panel: 3 processes a processor
    at: 16
