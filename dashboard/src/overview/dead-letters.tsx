import type { ReactNode } from 'react';
import { useActions } from '../api/action';
import { useLive } from '../api/live';
import { DeadLettersDocument, RetryDeadLetterDocument } from '../generated/graphql';
import { usePlanner, useTwin } from '../shell/context';
import { Button } from '../ui/controls';
import { Failure } from '../ui/failure';
import { Loaded } from '../ui/states';

export function DeadLetters(): ReactNode {
  const query = useLive(DeadLettersDocument, { twin: useTwin().id });
  return (
    <details>
      <summary>The latest dead letters</summary>
      <Loaded query={query} what="the dead letters">
        {({ deadLetters }) => (
          <ul className="stack">
            {deadLetters.nodes.map((letter) => (
              <DeadLetter key={letter.id} {...letter} />
            ))}
          </ul>
        )}
      </Loaded>
    </details>
  );
}

function DeadLetter({ id, reason, payload }: { id: string; reason: string; payload: string }): ReactNode {
  const { canOperate } = usePlanner();
  const { run, isBusy, failure } = useActions();
  return (
    <li className="stack tight">
      <p>{reason}</p>
      <code className="notice">{payload}</code>
      {canOperate && (
        <Button disabled={isBusy} onClick={() => void run(RetryDeadLetterDocument, { id })}>
          Retry
        </Button>
      )}
      <Failure failure={failure} />
    </li>
  );
}
