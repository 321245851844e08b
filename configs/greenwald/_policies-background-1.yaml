# The same experiment with one background process on each processor.
extends: _policies.yaml
background: 1
assumptions:
  - The captions of Figures 4.19 to 4.29 do not say how many background processes ran. Figures 4.22
    to 4.25 are taken to have one, and 4.19 to 4.21 and 4.26 to 4.29 to have two.
  - The text expects these plots to resemble those without background processes. What it states only
    of those is repeated here as an expectation.
