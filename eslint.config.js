import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const CORE = 'src/{network,demand,twin,planning,policies,stress}/**';

const forbidImports = (regex, message) => ({
  'no-restricted-imports': ['error', { patterns: [{ regex, message }] }],
});

export default defineConfig(
  globalIgnores(['dist', '.sparetwin', '**/generated']),
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['{src,simulator,bench,dashboard/src}/**/*.{ts,tsx}'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  { files: ['dashboard/src/**', 'test/dashboard/**'], languageOptions: { globals: globals.browser } },
  {
    files: [CORE],
    rules: {
      ...forbidImports(
        '^(node:|@nestjs/|@prisma/|kafkajs$|pg$|piscina$)|/(cli|service|files|runtime|local|simulator)/',
        'The core has no I/O and no framework: pass in what it needs.',
      ),
      'no-restricted-globals': ['error', 'process', 'console', 'performance', 'setTimeout', 'setInterval'],
      'no-restricted-properties': [
        'error',
        { object: 'Math', property: 'random', message: 'Use a seeded randomStream.' },
        { object: 'Date', property: 'now', message: 'The core has no clock: take a stopping rule.' },
      ],
    },
  },
  {
    files: ['simulator/**'],
    rules: forbidImports(
      '/src/(planning|policies|service)/',
      'The simulator knows the event contract and the demand laws, not the planner.',
    ),
  },
  {
    files: ['dashboard/src/**'],
    extends: [reactHooks.configs.flat.recommended],
    rules: forbidImports('\\.\\./src/', 'The dashboard talks to GraphQL alone.'),
  },
);
