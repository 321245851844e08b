/** The option `counts` of returning-pool.ts. */
declare const COUNTS_TWO: bool;
