import { type ReactNode, useState } from 'react';
import { useActions } from '../api/action';
import { useLive } from '../api/live';
import {
  ApproveOrderDocument,
  type ProposalFragment,
  ProposalsDocument,
  type ProposedOrderFragment,
  type PurchaseOrderFragment,
} from '../generated/graphql';
import { usePlanner, useTwin } from '../shell/context';
import { operator } from '../shell/operator';
import { Card, Scroller } from '../ui/card';
import { Button, InputField } from '../ui/controls';
import { Failure } from '../ui/failure';
import { type FormValues, onSubmit } from '../ui/form';
import { countOf, formatCost, formatNumber, labelOf, nameOf, sum } from '../ui/format';
import { Pager } from '../ui/pager';
import { Loaded } from '../ui/states';

/** By part's id: the units as they were typed, and the line that they were typed into. */
export type Edits = ReadonlyMap<string, { readonly text: string; readonly line: ProposalFragment }>;

interface Props {
  readonly order: ProposedOrderFragment;
  readonly edits: Edits;
  readonly onEdit: (edits: Edits) => void;
  readonly onApproved: (order: PurchaseOrderFragment) => void;
}

const PAGE_SIZE = 25;

/** One supplier's proposals. Approving orders the lines of all pages. */
export function Review({ order, edits, onEdit, onApproved }: Props): ReactNode {
  const { id: twin, currency, money } = useTwin();
  const { canOperate } = usePlanner();
  const { run, isBusy, failure } = useActions();
  const [{ search, start }, setPage] = useState({ search: '', start: 0 });
  const supplier = order.supplier.id;
  const query = useLive(ProposalsDocument, {
    twin,
    supplier,
    search,
    first: PAGE_SIZE,
    after: String(start),
  });

  const changes = [...edits].map(([part, { text }]) => ({ part, quantity: Number(text) }));
  const lines = order.lines - changes.filter(({ quantity }) => quantity === 0).length;
  const added = [...edits.values()].map(
    ({ text, line }) => (Number(text) - line.quantity) * (line.part.price ?? 0),
  );
  const worth = order.value === null ? '' : `, ${money(order.value + sum(added))}`;

  async function approve(form: FormValues): Promise<void> {
    const input = {
      twin,
      supplier,
      changes,
      seen: order.fingerprint,
      order: form.text('order'),
      by: operator(),
    };
    const approved = await run(ApproveOrderDocument, { input });
    if (approved) onApproved(approved);
  }

  return (
    <Card
      title={`Order from ${nameOf(order.supplier)}`}
      note="The greatest saving first, against waiting for the next order day. Change the units, or set them to 0 to leave a line out."
      actions={
        <input
          type="search"
          aria-label="Find a proposed part"
          placeholder="Number or name"
          onChange={({ target }) => setPage({ search: target.value, start: 0 })}
        />
      }
    >
      <form
        className="stack"
        onSubmit={onSubmit(approve)}
        // Enter after typing one line's units must not order them all.
        onKeyDown={(event) =>
          event.key === 'Enter' && event.target instanceof HTMLInputElement && event.preventDefault()
        }
      >
        <Loaded query={query} what="the lines">
          {({ twin: found }) => (
            <>
              <Scroller label="Proposed lines">
                <table className="long proposals">
                  <thead>
                    <tr>
                      <th>Part</th>
                      <th>Units</th>
                      <th>Due</th>
                      <th className="number">Value, {currency}</th>
                      <th className="number">Saves, {currency}</th>
                      <th>Why</th>
                    </tr>
                  </thead>
                  <tbody>
                    {found?.proposals.nodes.map((line) => (
                      <Line
                        key={line.part.id}
                        line={line}
                        text={edits.get(line.part.id)?.text ?? String(line.quantity)}
                        onType={(text) => onEdit(new Map(edits).set(line.part.id, { text, line }))}
                      />
                    ))}
                  </tbody>
                </table>
              </Scroller>
              {(start > 0 || (found?.proposals.totalCount ?? 0) > PAGE_SIZE) && (
                <Pager
                  start={start}
                  size={PAGE_SIZE}
                  total={found?.proposals.totalCount ?? 0}
                  onMove={(moved) => setPage({ search, start: moved })}
                />
              )}
            </>
          )}
        </Loaded>
        <Failure failure={failure} />
        {canOperate && (
          <>
            <div className="row">
              <InputField label="Your order number" name="order" placeholder="Optional" />
            </div>
            <div className="row">
              <Button type="submit" look="primary" disabled={isBusy || lines <= 0}>
                Approve {countOf(Math.max(0, lines), 'line')}
                {lines > 0 && worth}
              </Button>
              {edits.size > 0 && <Button onClick={() => onEdit(new Map())}>Discard my changes</Button>}
            </div>
          </>
        )}
      </form>
    </Card>
  );
}

function Line({
  line,
  text,
  onType,
}: {
  line: ProposalFragment;
  text: string;
  onType: (text: string) => void;
}): ReactNode {
  const { dayTitle, link, network, withDayNames } = useTwin();
  const { canOperate } = usePlanner();
  const { part, terms, quantity, due, saving, words } = line;
  const units = Number(text);
  const remarks = [
    ...(units === quantity ? [] : [`Proposed: ${formatNumber(quantity)}`]),
    ...(terms.packSize > 1 ? [`Packs of ${formatNumber(terms.packSize)}`] : []),
    ...(terms.minQuantity > terms.packSize ? [`At least ${formatNumber(terms.minQuantity)}`] : []),
  ];
  return (
    <tr className={units === 0 ? 'dropped' : undefined}>
      <th scope="row">
        <a href={link('stock', { site: network.sites[0].id, part: part.id, parts: part.id })}>
          {labelOf(part)}
        </a>
      </th>
      <td>
        <div className="stack tight">
          <input
            type="number"
            aria-label={`Units of ${part.id}`}
            min={0}
            step={terms.packSize}
            value={text}
            disabled={!canOperate}
            onChange={({ target }) => onType(target.value)}
          />
          {remarks.length > 0 && <span className="note">{remarks.join('. ')}</span>}
        </div>
      </td>
      <td className="day">{dayTitle(due.day)}</td>
      <td className="number">{formatNumber(part.price === null ? null : part.price * units)}</td>
      <td className="number">{saving === null || units !== quantity ? '–' : formatCost(saving)}</td>
      <td className="why">{words && withDayNames(words)}</td>
    </tr>
  );
}
