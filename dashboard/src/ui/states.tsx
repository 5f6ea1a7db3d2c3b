import { CircleAlert, LoaderCircle, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Live } from '../api/live';
import { Button } from './controls';

interface PlaceholderProps {
  readonly icon: LucideIcon;
  readonly title: string;
  readonly action?: ReactNode;
  readonly children?: ReactNode;
}

export function Placeholder({ icon: Icon, title, action, children }: PlaceholderProps): ReactNode {
  return (
    <div className="placeholder">
      <Icon />
      <strong>{title}</strong>
      {children && <p>{children}</p>}
      {action}
    </div>
  );
}

export function Loading({ what }: { what: string }): ReactNode {
  return (
    <div className="placeholder" role="status">
      <LoaderCircle className="spinning" />
      Loading {what}…
    </div>
  );
}

interface LoadedProps<Data> {
  readonly query: Live<Data>;
  /** Completes "Loading …". */
  readonly what: string;
  readonly children: (data: Data) => ReactNode;
}

/** Shows a query's data, or says why there is none. Data outlives a failed refresh, with a warning. */
export function Loaded<Data>({
  query: { data, failure, retry },
  what,
  children,
}: LoadedProps<Data>): ReactNode {
  if (data) {
    return (
      <>
        {failure && (
          <p className="notice warning" role="status">
            Could not refresh {what}. {failure}
          </p>
        )}
        {children(data)}
      </>
    );
  }
  if (!failure) return <Loading what={what} />;
  return (
    <div role="alert">
      <Placeholder
        icon={CircleAlert}
        title={`Could not load ${what}`}
        action={<Button onClick={retry}>Try again</Button>}
      >
        {failure}
      </Placeholder>
    </div>
  );
}
