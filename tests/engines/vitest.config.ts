import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['tests/engines/*.test.ts'],
    testTimeout: 300_000,
    hookTimeout: 30_000,
    expect: { poll: { timeout: 45_000, interval: 200 } },
  },
});
