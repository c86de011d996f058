import type { Config } from 'jest'

const config: Config = {
  roots: ['<rootDir>/test', '<rootDir>/src'],
  testMatch: ['**/*.test.ts'],
  // These are run by Node's own test runner, and have packages of their own.
  modulePathIgnorePatterns: ['<rootDir>/test/e2e/'],
  // Jest would leave one core idle, which on a small machine is half of them.
  maxWorkers: '100%',
  // No test measures time, and on a busy machine Jest's default of five seconds is too short.
  testTimeout: 60_000,
  // ts-jest only transpiles, to the CommonJS that Jest runs. `npm run typecheck` checks the types.
  transform: {
    '\\.ts$|property-information.+\\.js$': [
      'ts-jest',
      { tsconfig: { module: 'commonjs', moduleResolution: 'node10', allowJs: true } },
    ],
  },
  // The source imports property-information, which is published only as ES modules.
  transformIgnorePatterns: ['/node_modules/(?!property-information/)'],
  collectCoverageFrom: ['src/**/*.ts'],
  coverageProvider: 'v8',
  coverageReporters: ['text-summary', 'html'],
}

export default config
