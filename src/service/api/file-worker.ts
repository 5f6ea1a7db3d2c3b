import {
  exportFile,
  type ExportedFile,
  type ExportFormat,
  type ExportKind,
  type ExportSource,
} from '../../files/exports/index.js';
import type { InputFile } from '../../files/input-file.js';
import { editNetwork } from '../../files/live/edit-network.js';
import { type DayFile, type DayFileOrder, readDayFile } from '../../files/live/read-day-file.js';
import { templateSheets } from '../../files/network/template.js';
import { networkFromFiles } from '../../files/read-network.js';
import type { Reading, ReadingOptions } from '../../files/reading-options.js';
import { workbookBytes } from '../../files/sheets/write-sheets.js';
import { stressCsv } from '../../files/stress/csv.js';
import { type Fault, InputError } from '../../input-error.js';
import type { Network } from '../../network/network.js';
import type { NetworkSpec } from '../../network/spec.js';
import type { StudyReport } from '../../stress/summary.js';
import { arrived, leaving } from './crossing.js';

/** What a reader has to say besides its result. */
interface Remarks {
  readonly warnings: Fault[];
  readonly readings: Reading[];
}

function listen(): [Remarks, Pick<ReadingOptions, 'onWarning' | 'onRead'>] {
  const remarks: Remarks = { warnings: [], readings: [] };
  return [
    remarks,
    { onWarning: (each) => remarks.warnings.push(each), onRead: (each) => remarks.readings.push(each) },
  ];
}

const TASKS = {
  async readNetwork(upload: {
    files: InputFile[];
    history?: InputFile;
    inStock?: InputFile;
    earlier?: NetworkSpec;
    options: ReadingOptions;
  }): Promise<Remarks & { network: Network }> {
    const { files, options, ...sources } = upload;
    const [remarks, listeners] = listen();
    return { network: await networkFromFiles(files, { ...options, ...sources, ...listeners }), ...remarks };
  },

  async readDayFile(order: DayFileOrder): Promise<Remarks & { file: DayFile }> {
    const [remarks, listeners] = listen();
    return { file: await readDayFile({ ...order, options: { ...order.options, ...listeners } }), ...remarks };
  },

  editNetwork({ spec, changes }: { spec: NetworkSpec; changes: unknown }): Remarks & { network: Network } {
    const [remarks, listeners] = listen();
    return { network: editNetwork(spec, changes, listeners), ...remarks };
  },

  export(order: { kind: ExportKind; format: ExportFormat; source: ExportSource }): Promise<ExportedFile> {
    return exportFile(order.kind, order.format, order.source);
  },

  async template(): Promise<ExportedFile> {
    const contentType = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';
    return { name: 'network.xlsx', contentType, bytes: await workbookBytes(templateSheets()) };
  },

  async stressReport({
    report,
    format,
  }: {
    report: StudyReport;
    format: 'html' | 'csv' | 'json';
  }): Promise<ExportedFile> {
    const writers = {
      html: async () => (await import('../../files/stress/html.js')).stressHtml(report),
      csv: () => stressCsv(report),
      json: () => JSON.stringify(report),
    };
    const contentType = `${format === 'json' ? 'application' : 'text'}/${format}; charset=utf-8`;
    return { name: `stress.${format}`, contentType, bytes: Buffer.from(await writers[format]()) };
  },
};

export type FileTasks = typeof TASKS;

/** An error loses its class between threads, so a refusal travels as data. */
export type Answer = { value: unknown } | { refusal: Pick<InputError, 'summary' | 'faults'> };

export default async function run({
  task,
  input,
}: {
  task: keyof FileTasks;
  input: unknown;
}): Promise<Answer> {
  try {
    return { value: leaving(await TASKS[task](arrived(input) as never)) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { refusal: { summary: error.summary, faults: error.faults } };
  }
}
