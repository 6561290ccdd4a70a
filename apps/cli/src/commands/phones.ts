import { InputError, quote } from "@hvac/core";
import type { PairingOffer, Phone } from "@hvac/server";
import { runningHub } from "../access/home.js";
import type { CommonFlags } from "../context.js";
import { qrCode } from "../output/qr-code.js";
import { print, printable, printJson, styled, table } from "../output/text.js";

export interface PairFlags extends CommonFlags {
  name?: string;
  url?: string;
}

/** The address of a hub on another machine. A phone can use it too, and the hub itself may not know it. */
function remoteUrl(): string | undefined {
  const { HVAC_URL: url = "" } = process.env;
  if (!URL.canParse(url)) return undefined;
  return /^(localhost$|127\.|0\.0\.0\.0$|\[::1?\])/.test(new URL(url).hostname) ? undefined : url;
}

export async function pair({ name, url: given = remoteUrl(), json }: PairFlags): Promise<void> {
  const hub = await runningHub();
  const { url, code, expiresAt } = await hub.request<PairingOffer>("POST", "/api/pairings", { name, url: given });
  if (json) {
    printJson({ url, expiresAt });
    return;
  }
  print(qrCode(url));
  print(`Point the phone's camera at this, or open ${printable(url)}`);
  print(`If the phone already shows "Sign in", type this code there: ${styled("bold", printable(code))}`);
  print("It works once, within 5 minutes. The phone must be on the same network as the hub.");
}

/** In this machine's time zone. Swedish dates read 2027-01-11 12:00. */
const localTime = (iso: string): string =>
  new Date(iso).toLocaleString("sv-SE", { dateStyle: "short", timeStyle: "short" });

export async function listPhones({ json }: CommonFlags): Promise<void> {
  const phones = await (await runningHub()).request<Phone[]>("GET", "/api/phones");
  const heads = ["ID", "NAME", "SIGNED IN", "WITH", "LAST USED"].map((text) => styled("dim", text));
  const rows = phones.map(({ id, name, signedInAt, signedInWith, lastUsedAt }) =>
    [id, name, localTime(signedInAt), signedInWith, localTime(lastUsedAt)].map(printable),
  );
  if (json) phones.forEach(printJson);
  else print(rows.length > 0 ? table([heads, ...rows]) : "No phone is signed in. To add one, run: hvac pair");
}

export async function removePhone(typed: string, { json }: CommonFlags): Promise<void> {
  const hub = await runningHub();
  const phones = await hub.request<Phone[]>("GET", "/api/phones");
  const isTyped = (text: string): boolean => text.toLowerCase() === typed.trim().toLowerCase();
  const byId = phones.filter(({ id }) => isTyped(id));
  const matches = byId.length > 0 ? byId : phones.filter(({ name }) => isTyped(name));
  const [removed] = matches;
  if (!removed) {
    const message = `No phone called ${quote(typed)} is signed in. \`hvac phones\` lists them.`;
    throw new InputError(message, { code: "UNKNOWN_PHONE" });
  }
  if (matches.length > 1) {
    const ids = matches.map(({ id }) => id).join(", ");
    throw new InputError(`${matches.length} phones are called ${quote(typed)}. Give one of their ids: ${ids}.`);
  }
  await hub.request("DELETE", `/api/phones/${encodeURIComponent(removed.id)}`);
  if (json) printJson({ removed });
  else print(`Signed out ${printable(removed.name)}.`);
}
