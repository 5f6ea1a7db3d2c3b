import { meanOf } from '../demand/law.js';
import { cellOf, roomUsed } from '../network/network.js';
import type { Policy } from '../twin/policy.js';

/** Visits every depot every second day and fills it to a few days' demand. */
export const fallbackPolicy: Policy = {
  name: 'fallback',
  plan: ({ network, firstDay, days, horizon }) => ({
    firstDay,
    days: days.slice(0, horizon).map(({ day }) => {
      const route = [...network.sites.keys()].filter((site) => site > 0 && site % 2 === day % 2);
      return route.length ? [route] : [];
    }),
  }),
  load({ network, stock, days }, plan, orders) {
    const available = days[0].supply.map((units, part) => units + stock[part]);
    return plan.days[0].map((route) => {
      let vehicleRoom = network.fleet.capacity;
      return route.map((depot) => {
        let room = network.capacity[depot] - roomUsed(network, stock, depot);
        const drop = network.parts.map((_, part) => {
          const cell = cellOf(network, depot, part);
          const wanted = Math.ceil(3 * meanOf(days[0].demand[cell])) + (orders?.[cell] ?? 0) - stock[cell];
          const fitting = Math.floor(Math.min(room, vehicleRoom) / network.size[part]);
          const quantity = Math.max(0, Math.min(wanted, available[part], fitting));
          available[part] -= quantity;
          room -= quantity * network.size[part];
          vehicleRoom -= quantity * network.size[part];
          return { part, quantity };
        });
        return { depot, drop: drop.filter(({ quantity }) => quantity > 0), pickUp: [] };
      });
    });
  },
};
