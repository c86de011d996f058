import js from '@eslint/js'
import { defineConfig, globalIgnores } from 'eslint/config'
import globals from 'globals'
import tseslint from 'typescript-eslint'
import layers from './scripts/lint/layers.mjs'

/** From the bottom up, as in docs/architecture.md. */
const LAYERS = [
  ['lazy'],
  ['dependencies', 'coroutine', 'document/errors', 'document/ranges'],
  ['document/budget'],
  ['document/template/dialects', 'document/template/php', 'document/template/pattern-delimiters'],
  ['document/template/delimiters', 'document/lines'],
  ['document/template/syntax'],
  ['document/limits', 'document/source'],
  ['document/syntax/'],
  ['document/tree/'],
  ['document/parse/', 'document/write/escape'],
  ['document/template/'],
  ['document/write/'],
  ['document/page'],
  ['document/bytes/', 'document/stream/'],
  ['patterns/'],
  ['markup/', 'engine/embedded/embedded-text'],
  ['engine/read/'],
  ['engine/'],
  ['engine/edit/'],
  // These are hooks: the planner calls them, and they use the editor.
  ['engine/idempotent/already-done', 'engine/transform/keep/insert', 'engine/overlap/'],
  ['engine/edit/planner'],
  ['engine/engine'],
  ['run/'],
  ['api/'],
  ['tasks/'],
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
      'object-shorthand': 'error',
      'no-useless-rename': 'error',
      // As in tsc, an underscore marks a parameter that is there only for its position.
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
  {
    // The source is ES modules. Only these two of its files load packages late, with `require`.
    files: ['src/dependencies.ts', 'src/files/parsers.ts', 'test/**', 'bench/**'],
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  { files: ['playground/page/**'], languageOptions: { globals: globals.browser } },
  {
    files: ['src/**/*.ts'],
    plugins: { fibrio: { rules: { layers } } },
    rules: {
      'fibrio/layers': ['error', { root: `${import.meta.dirname}/src`, layers: LAYERS }],
      '@typescript-eslint/explicit-function-return-type': 'error',
      '@typescript-eslint/explicit-module-boundary-types': 'error',
    },
  },
)
