import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Nest requires graphql's CommonJS build; without the alias the tests would load a second copy.
  resolve: { alias: [{ find: /^graphql$/, replacement: 'graphql/index.js' }] },
  test: { include: ['test/**/*.test.ts'], testTimeout: 120_000, hookTimeout: 120_000 },
});
