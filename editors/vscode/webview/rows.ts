// The lines of text in a node.
import type { GraphNode } from "../src/graph/messages";

const longestRow = 44;
const mostRows = 4;

export function statementRow({ label, text }: GraphNode): string {
  const row = (label ? `${label}: ${text}` : text).replace(/\s+/g, " ");
  return row.length > longestRow ? `${row.slice(0, longestRow - 1)}…` : row;
}

export function setText(facts: string[]): string {
  return facts.length === 0 ? "∅" : `{${facts.join(", ")}}`;
}

/** Breaks a set of facts into rows. The last row counts the facts that do not fit. */
export function factRows(facts: string[] | undefined): string[] {
  if (!facts) return [];
  const groups: string[][] = [];
  let width = Infinity;
  for (const fact of facts) {
    width += fact.length + 2;
    if (width > longestRow) {
      groups.push([]);
      width = fact.length + 2;
    }
    groups.at(-1)?.push(fact);
  }
  if (groups.length > mostRows) {
    const rest = groups.splice(mostRows - 1).flat();
    groups.push([`… ${rest.length} more`]);
  }
  return groups.length === 0
    ? ["∅"]
    : `{${groups.map((row) => row.join(", ")).join(",\n")}}`.split("\n");
}
