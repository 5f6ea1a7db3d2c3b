import { SearchX } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import { useSubscription } from 'urql';
import { useActions } from '../api/action';
import { useLive } from '../api/live';
import { refresh } from '../api/refresh';
import {
  CancelStressJobDocument,
  type JobFragment,
  StressJobDocument,
  StressProgressDocument,
} from '../generated/graphql';
import { usePlanner } from '../shell/context';
import { Card } from '../ui/card';
import { Button } from '../ui/controls';
import { Failure } from '../ui/failure';
import { countOf, formatNumber } from '../ui/format';
import { Loaded, Placeholder } from '../ui/states';
import { Report } from './report';

export function Job({ id }: { id: string }): ReactNode {
  const query = useLive(
    StressJobDocument,
    { id },
    { until: ({ stressJob }) => stressJob?.status !== 'RUNNING' },
  );
  return (
    <Loaded query={query} what="the stress test">
      {({ stressJob: job }) => {
        if (!job) return <Placeholder icon={SearchX} title="There is no such stress test" />;
        if (job.report) return <Report id={id} report={job.report} />;
        if (job.status === 'RUNNING') return <Progress job={job} />;
        return (
          <Card
            title={job.status === 'FAILED' ? 'The test failed' : 'The test was cancelled'}
            note={progressOf(job)}
          >
            {job.failure && <p className="notice danger">{job.failure}</p>}
          </Card>
        );
      }}
    </Loaded>
  );
}

function progressOf({ runsDone, runsTotal }: JobFragment): string {
  return `${formatNumber(runsDone)} of ${countOf(runsTotal, 'run')} done`;
}

function Progress({ job }: { job: JobFragment }): ReactNode {
  const { canOperate } = usePlanner();
  const { run, isBusy, failure } = useActions();
  const [{ data }] = useSubscription({ query: StressProgressDocument, variables: { id: job.id } });
  const latest = data?.stressJobChanged ?? job;
  useEffect(() => {
    if (latest.status !== 'RUNNING') refresh();
  }, [latest.status]);

  const cancel = (): void => void run(CancelStressJobDocument, { id: job.id });
  return (
    <Card
      title="Running the test"
      note={progressOf(latest)}
      actions={
        canOperate && (
          <Button disabled={isBusy} onClick={cancel}>
            Cancel
          </Button>
        )
      }
    >
      <progress aria-label="Runs done" value={latest.runsDone} max={latest.runsTotal} />
      <p className="note">It goes on if you leave this page.</p>
      <Failure failure={failure} />
    </Card>
  );
}
