import { policyNamed } from 'sparetwin';

const saa = policyNamed('saa');

/** Each day, one trip to the three depots with the least stock. The loads are those of `saa`. */
export default {
  name: 'emptiest-first',

  plan({ network, firstDay, stock }) {
    const { siteCount, partCount } = network;
    const unitsAt = (site) => stock.subarray(site * partCount, (site + 1) * partCount).reduce((sum, units) => sum + units);
    const depots = Array.from({ length: siteCount - 1 }, (_, at) => at + 1);
    const emptiest = depots.sort((a, b) => unitsAt(a) - unitsAt(b)).slice(0, 3);
    return { firstDay, days: [[emptiest]] };
  },

  load: saa.load,
};
