/** Rejects a request whose answer would no longer fit the text or its settings. */
export class Outdated extends Error {}
