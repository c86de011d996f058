import type { Config } from 'jest'

const config: Config = {
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.ts'],
  // With isolatedModules, ts-jest only transpiles. `npm run typecheck` checks types.
  transform: { '\\.ts$': ['ts-jest', { tsconfig: { isolatedModules: true } }] },
}

export default config
