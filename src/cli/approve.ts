import { Command, InvalidArgumentError } from 'commander';
import { countOf, formatNumber } from '../format.js';
import { InputError } from '../input-error.js';
import { nameOfDay } from './open-day.js';
import { goesAhead, mutate, type PreviewFlags, withPreviewOptions } from './planner-client.js';
import { proposedOrdersOf } from './proposals.js';
import { textTable } from './text-table.js';

interface Change {
  readonly part: string;
  readonly quantity: number;
}

interface Flags extends PreviewFlags {
  readonly set?: Change[];
  readonly order?: string;
}

interface Order {
  readonly order: string;
  readonly value: number | null;
  readonly lines: readonly (Change & { readonly due: Parameters<typeof nameOfDay>[0] })[];
}

const APPROVE = {
  field: 'approveOrder',
  types: { input: 'ApproveOrderInput!' },
  selection: '... on PurchaseOrder { order value lines { part quantity due { day date } } }',
};

export const command = new Command('approve')
  .description(
    'Order what a running twin proposes for a supplier today. `sparetwin orders` shows the proposals.',
  )
  .argument('<twin>', "the twin's id")
  .argument('<supplier>', "the supplier's id")
  .option('--set <part=units>', 'other units, 0 for none, or a further part; may be repeated', withChange)
  .option('--order <number>', 'your own number for the order')
  .action(run);
withPreviewOptions(command);

function withChange(text: string, earlier: readonly Change[] = []): Change[] {
  const [, part, units] = /^(.+)=(\d{1,9})$/.exec(text) ?? [];
  if (!part) throw new InvalidArgumentError('Expected a part and whole units, as in BP-100=12.');
  return [...earlier, { part, quantity: Number(units) }];
}

/** The API calls the `--set` options `changes`. */
function blameOption(error: unknown): never {
  if (!(error instanceof InputError)) throw error;
  const faults = error.faults.map((fault) =>
    fault.where.startsWith('changes[') ? { ...fault, where: '--set' } : fault,
  );
  throw new InputError(error.summary, faults);
}

async function run(twin: string, supplier: string, flags: Flags): Promise<void> {
  const seen = (await proposedOrdersOf(flags, twin)).find(
    (each) => each.supplier.id === supplier,
  )?.fingerprint;
  const input = { twin, supplier, seen, changes: flags.set, order: flags.order, by: flags.by };
  const approve = (preview: boolean): Promise<Order> =>
    mutate<Order>(flags, APPROVE, { input: { ...input, preview } }).catch(blameOption);

  const { lines, value } = await approve(true);
  const rows = lines.map(({ part, due, quantity }) => [part, nameOfDay(due), formatNumber(quantity)]);
  console.log(textTable(['part', 'due', 'units'], rows, 2));
  const what = `${countOf(lines.length, 'line')} from ${supplier}${value === null ? '' : `, worth ${formatNumber(value)}`}`;
  if (await goesAhead(flags, `Order ${what}?`))
    console.log(`Ordered ${what}, as ${(await approve(false)).order}.`);
  else console.log(`Nothing was ordered. It has ${what}.`);
}
