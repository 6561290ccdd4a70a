import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { buffer } from "node:stream/consumers";
import { Store } from "@hvac/hub";
import { describe, expect, test } from "vitest";
import yazl from "yazl";
import { backup, restore } from "../src/commands/upkeep/backup.js";
import { listenOnLan } from "../src/upkeep/listen-on-lan.js";
import { hvac, start, tempFolder } from "./hvac.js";

const read = (...path) => readFileSync(join(...path), "utf8");

function folderWith(files) {
  const folder = tempFolder();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

async function withStore(dataDir, work) {
  const store = await Store.open(dataDir);
  try {
    return await work(store);
  } finally {
    store.close();
  }
}

test("a running hub's backup restores elsewhere, whole, and keeps what it replaces", async () => {
  const config = join(folderWith({ "mine.yaml": "# Ours\nname: cottage\n" }), "mine.yaml");
  const dataDir = folderWith({ token: "secret", "matter/hub/fabrics": "keys", "matter/hub/matter.lock": "" });
  const hub = start(["serve", "--port", "0", "--config", config], { dataDir });
  await hub.sees(/listening on/);
  const pin = { option: "mac", value: "f4911e7aca59" };
  await withStore(dataDir, (store) => (store.set("hall", "key", "only in the log"), store.set("hall", "pin", pin)));
  expect(read(dataDir, "hvac.db")).not.toContain("only in the log");

  const file = join(tempFolder(), "house.zip");
  expect(await hvac(["backup", file], { dataDir })).toMatchObject({ status: 0, stderr: "" });
  expect(statSync(file).mode & 0o777).toBe(0o600);
  const refused = await hvac(["restore", file, "--json"], { dataDir });
  expect([refused.status, refused.json[0].error.code]).toEqual([1, "DATA_DIR_IN_USE"]);

  const other = folderWith({ "hvac.yaml": "name: old\n", "hvac.db-wal": "stale", "matter/old": "old keys" });
  const [{ kept }] = (await hvac(["restore", file, "--json"], { dataDir: other })).json;
  expect(["hvac.yaml", "hvac.db-wal", "matter/old"].map((name) => read(kept, name))).toEqual([
    "name: old\n",
    "stale",
    "old keys",
  ]);
  expect([read(other, "hvac.yaml"), read(other, "token")]).toEqual([read(config), "secret"]);
  expect(readdirSync(join(other, "matter"), { recursive: true })).toEqual(["hub", "hub/fabrics"]);
  expect(JSON.parse(read(other, "hvac.pins.json"))).toEqual({ hall: pin });
  for (const name of ["hvac.db", "token", "matter/hub/fabrics"])
    expect(statSync(join(other, name)).mode & 0o777).toBe(0o600);
  expect(await withStore(other, (store) => store.get("hall", "key"))).toBe("only in the log");
});

test("a backup replaces an earlier one, but no other file", async () => {
  const dataDir = folderWith({ "hvac.yaml": "name: home\n" });
  const file = join(tempFolder(), "house.zip");
  await backup(file, { dataDir });
  await backup(file, { dataDir });
  expect(readdirSync(dirname(file))).toEqual(["house.zip"]);
  await expect(backup(join(dataDir, "hvac.yaml"), { dataDir })).rejects.toThrow(/is not a backup/);
  await expect(backup(dataDir, { dataDir })).rejects.toThrow(/is a folder/);
  await expect(backup(file, { dataDir: tempFolder() })).rejects.toThrow(/nothing to back up/);
  await expect(backup(file, { dataDir: folderWith({ "hvac.db": "x".repeat(5000) }) })).rejects.toThrow(/damaged/);
});

function zipOf(files, manifest = {}) {
  const sums = Object.entries(files).map(([name, bytes]) => [name, createHash("sha256").update(bytes).digest("hex")]);
  const whole = {
    format: 1,
    version: "1.0.0",
    createdAt: "2027-01-01T00:00:00Z",
    sha256: Object.fromEntries(sums),
    ...manifest,
  };
  const zip = new yazl.ZipFile();
  for (const [name, bytes] of Object.entries({ "hvac-backup.json": JSON.stringify(whole), ...files }))
    zip.addBuffer(Buffer.from(bytes), name, { compress: false });
  zip.end();
  return buffer(zip.outputStream);
}

/** A sound store's bytes, after `change` has been at them. */
async function storeBytes(change) {
  const folder = tempFolder();
  await withStore(folder, (store) => store.set("hall", "key", "value"));
  const bytes = readFileSync(join(folder, "hvac.db"));
  change(bytes);
  return { "hvac.db": bytes };
}

describe("a restore changes nothing", () => {
  const good = { "hvac.yaml": "name: new\n", token: "new token" };
  const altered = async () =>
    Buffer.from((await zipOf(good)).toString("latin1").replace("new token", "new tokem"), "latin1");
  const USER_VERSION_OFFSET = 60;

  test.each([
    ["is empty", () => "", "NOT_A_BACKUP", /not a file that/],
    ["is something else", () => "name: home\n".repeat(20), "NOT_A_BACKUP", /not a file that/],
    ["is cut short", async () => (await zipOf(good)).subarray(0, -30), "BACKUP_DAMAGED", /its end is missing/],
    ["has a changed byte", altered, "BACKUP_DAMAGED", /token is not as it was saved/],
    ["holds a stray file", () => zipOf({ ...good, "hub.json": "{}" }), "BACKUP_DAMAGED", /does not belong/],
    [
      "holds a damaged store",
      async () => zipOf(await storeBytes((bytes) => bytes.fill(7, bytes.length - 4096))),
      "BACKUP_DAMAGED",
      /hvac\.db is damaged/,
    ],
    ["has a newer format", () => zipOf(good, { format: 2, sha256: 0 }), "BACKUP_TOO_NEW", /newer hvac/],
    [
      "holds a newer store",
      async () => zipOf(await storeBytes((bytes) => bytes.writeUInt32BE(99, USER_VERSION_OFFSET))),
      "BACKUP_TOO_NEW",
      /newer hvac/,
    ],
  ])("if the file %s", async (_, content, code, message) => {
    const file = join(folderWith({ "house.zip": await content() }), "house.zip");
    const dataDir = folderWith({ "hvac.yaml": "name: old\n", token: "old" });
    await expect(restore(file, { dataDir })).rejects.toMatchObject({ code, message: expect.stringMatching(message) });
    expect(readdirSync(dataDir).filter((name) => name !== "hvac.lock")).toEqual(["hvac.yaml", "token"]);
    expect([read(dataDir, "hvac.yaml"), read(dataDir, "token")]).toEqual(["name: old\n", "old"]);
  });

  test("if the settings cannot be written", async () => {
    const file = join(folderWith({ "house.zip": await zipOf({ ...good, "matter/keys": "new" }) }), "house.zip");
    const dataDir = folderWith({ token: "old" });
    await expect(restore(file, { dataDir, config: "/proc/self/fd/hvac.yaml" })).rejects.toThrow(/hvac\.yaml/);
    expect([read(dataDir, "token"), existsSync(join(dataDir, "matter"))]).toEqual(["old", false]);
  });
});

test.each([
  ["", "http:\n  host: 0.0.0.0\n"],
  ["# Ours\nname: 007\nhttp:\n", "# Ours\nname: 007\nhttp:\n  host: 0.0.0.0\n"],
  ["\ufeffHTTP: { Host: localhost, port: 80 }\r\n", "HTTP: { Host: 0.0.0.0, port: 80 }\n"],
  ["http: {host: 192.168.1.20}", "http: {host: 192.168.1.20}"],
])("--lan turns the settings %j into %j", async (before, after) => {
  const path = join(folderWith({ "hvac.yaml": before }), "hvac.yaml");
  await listenOnLan(path);
  expect(read(path)).toBe(after);
});
