// The functions of protocol/wasm/host.hpp. Emscripten links this file into the module, and each
// function passes the call on to the `Host` of module.ts. A `__sig` gives the C types: the result's
// first, where p is a pointer or a size.

addToLibrary({
  host_stack_bytes__sig: "p",
  host_stack_bytes: () => Module.host.stackBytes,

  host_is_windows: () => Module.host.isWindows,

  // Once WebKit has optimised a function, only a built-in that can throw sees a termination.
  host_allow_termination: () => void JSON.parse("0"),

  /** @type {(port: number, clientProcess: number) => void} */
  host_serve: (port, clientProcess) => {
    if (clientProcess >= 0) Module.host.watchProcess(clientProcess);
    Module.host.serve(port >= 0 ? port : undefined);
  },

  /** @type {(id: number) => void} */
  host_watch_process: (id) => Module.host.watchProcess(id),

  host_send__sig: "vpp",
  /** @type {(bytes: number, size: number) => void} */
  host_send: (bytes, size) => Module.host.send(HEAPU8.slice(bytes, bytes + size)),

  host_poll__sig: "vp",
  host_poll__deps: ["$UTF8ToString"],
  /** @type {(requestId: number) => void} */
  host_poll: (requestId) => Module.host.poll(UTF8ToString(requestId)),
});
