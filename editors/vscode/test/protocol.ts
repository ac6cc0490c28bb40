// Type-checks what the server sent during its own tests against the LSP's TypeScript types.
// Each message becomes an object literal, so a misspelt or surplus key is an error too.
// Run it with scripts/test protocol.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import * as path from "node:path";
import { describe, it } from "node:test";
import ts from "typescript";
import * as lsp from "vscode-languageserver-protocol";

interface Recorded {
  /** A response has its request's method, or "" if a test sent the request as raw bytes. */
  method: string;
  kind: "request" | "response" | "notification";
  message: { params?: unknown; result?: unknown; error?: unknown };
}

/** The package's namespace for each method, such as HoverRequest, and who sends it. */
const definitions = new Map(
  Object.entries<unknown>(lsp).flatMap(([name, value]) => {
    const { method, messageDirection } = (value ?? {}) as Record<string, unknown>;
    return typeof method === "string" ? [[method, { name, messageDirection }] as const] : [];
  }),
);

/** What the editors rely on in the answers to our own requests. */
const ownResults: Record<string, string> = {
  "tipls/graph": "Graph | null",
  "tipls/facts": `{ text: string } & Pick<Graph, "version" | "book" | "notice" | "differingBooks">`,
  "tipls/target": "CourseStatus | null",
  "tipls/practice": "NewSheet",
  "tipls/nextCell": "CellMove | null",
  "tipls/book": "CourseStatus",
  "tipls/bookEdit": "lsp.WorkspaceEdit | null",
  "tipls/targetEdit": "lsp.WorkspaceEdit | null",
};

const prelude = `
import * as lsp from "vscode-languageserver-protocol";
import type { Log } from "sarif";
import type { Graph } from "../../graph/graph";
import type { CourseChange, CourseStatus } from "../src/course/messages";
import type { CellMove, Marked, NewSheet } from "../src/practice/messages";
type Types<T extends { _: unknown }> = NonNullable<T["_"]>;
type Envelope<T> = { jsonrpc: "2.0" } & T;
type Id = number | string;
type Failure = Envelope<{ id: Id | null; error: { code: number; message: string; data?: unknown } }>;
`;

function typeOf({ method, kind, message }: Recorded): string {
  if (kind === "response" && "error" in message) return "Failure";
  if (method === "") return "Envelope<{ id: Id; result: unknown }>";
  if (method.startsWith("tipls/didChange"))
    return "Envelope<{ method: string; params: CourseChange }>";
  if (method === "tipls/didMark") return "Envelope<{ method: string; params: Marked }>";
  if (method.startsWith("tipls/"))
    return `Envelope<{ id: Id; result: ${ownResults[method] ?? "object | null"} }>`;
  const name = definitions.get(method)?.name;
  assert.ok(name, `${method} is not a method of LSP`);
  const { numberOfParams } = (lsp[name as keyof typeof lsp] as { type: lsp.MessageSignature }).type;
  const types = `Types<typeof lsp.${name}.type>`;
  if (kind === "response") {
    // The package writes a null result as void.
    const result = `${types}[${numberOfParams}]`;
    return `Envelope<{ id: Id; result: [${result}] extends [void] ? null : ${result} }>`;
  }
  const id = kind === "request" ? "id: Id;" : "";
  const params = numberOfParams === 0 ? "" : `params: ${types}[0]`;
  return `Envelope<{ ${id} method: "${method}"; ${params} }>`;
}

const freeKeys = /^(id|version|line|character|(start|end)Line|message|newText|uri|value|text)$/;

/** Blanks what no type restricts and drops repeats, so that thousands of messages become few. */
function shapeOf(value: unknown, key = ""): unknown {
  if (Array.isArray(value)) {
    const shapes = value.map((item) => shapeOf(item, key));
    return [...new Map(shapes.map((shape) => [JSON.stringify(shape), shape])).values()];
  }
  if (typeof value === "object" && value !== null) {
    return Object.fromEntries(Object.entries(value).map(([name, v]) => [name, shapeOf(v, name)]));
  }
  if (!freeKeys.test(key)) return value;
  return typeof value === "string" ? "" : typeof value === "number" ? 0 : value;
}

function claimOf(record: Recorded): string {
  return `${typeOf(record)} = ${JSON.stringify(shapeOf(record.message))}`;
}

/** Each claim has the form `Type = value`. */
function typeErrors(claims: string[]): string[] {
  const file = path.join(__dirname, "recorded.ts");
  const lines = [...new Set(claims)].map((claim, index) => `const value${index}: ${claim};`);
  fs.writeFileSync(file, prelude + lines.join("\n"));
  const program = ts.createProgram([file], {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    types: [],
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.Preserve,
  });
  return ts.getPreEmitDiagnostics(program).map(({ file: source, start = 0, messageText }) => {
    const line = source?.text.split("\n")[source.getLineAndCharacterOfPosition(start).line] ?? "";
    return `${ts.flattenDiagnosticMessageText(messageText, "\n")}\n  in ${line.slice(0, 600)}`;
  });
}

function serverSource(): string {
  const folder = path.resolve(__dirname, "../../../server");
  return fs
    .readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".cpp"))
    .map((name) => fs.readFileSync(path.join(folder, name), "utf8"))
    .join("");
}

describe("the server's messages", () => {
  const recording = fs.readFileSync(process.env.TIPLS_RECORD_MESSAGES ?? "", "utf8");
  const records = recording
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line) as Recorded);

  it("were recorded for every method that its source names", () => {
    const source = serverSource();
    const sent = new Set(
      records.filter(({ message }) => !("error" in message)).map(({ method }) => method),
    );
    const expected = [...definitions]
      .filter(
        ([, { name, messageDirection }]) =>
          name.endsWith("Request") || messageDirection === "serverToClient",
      )
      .map(([method]) => method)
      .filter((method) => source.includes(`"${method}"`))
      .concat(Object.keys(ownResults));
    assert.ok(expected.includes("textDocument/publishDiagnostics"));
    assert.deepEqual(
      expected.filter((method) => !sent.has(method)),
      [],
    );
  });

  it("have the protocol's types", (test) => {
    test.diagnostic(`${records.length} messages`);
    assert.deepEqual(typeErrors(records.map(claimOf)).slice(0, 10), []);
  });

  it("would fail with a misspelt key or a wrong constant", () => {
    const hover = { jsonrpc: "2.0", id: 1, result: { contents: "", rnage: null } };
    const notice = {
      jsonrpc: "2.0",
      method: "window/showMessage",
      params: { type: 9, message: "" },
    };
    const errors = typeErrors([
      claimOf({ method: "textDocument/hover", kind: "response", message: hover }),
      claimOf({ method: notice.method, kind: "notification", message: notice }),
    ]);
    assert.equal(errors.length, 2);
  });
});

describe("the SARIF report", () => {
  it("has the types of SARIF 2.1.0, also with an unreadable file", () => {
    const args = ["check", "--format", "sarif", process.env.TIPLS_EXAMPLES ?? "", "missing.tip"];
    const { stdout } = spawnSync(process.env.TIPLS_BINARY ?? "", args, { encoding: "utf8" });
    assert.match(stdout, /"ruleId": ?"dead-assignment"/);
    assert.deepEqual(typeErrors([`Log = ${stdout}`]), []);
  });
});
