// The options that hash tables share.

import type { NumberOption } from "../../vocabulary/parts.js";

export const loadFactor: NumberOption = {
  about: "items a bucket at which the table doubles",
  kind: "number",
  default: 3,
  min: 0.1,
  max: 1000,
};

export const capacity: NumberOption = {
  about: "buckets at which the table stops doubling",
  kind: "power of two",
  default: 2 ** 24,
  min: 2,
  max: 2 ** 28,
};

export const locks: NumberOption = {
  about: "striped locks",
  kind: "power of two",
  default: 64,
  min: 1,
  max: 2 ** 16,
};

export const buckets: NumberOption = {
  about: "buckets of a table that is never resized",
  kind: "power of two",
  default: 2 ** 16,
  min: 1,
  max: capacity.max,
};
