// The names that the server knows. Those that settings use too are listed once, in package.json.
import { contributes } from "../package.json";

export const languages = contributes.languages.map((language) => language.id);

const hints = contributes.configuration.properties["tipls.inlayHints"].items;

export const analyses = hints.enum.map((name, index) => ({
  name,
  description: hints.enumDescriptions[index] ?? "",
}));

export const solvers = ["recursive", "worklist", "round-robin", "naive", "semi-naive"];
