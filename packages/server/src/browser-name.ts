import type { FastifyRequest } from "fastify";

// In both lists the first match counts, since each browser also names those that it descends from.
const BROWSERS = [
  [/Edg(e|A|iOS)?\//, "Edge"],
  [/SamsungBrowser\//, "Samsung Internet"],
  [/Firefox\/|FxiOS\//, "Firefox"],
  [/Chrome\/|CriOS\//, "Chrome"],
  [/Safari\//, "Safari"],
] as const;

const SYSTEMS = [
  [/iPhone/, "iPhone"],
  [/iPad/, "iPad"],
  [/Android/, "Android"],
  [/CrOS/, "Chromebook"],
  [/Windows/, "Windows"],
  [/Macintosh/, "Mac"],
  [/Linux/, "Linux"],
] as const;

/** A name such as "Safari on iPhone", by which the owner can tell one session from another. */
export function browserName({ headers }: FastifyRequest): string {
  const agent = headers["user-agent"] ?? "";
  const names = [BROWSERS, SYSTEMS].flatMap((list) => list.find(([pattern]) => pattern.test(agent))?.[1] ?? []);
  return names.join(" on ") || "Unknown browser";
}
