// A stand-in for type checking. Each build replaces this file to name its workload and algorithm.

import { Workload } from "./workload";

export type ChosenWorkload = Workload;
