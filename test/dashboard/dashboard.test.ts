import { readdirSync, readFileSync } from 'node:fs';
import { buildSchema, parse, validate } from 'graphql';
import { describe, expect } from 'vitest';
import { formatNumber, formatPercent } from '../../src/format.js';
import { testPlanner, untilClosed } from '../support/planner.js';
import { tinySpec } from '../support/tiny-network.js';
import { deskOf } from './desk.js';
import { apiOf, press, region, seriousFindings, test, textOf } from './support.js';

// One file, so that one browser and one planner serve all its tests.

const cost = (amount) =>
  formatNumber(amount, amount !== 0 && Math.abs(amount) < 100 ? 2 : 0).replace('-', '−');

const demand = (twin, depot, quantity) => ({
  id: `${depot}-1`,
  twin,
  day: 1,
  type: 'demand.reported',
  depot,
  lines: [{ part: 'PAD', quantity }],
});

describe('today', () => {
  const dated = { timing: 'loads-first', calendar: { startDate: '2026-03-16' } };

  test('has a form for each event that the week does not need', async ({ page, api }) => {
    await api.createTwin('forms', dated);
    await page.goto('/#/today?twin=forms');
    const { record } = deskOf(page);
    await record('Return', { Site: 'A', Part: 'PAD', 'Units returned': 2 });
    await record('Sale', {
      Site: 'B',
      Part: 'COPY',
      'Units sold': 1,
      'In place of': 'PAD',
      'Asked for, not had': 3,
    });
    await record('Day’s orders', { Depot: 'A', Day: '2026-03-17', Part: 'PAD', 'Units ordered': 4 });
    await record('Disruption', { 'What happens': 'Roads are longer', Factor: 1.5, 'To and from': 'B' });
    await record('Depot closes', { Depot: 'B', From: '2026-03-18' });
    await record('Depot reopens', { Depot: 'B', From: '2026-03-19' });
    const events = async () =>
      (
        await api.ask('{ twin(id: "forms") { events { nodes { body withdrawnBy } } } }')
      ).twin.events.nodes.toReversed();
    expect((await events()).map(({ body }) => body)).toMatchObject([
      { type: 'sales.recorded', day: 1, depot: 'A', lines: [{ part: 'PAD', quantity: -2 }] },
      { type: 'sales.recorded', depot: 'B', lines: [{ part: 'COPY', quantity: 1, unmet: 3, for: 'PAD' }] },
      { type: 'demand.reported', day: 2, depot: 'A', lines: [{ part: 'PAD', quantity: 4 }] },
      { disruption: { kind: 'road-longer', fromDay: 1, toDay: 1, factor: 1.5, to: ['B'] } },
      { type: 'depot.closed', depot: 'B', fromDay: 3 },
      { type: 'depot.reopened', depot: 'B', fromDay: 4 },
    ]);

    const sale = region(page, 'Journal')
      .getByRole('listitem')
      .filter({ hasText: /^Sales at B/ });
    for (const [button, units] of Object.entries({ Undo: 'awaited', Redo: 4 })) {
      await press(sale, button);
      await textOf(page.getByRole('list', { name: 'Depots' })).toContain(`B: ${units}`);
    }
    await press(page, 'Sale');
    expect(await seriousFindings(page)).toEqual([]);
  });

  test('undoes a whole file, and offers to replace one that is sent again mended', async ({ page, api }) => {
    await api.createTwin('mistaken', dated);
    await page.goto('/#/today?twin=mistaken');
    const sales = (units) => ({
      name: 'sales.csv',
      mimeType: 'text/csv',
      buffer: Buffer.from(`depot,part,qty\nA,PAD,${units}\nB,COPY,2`),
    });
    const depots = page.getByRole('list', { name: 'Depots' });
    await deskOf(page).send(sales(100));
    await textOf(depots).toBe('A: 100 B: 2');
    await deskOf(page).send(sales(1), 'Replace the earlier file');
    await textOf(depots).toBe('A: 1 B: 2');
    await textOf(region(page, 'Journal')).toContain('100 × PAD Undone');
    page.once('dialog', (question) => question.accept());
    await page.getByRole('button', { name: 'Undo file' }).first().click();
    await textOf(depots).toBe('A: awaited B: awaited');
  });

  test('prints 150 lines on a page, and names dates and small figures', async ({ page, api }) => {
    const parts = Array.from({ length: 150 }, (_, at) => ({
      id: `P${at}`,
      name: 'Timing belt with tensioner',
      price: 4,
    }));
    // Nothing sells on a Monday, which is the open day.
    const demand = [0, 1, 1, 1, 1, 1, 1].map((quantity) => ({ kind: 'constant', quantity }));
    await api.createTwin('paper', {
      ...dated,
      fleet: { vehicles: 1, capacity: 2000, costPerKm: 0.1 },
      sites: tinySpec()
        .sites.slice(0, 2)
        .map(({ capacity, ...site }) => site),
      parts,
      items: parts.flatMap(({ id: part }) => [
        { site: 'W', part, stock: 20 },
        { site: 'A', part, demand },
      ]),
      substitutions: [],
      supply: [],
    });
    await page.goto('/#/stock?twin=paper&site=A&part=P0');
    await textOf(page.locator('.cell-panel')).toMatch(
      /Demand 0\.86 a day Holding, a unit a day 0\.0027 MAD .* 1\.00 units a day on Tue 17 Mar/,
    );

    await api.ask('mutation { replaceRoute(twin: "paper", day: 1, depots: ["A"]) { __typename } }');
    await page.goto('/#/today?twin=paper');
    await textOf(region(page, 'Who drives where')).toContain('of 150 parts');
    const pdf = await page.pdf({ format: 'A4' });
    expect(pdf.toString('latin1').match(/\/Type \/Page\b/g)).toHaveLength(1);
    await page.evaluate(() => (window.print = () => {}));
    await press(page, 'Print pick lists');
    await page.emulateMedia({ media: 'print' });
    await textOf(page.locator('body')).toMatch(
      /^Pick list for vehicle 1, Mon 16 Mar .* Provisional.* P149 Timing belt with tensioner \d+$/,
    );
  });
});

