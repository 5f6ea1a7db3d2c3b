import type { Fault } from '../../../input-error.js';
import type { Difference } from '../../../twin/differences.js';
import type { Twin } from '../types/twin.js';
import { MAX_DIFFERENCES, type TwinUpdated } from '../types/update.js';
import { faultViews } from './fault.js';

export function updateView(
  twin: Twin,
  differences: readonly Difference[],
  isPreview: boolean,
  warnings: readonly Fault[] = [],
): TwinUpdated {
  return {
    twin,
    applied: !isPreview && differences.length > 0,
    differences: differences.slice(0, MAX_DIFFERENCES),
    differenceCount: differences.length,
    warnings: faultViews(warnings),
  };
}
