import { DateTime } from 'luxon';
import { expect, test } from 'vitest';
import { tinySpec } from '../../support/tiny-network.js';
import { emptySpec, liveClientOf } from './live-client.js';

/** A calendar whose zone has about noon now, so that no day ends during a test. */
function calendarFrom(daysAgo) {
  const hoursAhead = 12 - new Date().getUTCHours();
  const timeZone = `Etc/GMT${hoursAhead > 0 ? '-' : '+'}${Math.abs(hoursAhead)}`;
  const dateIn = (days) => DateTime.now().setZone(timeZone).plus({ days }).toISODate();
  return { calendar: { startDate: dateIn(-daysAgo), timeZone }, dateIn };
}

export function deskTests(api) {
  const { change, open } = liveClientOf(api);
  const download = (path) => fetch(`${api.url}/exports/${path}`);

  test('what a closing would get wrong is said beforehand, until it is put right', async () => {
    const { calendar, dateIn } = calendarFrom(0);
    const twin = await open('warned', emptySpec({ calendar }), { kind: 'REAL' });
    const warnings = async () => (await twin.get('today { closingWarnings }')).today.closingWarnings;
    expect(await warnings()).toEqual([
      expect.stringContaining('never released'),
      'No sales have come from A, B.',
    ]);

    await twin.release();
    await twin.tell(1, 'vehicles.unavailable', { vehicle: 1 });
    await twin.sell(1, 'B', {});
    const typo = await twin.sell(1, 'A', { PAD: 100 });
    expect(await warnings()).toEqual([
      expect.stringContaining('Vehicle 1 is out'),
      'More was sold than the book held: PAD at A.',
    ]);
    const { today } = await twin.get('today { visits { vehicle depot { id } } }');
    const depot = today.visits.find(({ vehicle }) => vehicle === 1).depot.id;
    await twin.tell(1, 'visit.confirmed', { depot, drop: [], pickUp: [] });
    await twin.tell(1, 'event.withdrawn', { event: typo.id });
    await twin.sell(1, 'A', {});
    expect(await warnings()).toEqual([]);

    await twin.close(1);
    expect((await twin.get('today { daysBehind }')).today.daysBehind).toBe(-1);
    expect((await warnings())[0]).toContain(`${dateIn(1)} has not begun`);
  });

  test('a time says what it would do at once, and releases nothing before it has come', async () => {
    const { calendar, dateIn } = calendarFrom(2);
    const twin = await open('previewed', emptySpec({ calendar }), { kind: 'REAL' });
    const preview = async (clock) => {
      const variables = { type: 'UpdateTwinInput', input: { id: 'previewed', clock, preview: true } };
      const result = await change(
        'updateTwin(input: $input)',
        '... on TwinUpdated { warnings { message } }',
        variables,
      );
      return result.warnings.map(({ message }) => message);
    };
    expect(await preview({ closeAt: '18:00' })).toEqual([
      `has passed, so ${dateIn(-2)} to ${dateIn(-1)} close at once`,
    ]);

    await twin.update({ clock: { releaseAt: '17:00', closeAt: '18:00' } });
    await twin.untilDay(2);
    const releasers = await twin.get('auditTrail { nodes { kind by day } } today { released daysBehind }');
    expect(releasers.today).toEqual({ released: false, daysBehind: 0 });
    expect(releasers.auditTrail.nodes.filter(({ kind }) => kind === 'RELEASE')).toMatchObject([
      { day: 2, by: 'the clock' },
      { day: 1, by: 'the clock' },
    ]);
    expect((await twin.attention()).filter(({ kind }) => kind === 'SILENT_DEPOT')).toHaveLength(1);

    expect(await preview({ releaseAt: '16:00' })).toEqual([]);
    expect(await preview({ releaseAt: '07:00' })).toEqual([expect.stringContaining('are final at once')]);
    await twin.update({ clock: { releaseAt: '07:00' } });
    await expect.poll(() => twin.get('today { releasedBy }')).toEqual({ today: { releasedBy: 'the clock' } });
  });

  test('a code that is no part is passed over, and its event still counts once when it becomes one', async () => {
    const twin = await open('carriage', tinySpec({ notParts: ['Carriage'] }));
    const sell = () => twin.sell(1, 'A', { PAD: 2, CARRIAGE: 1, BELT: 1 }, { id: 'till' });
    expect((await sell()).setAside).toHaveLength(1);
    expect(await twin.get('setAsideLines { nodes { part } }')).toEqual({
      setAsideLines: { nodes: [{ part: 'BELT' }] },
    });
    const only = () => twin.sell(1, 'B', { CARRIAGE: 1 }, { id: 'only' });
    expect((await only()).setAside).toEqual([]);

    const parts = [...tinySpec().parts, { id: 'CARRIAGE', price: 5 }];
    await twin.update({ network: tinySpec({ notParts: ['Carriage'], parts }) });
    expect([await sell(), await only()]).toMatchObject([{ duplicate: true }, { duplicate: true }]);
    await twin.sell(1, 'B', { CARRIAGE: 3 });
    expect((await twin.get('today { depots { unitsDemanded } }')).today.depots).toEqual([
      { unitsDemanded: 2 },
      { unitsDemanded: 3 },
    ]);
  });

  test('the journal names what was undone and redone', async () => {
    const twin = await open('journal');
    const sale = await twin.sell(1, 'A', { PAD: 100 });
    const undo = await twin.tell(1, 'event.withdrawn', { event: sale.id });
    await twin.tell(1, 'event.withdrawn', { event: undo.id });
    await twin.tell(1, 'event.withdrawn', { event: 'to-come' });
    expect(
      (await twin.get('events { nodes { summary } }')).events.nodes.map(({ summary }) => summary),
    ).toEqual([
      'withdrawal of to-come',
      'redo of sales at A, 100 × PAD',
      'undo of sales at A, 100 × PAD',
      'sales at A, 100 × PAD',
    ]);
  });

  test('every row of an export says whether it is one to work from', async () => {
    const statuses = async (path) => {
      const rows = (await (await download(path)).text()).trim().split('\n');
      return [...new Set(rows.map((row) => row.split(',').at(-1)))];
    };
    const twin = await open('sheets', emptySpec(), { kind: 'REAL' });
    await twin.get('day');
    expect(await statuses('sheets/pick-lists.csv')).toEqual(['status', 'provisional']);
    await twin.release();
    expect(await statuses('sheets/driver-sheets.csv')).toEqual(['status', 'final']);
    expect(await statuses('sheets/stock.csv?day=now')).toEqual(['status', 'provisional']);
    await (await open('made-up', emptySpec(), { kind: 'SIMULATED' })).get('day');
    expect(await statuses('made-up/driver-sheets.csv')).toEqual(['status', 'simulated']);
  });
}
