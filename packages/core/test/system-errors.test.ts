import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { connect } from "node:net";
import { expect, test } from "vitest";
import { asHvacError, InputError, plainMessage, plainReason } from "../src/index.js";

test("a refused connection is put in words, with its address only on request", async () => {
  const [error] = await once(connect(1, "127.0.0.1"), "error");
  const reason = "nothing is listening at that address and port (ECONNREFUSED)";
  expect([plainReason(error), plainMessage(error)]).toEqual([reason, `127.0.0.1:1: ${reason}`]);
  // A host with several addresses fails with a code and no message.
  expect(plainMessage(Object.assign(new AggregateError([error]), { code: error.code }))).toBe(reason);
});

test("a file's error keeps its path when it is wrapped", async () => {
  const path = `${import.meta.filename}/below`;
  const error = await readFile(path).catch(asHvacError);
  expect(error.message).toBe(`${path}: part of the path is a file, not a folder (ENOTDIR)`);
});

test("a rare system code is never bare, and other errors keep their message", () => {
  const rare = Object.assign(new Error("read EBADF"), { code: "EBADF", syscall: "read" });
  expect([rare, new InputError("Too hot."), "text"].map(plainReason)).toEqual([
    "the system reported an error (EBADF)",
    "Too hot.",
    "text",
  ]);
});
