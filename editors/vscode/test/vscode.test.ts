// The package for this platform, with the native server inside.
import { travel } from "./journey";
import { editing } from "./journeys/editing";
import { graph } from "./journeys/graph";
import { practice } from "./journeys/practice";
import { target } from "./journeys/target";
import { trusted, untrusted } from "./journeys/trust";

const workspace = {
  folders: ["basics", "graphs", "first", "second"].map((path) => ({ path })),
  settings: { "tipls.path": "../own-server" },
};

// The workspace is untrusted until `target`, so the journeys before it use the server inside.
travel(
  {
    files: {
      "courses.code-workspace": JSON.stringify(workspace),
      "own-server": '#!/bin/sh\necho "$@" >"$0.arguments"\nexec "$TIPLS_BINARY" "$@"\n',
    },
    workspaceFile: "courses.code-workspace",
    untrusted: true,
  },
  [untrusted, editing, practice, graph, target, trusted],
);
