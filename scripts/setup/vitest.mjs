// Vitest's global set-up. The workers inherit this process's environment.
import { sqliteEnvironment } from './sqlite.mjs';

export default async function setUp() {
  Object.assign(process.env, await sqliteEnvironment());
}
