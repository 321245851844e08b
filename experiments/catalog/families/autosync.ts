import type {
  Family,
  Implementation,
  NumberOption,
  TypeExpression,
} from "../../vocabulary/parts.js";
import { lock, withLock } from "../options/lock.js";

const stepLimit: NumberOption = {
  about: "nodes a read phase visits before it first checks that it is not going round in circles",
  kind: "integer",
  default: 128,
  min: 1,
  max: 2 ** 16,
};

const restartLimit: NumberOption = {
  about: "restarts after which an operation gives up optimism, and locks its way down",
  kind: "integer",
  default: 64,
  min: 0,
  max: 1e9,
};

const lockBased = {
  workloads: ["set"],
  guarantees: ["linearizable", "deadlock-free"],
} as const satisfies Partial<Implementation>;

/** A full tree of three levels, whose root has a successor that is not its child. */
const FULL_TREE = "insert(3) insert(1) insert(5) insert(0) insert(2) insert(4) insert(6)";

const treeScenarios = [
  // The successor moves up past a search for it, and past an update beside it.
  `${FULL_TREE} / delete(3) | find(4) / find(4)`,
  `${FULL_TREE} / delete(3) | delete(5) | delete(4) / find(6)`,
  // A key comes back while its old node is on the way out.
  "insert(3) insert(1) insert(2) / delete(3) | insert(3) find(3) / find(3)",
  // A find that set out early meets a node whose insertion is half done.
  "/ find(3) find(3) | insert(2) insert(3) /",
  // A single rotation and a double one, under a search and against another update.
  "insert(1) insert(2) / insert(3) | find(2) find(3) / find(1)",
  "insert(1) insert(5) / insert(3) | insert(4) | delete(1) / find(5)",
];

/** One sequential structure under each of the three synchronizers. */
function synchronized(
  structure: string,
  name: string,
  sequential: TypeExpression,
): Implementation[] {
  const under = (synchronizer: TypeExpression): TypeExpression =>
    `autosync/synchronizer#Synchronized<${synchronizer}, ${sequential}<${synchronizer}>>`;
  return [
    {
      id: `${structure}/lock`,
      about: `a sequential ${name} under one lock`,
      type: (options) => under(withLock("autosync/global-lock#GlobalLock")(options)),
      ...lockBased,
      options: { lock },
    },
    {
      id: `${structure}/domination`,
      about: `a sequential ${name} under domination locking`,
      type: under("autosync/domination#Domination"),
      ...lockBased,
      verify: { scenarios: treeScenarios },
    },
    {
      id: `${structure}/auto`,
      about: `a sequential ${name} under automatic optimistic locking`,
      type: under("autosync/optimistic#Optimistic"),
      ...lockBased,
      options: { stepLimit, restartLimit },
      verify: { tiny: { stepLimit: 4, restartLimit: 2 }, scenarios: treeScenarios },
    },
  ];
}

const implementations: readonly Implementation[] = [
  ...synchronized("bst", "unbalanced search tree", "bst/sequential#SearchTree"),
  {
    id: "bst/logical-ordering",
    about: "Drachsler, Vechev and Yahav's unbalanced tree, with a list for lock-free finds",
    type: "bst/logical-ordering#LogicalOrderingTree<bst/logical-ordering#Unbalanced>",
    ...lockBased,
    verify: { scenarios: treeScenarios },
  },
  ...synchronized("treap", "treap", "treap/sequential#Treap"),
  {
    id: "avl/logical-ordering",
    about: "Drachsler, Vechev and Yahav's relaxed AVL tree, with a list for lock-free finds",
    type: "bst/logical-ordering#LogicalOrderingTree<avl/logical-ordering#AvlBalancer>",
    ...lockBased,
    verify: { scenarios: treeScenarios },
  },
  {
    id: "avl/optimistic",
    about: "Bronson, Casper, Chafi and Olukotun's relaxed AVL tree, validated hand over hand",
    type: "avl/optimistic#OptimisticTree",
    ...lockBased,
    verify: { scenarios: treeScenarios },
  },
  {
    id: "skiplist/lea",
    about: "Lea's lock-free skip list, the design of Java's ConcurrentSkipListMap",
    type: "skiplist/lea#LeaSkipList",
    workloads: ["set"],
    guarantees: ["linearizable", "lock-free"],
    options: {
      indexedShare: {
        about: "the share of nodes that have an index",
        kind: "number",
        default: 0.25,
        min: 0,
        max: 1,
      },
    },
    verify: {
      tiny: { indexedShare: 0.75 },
      // A tower is still going up when its node is deleted and its key inserted again.
      scenarios: ["insert(1) / insert(2) | delete(2) insert(2) / find(2) delete(2)"],
    },
  },
];

export const autosync: Family = { implementations };
