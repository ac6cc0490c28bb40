// The package for everyone, with the WebAssembly build inside and no native server in reach.
import { travel } from "./journey";
import { nodeHost } from "./journeys/node-host";
import { webHost } from "./journeys/web-host";

travel({ files: {} }, [nodeHost, webHost]);
