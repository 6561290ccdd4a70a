import shared from "../../vitest.config.js";

// These tests have another ending, so that nothing but enter.js runs them. Each builds on the one before.
export default {
  ...shared,
  test: { include: ["*.inside.ts"], testTimeout: 240_000, hookTimeout: 60_000, bail: 1, cache: false },
};