describe('master data', () => {
  test('is changed by form, and only in what was touched', async ({ page, api }) => {
    await api.createTwin('edited', { calendar: { startDate: '2026-03-16' } });
    await page.goto('/#/data?twin=edited');
    const { fill, apply } = deskOf(page);
    for (const [form, fields, difference] of [
      ['Part', { Part: 'PAD', Name: 'Pads' }, 'part PAD: name from none to "Pads"'],
      [
        'Site',
        { Site: 'B', 'And on these dates': '2026-05-01' },
        'depot B: shutOn from none to ["2026-05-01"]',
      ],
      [
        'Supply',
        { Part: 'PAD', Units: 9, 'Days between deliveries': 4, 'Next delivery': '2026-03-22' },
        'to [0,0,9,0]',
      ],
      ['Fleet and costs', { Vehicles: 2 }, 'fleet: vehicles from 1 to 2'],
      ['Policy', { Policy: 'order-up-to' }, 'policy from "saa" to "order-up-to"'],
    ]) {
      await press(page, form);
      await fill(page.locator('form'), fields);
      expect(await apply()).toEqual([expect.stringContaining(difference)]);
    }
    await textOf(page.locator('.page-header')).toContain('order-up-to policy');
    expect(await seriousFindings(page)).toEqual([]);
  });
});

