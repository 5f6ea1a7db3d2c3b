import { describe, expect, it } from 'vitest';
import { demandGivenSold, withEmptyShelves } from '../../src/demand/empty-shelves.js';
import { lawOf } from '../../src/demand/families.js';
import { fitDemand, fitLaws } from '../../src/demand/fit.js';
import { forecastDemand, rangeOf } from '../../src/demand/forecast.js';
import { meanOf, varianceOf } from '../../src/demand/law.js';
import { probabilitiesOf, quantileOf } from '../../src/demand/probabilities.js';
import { randomStream } from '../../src/demand/random.js';
import { coarsened, factorOver } from '../../src/demand/season.js';

const MONTH = 365.25 / 12;
const listOf = (count, valueAt) => Array.from({ length: count }, (_, at) => valueAt(at));
const sum = (list) => list.reduce((a, b) => a + b, 0);
const draw = (law, random) => quantileOf(probabilitiesOf(law), random());
const poisson = (rate, random) => draw({ kind: 'poisson', rate }, random);

/** Each row is a part of its own, unless there are `depots` rows to a part. */
function historyOf(rows, periodDays, depots = 1) {
  const series = rows.map((row, at) => {
    const periods = [...row.keys()].filter((period) => row[period] !== 0);
    const [depot, part] = [`D${at % depots}`, `P${Math.floor(at / depots)}`];
    return { depot, part, periods, quantities: periods.map((period) => row[period]) };
  });
  return { periodCount: rows[0].length, periodDays, series };
}

describe('a season', () => {
  it('has a mean over any days that its single days add up to', () => {
    const season = { factors: [2, 0.5, 1.5, 0], firstDay: -40 };
    expect([50, 51, 324, 325].map((day) => factorOver(season, day))).toEqual([2, 0.5, 0, 2]);
    for (const [from, days] of [
      [1, 90],
      [-500, 1461],
      [300, 40],
    ]) {
      const byDay = sum(listOf(days, (at) => factorOver(season, from + at))) / days;
      expect(factorOver(season, from, from + days - 1)).toBeCloseTo(byDay, 1.5);
    }
  });

  it('keeps its mean in fewer slices', () => {
    const { factors } = coarsened({ factors: [2, 1, 0, 0, 3, 0], firstDay: 9 }, 3);
    expect(factors).toEqual([1.5, 0, 1.5].map((factor) => expect.closeTo(factor, 9)));
  });

  it.each([24, 36, 41])('is foreseen from %i months with a peak in each twelfth', (months) => {
    const row = listOf(months + 12, (month) => (month % 12 === 11 ? 40 : 10));
    const [{ means, seasonal }] = forecastDemand(historyOf([row.slice(0, months)], MONTH), 12);
    expect(seasonal).toBe(true);
    means.forEach((mean, ahead) => expect(mean / row[months + ahead]).toBeCloseTo(1, 0.6));
  });

  it('is told from two large orders that fall a year apart', () => {
    const lumps = listOf(156, (week) => (week % 52 === 30 && week < 104 ? 200 : Number(week % 17 === 0)));
    const summers = listOf(36, (month) => (month % 12 >= 5 && month % 12 < 9 ? 20 : 0));
    expect(forecastDemand(historyOf([lumps], 7), 1)[0].seasonal).toBe(false);
    expect(
      forecastDemand(historyOf([summers], MONTH), 7)[0]
        .means.map((mean) => mean > 10)
        .join(),
    ).toMatch(/^(false,){5}true,true$/);
  });

  it('takes more than one year', () => {
    const row = listOf(14, (month) => (month % 12 === 1 ? 40 : 10));
    expect(forecastDemand(historyOf([row], MONTH), 1)[0].seasonal).toBe(false);
  });

  it('leaves a law that is net of it, and no wider for it', () => {
    const random = randomStream(1);
    const row = listOf(1096, (day) => poisson(6 + 5 * Math.cos((2 * Math.PI * day) / 365.25), random));
    const [{ demand, season }] = fitDemand(historyOf([row], 1));
    expect(meanOf(demand)).toBeCloseTo(6, 0);
    expect(varianceOf(demand) / meanOf(demand)).toBeLessThan(1.2);
    expect([factorOver(season, 1, 20), factorOver(season, 173, 193)]).toEqual([
      expect.closeTo(11 / 6, 0.4),
      expect.closeTo(1 / 6, 0.6),
    ]);
  });

  it('is pooled over slow parts that peak alike, and not forced on the others', () => {
    const random = randomStream(2);
    const rateOf = (part, month) => 2 * (1 + [0.8, -0.8, 0][part % 3] * Math.cos((Math.PI * month) / 6));
    const rows = listOf(300, (part) => listOf(36, (month) => poisson(rateOf(part, month), random)));
    const forecasts = forecastDemand(historyOf(rows, MONTH), 7);
    const winterToSummer = (kind) => {
      const own = forecasts.filter((_, part) => part % 3 === kind);
      return sum(own.map(({ means }) => means[0])) / sum(own.map(({ means }) => means[6]));
    };
    expect(winterToSummer(0)).toBeGreaterThan(4);
    expect(winterToSummer(1)).toBeLessThan(1 / 4);
    expect(forecasts.filter(({ seasonal }, part) => seasonal && part % 3 === 2).length).toBeLessThan(15);
  });

  const wander = (random, count, step) => {
    let level = 1;
    return listOf(count, () => (level *= Math.exp(step * (random() - 0.5))));
  };
  it.each([
    ['steady demand', (count) => listOf(count, () => 1)],
    ['a trend', (count) => listOf(count, (at) => 0.3 + (2 * at) / count)],
    ['a step', (count) => listOf(count, (at) => (at < count / 2 ? 2 : 0.5))],
    ['shocks to all parts at once', (count, random) => listOf(count, () => 0.5 + random())],
    // Now and then this one does rise and fall with the year, for all 25 series of a history.
    ['a level that wanders', (count, random) => wander(random, count, 3 / Math.sqrt(count)), 30],
  ])('is found in hardly any of 300 series of %s', (name, levelsOf, most = 3) => {
    let seasonal = 0;
    for (const [count, periodDays] of [
      [24, MONTH],
      [48, MONTH],
      [110, 7],
    ]) {
      for (let seed = 0; seed < 4; seed++) {
        const random = randomStream(seed, name, count);
        const levels = levelsOf(count, random);
        const lawAt = (part, level) =>
          lawOf('negative-binomial', level * 0.2 * 1.2 ** part, 1.1 + (part % 4));
        const rows = listOf(25, (part) => levels.map((level) => draw(lawAt(part, level), random)));
        seasonal += forecastDemand(historyOf(rows, periodDays), 1).filter((each) => each.seasonal).length;
      }
    }
    expect(seasonal).toBeLessThanOrEqual(most);
  });
});

