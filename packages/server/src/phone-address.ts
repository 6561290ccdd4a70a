import { isIP, isIPv6 } from "node:net";
import { InputError } from "@hvac/core";
import type { FastifyRequest } from "fastify";
import { isVouchedFor, needsToken } from "./access.js";
import { isLoopback, parseUrl, unbracket } from "./hosts.js";
import type { Settings } from "./options.js";
import { pageAddress } from "./page-address.js";
import { Problem } from "./problems.js";
import { hostCheck } from "./refusals.js";

const WILDCARDS = ["0.0.0.0", "::"];

const LOOPBACK_ONLY =
  "The hub answers only on its own machine, so a phone cannot reach it. " +
  'Add "http: { host: 0.0.0.0 }" to hvac.yaml and restart the hub, or start it with "hvac serve --host 0.0.0.0". ' +
  'If it runs as a service, run "sudo hvac service install --lan". Then try again.';
const PROXY_SIGNS_IN =
  "A phone needs no code for this hub. Open it on the phone through the proxy that signs you in, " +
  "such as the sidebar of the Home Assistant app.";
const NOT_KNOWN =
  "The hub cannot tell at which address a phone reaches it. Open its page at that address and add the phone there, " +
  'or name the address, as in "hvac pair --url http://192.168.1.20:8370".';

const noAddress = (detail: string): Problem => new Problem(409, "NO_PHONE_ADDRESS", detail);

/** Whether a phone would take this address to mean itself. */
function isLocal({ hostname }: URL): boolean {
  const host = unbracket(hostname);
  return isLoopback(host) || WILDCARDS.includes(host) || host.endsWith(".localhost");
}

/** The page loads its files by relative paths, so a sub-path needs the slash at its end. */
const folderOf = ({ origin, pathname }: URL): string => origin + pathname.replace(/\/(index\.html)?$/, "") + "/";

function checked(given: string, settings: Settings): URL {
  const url = parseUrl(given.includes("://") ? given : `http://${given}`);
  if (!url || !/^https?:$/.test(url.protocol))
    throw new InputError("The address must be like http://192.168.1.20:8370 or https://home.example.org/hvac/.");
  if (isLocal(url))
    throw new InputError(`A phone cannot reach the hub at ${url.hostname}. Give its address on your network.`);
  const refusal = hostCheck(settings)({ headers: { host: url.host } });
  if (refusal) throw new InputError(refusal.message);
  return url;
}

/** Where the hub itself listens, as seen from the house's network. */
function ownAddress({ socket }: FastifyRequest, { host, lanAddress }: Settings): URL | undefined {
  const listening = `http://${isIPv6(host) ? `[${host}]` : host}:${socket.localPort ?? ""}`;
  const url = parseUrl(lanAddress?.(listening) ?? listening);
  return url && !isLocal(url) ? url : undefined;
}

/** The page's address for a phone: `given`, or else the best that is known. Throws with advice if there is none. */
export function phoneAddress(request: FastifyRequest, settings: Settings, given: string | undefined): string {
  const isVouched = isVouchedFor(request);
  if (settings.onlySources) throw noAddress(PROXY_SIGNS_IN);
  if (!needsToken(settings)) throw noAddress(isVouched ? PROXY_SIGNS_IN : LOOPBACK_ONLY);
  if (given !== undefined) return folderOf(checked(given, settings));
  const opened = isVouched ? undefined : pageAddress(request);
  const page = opened && !isLocal(opened) ? opened : undefined;
  // A proxy's name and an IP address work from any phone. The machine's own name may not, so it comes last.
  const isProxy = settings.allowedHosts.some((name) => parseUrl(`http://${name}`)?.hostname === page?.hostname);
  const isSure = page && (isProxy || isIP(unbracket(page.hostname)) !== 0);
  const url = isSure ? page : (ownAddress(request, settings) ?? page);
  if (!url) throw noAddress(isVouched ? PROXY_SIGNS_IN : NOT_KNOWN);
  return folderOf(url);
}
