// build.mjs fills these in.

/** The files of examples/. */
declare const EXAMPLES: { name: string; text: string }[];

/** The optimiser's passes, in its order. */
declare const PASSES: string[];