describe('the overview', () => {
  test('shows a day as it closes, with no reload, and names a silent depot', async ({ page, api }) => {
    await api.createTwin('live');
    await api.report(demand('live', 'A', 3));
    // Time stands still for the page's slow poll, so only a subscription can bring the news.
    await page.addInitScript(() => (window.setInterval = () => 0));
    await page.goto('/#/overview?twin=live');
    await textOf(region(page, 'Needs attention')).toContain('Reports for day 1 are still due from B.');
    await textOf(page.locator('.connection')).toBe('Live');
    await page.evaluate(() => (window.isSamePage = true));

    await api.report({ id: 'close', twin: 'live', day: 1, type: 'day.closed' });
    await page.getByText('Day 1 closed').waitFor();
    await textOf(region(page, 'Operations')).toContain('Demanded 3 units');
    await textOf(region(page, 'Needs attention')).toContain('B did not report for day 1.');
    expect(await page.evaluate(() => window.isSamePage)).toBe(true);
  });

  test('has the figures of the API for the chosen period, and steers the feed', async ({
    page,
    api,
    planner,
  }) => {
    await api.createTwin('figures', { days: 14 });
    await page.goto('/#/overview?twin=figures');
    await press(page, '7 days');
    const { kpis, before } = (
      await api.ask(`{ twin(id: "figures") {
        before: kpis(toDay: 7) { totalCost }
        kpis(fromDay: 8) { totalCost fillRate unitsLost km cost { routing holding transshipment substitution lostSales } }
      } }`)
    ).twin;
    await textOf(region(page, 'Total cost')).toContain(`${cost(kpis.totalCost)} MAD`);
    await textOf(region(page, 'Total cost')).toContain(
      `${formatPercent(Math.abs(kpis.totalCost / before.totalCost - 1), 0)} on prior 7 days`,
    );
    await textOf(region(page, /^Fill rate$/)).toContain(`${formatNumber(100 * kpis.fillRate, 1)} %`);
    await textOf(region(page, 'Lost sales')).toContain(`${kpis.unitsLost} units`);
    await textOf(region(page, 'Driven')).toContain(`${formatNumber(kpis.km)} km`);
    expect(await region(page, 'Cost by day').getByRole('definition').allInnerTexts()).toEqual(
      Object.values(kpis.cost).map((amount) => `${cost(amount)}\u00a0MAD`),
    );
    expect(await seriousFindings(page)).toEqual([]);

    await api.ask('mutation { startFeed(twin: "figures", input: { paused: true }) { __typename } }');
    await press(page, 'Step');
    await page.getByText('Day 15 closed').waitFor();
    await page.getByLabel('Speed').selectOption('Full speed');
    await press(page, 'Run');
    await untilClosed(planner, 'figures', 17);
    await press(page, 'Pause');
    await page.getByText('Simulation paused').waitFor();
    expect((await api.ask('{ twin(id: "figures") { feed { paused secondsPerDay } } }')).twin.feed).toEqual({
      paused: true,
      secondsPerDay: 0,
    });
  });
});

describe('the plan', () => {
  test('prices a pinned visit, applies it, and prints and downloads the sheets', async ({ page, api }) => {
    // With so much stock and such dear roads, no trip pays.
    const items = tinySpec().items.map((item) => ({
      ...item,
      stock: 6,
      ...(item.demand && { lostSaleCost: 1 }),
    }));
    await api.createTwin('pinned', { items, fleet: { vehicles: 1, capacity: 20, costPerKm: 5 } });
    const state = async () =>
      (
        await api.ask(
          '{ twin(id: "pinned") { instructions { day kind } plan { days { routes { stops { depot { id } } } } estimate { outcomes { low high } } } } }',
        )
      ).twin;
    const { costChange } = (
      await api.ask(
        'mutation { pinVisit(twin: "pinned", day: 1, depot: "B", preview: true) { ... on Replanned { costChange { mean } } } }',
      )
    ).pinVisit;
    await page.goto('/#/plan?twin=pinned');
    await textOf(region(page, 'Routes')).toContain('No vehicle goes out');

    await page.locator('.depot', { hasText: 'B:' }).click();
    await press(page, 'Pin visit');
    await textOf(region(page, 'Visits')).toContain(
      `would change the plan’s expected cost by +${cost(costChange.mean)} MAD`,
    );
    expect((await state()).instructions).toEqual([]);

    await press(page, 'Apply');
    await textOf(region(page, 'Visits')).toContain('Pinned: B on day 1');
    const { instructions, plan } = await state();
    expect(instructions).toEqual([{ day: 1, kind: 'PIN' }]);
    expect(plan.days[0].routes).toEqual([{ stops: [{ depot: { id: 'B' } }] }]);
    await textOf(region(page, 'Expected cost')).toContain(
      `9 outcomes in 10 fall from ${cost(plan.estimate.outcomes.low)} to ${cost(plan.estimate.outcomes.high)}`,
    );
    await page.getByRole('button', { name: /Vehicle 1 1 stop · 100 km/ }).click();
    await textOf(page.getByRole('list', { name: 'Stops of vehicle 1' })).toContain('B Arrives');
    expect(await seriousFindings(page)).toEqual([]);

    const [download] = await Promise.all([page.waitForEvent('download'), press(page, 'CSV')]);
    expect(download.suggestedFilename()).toBe('driver-sheets-day-1.csv');
    await page.evaluate(() => dispatchEvent(new Event('beforeprint')));
    await page.emulateMedia({ media: 'print' });
    await textOf(page.locator('body')).toMatch(/^Vehicle 1, day 1 100 km from W and back\..* 1\. B /);
    await page.emulateMedia({ media: 'screen' });

    await page.getByRole('button', { name: 'Withdraw' }).click();
    await textOf(region(page, 'Routes')).toContain('No vehicle goes out');
  });

  test('draws the bundled outlines under places on the globe, and goes back to past days', async ({
    page,
    api,
  }) => {
    const places = [
      [33.6, -7.6],
      [34, -6.8],
      [33.9, -5.5],
    ];
    const sites = tinySpec().sites.map(({ id, role }, index) => ({
      id,
      role,
      lat: places[index][0],
      lon: places[index][1],
    }));
    await api.createTwin('globe', { sites, days: 2 });
    await page.goto('/#/plan?twin=globe');
    await page.locator('.land').waitFor();
    await page.getByRole('slider').press('Home');
    const { kpis } = (await api.ask('{ twin(id: "globe") { closedDay(day: 1) { kpis { totalCost } } } }'))
      .twin.closedDay;
    await textOf(region(page, 'How day 1 went')).toContain(`Cost ${cost(kpis.totalCost)} MAD`);
    expect(page.url()).toContain('day=1');
  });

  test('draws a network that has distances but no coordinates', async ({ page, api }) => {
    const distances = ['WA', 'AB', 'BW'].map(([from, to]) => ({ from, to, km: 40 }));
    await api.createTwin('table', {
      sites: tinySpec().sites.map(({ id, role }) => ({ id, role })),
      distances,
    });
    await page.goto('/#/plan?twin=table');
    await page.getByText('Not to scale').waitFor();
    const places = await page
      .locator('.depot')
      .evaluateAll((depots) => depots.map((depot) => depot.getAttribute('transform')));
    expect(new Set(places).size).toBe(2);
  });
});

