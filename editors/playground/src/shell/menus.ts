import { byId, make } from "../../../graph/dom";
import { analyses, type Named, solvers } from "../names";
import type { LiveOptions } from "../work/options";

export function fillMenu(menu: HTMLSelectElement, choices: Named[]): void {
  menu.append(
    ...choices.map(({ name, description }) => make("option", { title: description }, name)),
  );
}

/** The menus that several panels share. */
export function setUpAnalysisMenus(options: LiveOptions): void {
  const analysis = byId("analysis", HTMLSelectElement);
  const solver = byId("solver", HTMLSelectElement);
  fillMenu(analysis, analyses);
  solver.append(...solvers.map((name) => make("option", {}, name)));
  options.bind("analysis", analysis);
  options.bind("solver", solver);
  for (const menu of [analysis, solver, byId("book", HTMLSelectElement)]) {
    menu.addEventListener("change", () => options.set({ step: -1 }));
  }
  options.follow(["analysis"], () => {
    const chosen = analyses.find(({ name }) => name === options.value.analysis);
    byId("meaning", HTMLElement).textContent = chosen?.description ?? "";
  });
}
