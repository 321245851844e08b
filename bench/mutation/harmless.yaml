# Mutants that are still correct algorithms, each with the reason. See docs/verifier-mutants.md.
