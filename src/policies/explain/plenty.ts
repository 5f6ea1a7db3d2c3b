import { WAREHOUSE } from '../../network/network.js';
import type { Outlook } from '../../network/outlook.js';
import { MAX_UNITS } from '../../network/spec.js';
import type { Schedule } from '../../planning/schedule.js';
import type { DemandAhead } from '../../planning/value/demand-ahead.js';
import { Premises } from '../../planning/value/premises.js';
import { Valuation } from '../../planning/value/valuation.js';

/** The worth of the depots' stock under `schedule`, if the warehouse never ran short of any part, nor of room. */
export function valuationWithPlenty(outlook: Outlook, schedule: Schedule, demand: DemandAhead): Valuation {
  const { network } = outlook;
  const supply = new Float64Array(network.partCount);
  const supplied: Outlook = {
    ...outlook,
    network: { ...network, capacity: network.capacity.with(WAREHOUSE, Infinity) },
    stock: outlook.stock.slice().fill(MAX_UNITS, 0, network.partCount),
    days: outlook.days.map((conditions) => ({ ...conditions, supply })),
  };
  const premises = new Premises(supplied, demand);
  // A premium that is not given would start from a guess.
  const { premiums } = new Valuation(premises, schedule).prices;
  return new Valuation(
    premises,
    schedule,
    premiums.map(([part, day]) => [part, day, 0]),
  );
}
