import { button, make } from "./dom";

/** A slider over the steps of something, between buttons for one step back and forth. */
export class Stepper {
  readonly element: HTMLElement;
  private readonly slider: HTMLInputElement;
  private readonly caption: HTMLOutputElement;

  /** `onMove` hears of the user's moves, and of `moveTo`. */
  constructor(
    { id, label, extras = [] }: { id: string; label: string; extras?: Node[] },
    private readonly onMove: () => void,
  ) {
    this.slider = make("input", { id, type: "range", min: "0", "aria-label": label });
    this.slider.addEventListener("input", onMove);
    this.caption = make("output", { id: `${id}-text`, for: id });
    const arrow = (text: string, title: string, by: number): HTMLElement =>
      button({ title, "aria-label": title }, () => this.moveTo(this.step + by), text);
    this.element = make(
      "div",
      { class: "stepper" },
      arrow("‹", "Previous step", -1),
      this.slider,
      arrow("›", "Next step", 1),
      ...extras,
      this.caption,
    );
  }

  get step(): number {
    return this.slider.valueAsNumber;
  }

  get isAtEnd(): boolean {
    return this.slider.value === this.slider.max;
  }

  reset(last: number, step: number): void {
    this.slider.max = String(last);
    this.slider.valueAsNumber = step;
  }

  moveTo(step: number): void {
    this.slider.valueAsNumber = step;
    this.onMove();
  }

  describe(text: string): void {
    this.caption.value = text;
    this.slider.setAttribute("aria-valuetext", text);
  }
}