describe('the stock', () => {
  test('is searched and opened by keyboard, and shows markup in a name as text', async ({ page, api }) => {
    const name = '<img src=x onerror=alert(1)>';
    await api.createTwin('markup', {
      parts: [
        { id: 'PAD', name },
        { id: 'COPY', name: 'Écran' },
      ],
    });
    await page.goto('/#/stock?twin=markup');
    // It is the stock now, so the warehouse has the COPY that is due today.
    await textOf(page.getByRole('grid')).toBe(
      `Days of cover W A B PAD ${name} 5.0 5.0 0 COPY Écran 11 2.0 4.0`,
    );

    for (const key of ['ArrowDown', 'ArrowRight']) await page.getByRole('grid').press(key);
    await textOf(region(page, name)).toMatch(
      /In stock 5 units .* Demand law: Poisson 1\.00 units a day.* 182(\.0+)? units in the next 26 weeks.* Substitutes Écran 1 unit here/,
    );
    expect(await seriousFindings(page)).toEqual([]);
    await page.getByLabel('Search parts').pressSequentially('ecr');
    await expect.poll(() => page.getByRole('rowheader').allInnerTexts()).toEqual(['COPY Écran']);
    expect(await page.locator('main img').count()).toBe(0);
  });

  test('of a long catalogue is loaded only where it is in sight, and parts are found on the planner', async ({
    page,
    api,
  }) => {
    const parts = Array.from({ length: 1500 }, (_, at) => ({ id: `P${at}`, name: `Seal ${at} mm` }));
    const items = parts.map(({ id }, at) => ({ site: 'W', part: id, stock: at, holdingCost: 0.1 }));
    await api.createTwin('long', { parts, items, substitutions: [], supply: [] });
    const answers = [];
    // An answer that the page has navigated away from can no longer be read.
    const read = (response) => response.text().catch(() => '');
    page.on('response', (response) => response.url().endsWith('graphql') && answers.push(read(response)));
    const headers = () => page.getByRole('rowheader').allInnerTexts();

    await page.goto('/#/stock?twin=long&show=units&site=W&part=P700');
    await textOf(page.getByRole('gridcell', { selected: true })).toBe('700');
    await page.getByRole('grid').evaluate((grid) => grid.scrollTo(0, grid.scrollHeight));
    await expect.poll(headers).toContain('P1499 Seal 1499 mm');
    await page.getByLabel('Search parts').fill('seal 99');
    await page.getByLabel('Order of parts').selectOption('Most units first');
    await expect
      .poll(async () => (await headers()).slice(0, 2))
      .toEqual(['P1499 Seal 1499 mm', 'P1399 Seal 1399 mm']);

    await page.goto('/#/data?twin=long&form=part');
    await page.getByLabel('Part', { exact: true }).fill('P1234');
    await expect.poll(() => page.getByLabel('Name', { exact: true }).inputValue()).toBe('Seal 1234 mm');
    const loaded = (await Promise.all(answers)).join();
    expect(loaded).toContain('"P1499"');
    expect(loaded).not.toContain('"P400"');
  });
});

