// Shows by the order of events, not by a clock, that a keystroke interrupts the slow checks.
import { linkTo } from "./tab";

const body = "    if (a > b) { b = b + a; } else { a = a - b; }\n".repeat(20);
const functions = Array.from(
  { length: 600 },
  (_, i) => `f${i}(a, b) {\n${body}    return a + b;\n}\n`,
);

/** A link. Only the slow checks find that `u` has no value. */
export const largeProgram = linkTo({
  text: `main() {\n    var u;\n    return u;\n}\n${functions.join("")}`,
  tab: "run",
  hints: false,
});

export const eventsIfInterrupted = ["quick", "key", "quick", "slow"];

/** Runs in the page. It presses a key once the server says that it is deep in the slow checks. */
export function typeDuringSlowChecks(): void {
  const events: string[] = [];
  Object.assign(window, { events });
  window.Worker = class extends Worker {
    constructor(url: string | URL) {
      super(url);
      this.addEventListener("message", ({ data }: MessageEvent<Record<string, string>>) => {
        if (data.json?.includes("publishDiagnostics")) {
          events.push(data.json.includes("uninitialized") ? "slow" : "quick");
        } else if (data.kind === "busy" && events.join() === "quick") {
          events.push("key");
          const key = new KeyboardEvent("keydown", { key: "Tab" });
          document.querySelector("#editor .cm-content")?.dispatchEvent(key);
        }
      });
    }
  };
}
