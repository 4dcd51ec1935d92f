import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const SUBSYSTEMS = ['link', 'dataway', 'nord', 'drums'];

/** The folders of core/, lowest first. A folder imports only from the layers below its own. */
const LAYERS = [
  ['protocol'],
  ['sim', 'media', 'store'],
  ['os'],
  ['fortran'],
  ['subsystem'],
  SUBSYSTEMS,
  ['installation'],
  ['script'],
  ['shifts'],
  ['testing'],
];

const HOST_MODULES = {
  regex: '^(electron|react.*|(node:)?(fs|os|net|http|https|child_process|perf_hooks)(/.*)?)$',
  message: 'core/ has no host: the caller passes in what it needs.',
};

/** `doors` are the files in those folders that may be imported all the same. */
function forbid(folders, message, doors = []) {
  const notADoor = doors.map((door) => `(?!/${door}$)`).join('');
  return { regex: `^(\\.\\./)+(core/)?(${folders.join('|')})${notADoor}(/|$)`, message };
}

function restrictImports(files, patterns) {
  return {
    files,
    ignores: ['**/*.test.ts', '**/testing/**'],
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  };
}

const WINDOWS_FILES = {
  selector: 'Identifier[name=/^(rm|cp|rename)Sync$/]',
  message: 'Use scripts/setup/files.mjs, which also works on Windows.',
};

const NOWHERE = [
  {
    selector:
      "MemberExpression[object.object.name=/command/i][object.property.name='type'][property.name=/^(starts|ends)With$/]",
    message: "A command's type is looked up in its table, and never matched by a part of its name.",
  },
  {
    selector: ':matches(ObjectExpression > SpreadElement, JSXSpreadAttribute) > ObjectExpression',
    message: 'Write the properties out.',
  },
];

/** A later setting of this rule replaces an earlier one, so each repeats what is allowed nowhere. */
function restrictSyntax(files, patterns, ignores = []) {
  return {
    files,
    ignores: ['**/*.test.*', '**/testing/**', ...ignores],
    rules: { 'no-restricted-syntax': ['error', ...NOWHERE, ...patterns] },
  };
}

const coreBoundaries = LAYERS.flatMap((layer, depth) =>
  layer.map((folder) => {
    const notBelow = LAYERS.slice(depth)
      .flat()
      .filter((other) => other !== folder);
    return restrictImports(
      [`core/${folder}/**`],
      [HOST_MODULES, forbid([...notBelow, 'main', 'renderer'], 'Imports point down the layers.')],
    );
  }),
);

const coreExcept = (...allowed) =>
  LAYERS.flat()
    .filter((folder) => !allowed.includes(folder))
    .map((folder) => `core/${folder}`);

const HOST_TO_CORE = forbid(
  [...coreExcept('protocol', 'installation', 'script', 'shifts', 'media'), 'renderer'],
  'A host reaches the machine through core/protocol and core/installation.',
  ['contract', 'standalone'],
);
const NO_DESKTOP = {
  regex: '^(electron$|(\\.\\./)+desktop/)',
  message: 'This must work without Electron.',
};

export default defineConfig(
  globalIgnores(['out', 'dist', '.cache', 'test-results', 'playwright-report']),
  js.configs.recommended,
  tseslint.configs.strict,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/consistent-type-imports': 'error',
      // A subsystem's contract adds to an interface by extending it.
      '@typescript-eslint/no-empty-object-type': [
        'error',
        { allowInterfaces: 'with-single-extends' },
      ],
      // With noUncheckedIndexedAccess, `!` is how code says that it has checked an index.
      '@typescript-eslint/no-non-null-assertion': 'off',
    },
  },
  {
    files: ['core/**'],
    ignores: ['**/*.test.ts', '**/testing/**'],
    rules: {
      'no-restricted-globals': [
        'error',
        ...['Date', 'performance', 'process', 'setTimeout', 'setInterval', 'setImmediate'].map(
          (name) => ({ name, message: 'core/ runs on the virtual clock alone.' }),
        ),
      ],
      'no-restricted-properties': [
        'error',
        { object: 'Math', property: 'random', message: 'Use the seeded generator in core/sim.' },
      ],
    },
  },
  coreBoundaries,
  restrictImports(['main/**'], [HOST_TO_CORE]),
  restrictImports(
    ['main/cli/**', 'main/files/**', 'main/dataway/**', 'main/library/*.ts'],
    [HOST_TO_CORE, NO_DESKTOP],
  ),
  restrictImports(
    ['main/session/**'],
    [HOST_TO_CORE, NO_DESKTOP, forbid(['cli', 'library'], 'A session knows none of its hosts.')],
  ),
  restrictSyntax(['**/*.{ts,tsx,mjs}'], []),
  restrictSyntax(
    ['main/**', 'core/store/**', 'scripts/setup/**', 'scripts/dist/**'],
    [WINDOWS_FILES],
    ['scripts/setup/files.mjs'],
  ),
  {
    // The types can hold the tables of commands and queries complete only if nothing is cast there.
    files: ['core/subsystem/**', 'core/installation/**', 'core/*/commands.ts'],
    ignores: ['**/*.test.ts'],
    rules: {
      '@typescript-eslint/consistent-type-assertions': ['error', { assertionStyle: 'never' }],
    },
  },
  restrictImports(
    ['renderer/**'],
    [
      forbid(
        [...coreExcept('protocol'), 'main'],
        'A window knows only core/protocol and the contracts.',
        ['contract'],
      ),
      { regex: '^(electron|node:.*)$', message: 'A window has no Node.' },
    ],
  ),
  {
    files: ['renderer/**/*.{ts,tsx}'],
    extends: [reactHooks.configs.flat.recommended],
    languageOptions: { globals: globals.browser },
  },
);
