/** Not defined for a user's scheme that builds on the logs. */
declare const TAKEOVER_ELECTION: bool;
