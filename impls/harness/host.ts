// What the harness imports from the verifier, beyond impls/memory/host.ts.

export declare function event(kind: string, subject: usize, value: i64): void;
/** Whether the attempt has read a state that never was, and is to loop on it. */
export declare function loopsAsZombie(): bool;
