// Writes the library's declarations into out/types. They take seconds that the app does not need, so
// they are made when the package is prepared, and not by every build.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import ts from 'typescript';
import { removePath } from './setup/files.mjs';
import { ROOT, readJson } from './setup/tools.mjs';

const OUT = join(ROOT, 'out', 'types');
const ENTRIES = {
  library: 'main/library/index.ts',
  playwright: 'main/library/playwright/index.ts',
};
/** A user's project need have no other types than these. */
const MAY_IMPORT = ['@playwright/test'];

const { compilerOptions } = readJson(join(ROOT, 'tsconfig.json'));
const options = {
  ...ts.convertCompilerOptionsFromJson(compilerOptions, ROOT).options,
  noEmit: false,
  noCheck: true,
  declaration: true,
  emitDeclarationOnly: true,
  rootDir: ROOT,
  outDir: OUT,
};
const roots = Object.values(ENTRIES).map((entry) => join(ROOT, entry));
const program = ts.createProgram(roots, options);
const written = new Set();

/**
 * Writes a file's declarations, and those of the files that they name. The engine is not among them.
 * @param {string} path
 */
function declare(path) {
  if (written.has(path)) return;
  written.add(path);
  let declarations = '';
  const { emitSkipped } = program.emit(program.getSourceFile(path), (target, text) => {
    mkdirSync(dirname(target), { recursive: true });
    // An inferred type is named by the package that defines it, which a project may not see.
    declarations = text.replaceAll('"playwright/test"', '"@playwright/test"');
    writeFileSync(target, declarations);
  });
  if (emitSkipped) throw new Error(`${path} has no declarations: run "npm run typecheck"`);
  for (const { fileName: name } of ts.preProcessFile(declarations).importedFiles) {
    if (MAY_IMPORT.includes(name)) continue;
    const found = ts.resolveModuleName(name, path, options, ts.sys).resolvedModule;
    if (!found || !name.startsWith('.')) throw new Error(`${path}: a public type needs ${name}`);
    declare(found.resolvedFileName);
  }
}

/** @param {string} path */
const specifierOf = (path) =>
  `./${relative(ROOT, path).replaceAll('\\', '/').replace(/\.ts$/, '')}`;

// Subsystems add their commands, queries and remedies to the protocol's types from files of their own.
const additions = program
  .getSourceFiles()
  .filter((file) => !file.isDeclarationFile && file.statements.some(ts.isModuleDeclaration))
  .map(({ fileName }) => fileName);

removePath(OUT);
for (const path of [...roots, ...additions]) declare(path);
for (const [name, entry] of Object.entries(ENTRIES)) {
  const imports = additions.map((path) => `import '${specifierOf(path)}';\n`).join('');
  const exports = `export * from '${specifierOf(join(ROOT, entry))}';\n`;
  writeFileSync(join(OUT, `${name}.d.ts`), imports + exports);
}
// The entries are CommonJS, which Node also lets an ES module import by name.
writeFileSync(join(OUT, 'package.json'), '{ "type": "commonjs" }\n');
