import { afterAll, describe } from 'vitest';
import { accessTests } from './suites/access.js';
import { changingTests } from './suites/changing.js';
import { startApi } from './suites/client.js';
import { liveTests } from './suites/live.js';
import { malformedTests } from './suites/malformed.js';
import { readingTests } from './suites/reading.js';
import { schemaTests } from './suites/schema.js';

// The suites share a file and a planner, because loading and starting one costs more than their tests do.
const api = await startApi();
afterAll(() => api.stop());

describe('the schema', schemaTests);
describe('reading', () => readingTests(api));
describe('changing', () => changingTests(api));
describe('a live day', () => liveTests(api));
describe('malformed requests', () => malformedTests(api));
describe('access', accessTests);
