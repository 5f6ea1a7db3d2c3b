import type { ReactNode } from 'react';
import type { BatchStatus, FaultFragment, FileReceiptFragment } from '../generated/graphql';
import { FaultTable } from '../new-twin/fault-table';
import { useTwin } from '../shell/context';
import { Scroller } from '../ui/card';
import { countOf, formatNumber, sum } from '../ui/format';

const STATUSES: Record<BatchStatus, [label: string, tone: string]> = {
  NEW: ['New', 'good'],
  DUPLICATE: ['Sent before', ''],
  REFUSED: ['Refused', 'danger'],
};

/** What a file would add to the books, or has added. */
export function FileReceipt({ receipt }: { receipt: FileReceiptFragment }): ReactNode {
  const { dayTitle, siteName, withDayNames } = useTwin();
  const { applied, kind, overlap, batches, setAside, leftOut, warnings, readings } = receipt;
  const fresh = batches.filter(({ status }) => status === 'NEW');
  const [lines, units, returned] = (['lines', 'units', 'returned'] as const).map((field) =>
    sum(fresh.map((each) => each[field])),
  );
  const back = returned > 0 ? `, less ${formatNumber(returned)} brought back` : '';
  return (
    <>
      <p className={`notice ${applied ? 'good' : 'info'}`} role="status">
        <strong>
          {fresh.length === 0
            ? `No new ${kind.toLowerCase()} in this file.`
            : `${applied ? 'Sent' : 'To send'}: ${countOf(lines, 'line')} of ${kind.toLowerCase()}, ${countOf(units + returned, 'unit')}${back}.`}
        </strong>
        {!applied && fresh.length > 0 && ' Nothing is stored yet.'}
      </p>
      {overlap && !applied && <p className="notice warning">{withDayNames(overlap)}</p>}
      <Scroller label="Days and sites" maxHeight={280}>
        <table className="long">
          <thead>
            <tr>
              <th>Day</th>
              <th>Site</th>
              <th className="number">Lines</th>
              <th className="number">Units</th>
              <th>Status</th>
            </tr>
          </thead>
          <tbody>
            {batches.map(({ day, site, lines, units, status, note }, at) => (
              <tr key={at}>
                <td className="day">{dayTitle(day)}</td>
                <td>{siteName(site)}</td>
                <td className="number">{formatNumber(lines)}</td>
                <td className="number">{formatNumber(units)}</td>
                <td>
                  <span className={`badge ${STATUSES[status][1]}`}>{STATUSES[status][0]}</span>{' '}
                  <span className="note">{note && withDayNames(note)}</span>
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </Scroller>
      <Faults title="Set aside, to take in later" faults={setAside} />
      <Faults title="Left out" faults={leftOut} />
      <Faults title="Warnings" faults={warnings} />
      <details>
        <summary>How it was read</summary>
        {readings
          .flatMap(({ lines }) => lines)
          .map((line) => (
            <p key={line} className="note">
              {line}
            </p>
          ))}
      </details>
    </>
  );
}

function Faults({ title, faults }: { title: string; faults: readonly FaultFragment[] }): ReactNode {
  if (faults.length === 0) return null;
  return (
    <details open={faults.length <= 5}>
      <summary>
        {title} ({formatNumber(faults.length)})
      </summary>
      <FaultTable label={title} faults={faults} />
    </details>
  );
}