describe('an empty shelf', () => {
  it('hides all demand from the last unit sold on', () => {
    const law = { kind: 'empirical', weights: [2, 1, 0, 1] };
    expect([0, 1, 2, 9].map((sold) => demandGivenSold(law, sold).mean)).toEqual([1, 2, 3, 9]);
  });

  it.each([
    ['a slow part that is stocked singly', { kind: 'poisson', rate: 0.15 }, 1],
    ['a fast one that runs out each week', { kind: 'poisson', rate: 4 }, 18],
    ['orders of several units', { kind: 'stuttering-poisson', rate: 0.5, theta: 0.5 }, 5],
  ])('does not bias the rate of %s', (name, law, weeklyStock) => {
    const random = randomStream(3, name);
    const empty = listOf(30, () => new Set());
    const rows = empty.map((days) => {
      let stock = 0;
      return listOf(364, (day) => {
        if (day % 7 === 0) stock = weeklyStock;
        const sold = Math.min(stock, draw(law, random));
        if ((stock -= sold) === 0) days.add(day);
        return sold;
      });
    });
    const sales = historyOf(rows, 1);
    const series = sales.series.map((each, at) => withEmptyShelves(each, empty[at], sales));
    const rateBy = (history) => sum(fitDemand(history).map(({ mean }) => mean)) / rows.length / meanOf(law);
    expect(rateBy(sales)).toBeLessThan(0.7);
    expect(rateBy({ ...sales, series })).toBeCloseTo(1, 0.8);
  });
});

describe("a part's depots", () => {
  const allWeek = () => [0, 1, 2, 3, 4, 5, 6];

  it('show a swing only if they share one', () => {
    const random = randomStream(4);
    const rows = listOf(40, (part) => {
      const months = listOf(13, () => (part % 2 ? 1 : random() < 0.5 ? 0.5 : 1.5));
      return listOf(4, () => listOf(364, (day) => poisson(months[Math.floor(day / 28)], random)));
    });
    const swings = fitLaws(historyOf(rows.flat(), 1, 4), allWeek).map(({ part }) => part.swing);
    const meanSwing = (kind) => sum(swings.filter((_, at) => (at >> 2) % 2 === kind)) / 80;
    expect(meanSwing(0)).toBeCloseTo(0.5, 0.7);
    expect(meanSwing(1)).toBeLessThan(0.15);
  });

  it('lend their order sizes to one that has only sold singly', () => {
    const selling = (units, every) => listOf(360, (day) => (day % every === 5 ? units : 0));
    const [single] = fitDemand(historyOf([selling(1, 120), selling(2, 30), selling(4, 45)], 1, 3));
    expect(varianceOf(single.demand) / meanOf(single.demand)).toBeGreaterThan(2);
  });
});

describe('a range', () => {
  it('leaves out a tenth at most on each side', () => {
    // Poisson's chances of up to 1, 2, 6 and 7 units are 0.09, 0.24, 0.89 and 0.95.
    expect(rangeOf(4, 4)).toEqual({ low: 2, high: 7 });
    expect(rangeOf(5, 0)).toEqual({ low: 5, high: 5 });
    expect(rangeOf(1e6, 1e6)).toEqual({ low: 998_719, high: 1_001_282 });
  });

  it('holds eight periods in ten', () => {
    const random = randomStream(5);
    const rows = listOf(200, (part) =>
      listOf(20, () => draw(lawOf('negative-binomial', 20 + part, 5), random)),
    );
    const forecasts = forecastDemand(
      historyOf(
        rows.map((row) => row.slice(0, 14)),
        MONTH,
      ),
      6,
    );
    const within = forecasts.flatMap(({ lows, highs }, part) =>
      rows[part].slice(14).filter((units, at) => units >= lows[at] && units <= highs[at]),
    );
    expect(within.length / 1200).toBeCloseTo(0.8, 1);
  });
});
