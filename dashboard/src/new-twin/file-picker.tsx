import './new-twin.css';
import { FileSpreadsheet, Upload, X } from 'lucide-react';
import type { ChangeEvent, ReactNode } from 'react';
import { Button } from '../ui/controls';
import { formatNumber } from '../ui/format';

interface Props {
  readonly label: string;
  readonly hint: string;
  readonly multiple?: boolean;
  readonly files: readonly File[];
  readonly onChange: (files: readonly File[]) => void;
}

/** A file that is chosen again replaces its namesake, so that one mended table can be swapped in. */
export function FilePicker({ label, hint, multiple = false, files, onChange }: Props): ReactNode {
  function add({ target }: ChangeEvent<HTMLInputElement>): void {
    const added = [...(target.files ?? [])];
    const kept = multiple ? files.filter(({ name }) => !added.some((file) => file.name === name)) : [];
    onChange([...kept, ...added]);
    // Otherwise choosing the same file again would not count as a change.
    target.value = '';
  }

  return (
    <div className="stack tight">
      <label className="drop-zone">
        <Upload />
        <strong>{label}</strong>
        <span className="note">{hint}. Drop here or click to choose.</span>
        <input
          type="file"
          title=""
          accept=".csv,.tsv,.txt,.xlsx,.xlsm,.xlsb,.xls,.ods,.xml,.htm,.html,.mhtml,.json"
          multiple={multiple}
          onChange={add}
        />
      </label>
      <ul className="files">
        {files.map((file) => (
          <li key={file.name}>
            <FileSpreadsheet />
            <span>{file.name}</span>
            <span className="note">{formatNumber(Math.ceil(file.size / 1000))} kB</span>
            <Button
              look="quiet"
              icon={X}
              aria-label={`Leave out ${file.name}`}
              onClick={() => onChange(files.filter((other) => other !== file))}
            />
          </li>
        ))}
      </ul>
    </div>
  );
}
