import type { Config } from 'jest'

const config: Config = {
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.ts'],
  // tsconfig.json sets isolatedModules, so ts-jest only transpiles. `npm run typecheck` checks types.
  transform: { '\\.ts$': 'ts-jest' },
}

export default config
