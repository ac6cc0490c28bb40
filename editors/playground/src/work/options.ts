import { Signal } from "../signal";
import { blank, type Options } from "./work";

type KeysOf<T> = { [Key in keyof Options]: Options[Key] extends T ? Key : never }[keyof Options];

/** The options in force. Controls set them, and the rest of the page follows. */
export class LiveOptions {
  readonly changed = new Signal<(keyof Options)[]>();
  private current: Options = blank;

  get value(): Readonly<Options> {
    return this.current;
  }

  set(changes: Partial<Options>): void {
    const keys = (Object.keys(changes) as (keyof Options)[]).filter(
      (key) => changes[key] !== this.current[key],
    );
    this.current = { ...this.current, ...changes };
    if (keys.length > 0) this.changed.emit(keys);
  }

  /** Calls the listener whenever one of these options changes. */
  on(keys: (keyof Options)[], listener: () => void): void {
    this.changed.listen((changed) => {
      if (changed.some((key) => keys.includes(key))) listener();
    });
  }

  /** Calls the listener now, too. */
  follow(keys: (keyof Options)[], listener: () => void): void {
    this.on(keys, listener);
    listener();
  }

  bind(key: KeysOf<string>, field: HTMLInputElement | HTMLSelectElement): void {
    this.follow([key], () => (field.value = this.current[key]));
    field.addEventListener("input", () => this.set({ [key]: field.value }));
  }

  bindBox(key: KeysOf<boolean>, box: HTMLInputElement): void {
    this.follow([key], () => (box.checked = this.current[key]));
    box.addEventListener("input", () => this.set({ [key]: box.checked }));
  }
}
