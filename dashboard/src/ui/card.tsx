import { type ReactNode, useId, type Ref } from 'react';

interface Props {
  readonly title: string;
  readonly note?: ReactNode;
  readonly actions?: ReactNode;
  readonly className?: string;
  readonly children?: ReactNode;
}

export function Card({ title, note, actions, className = '', children }: Props): ReactNode {
  const titleId = useId();
  return (
    <section className={`card ${className}`} aria-labelledby={titleId}>
      <header>
        <div>
          <h2 id={titleId}>{title}</h2>
          {note && <p className="note">{note}</p>}
        </div>
        {actions && <div className="row">{actions}</div>}
      </header>
      {children}
    </section>
  );
}

/** Labelled figures. Those without a value are left out. */
export function Facts({ facts }: { facts: Readonly<Record<string, string | null | undefined>> }): ReactNode {
  return (
    <dl className="facts">
      {Object.entries(facts).map(
        ([label, value]) =>
          value != null && (
            <div key={label}>
              <dt>{label}</dt>
              <dd>{value}</dd>
            </div>
          ),
      )}
    </dl>
  );
}

/** Lets a wide or long table scroll, by keyboard too. */
export function Scroller(props: {
  label: string;
  maxHeight?: number;
  ref?: Ref<HTMLDivElement>;
  children: ReactNode;
}): ReactNode {
  const { label, maxHeight, ref, children } = props;
  return (
    <div ref={ref} className="scroller" role="group" aria-label={label} tabIndex={0} style={{ maxHeight }}>
      {children}
    </div>
  );
}
