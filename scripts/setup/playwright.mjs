// Playwright's global set-up. The workers inherit this process's environment.
import { provideDisplay } from './display.mjs';
import { setUpEverything } from './everything.mjs';
import { say } from './tools.mjs';

export default async function setUp() {
  const { notice } = await setUpEverything();
  if (notice) say(notice);
  return provideDisplay();
}
