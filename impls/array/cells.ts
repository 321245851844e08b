// Moved. This path stays for algorithms that import it.

export { Cells, VALUE } from "../stm/cells";
