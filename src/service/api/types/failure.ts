import type { Type } from '@nestjs/common';
import { createUnionType, Int, ObjectType } from '@nestjs/graphql';
import { Has, MayHave } from './fields.js';

@ObjectType({ description: 'One thing that is wrong or doubtful in the input.' })
export class Fault {
  @Has(String, 'A field such as `sites[2].lat`, or a place such as `items.csv, row 4, column C (stock)`.')
  where!: string;
  @Has(String, 'The cause.')
  message!: string;
  @MayHave(String, 'The uploaded file that it is in.')
  file?: string;
  @MayHave(String, "The workbook's sheet.")
  sheet?: string;
  @MayHave(Int, 'The row, counted from 1 as a spreadsheet shows it.')
  row?: number;
  @MayHave(String, "The column's letters, as a spreadsheet shows them.")
  column?: string;
}

@ObjectType({ description: 'The mutation was refused because of its input, and changed nothing.' })
export class InputFailure {
  @Has(String, 'What was refused, in a sentence.')
  message!: string;
  @Has([Fault], 'The faults, up to 1,000. Empty when the message says it all.')
  faults!: Fault[];
  @Has(Int, 'How many faults were found.')
  faultCount!: number;
}

/** The union of a mutation's `success` and InputFailure. */
export function resultType(name: string, success: Type): object {
  return createUnionType({
    name,
    description: `${success.name}, or why the mutation was refused.`,
    types: () => [success, InputFailure],
    resolveType: (value) => (value instanceof InputFailure ? InputFailure : success),
  }) as object;
}
