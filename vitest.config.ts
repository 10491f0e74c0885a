import { defineConfig } from 'vitest/config';
import { catalogues } from './tools/messages/plugin.ts';

/** These mock nothing and set no global, so they share their modules, which are then loaded and optimised once. */
const SHARING = ['tests/{city,game,import,routing,trip}/*.test.ts'];
const MOCKING = ['tests/routing/region.test.ts'];

export default defineConfig({
  plugins: [catalogues()],
  test: {
    maxWorkers: 2,
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // The default of a second would time the machine: some polls wait for a process or a browser to start.
    expect: { poll: { timeout: 30_000 } },
    projects: [
      { extends: true, test: { name: 'core', include: SHARING, exclude: MOCKING, isolate: false } },
      {
        extends: true,
        test: { name: 'unit', include: ['tests/**/*.test.ts'], exclude: ['tests/{browser,engines}/**', ...SHARING] },
      },
      { extends: true, test: { name: 'mocking', include: MOCKING } },
      { extends: true, test: { name: 'browser', include: ['tests/browser/*.test.ts'] } },
    ],
  },
});
