import { ArgsType } from '@nestjs/graphql';
import { enumOf, MayHave } from './fields.js';
import type { Kpis } from './kpis.js';

/** The lowest rank comes first. */
export const PART_RANKS = {
  'highest-cost': ({ totalCost }: Kpis): number => -totalCost,
  'most-demanded': ({ unitsDemanded }: Kpis): number => -unitsDemanded,
  'most-lost': ({ unitsLost }: Kpis): number => -unitsLost,
  'lowest-fill-rate': ({ fillRate }: Kpis): number => fillRate ?? Number.MAX_VALUE,
};

const PartOrder = enumOf<keyof typeof PART_RANKS>('PartOrder', 'An order of parts by their figures.', {
  'highest-cost': 'By total cost.',
  'most-demanded': 'By units asked for.',
  'most-lost': 'By units not served.',
  'lowest-fill-rate': 'By fill rate. Parts that nobody asked for come last.',
});

@ArgsType()
export class PartOrderArgs {
  @MayHave(PartOrder, "By default the file's order.")
  orderBy?: keyof typeof PART_RANKS | null;
}
