import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { version } from '../../package.json';
import { Centre } from '../installation/testing/centre';
import { DATABASE_FILE } from './admit';

const FOLDER = join(import.meta.dirname, 'releases');
const RELEASES = readdirSync(FOLDER).filter((name) => name.endsWith('.db.br'));

function opened(release: string): Centre {
  const centre = new Centre({ onDisk: true });
  centre.installation.close();
  const bytes = brotliDecompressSync(readFileSync(join(FOLDER, release)));
  writeFileSync(join(centre.directory!, DATABASE_FILE), bytes);
  centre.restart();
  return centre;
}

const schemaOf = ({ installation }: Centre): string[] =>
  installation.site.os.store
    .column<string>('SELECT sql FROM sqlite_schema WHERE sql IS NOT NULL ORDER BY name')
    .map((sql) => sql.replace(/--.*/g, '').replace(/\s+/g, ' '));

test('this release has a stored database; node scripts/store-release.mjs makes it', () => {
  expect(RELEASES).toContain(`${version}.db.br`);
});

test.each(RELEASES)('%s gets the tables of a new one, so no migration was edited', (release) => {
  expect(schemaOf(opened(release))).toEqual(schemaOf(new Centre()));
});

test.each(RELEASES)('%s opens with all that it had, and its work goes on', (release) => {
  const centre = opened(release);
  expect(centre.transmissions.map(({ state }) => state)).toEqual([
    ...Array<string>(4).fill('delivered'),
    ...['on-tape', 'queued', 'queued'],
  ]);
  expect(centre.job('TRINITY').state).toBe('held');
  expect(centre.job('SOURCE').listing).toContain('COND CODE 0000');
  expect(centre.play('show nord RADIUS')).toContain('EBEAM = 15.0');
  expect(centre.installation.query('charts', {})[0]!.title).toContain('SURFACE');

  const log = centre.play(`auto on\nSY1> $A 'TRINITY'\nwait idle`);
  expect(log).toContain('3 RECORDS');
  expect(centre.transmissions.filter(({ state }) => state !== 'delivered')).toEqual([]);
  const undisturbed = new Centre().play('trinity MESH=4X4X4,STEPS=200\nwait idle');
  expect(log).toContain(/COMPLETE AT STEP 200, SHA-256 \w+/.exec(undisturbed)![0]);
  expect(log).not.toContain('TRINITY STARTS');
});
