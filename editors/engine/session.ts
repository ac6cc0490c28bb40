import type { Instance } from "./module";

export interface SessionOptions {
  /** Whether messages come and go as a stream of bytes, and not one at a time. */
  isFramed: boolean;
  /** Whether every user of the machine can be the client. */
  isPublic: boolean;
  /** Calls `step` once the messages that are already waiting have been received. */
  soon(step: () => void): void;
  ended(wasShutDown: boolean): void;
}

/** Drives the module's session from the event loop, one step at a time. */
export class Session {
  private timer: ReturnType<typeof setTimeout> | undefined;
  private isStepQueued = false;
  private hasEnded = false;

  constructor(
    private readonly instance: Instance,
    private readonly options: SessionOptions,
  ) {
    instance._session_open(options.isFramed, options.isPublic);
  }

  /** May also be called during a step, from `Host.poll`. */
  receive(bytes: Uint8Array): void {
    const address = this.instance._malloc(bytes.length + 1);
    if (address === 0) throw new Error("out of memory");
    this.instance.HEAPU8.set(bytes, address);
    this.instance._session_receive(address, bytes.length);
    this.instance._free(address);
    this.queueStep();
  }

  endInput(): void {
    this.instance._session_end_input();
    this.queueStep();
  }

  private queueStep(): void {
    if (this.isStepQueued) return;
    this.isStepQueued = true;
    this.options.soon(() => this.step());
  }

  private step(): void {
    this.isStepQueued = false;
    clearTimeout(this.timer);
    if (this.hasEnded) return;
    const wait = this.instance._session_step();
    if (wait > 0) {
      this.timer = setTimeout(() => this.queueStep(), Math.ceil(wait));
    } else if (wait === 0) {
      this.queueStep();
    } else {
      this.hasEnded = true;
      this.options.ended(this.instance._session_was_shut_down() !== 0);
    }
  }
}
