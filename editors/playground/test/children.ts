// A page cannot see whether a worker that it has terminated still runs. Linux can.
import { readdirSync, readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";

function descendantsOf(id: string): string[] {
  return readdirSync(`/proc/${id}/task`)
    .flatMap((thread) => readFileSync(`/proc/${id}/task/${thread}/children`, "utf8").split(" "))
    .filter(Boolean)
    .flatMap((child) => [child, ...descendantsOf(child)]);
}

/** In hundredths of a second. The name before the fields may hold spaces. */
function userTimeOf(id: string): number {
  const status = readFileSync(`/proc/${id}/stat`, "utf8");
  return Number(status.slice(status.lastIndexOf(") ") + 2).split(" ")[11]);
}

/** Whether our child processes use less than a tenth of a core. Throws if one ends meanwhile. */
export async function areChildrenIdle(): Promise<boolean> {
  const children = descendantsOf("self");
  const used = (): number => children.reduce((sum, child) => sum + userTimeOf(child), 0);
  const before = used();
  await sleep(1000);
  return used() - before < 10;
}
