import {
  exportFile,
  type ExportedFile,
  type ExportFormat,
  type ExportKind,
  type ExportSource,
} from '../../files/exports/index.js';
import type { InputFile } from '../../files/input-file.js';
import { templateSheets } from '../../files/network/template.js';
import { networkFromFiles } from '../../files/read-network.js';
import type { Reading, ReadingOptions } from '../../files/reading-options.js';
import { workbookBytes } from '../../files/sheets/write-sheets.js';
import { stressCsv } from '../../files/stress/csv.js';
import { type Fault, InputError } from '../../input-error.js';
import type { Network } from '../../network/network.js';
import type { NetworkSpec } from '../../network/spec.js';
import type { StudyReport } from '../../stress/summary.js';

const TASKS = {
  async readNetwork(upload: {
    files: InputFile[];
    history?: InputFile;
    earlier?: NetworkSpec;
    options: ReadingOptions;
  }): Promise<{ network: Network; warnings: Fault[]; readings: Reading[] }> {
    const warnings: Fault[] = [];
    const readings: Reading[] = [];
    const options = {
      ...upload.options,
      history: upload.history,
      earlier: upload.earlier,
      onRead: (each: Reading) => readings.push(each),
      onWarning: (each: Fault) => warnings.push(each),
    };
    return { network: await networkFromFiles(upload.files, options), warnings, readings };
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

export default async function run({ task, input }: { task: keyof FileTasks; input: never }): Promise<Answer> {
  try {
    return { value: await TASKS[task](input) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { refusal: { summary: error.summary, faults: error.faults } };
  }
}
