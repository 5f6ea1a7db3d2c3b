import { defineConfig } from 'vite';
import { graphqlTypes } from './graphql-types.js';

// The first versions that know CSS nesting and light-dark().
const BROWSERS = ['chrome123', 'firefox120', 'safari17.5'];

export default defineConfig({
  base: './',
  plugins: [graphqlTypes()],
  build: {
    outDir: '../dist/dashboard',
    emptyOutDir: true,
    target: BROWSERS,
    // The planner's content security policy takes fonts from files only.
    assetsInlineLimit: 0,
    license: { fileName: 'licenses.md' },
    reportCompressedSize: false,
    chunkSizeWarningLimit: 800,
    // The icons are marked "use client", which means nothing to a page without server components.
    rolldownOptions: { checks: { moduleLevelDirective: false } },
  },
  server: { proxy: { '/graphql': { target: `http://127.0.0.1:${process.env.PORT ?? 3000}`, ws: true } } },
});
