import { Inject, Injectable } from '@nestjs/common';
import { InputError } from '../../input-error.js';
import type { Network } from '../../network/network.js';
import { parseNetwork } from '../../network/parse.js';
import { idSchema } from '../../network/spec.js';
import { Database } from '../store/database.js';
import { read } from '../store/documents.js';
import { Notices } from '../store/notices.js';

export function unknownTwin(id: string): InputError {
  return new InputError(`There is no twin ${JSON.stringify(id)}.`);
}

/** Which twin, and which of the twins that have had that id. */
export interface TwinKey {
  readonly id: string;
  readonly instance: string;
}

/** Throws an InputError if there is no such twin. */
export async function findTwin(database: Database, id: string): Promise<TwinKey & { day: number }> {
  const select = { id: true, instance: true, day: true };
  const twin = idSchema.safeParse(id).success && (await database.twin.findUnique({ where: { id }, select }));
  if (!twin) throw unknownTwin(id);
  return twin;
}

/** Each twin's network, parsed once. A twin's network never changes. */
@Injectable()
export class Networks {
  private readonly parsed = new Map<string, { instance: string; network: Network }>();

  constructor(
    @Inject(Database) private readonly database: Database,
    @Inject(Notices) notices: Notices,
  ) {
    notices.on((notice) => {
      if (notice.kind === 'twin-changed' && notice.removed) this.parsed.delete(notice.twin);
    });
  }

  async of({ id, instance }: TwinKey): Promise<Network> {
    const known = this.parsed.get(id);
    if (known?.instance === instance) return known.network;
    const row = await this.database.twin.findUnique({ where: { id, instance }, select: { network: true } });
    if (!row) throw unknownTwin(id);
    const network = parseNetwork(read(row, 'network'));
    this.parsed.set(id, { instance, network });
    return network;
  }

  async byId(id: string): Promise<Network> {
    return this.of(await findTwin(this.database, id));
  }
}
