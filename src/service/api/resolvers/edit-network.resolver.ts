import { ID, Resolver } from '@nestjs/graphql';
import { TwinUpdates } from '../../twins/updates.js';
import { FilePool } from '../file-pool.js';
import { TwinReads } from '../reads/twin-reads.js';
import { Arg, Changes, OptionalArg } from '../types/fields.js';
import { JsonScalar } from '../types/scalars.js';
import { type TwinUpdated, UpdateTwinResult } from '../types/update.js';
import { updateView } from '../views/update.js';

@Resolver()
export class EditNetworkResolver {
  constructor(
    private readonly twins: TwinReads,
    private readonly updates: TwinUpdates,
    private readonly files: FilePool,
  ) {}

  @Changes(UpdateTwinResult, 'As `updateTwin`, for a few fields and rows in place of the whole network.')
  async editNetwork(
    @Arg('twin', ID, "The twin's id.") id: string,
    @Arg('changes', JsonScalar, 'A network in JSON, cut down to the fields and rows that differ.')
    changes: unknown,
    @OptionalArg('preview', Boolean, 'Only say what differs.') preview?: boolean | null,
    @OptionalArg('by', String, 'Who changes it.') by?: string | null,
  ): Promise<TwinUpdated> {
    const { spec } = (await this.twins.get(id)).network;
    const { network, warnings } = await this.files.run('editNetwork', { spec, changes });
    const differences = await this.updates.update(
      id,
      { network },
      { preview: preview ?? false, by: by ?? undefined },
    );
    return updateView(await this.twins.get(id), differences, preview ?? false, warnings);
  }
}
