import { Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { useActions } from '../api/action';
import { EditNetworkDocument, type ServiceTargetFragment, type TargetStatus } from '../generated/graphql';
import { usePlanner, useTwin } from '../shell/context';
import { operator } from '../shell/operator';
import { Card, Scroller } from '../ui/card';
import { Button, SelectField } from '../ui/controls';
import { Failure } from '../ui/failure';
import { type FormValues, onSubmit } from '../ui/form';
import { formatPercent, inWords } from '../ui/format';
import { NumberField, SiteField } from '../ui/twin-fields';

type Target = Pick<ServiceTargetFragment, 'fillRate' | 'class' | 'depot'>;

const TONES: Record<TargetStatus, string> = {
  SETTLING: 'info',
  MET: 'good',
  BELOW: 'warning',
  OUT_OF_REACH: 'danger',
};

/** The twin's service targets, how each is doing, and a form that sets one. */
export function Targets({
  targets,
  classes,
}: {
  targets: readonly ServiceTargetFragment[];
  classes: readonly string[];
}): ReactNode {
  const { id, money, siteName } = useTwin();
  const { canOperate } = usePlanner();
  const { run, isBusy, failure } = useActions();
  const scopeOf = (target: Target): string =>
    `${target.class ? `Class ${target.class}` : 'All parts'} at ${target.depot ? siteName({ id: target.depot }) : 'all depots'}`;
  const besides = (target: Target): Target[] =>
    targets.filter((each) => each.class !== target.class || each.depot !== target.depot);

  async function save(wanted: readonly Target[]): Promise<void> {
    const rows = wanted.map((each) => ({
      fillRate: each.fillRate,
      class: each.class ?? undefined,
      depot: each.depot ?? undefined,
    }));
    const changes = { serviceTargets: rows.length > 0 ? rows : null };
    await run(EditNetworkDocument, { twin: id, changes, preview: false, by: operator() });
  }

  function set(form: FormValues): Promise<void> {
    const fillRate = Number((form.number('fillRate')! / 100).toFixed(4));
    const target = { fillRate, class: form.text('class') ?? null, depot: form.text('depot') ?? null };
    return save([...besides(target), target]);
  }

  return (
    <Card
      title="Service targets"
      note="The planner meets each at least cost, so one below today’s fill rate lowers it. An item follows the narrowest target that covers it."
    >
      {targets.length === 0 ? (
        <p className="notice">No target is set, so each item is stocked by its own lost-sale cost.</p>
      ) : (
        <Scroller label="Targets">
          <table>
            <thead>
              <tr>
                <th>For</th>
                <th className="number">Target</th>
                <th className="number">Lately</th>
                <th className="number">A lost sale counts as</th>
                <th>Status</th>
                {canOperate && <td />}
              </tr>
            </thead>
            <tbody>
              {targets.map((target) => (
                <tr key={JSON.stringify([target.class, target.depot])}>
                  <th scope="row">{scopeOf(target)}</th>
                  <td className="number">{formatPercent(target.fillRate)}</td>
                  <td className="number">{formatPercent(target.recentFillRate)}</td>
                  <td className="number">{target.shortagePrice !== null && money(target.shortagePrice)}</td>
                  <td>
                    <span className={`badge ${TONES[target.status]}`}>{inWords(target.status)}</span>{' '}
                    {target.status !== 'MET' && target.verdict}
                  </td>
                  {canOperate && (
                    <td className="number">
                      <Button
                        look="quiet"
                        icon={Trash2}
                        aria-label={`Remove the target: ${scopeOf(target)}`}
                        disabled={isBusy}
                        onClick={() => void save(besides(target))}
                      />
                    </td>
                  )}
                </tr>
              ))}
            </tbody>
          </table>
        </Scroller>
      )}
      {canOperate && (
        <form className="stack" onSubmit={onSubmit(set)}>
          <div className="fields">
            <NumberField
              label="Fill rate, %"
              name="fillRate"
              min={1}
              max={99.99}
              step={0.01}
              placeholder="95"
              required
            />
            {classes.length > 0 && (
              <SelectField
                label="Class"
                name="class"
                options={[['', 'All parts'], ...classes.map((name) => [name, name] as const)]}
              />
            )}
            <SiteField label="Depot" name="depot" none="All depots" />
          </div>
          <Failure failure={failure} />
          <div className="row">
            <Button type="submit" look="primary" disabled={isBusy}>
              Set target
            </Button>
          </div>
        </form>
      )}
    </Card>
  );
}
