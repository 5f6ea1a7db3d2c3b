import type { SeasonSpec } from '../spec.js';
import { unknownId } from '../unknown-id.js';
import type { Draft, Finding } from './finding.js';

/** A hint compares an id with every known one, so only the faults that are shown get one. */
const HINTS = 50;

/** Seasons that share an id, and parts that name none of them. */
export function seasonFindings({ parts }: Draft, seasons: readonly SeasonSpec[]): Finding[] {
  const ids = new Set<string>();
  const findings: Finding[] = [];
  seasons.forEach(({ id }, at) => {
    if (ids.has(id)) findings.push({ path: ['seasons', at, 'id'], message: `repeats ${JSON.stringify(id)}` });
    ids.add(id);
  });
  parts.forEach(({ forecast }, at) => {
    if (forecast?.season === undefined || ids.has(forecast.season)) return;
    const message = unknownId('season', forecast.season, findings.length < HINTS ? ids : []);
    findings.push({ path: ['parts', at, 'forecast', 'season'], message });
  });
  return findings;
}
