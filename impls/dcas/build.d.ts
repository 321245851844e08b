// The choice made by the option `dcas`. Exactly one is true.

declare const DCAS_LOCK_FREE: bool;
declare const DCAS_INSTRUCTION: bool;
declare const DCAS_SHARED_LL: bool;
declare const DCAS_GLOBAL_LOCK: bool;
declare const DCAS_LLP_SCP: bool;
declare const DCAS_OS_ROLL_BACK: bool;
