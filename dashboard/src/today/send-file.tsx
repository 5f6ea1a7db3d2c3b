import { type ReactNode, useState } from 'react';
import { useActions } from '../api/action';
import { fileInputOf } from '../api/files';
import {
  type DayFileKind,
  type EarlierFiles,
  type FileReceiptFragment,
  SendFileDocument,
  type SendFileInput,
} from '../generated/graphql';
import { FilePicker } from '../new-twin/file-picker';
import { ReadingFields, readingOf } from '../new-twin/reading-fields';
import { useTwin } from '../shell/context';
import { operator } from '../shell/operator';
import { Button, SelectField } from '../ui/controls';
import { Dialog } from '../ui/dialog';
import { Failure } from '../ui/failure';
import { type FormValues, onSubmit } from '../ui/form';
import { DayField, SiteField } from '../ui/twin-fields';
import { FileReceipt } from './file-receipt';

/** Nothing is stored until the preview has been seen. */
export function SendFileDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { id: twin } = useTwin();
  const { run, fail, isBusy, failure } = useActions();
  const [files, setFiles] = useState<readonly File[]>([]);
  const [seen, setSeen] = useState<{ input: SendFileInput; receipt: FileReceiptFragment }>();

  async function send(input: SendFileInput, preview: boolean): Promise<void> {
    const receipt = await run(SendFileDocument, { input: { ...input, preview, by: operator() } });
    if (receipt) setSeen({ input, receipt });
  }

  async function preview(form: FormValues): Promise<void> {
    if (files.length === 0) return fail('Choose a file.');
    const given = { kind: form.text<DayFileKind>('kind'), site: form.text('site'), day: form.day('day') };
    await send({ twin, file: await fileInputOf(files[0]), ...given, reading: readingOf(form) }, true);
  }

  const sendWith = (earlier?: EarlierFiles) => (): void => void send({ ...seen!.input, earlier }, false);
  const hasNews = seen?.receipt.batches.some(({ status }) => status === 'NEW');
  return (
    <Dialog
      title="Send a file"
      note="As your ERP exports it. The same file twice counts once."
      onClose={onClose}
    >
      <form
        className="stack"
        hidden={seen !== undefined}
        onSubmit={onSubmit((form) => preview(form).catch((error: Error) => fail(error.message)))}
      >
        <FilePicker
          label="File"
          hint="Excel or CSV, with a row for each part"
          files={files}
          onChange={setFiles}
        />
        <div className="fields">
          <SelectField
            label="It holds"
            name="kind"
            options={[
              ['', 'Detect'],
              ['SALES', 'Sales'],
              ['COUNTS', 'Stock counts'],
              ['RECEIPTS', 'Receipts'],
              ['ORDERS', 'Purchase orders'],
            ]}
          />
          <SiteField label="Site" name="site" none="As in the file" withWarehouse />
          <DayField label="Day" name="day" hint="If the file has no dates; else today." />
        </div>
        <ReadingFields />
        <div className="row">
          <Button type="submit" look="primary" disabled={isBusy}>
            {isBusy ? 'Reading the file…' : 'Preview'}
          </Button>
        </div>
      </form>
      {seen && <FileReceipt receipt={seen.receipt} />}
      <Failure failure={failure} />
      {seen && (
        <div className="row">
          {seen.receipt.applied || !hasNews ? (
            <Button look="primary" onClick={onClose}>
              Done
            </Button>
          ) : (
            <>
              <Button look="primary" disabled={isBusy} onClick={sendWith('ADD')}>
                {seen.receipt.overlap ? 'Add to the earlier file' : 'Send'}
              </Button>
              {seen.receipt.overlap && (
                <Button look="primary" disabled={isBusy} onClick={sendWith('REPLACE')}>
                  Replace the earlier file
                </Button>
              )}
            </>
          )}
          {!seen.receipt.applied && <Button onClick={() => setSeen(undefined)}>Back</Button>}
        </div>
      )}
    </Dialog>
  );
}
