/** The JavaScript that Emscripten writes beside the module. build.mjs says where it is. */
declare module "emscripten-glue" {
  export default function create(options: {
    host: import("./module").Host;
    instantiateWasm(
      imports: WebAssembly.Imports,
      done: (instance: WebAssembly.Instance) => void,
    ): object;
  }): Promise<import("./module").Instance>;
}

// What imports.js can use, as a part of that JavaScript.
declare function addToLibrary(library: Record<string, unknown>): void;
declare function UTF8ToString(address: number): string;
declare const HEAPU8: Uint8Array<ArrayBuffer>;
declare const Module: { host: import("./module").Host };
