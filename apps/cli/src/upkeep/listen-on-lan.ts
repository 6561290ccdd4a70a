import { readFile, writeFile } from "node:fs/promises";
import { InputError, matchName } from "@hvac/core";
import { decodeText } from "@hvac/service/files";
import { isMap, isScalar, parseDocument, YAMLMap } from "yaml";

const LOOPBACK = /^(localhost|127\..*|\[?::1\]?|~|null|)$/i;

/** The key as the file spells it. */
const keyIn = (map: unknown, name: string): unknown =>
  (isMap(map) ? map.items : []).find(({ key }) => isScalar(key) && matchName(String(key.value), [name]))?.key ?? name;

/** Makes a valid configuration listen on every address, unless it already names one that others can reach. */
export async function listenOnLan(path: string): Promise<void> {
  const yaml = parseDocument(decodeText(await readFile(path), path), { schema: "failsafe", merge: true });
  if (!isMap(yaml.contents)) Object.assign(yaml, { contents: new YAMLMap() });
  const section = keyIn(yaml.contents, "http");
  if (!yaml.has(section) || isScalar(yaml.get(section, true))) yaml.set(section, new YAMLMap());
  const http = yaml.get(section);
  const host = isMap(http) ? (http.get(keyIn(http, "host")) ?? "") : undefined;
  if (!isMap(http) || typeof host !== "string" || host.includes("${"))
    throw new InputError(`In ${path}, http.host comes from elsewhere. Set it to 0.0.0.0 there, and leave out --lan.`);
  if (!LOOPBACK.test(host)) return;
  http.set(keyIn(http, "host"), "0.0.0.0");
  await writeFile(path, yaml.toString({ lineWidth: 0 }), { flush: true });
}
