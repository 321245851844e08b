/** Not defined for a user's algorithm that builds on Lea's table. */
declare const MISSES_UNLOCKED: bool;
