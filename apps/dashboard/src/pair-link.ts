import { signal } from "@preact/signals";
import { api, messageOf } from "./hub/api.js";
import { connect } from "./hub/house.js";
import { HOME_LINK } from "./route.js";

/** Why the code in the page's address was refused. */
export const linkRefusal = signal<string | undefined>(undefined);

/** The code in a pairing link. It is taken out of the address, so that no bookmark or home-screen icon keeps it. */
function takeCode(): string | undefined {
  const [path, query] = location.hash.split("?");
  if (path !== "#/pair") return undefined;
  history.replaceState(null, "", HOME_LINK);
  return new URLSearchParams(query).get("code") ?? undefined;
}

async function pairWith(code: string): Promise<void> {
  linkRefusal.value = await api("POST", "api/session", { code }).then(() => undefined, messageOf);
  await connect();
}

/** Connects to the hub, after signing in if the page was opened by a pairing link. */
export function start(): void {
  const code = takeCode();
  void (code === undefined ? connect() : pairWith(code));
  // A phone may open the link in a tab that already shows the page, which does not load it again.
  addEventListener("hashchange", () => {
    const later = takeCode();
    if (later !== undefined) void pairWith(later);
  });
}
