import { defineConfig } from 'vitest/config';

/** A test that mocks a module needs the modules to itself. */
const MOCKING = ['test/lib/assemble/map/routes.test.ts'];

export default defineConfig({
  test: {
    // The default leaves a core free, which on two cores runs one file at a time.
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // No test may find a real account: the endpoint is a closed loopback port until a test starts its own server.
    env: {
      AWS_ENDPOINT_URL: 'http://127.0.0.1:9',
      AWS_REGION: 'us-east-1',
      AWS_ACCESS_KEY_ID: 'local',
      AWS_SECRET_ACCESS_KEY: 'local',
      AWS_EC2_METADATA_DISABLED: 'true',
    },
    projects: [
      // Each worker loads the library once for all of its files.
      {
        extends: true,
        test: {
          name: 'library',
          include: ['test/lib/**/*.test.ts'],
          exclude: MOCKING,
          isolate: false,
          restoreMocks: true,
        },
      },
      { extends: true, test: { name: 'isolated', include: ['test/!(lib|browser)/**/*.test.ts', ...MOCKING] } },
      { extends: true, test: { name: 'browser', include: ['test/browser/**/*.test.ts'] } },
    ],
  },
});
