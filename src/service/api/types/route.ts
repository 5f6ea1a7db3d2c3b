import { Float, Int, ObjectType } from '@nestjs/graphql';
import { Has, MayHave } from './fields.js';
import { Part, Site } from './network.js';

@ObjectType({ description: 'Units of one part.' })
export class Load {
  @Has(Part, 'The part.')
  part!: Part;
  @Has(Float, 'Whole units.')
  quantity!: number;
}

@ObjectType({ description: 'A visit. The vehicle drops, then picks up.' })
export class Stop {
  @Has(Site, 'The depot.')
  depot!: Site;
  @MayHave([Load], 'What is unloaded. Null while the route has no loads.')
  drop!: Load[] | null;
  @MayHave(
    [Load],
    'What is taken on for a later stop, or for the warehouse. Null while the route has no loads.',
  )
  pickUp!: Load[] | null;
  @MayHave(Float, 'Room in use on arrival, in the unit of `Part.size`. Null while the route has no loads.')
  arrivingLoad!: number | null;
}

@ObjectType({ description: "One vehicle's trip from the warehouse and back." })
export class Route {
  @Has(Int, 'The vehicle, counted from 1.')
  vehicle!: number;
  @Has(Float, 'Km there and back. In a plan, on undisrupted roads.')
  km!: number;
  @Has([Stop], 'In driving order.')
  stops!: Stop[];
  @MayHave([Load], 'What it brings back to the warehouse. Null while the route has no loads.')
  returning!: Load[] | null;
}
