import { computed, effect, signal, type Signal } from "@preact/signals";

/** A choice that this browser remembers. Storage can be blocked; the choice then lasts for the visit. */
function remembered<const Choice extends string>(
  key: string,
  choices: readonly Choice[],
  fallback: Choice,
): Signal<Choice> {
  const choice = signal(fallback);
  try {
    choice.value = choices.find((candidate) => candidate === localStorage.getItem(key)) ?? fallback;
    choice.subscribe((value) => localStorage.setItem(key, value));
  } catch {
    // Storage is blocked, so the choice is not remembered.
  }
  return choice;
}

const systemDark = matchMedia("(prefers-color-scheme: dark)");

export const temperatureUnit = remembered("hvac.unit", ["°C", "°F"], navigator.language.endsWith("-US") ? "°F" : "°C");

const themeChoice = remembered("hvac.theme", ["system", "light", "dark"], "system");
const systemTheme = signal<"light" | "dark">(systemDark.matches ? "dark" : "light");
systemDark.addEventListener("change", ({ matches }) => (systemTheme.value = matches ? "dark" : "light"));

export const theme = computed(() => (themeChoice.value === "system" ? systemTheme.value : themeChoice.value));

/** Switches between light and dark. If the new theme is the system's, the page follows the system again. */
export function toggleTheme(): void {
  const next = theme.value === "dark" ? "light" : "dark";
  themeChoice.value = next === systemTheme.value ? "system" : next;
}

effect(() => {
  document.documentElement.dataset.theme = theme.value;
});
