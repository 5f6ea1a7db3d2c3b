import { pipeline } from 'node:stream/promises';
import { Controller, Get, Param, Query, Res } from '@nestjs/common';
import type { Response } from 'express';
import { z } from 'zod';
import { EXPORT_FORMATS, EXPORT_KINDS } from '../../files/exports/index.js';
import { parseInput } from '../../input-error.js';
import { Database } from '../store/database.js';
import { ledgerLines } from '../twins/verify.js';
import { Exports } from './exports.js';
import { TwinReads } from './reads/twin-reads.js';

const orderSchema = z.object({
  kind: z.enum(EXPORT_KINDS),
  format: z.enum(EXPORT_FORMATS),
  day: z
    .string()
    .transform((text) => (/^\d+$/.test(text) ? Number(text) : text))
    .optional(),
  supplier: z.string().optional(),
  order: z.string().optional(),
});

/** Downloads for programs that would rather not speak GraphQL. */
@Controller('exports/:twin')
export class ExportsController {
  constructor(
    private readonly database: Database,
    private readonly twins: TwinReads,
    private readonly exports: Exports,
  ) {}

  @Get('ledger.jsonl')
  async ledger(@Param('twin') id: string, @Res() response: Response): Promise<void> {
    const lines = ledgerLines(this.database, (await this.twins.get(id)).id);
    await pipeline(lines, response.attachment('ledger.jsonl').type('application/jsonl'));
  }

  @Get(':kind.:format')
  async file(
    @Param() path: Record<string, string>,
    @Query() query: Record<string, unknown>,
    @Res() response: Response,
  ): Promise<void> {
    const { kind, format, day, ...only } = parseInput(
      orderSchema,
      { ...query, ...path },
      'There is no such export.',
    );
    const { name, contentType, bytes } = await this.exports.file(
      await this.twins.get(path.twin),
      kind,
      format,
      day,
      only,
    );
    response.attachment(name).type(contentType).send(Buffer.from(bytes));
  }
}
