import type { Output } from "./messages";

/** So many pieces go to the page one by one. After them the output counts as a flood. */
const promptPieces = 1000;
/** A flood goes out in batches, and no faster than a page can show them. */
const batchMilliseconds = 50;
const batchCharacters = 1 << 16;

/** Takes the bytes that the module writes, and posts them as text. */
export class OutputWriter {
  private readonly decoder = new TextDecoder();
  private batch: Output = { kind: "output", text: "", stream: "stdout" };
  private pieces = 0;
  private nextBatch = 0;

  constructor(private readonly post: (output: Output) => void) {}

  write(descriptor: number, bytes: Uint8Array): void {
    const stream = descriptor === 1 ? "stdout" : "stderr";
    if (stream !== this.batch.stream) this.flush();
    this.batch.stream = stream;
    this.batch.text += this.decoder.decode(bytes, { stream: true });
    while (this.batch.text.length > batchCharacters && performance.now() < this.nextBatch) {
      // A worker has no other way to wait in the middle of a run.
    }
    const isPrompt = ++this.pieces <= promptPieces || stream === "stderr";
    if (isPrompt || performance.now() >= this.nextBatch) this.flush();
  }

  flush(): void {
    if (this.batch.text !== "") this.post(this.batch);
    this.batch.text = "";
    this.nextBatch = performance.now() + batchMilliseconds;
  }
}
