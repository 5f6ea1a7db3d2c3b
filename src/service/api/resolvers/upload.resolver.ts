import { Resolver } from '@nestjs/graphql';
import { DayFiles } from '../../day-files/day-files.js';
import { dayOf } from '../arguments.js';
import { FilePool } from '../file-pool.js';
import { TwinReads } from '../reads/twin-reads.js';
import { type FileReceipt, SendFileInput, SendFileResult } from '../types/day-file.js';
import { Arg, Changes } from '../types/fields.js';
import { decode, readingOptionsOf } from '../uploads.js';
import { faultViews } from '../views/fault.js';
import { dated } from '../views/network.js';

@Resolver()
export class UploadResolver {
  constructor(
    private readonly twins: TwinReads,
    private readonly files: FilePool,
    private readonly dayFiles: DayFiles,
  ) {}

  @Changes(
    SendFileResult,
    'Take in sales, counts, receipts or purchase orders. The same file twice counts once.',
  )
  async sendFile(@Arg('input', SendFileInput, 'The file.') input: SendFileInput): Promise<FileReceipt> {
    const { id, day, network } = await this.twins.get(input.twin);
    const { sites, parts, calendar } = network;
    const { file, warnings, readings } = await this.files.run('readDayFile', {
      file: decode(input.file, 'file'),
      network: { sites: [...sites], parts: [...parts], calendar },
      openDay: day + 1,
      kind: input.kind ?? undefined,
      site: input.site ?? undefined,
      day: dayOf(network, input.day),
      options: readingOptionsOf(input.reading),
    });
    const { preview, earlier, by } = input;
    const taken = await this.dayFiles.send(id, network, file, {
      preview,
      earlier: earlier ?? undefined,
      by: by ?? undefined,
    });
    return {
      applied: !preview,
      kind: file.kind,
      overlap: taken.overlap,
      batches: taken.batches.map((batch) => ({
        ...batch,
        ...dated(network, batch.day),
        site: sites[network.siteIndex.get(batch.site)!],
      })),
      setAside: faultViews(taken.setAside),
      leftOut: faultViews(file.leftOut),
      warnings: faultViews(warnings),
      readings,
    };
  }
}
