// Moved. This path stays for algorithms that import it.

export { Access, AtomicArray, Batch, foldValue, onlyReads } from "../workloads/atomic-array";
