import { availableParallelism } from 'node:os';
import { defineConfig } from '@playwright/test';
import { hasDisplay } from './scripts/setup/display.mjs';

export default defineConfig({
  testDir: 'e2e',
  globalSetup: './scripts/setup/playwright.mjs',
  fullyParallel: true,
  // A real display has one keyboard focus. Without one, each worker gets a virtual display.
  workers: hasDisplay() ? 1 : Math.min(availableParallelism(), 4),
  timeout: 120_000,
  expect: { timeout: 20_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
});
