import js from '@eslint/js'
import { defineConfig, globalIgnores } from 'eslint/config'
import globals from 'globals'
import tseslint from 'typescript-eslint'
import layers from './scripts/lint/layers.mjs'

/** From the bottom up, as in docs/architecture.md. */
const LAYERS = [
  ['dependencies', 'coroutine', 'document/errors', 'document/ranges'],
  ['document/template/', 'document/lines'],
  ['document/limits', 'document/source'],
  ['document/syntax/'],
  ['document/tree/'],
  ['document/parse/', 'document/write/'],
  ['document/page'],
  ['document/bytes/', 'document/stream/'],
  ['patterns/'],
  ['markup/'],
  ['engine/read/'],
  ['engine/'],
  ['engine/edit/'],
  ['engine/engine'],
  ['run/'],
  ['api/'],
  ['index'],
  ['compat/', 'plugins/setup', 'files/'],
  ['plugins/http/', 'plugins/hast/', 'plugins/markdown-setup'],
  ['plugins/', 'cli/'],
]

export default defineConfig(
  globalIgnores(['**/dist', 'coverage', 'fixtures', 'test/e2e/sites/work']),
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      // What few callers need is loaded lazily, to keep importing the package cheap.
      '@typescript-eslint/no-require-imports': 'off',
      // As in tsc, an underscore marks a parameter that is there only for its position.
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
      // Only a namespace can give names to the types of an `export =`.
      '@typescript-eslint/no-namespace': ['error', { allowDeclarations: true }],
    },
  },
  { files: ['playground/page/**'], languageOptions: { globals: globals.browser } },
  {
    files: ['src/**/*.{ts,cts,mts}'],
    plugins: { fibrio: { rules: { layers } } },
    rules: {
      'fibrio/layers': ['error', { root: `${import.meta.dirname}/src`, layers: LAYERS }],
      '@typescript-eslint/explicit-function-return-type': 'error',
      '@typescript-eslint/explicit-module-boundary-types': 'error',
    },
  },
)
