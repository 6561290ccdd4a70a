import { defineConfig } from "vite";

// Relative paths, so that the page also works behind a proxy that adds a prefix.
export default defineConfig({ base: "./", build: { outDir: "dist/web", assetsInlineLimit: 0 } });
