// What the server says of a file's target; see docs/protocol.md.

export interface TargetStatus {
  target: string;
  source: "comment" | "setting" | "default";
  description: string;
  choices: { name: string; summary: string }[];
}

export interface TargetChange {
  uri: string;
  /** Null for a WHILE file. */
  status: TargetStatus | null;
}
