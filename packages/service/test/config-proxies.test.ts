import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { tempFolder } from "../../../test/support/house.js";
import { ConfigFile } from "../src/config/file.js";

function load(proxies) {
  const path = join(tempFolder(), "hvac.yaml");
  writeFileSync(path, `http:\n  authenticatingProxies: ${proxies}\n`);
  return new ConfigFile(path).load({ PROXY: "172.30.32.2" });
}

test.for(["[172.30.32.2, fd00::2]", "\n    - ${PROXY}\n    - fd00::2"])("the proxies %j are read", async (proxies) => {
  expect((await load(proxies)).http.authenticatingProxies).toEqual(["172.30.32.2", "fd00::2"]);
});

test.for(["[supervisor]", "[172.30.32.0/24]", "[172.30.32.2:80]", "[172.30]", "true"])(
  "the proxies %s are refused, with the line",
  async (proxies) => {
    await expect(load(proxies)).rejects.toThrow(/(line |:)2\b.*IP address/s);
  },
);
