// The tabs, the divider between the two halves, and the theme.
import { byId } from "../../../graph/dom";
import type { LiveOptions } from "../work/options";
import { tabs } from "../work/work";

export function setUpTabs(options: LiveOptions): void {
  const buttons = tabs.map((tab) => byId(`tab-${tab}`, HTMLButtonElement));
  options.follow(["tab"], () => {
    const { tab } = options.value;
    for (const button of buttons) {
      const isChosen = button.id === `tab-${tab}`;
      button.ariaSelected = String(isChosen);
      button.tabIndex = isChosen ? 0 : -1;
    }
    byId("panel", HTMLElement).setAttribute("aria-labelledby", `tab-${tab}`);
    for (const part of document.querySelectorAll<HTMLElement>("[data-tabs]")) {
      part.hidden = !part.dataset.tabs?.split(" ").includes(tab);
    }
  });
  tabs.forEach((tab, index) => {
    const moves: Record<string, number> = {
      ArrowLeft: index - 1,
      ArrowRight: (index + 1) % tabs.length,
      Home: 0,
      End: -1,
    };
    buttons[index]?.addEventListener("click", () => options.set({ tab }));
    buttons[index]?.addEventListener("keydown", (event) => {
      const next = moves[event.key];
      if (next === undefined) return;
      event.preventDefault();
      buttons.at(next)?.focus();
      buttons.at(next)?.click();
    });
  });
}

export function setUpDivider(): void {
  const divider = byId("divider", HTMLElement);
  const moveTo = (percent: number): void => {
    divider.ariaValueNow = String(Math.round(Math.min(Math.max(percent, 20), 75)));
    divider.parentElement?.style.setProperty("--left", `${divider.ariaValueNow}%`);
  };
  divider.addEventListener("pointerdown", (event) => {
    event.preventDefault();
    divider.setPointerCapture(event.pointerId);
  });
  divider.addEventListener("pointermove", ({ pointerId, clientX }) => {
    if (divider.hasPointerCapture(pointerId)) moveTo((100 * clientX) / innerWidth);
  });
  divider.addEventListener("keydown", ({ key }) => {
    if (key === "ArrowLeft") moveTo(Number(divider.ariaValueNow) - 5);
    if (key === "ArrowRight") moveTo(Number(divider.ariaValueNow) + 5);
  });
}

/** The page follows the system's theme, unless the user has switched to the other one. */
export function setUpTheme(): void {
  const key = "tipls.theme";
  const { dataset } = document.documentElement;
  const withStorage = (use: (storage: Storage) => void): void => {
    try {
      use(localStorage);
    } catch {
      // Without storage, the choice lasts as long as the page.
    }
  };
  withStorage((storage) => (dataset.theme = storage.getItem(key) ?? ""));
  byId("theme", HTMLElement).addEventListener("click", () => {
    const opposite = matchMedia("(prefers-color-scheme: dark)").matches ? "light" : "dark";
    const theme = dataset.theme === opposite ? "" : opposite;
    dataset.theme = theme;
    withStorage((storage) => storage.setItem(key, theme));
  });
}
