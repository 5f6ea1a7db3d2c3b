import type { Schedule } from '../schedule.js';

/** A 52-bit hash of which depots share a vehicle on each day and, if `isOrdered`, of their order on it. */
export function fingerprint(schedule: Schedule, isOrdered: boolean): number {
  const hash = (salt: number): number => {
    let all = 0;
    schedule.forEach((routes, day) => {
      for (const route of routes) {
        if (route.length === 0) continue;
        let stops = day;
        for (const depot of route) stops = ((isOrdered ? mix(stops) : stops) + mix(depot + salt)) | 0;
        all = (all + mix(stops)) | 0;
      }
    });
    return all >>> 6;
  };
  return hash(0x1234567) * 2 ** 26 + hash(0x7654321);
}

function mix(bits: number): number {
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}
