import { existsSync } from "node:fs";
import { networkInterfaces } from "node:os";

/** What decides the address by which others reach this machine. */
export interface Machine {
  readonly interfaces: ReturnType<typeof networkInterfaces>;
  readonly isContainer: boolean;
}

/** Bridges of containers and virtual machines, and tunnels. A browser in the house is on none of them. */
const VIRTUAL = /^(docker|br-|veth|virbr|vmnet|vboxnet|podman|cni|lx[cd]br|hassio|u?tun|tap|wg|tailscale|zt)/i;
const LOCAL_ONLY = /^(localhost$|127\.|169\.254\.|\[(::1\]|::ffff:7f|fe80:))/;

function thisMachine(): Machine {
  const isContainer = ["/.dockerenv", "/run/.containerenv"].some((path) => existsSync(path));
  try {
    return { interfaces: networkInterfaces(), isContainer };
  } catch {
    // A sandbox may forbid listing them.
    return { interfaces: {}, isContainer };
  }
}

/**
 * The dashboard's address for a browser on another machine, or `undefined` if there is none or it is in doubt. The
 * server was told to listen on `host`, and gave `url`.
 */
export function pageAddress(host: string, url: string, machine: Machine = thisMachine()): string | undefined {
  if (!URL.canParse(url)) return undefined;
  const page = new URL(url);
  if (["0.0.0.0", "::", "[::]"].includes(host)) {
    // A container does not know the address or the port under which it is published.
    if (machine.isContainer) return undefined;
    const [first] = Object.entries(machine.interfaces)
      .flatMap(([name, addresses = []]) => (VIRTUAL.test(name) ? [] : addresses))
      .filter(({ family, internal, address }) => family === "IPv4" && !internal && !LOCAL_ONLY.test(address));
    if (first) page.hostname = first.address;
  }
  return LOCAL_ONLY.test(page.hostname) ? undefined : page.href;
}

/** The ranges from which Docker and Podman give a container an address of its own. */
const CONTAINER_NETWORK = /^(172\.(1[6-9]|2\d|3[01])|10\.8[89]|10\.0\.2|192\.168\.65)\./;

/**
 * The address for a phone's QR code, for a server that listens on `url`. Unlike `pageAddress`, it also answers in a
 * container that seems to share the house's network, because the owner sees this address and can give another.
 */
export function phoneAddress(url: string, machine: Machine = thisMachine()): string | undefined {
  if (!URL.canParse(url)) return undefined;
  const page = pageAddress(new URL(url).hostname, url, { ...machine, isContainer: false });
  return page && machine.isContainer && CONTAINER_NETWORK.test(new URL(page).hostname) ? undefined : page;
}
