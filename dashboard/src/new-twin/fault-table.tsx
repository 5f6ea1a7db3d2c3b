import type { ReactNode } from 'react';
import type { FaultFragment } from '../generated/graphql';
import { Scroller } from '../ui/card';

export function FaultTable({
  label,
  faults,
}: {
  label: string;
  faults: readonly FaultFragment[];
}): ReactNode {
  if (faults.length === 0) return null;
  return (
    <Scroller label={label} maxHeight={480}>
      <table>
        <thead>
          <tr>
            <th>Where</th>
            <th className="number">Row</th>
            <th>Column</th>
            <th>Cause</th>
          </tr>
        </thead>
        <tbody>
          {faults.map(({ where, message, file, sheet, row, column }, index) => (
            <tr key={index}>
              <td>{file && row !== null ? [file, sheet].filter(Boolean).join(' › ') : where}</td>
              <td className="number">{row}</td>
              <td title={where}>{column}</td>
              <td>{message}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </Scroller>
  );
}
