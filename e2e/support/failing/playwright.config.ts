import { defineConfig } from '@playwright/test';

export default defineConfig({ testMatch: 'mistakes.ts', reporter: 'json', workers: 1 });
