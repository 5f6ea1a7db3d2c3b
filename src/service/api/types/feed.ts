import { Float, InputType, Int, ObjectType } from '@nestjs/graphql';
import { Has, MayHave } from './fields.js';
import { type DayOrDate, DayOrDateScalar } from './scalars.js';
import { Shock, ShockInput } from './shock.js';

@ObjectType({ description: 'A simulator that the planner runs for a twin.' })
export class Feed {
  @Has(Boolean, 'Whether it sends a day only when stepped.')
  paused!: boolean;
  @Has(Int, 'The first day that it has not sent: the earliest for a new shock.')
  nextDay!: number;
  @Has(Boolean, 'Whether it has sent its last day.')
  finished!: boolean;
  @Has(Float, 'The least seconds between two days.')
  secondsPerDay!: number;
  @Has(Boolean, "Whether it also waits for each day's routes to be committed.")
  lockstep!: boolean;
  @Has(Float, 'The whole number that fixes its demand.')
  seed!: number;
  @MayHave(Int, 'The last day that it sends. Null if it never ends.')
  lastDay?: number | null;
  @Has([Shock], 'The shocks in its world, known to the twin or not.')
  shocks!: readonly Shock[];
}

@InputType({ description: "How to simulate demand from the network's laws." })
export class FeedInput {
  @MayHave(Float, "A whole number that fixes the demand; by default the twin's own seed.")
  seed?: number;
  @MayHave(Float, 'The least seconds between two days, from 0 to 86,400; by default 1.')
  secondsPerDay?: number;
  @MayHave(Boolean, "Also wait for each day's routes to be committed, as it does by default.")
  lockstep?: boolean;
  @MayHave(Boolean, 'Send nothing until stepped or resumed.')
  paused?: boolean;
  @MayHave(DayOrDateScalar, 'The last day to send; by default there is none.')
  lastDay?: DayOrDate | null;
  @MayHave([ShockInput], 'Shocks on the days ahead.')
  shocks?: ShockInput[];
}