describe('stock levels', () => {
  test('lead from excess stock to the reason for a level, and take a target', async ({ page, api }) => {
    const { items, sites } = tinySpec();
    await api.createTwin('levels', {
      sites: sites.map((site) => ({ ...site, capacity: undefined })),
      parts: [{ id: 'PAD', price: 100, class: '<b>brakes</b>' }, { id: 'COPY' }],
      items: items.with(2, { ...items[2], stock: 300 }),
    });
    await page.goto('/#/surplus?twin=levels');
    const { twin } = await api.ask(
      '{ twin(id: "levels") { surplus { value } why(depot: "A", part: "PAD") { words } } }',
    );
    await textOf(region(page, 'Excess stock')).toContain(`Value ${cost(twin.surplus.value)} MAD`);
    expect(await seriousFindings(page)).toEqual([]);
    const [download] = await Promise.all([page.waitForEvent('download'), press(page, 'Excel')]);
    expect(download.suggestedFilename()).toBe('surplus-day-1.xlsx');
    await page.getByRole('link', { name: 'PAD' }).click();
    await textOf(region(page, 'Why this level?')).toContain(twin.why.words.join(' '));

    await page.getByRole('link', { name: 'Service level' }).click();
    const targets = region(page, 'Service targets');
    await targets.getByLabel('Fill rate').fill('97.5');
    await targets.getByLabel('Class').selectOption('<b>brakes</b>');
    await press(targets, 'Set target');
    await textOf(targets).toMatch(/Class <b>brakes<\/b> at all depots 97\.5% – [\d.]+ MAD Settling/);
    await textOf(region(page, 'Stock and cost against fill rate')).toMatch(
      /Stock value, MAD.* 98\.0% .*With no target/,
    );
    expect(await seriousFindings(page)).toEqual([]);
    await targets.getByRole('button', { name: /^Remove/ }).click();
    await textOf(targets).toContain('No target is set');
  });
});

describe('the stress lab', () => {
  test('runs a test and shows its report, then forks the twin', async ({ page, api }) => {
    await api.createTwin('stressed', { days: 2 });
    await page.goto('/#/stress?twin=stressed');
    await page.getByLabel('Customs hold').waitFor();
    await page.getByLabel('Days', { exact: true }).fill('10');
    await page.getByLabel('Replications').fill('2');
    await press(page, 'Run stress test');

    const rows = region(page, 'Customs hold').getByRole('row');
    await rows.first().waitFor();
    const { stressJobs } = await api.ask(`{ stressJobs(twin: "stressed", first: 1) {
      nodes { report { shockSets { outcomes { contender cost { mean low high } } } } }
    } }`);
    const { outcomes } = stressJobs.nodes[0].report.shockSets[1];
    expect(outcomes.map(({ contender }) => contender)).toEqual(['saa', 'order-up-to']);
    for (const [
      index,
      {
        contender,
        cost: { mean, low, high },
      },
    ] of outcomes.entries()) {
      await textOf(rows.nth(index + 1)).toContain(`${contender} ${cost(mean)} ${cost(low)} to ${cost(high)}`);
    }
    expect(await seriousFindings(page)).toEqual([]);

    await press(page, 'Fork');
    await page.getByLabel('Vehicles').fill('2');
    await page.getByLabel('After day').fill('1');
    await press(page, 'Fork the twin');
    await page.waitForURL(/overview\?twin=stressed-what-if/);
    await page.getByText('Day 2 closed').waitFor();
    expect(
      (await api.ask('{ twin(id: "stressed-what-if") { network { fleet { vehicles } } } }')).twin.network
        .fleet.vehicles,
    ).toBe(2);
  });
});

