import { ChartColumn, History, House, Settings, Sparkles, Workflow, type LucideIcon } from "lucide-preact";
import type { JSX } from "preact";
import { words } from "../format.js";
import { hasAutomation, openAlerts } from "../hub/automation.js";
import { HOME_LINK, pageLink, route, type HousePage } from "../route.js";

const PAGES: [HousePage, LucideIcon][] = [
  ["scenes", Sparkles],
  ["rules", Workflow],
  ["energy", ChartColumn],
  ["activity", History],
  ["settings", Settings],
];

/** Tabs in the top bar, or at the foot of the screen on a phone. */
export function Navigation(): JSX.Element | null {
  if (!hasAutomation.value) return null;
  const current = (page: string): "page" | undefined => (route.value.page === page ? "page" : undefined);
  const unseen = openAlerts.value.filter(({ acknowledged }) => !acknowledged).length;
  return (
    <nav class="tabs" aria-label="Pages">
      <a href={HOME_LINK} aria-current={current("home")}>
        <House />
        Home
        {unseen > 0 && (
          <span class="count">
            {unseen}
            <span class="hidden">{unseen === 1 ? " alert" : " alerts"}</span>
          </span>
        )}
      </a>
      {PAGES.map(([page, Icon]) => (
        <a key={page} href={pageLink(page)} aria-current={current(page)}>
          <Icon />
          {words(page)}
        </a>
      ))}
    </nav>
  );
}
