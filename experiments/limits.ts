/** Every limit on input, in one place. docs/config.md lists them. */
export const LIMITS = {
  threads: 1024,
  keyRange: 1_000_000_000,
  operations: 1e13,
  durationMs: 24 * 60 * 60 * 1000,
  repeats: 1000,
  points: 20_000,
  trials: 200_000,
  shards: 1000,
  memoryBytes: 2 ** 31,
  fileBytes: 2 ** 20,
  resultBytes: 2 ** 28,
  fileValues: 50_000,
  keys: 256,
  aliases: 1000,
  nesting: 32,
  extendsDepth: 8,
} as const;
