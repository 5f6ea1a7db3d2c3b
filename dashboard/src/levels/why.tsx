import type { ReactNode } from 'react';
import { useLive } from '../api/live';
import { WhyDocument } from '../generated/graphql';
import { useTwin } from '../shell/context';
import { Facts } from '../ui/card';
import { countOf, formatPercent, withSign } from '../ui/format';
import { Loaded } from '../ui/states';

/** Why a depot keeps what it does of a part. Give it a key, so that no other cell's answer stays on show. */
export function Why({ depot, part }: { depot: string; part: string }): ReactNode {
  const { id, money } = useTwin();
  const query = useLive(WhyDocument, { twin: id, depot, part });
  return (
    <section className="stack tight" aria-label="Why this level?">
      <h3>Why this level?</h3>
      <Loaded query={query} what="the reasons">
        {({ twin }) => {
          if (!twin?.why) return <p className="note">There is no plan to explain at the moment.</p>;
          const { level, cycle, words } = twin.why;
          return (
            <>
              <Facts
                facts={{
                  Level: countOf(level, 'unit'),
                  'Expected fill rate': cycle?.demand ? formatPercent(cycle.sales / cycle.demand) : null,
                  'Cost of one more': cycle && withSign(cycle.costOfOneMore, money),
                  'Cost of one fewer':
                    cycle?.costOfOneFewer == null ? null : withSign(cycle.costOfOneFewer, money),
                }}
              />
              {words.map((sentence) => (
                <p key={sentence}>{sentence}</p>
              ))}
            </>
          );
        }}
      </Loaded>
    </section>
  );
}
