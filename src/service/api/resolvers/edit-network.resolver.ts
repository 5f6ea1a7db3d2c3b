import { ID, Resolver } from '@nestjs/graphql';
import { TwinUpdates } from '../../twins/updates.js';
import { FilePool } from '../file-pool.js';
import { TwinReads } from '../reads/twin-reads.js';
import { Arg, Changes, OptionalArg } from '../types/fields.js';
import { JsonScalar } from '../types/scalars.js';
import { MAX_DIFFERENCES, type TwinUpdated, UpdateTwinResult } from '../types/update.js';
import { faultViews } from '../views/fault.js';

const CHANGES =
  'A network in JSON, cut down to what differs. A row changes its namesake or is added, and null takes a field ' +
  'away. A new site or part may name another as `like`, and borrows its demand.';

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
    @Arg('changes', JsonScalar, CHANGES) changes: unknown,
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
    return {
      twin: await this.twins.get(id),
      applied: !preview && differences.length > 0,
      differences: differences.slice(0, MAX_DIFFERENCES),
      differenceCount: differences.length,
      warnings: faultViews(warnings),
    };
  }
}
