/** Not defined for a user's algorithm that builds on the lazy list. */
declare const FAILURES_UNLOCKED: bool;
