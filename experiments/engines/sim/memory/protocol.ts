/** How a miss is served. Misses queue at a gate, which serves one at a time in order of arrival. */
export interface Protocol {
  /** The line whose directory record holds the queue for `line`, and says when it is free. */
  gateOf(line: number): number;
  /** Serves a miss from `start`, when its gate is free. Returns when the core can go on. */
  serve(core: number, line: number, isWrite: boolean, start: number): number;
  /** The cycles that misses have waited inside `serve`, for a bus, a link or a controller. */
  readonly busWait: number;
}
