import { defineConfig } from "@playwright/test";
import { CHROMIUM } from "./tests/chromium.js";

export default defineConfig({
  testDir: "tests",
  outputDir: "../../target/web/test-results",
  forbidOnly: true,
  // Most tests wait for a browser, so two at a time cost little more than one.
  workers: 2,
  reporter: "list",
  // No test measures a time, so these only have to end a hang.
  timeout: 180_000,
  expect: { timeout: 60_000 },
  use: {
    launchOptions: CHROMIUM,
    viewport: { width: 1280, height: 800 },
    permissions: ["clipboard-read", "clipboard-write"],
  },
});
