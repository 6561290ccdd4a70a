import { defineConfig } from "vitest/config";

// Every package runs with this file. The "hvac-source" export condition lets tests use siblings without a build.
export default defineConfig({
  ssr: { resolve: { conditions: ["hvac-source", "node"] } },
  test: {
    include: ["**/*.test.ts"],
    testTimeout: 60_000 * Number(process.env.HVAC_FUZZ ?? 1),
    hookTimeout: 60_000,
    // The default of 1 s is too short for a busy machine.
    expect: { poll: { timeout: 20_000 } },
    // A worker loads each module once for all its files, which halves the time. So a test must leave nothing behind.
    isolate: false,
    unstubEnvs: true,
    experimental: { fsModuleCache: true },
  },
});