describe('a new twin', () => {
  test('is refused with the row of each fault, and created once the file is mended', async ({
    page,
    api,
  }) => {
    const csv = (name, ...rows) => ({
      name: `${name}.csv`,
      mimeType: 'text/csv',
      buffer: Buffer.from(rows.join('\n')),
    });
    const items = (stock) =>
      csv('items', 'site,part,stock,holdingCost,lostSaleCost', 'W,PAD,20,0.1,', `A,PAD,${stock},0.2,40`);
    await page.goto('/#/new');
    await page
      .getByLabel(/^Network/)
      .setInputFiles([
        csv(
          'settings',
          'setting,value',
          'name,Uploaded',
          'horizon,3',
          'vehicles,1',
          'capacity,20',
          'costPerKm,0.1',
        ),
        csv('sites', 'id,role,x,y', 'W,warehouse,0,0', 'A,depot,30,0'),
        csv('parts', 'id', 'PAD'),
        items('many'),
      ]);
    await page
      .getByLabel('Demand history')
      .setInputFiles(csv('sales', 'day,depot,part,quantity', '1,A,PAD,2', '9,A,PAD,1'));
    await page.getByLabel('Twin id').fill('uploaded');
    await press(page, 'Create twin');
    await textOf(page.getByRole('group', { name: 'Faults' }).getByRole('row').nth(1)).toMatch(
      /^items\.csv 3 C .*many/,
    );
    expect((await api.ask('{ twin(id: "uploaded") { id } }')).twin).toBeNull();
    expect(await seriousFindings(page)).toEqual([]);

    await page.getByLabel(/^Network/).setInputFiles(items(4));
    await press(page, 'Create twin');
    await textOf(page.locator('main')).toMatch(/Uploaded · 1 depot · 1 part|The twin is created/);
    expect(
      (await api.ask('{ twin(id: "uploaded") { cell(site: "A", part: "PAD") { stock } } }')).twin.cell.stock,
    ).toBe(4);
  });
});

describe('the explorer', () => {
  test('runs an example', async ({ page, api }) => {
    await api.createTwin('explored');
    await page.goto('/#/explorer?twin=explored&example=routes-to-drive');
    await press(page, 'Run');
    await textOf(region(page, 'Answer')).toContain('"plan": { "day": 1,');
    expect(await seriousFindings(page)).toEqual([]);
  });

  test.for(readdirSync('dashboard/src/explorer/queries'))('has %s in line with the schema', (file) => {
    const example = parse(readFileSync(`dashboard/src/explorer/queries/${file}`, 'utf8'));
    expect(validate(buildSchema(readFileSync('schema.graphql', 'utf8')), example)).toEqual([]);
  });
});

describe('the shell', () => {
  test('asks for a token, gives a viewer no controls, and rides out a restart', async ({
    page,
    problems,
  }) => {
    const [operator, viewer] = ['operator-0123456789', 'viewer-0123456789'];
    const env = { SPARETWIN_OPERATOR_TOKENS: operator, SPARETWIN_VIEWER_TOKENS: viewer };
    const first = await testPlanner(env);
    const signIn = async (token) => {
      await page.getByLabel('Access token').fill(token);
      await Promise.all([page.waitForEvent('load'), press(page, 'Sign in')]);
    };
    await page.goto(first.url);
    await signIn('a-mistyped-token');
    await textOf(page.getByRole('alert')).toBe('That token was not accepted.');
    await signIn(viewer);
    await page.getByText('There is no twin yet').waitFor();

    const api = apiOf(first, operator);
    await api.createTwin('guarded');
    await textOf(page.getByRole('group', { name: 'Feed' })).toBe('External feed');
    await region(page, 'The open day').waitFor();
    expect(await page.getByRole('button', { name: /Release loads|Close the day|Send sales/ }).count()).toBe(
      0,
    );

    await first.stop();
    await page.getByText('Reconnecting to the planner').waitFor();
    await testPlanner({ ...env, DATABASE_URL: first.databaseUrl, PORT: new URL(first.url).port });
    for (const depot of ['A', 'B']) await api.report(demand('guarded', depot, 1));
    await page.getByText('Day 1 closed').waitFor();
    await textOf(page.locator('.connection')).toBe('Live');

    // The browser itself logs each refused token and connection.
    expect(problems.splice(0).filter((text) => !/401|net::ERR_|WebSocket connection/.test(text))).toEqual([]);
  });
});
