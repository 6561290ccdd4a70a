import { createSocket } from "node:dgram";
import { networkInterfaces } from "node:os";
import { quote } from "@hvac/core";

type Interfaces = ReturnType<typeof networkInterfaces>;

export function interfaceProblem(name: string | undefined, all: Interfaces = networkInterfaces()): string | null {
  if (name === undefined || Object.hasOwn(all, name)) return null;
  const names = Object.keys(all).join(", ") || "none";
  return `The network interface ${quote(name)} does not exist or is not connected. Set matter.networkInterface to one of: ${names}.`;
}

/** matter.js starts without IPv6 and says nothing, but no app can then reach it. */
export function ipv6Problem(name: string | undefined, all: Interfaces = networkInterfaces()): string | null {
  const addresses = name === undefined ? Object.values(all).flat() : (all[name] ?? []);
  if (addresses.some((address) => address?.family === "IPv6" && !address.internal)) return null;
  const place = name === undefined ? "This machine" : `The network interface ${quote(name)}`;
  return `${place} has no IPv6 address, and Matter apps need one. Switch IPv6 on; your internet provider need not offer it. A container needs host networking.`;
}

function bindErrorOf(type: "udp4" | "udp6", port: number): Promise<string | undefined> {
  return new Promise((resolve) => {
    const socket = createSocket({ type, ipv6Only: type === "udp6" });
    socket.once("error", ({ code }: NodeJS.ErrnoException) => socket.close(() => resolve(code)));
    socket.bind({ port, exclusive: true }, () => socket.close(() => resolve(undefined)));
  });
}

export async function portProblem(port: number): Promise<string | null> {
  const codes = [await bindErrorOf("udp4", port), await bindErrorOf("udp6", port)];
  if (codes.includes("EACCES")) return `This user may not listen on UDP port ${port}. Set matter.port to 1024 or more.`;
  if (!codes.includes("EADDRINUSE")) return null;
  return `Another program, perhaps another Matter bridge, uses UDP port ${port}. Stop it, or set matter.port to a free port.`;
}
