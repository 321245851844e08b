/** The option `resizing`. */
declare const RESIZING_HELPING: bool;
