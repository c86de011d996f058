import type { Config } from 'jest'

const config: Config = {
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.ts'],
  // Jest would leave one core idle, which on a small machine is half of them.
  maxWorkers: '100%',
  // With isolatedModules, ts-jest only transpiles. `npm run typecheck` checks types.
  transform: { '\\.ts$': ['ts-jest', { tsconfig: { isolatedModules: true } }] },
}

export default config
