import {
  Args,
  Field,
  ID,
  Mutation,
  Query,
  registerEnumType,
  ResolveField,
  type ReturnTypeFuncValue,
} from '@nestjs/graphql';

// These take the description as a required argument, so nothing enters the schema without one.

/** A field that is never null. */
export function Has(
  type: ReturnTypeFuncValue,
  description: string,
  defaultValue?: unknown,
): PropertyDecorator {
  return Field(() => type, { description, defaultValue });
}

/** A field that may be null or left out. */
export function MayHave(type: ReturnTypeFuncValue, description: string): PropertyDecorator {
  return Field(() => type, { description, nullable: true });
}

/** `complexity` is what a field adds to a query's cost, if not 1. */
interface FieldOptions {
  readonly nullable?: boolean;
  readonly complexity?: number;
}

/** A field that is worked out only when it is asked for. */
export function Resolves(
  type: ReturnTypeFuncValue,
  description: string,
  options?: FieldOptions,
): MethodDecorator {
  return ResolveField(() => type, { description, ...options });
}

/** A field of `Query`. */
export function Answers(
  type: ReturnTypeFuncValue,
  description: string,
  options?: FieldOptions,
): MethodDecorator {
  return Query(() => type, { description, ...options });
}

/** A field of `Mutation`. An InputError that it throws becomes its result, as an InputFailure. */
export function Changes(type: ReturnTypeFuncValue, description: string): MethodDecorator {
  return Mutation(() => type, { description });
}

/** An argument that is never null. */
export function Arg(name: string, type: ReturnTypeFuncValue, description: string): ParameterDecorator {
  return Args(name, { type: () => type, description });
}

/** An argument that may be null or left out. */
export function OptionalArg(
  name: string,
  type: ReturnTypeFuncValue,
  description: string,
): ParameterDecorator {
  return Args(name, { type: () => type, description, nullable: true });
}

export const TwinArg = Arg('twin', ID, "The twin's id.");
export const ByArg = OptionalArg('by', String, 'Who is doing this, for the audit trail.');

/** An enum over the core's own words: `warehouse-out` travels as `WAREHOUSE_OUT`. */
export function enumOf<Value extends string>(
  name: string,
  description: string,
  meanings: Record<Value, string>,
): object {
  const nameOf = (value: string): string => value.toUpperCase().replaceAll('-', '_');
  const entries = Object.entries<string>(meanings);
  const values = Object.fromEntries(entries.map(([value]) => [nameOf(value), value]));
  const valuesMap = Object.fromEntries(
    entries.map(([value, text]) => [nameOf(value), { description: text }]),
  );
  registerEnumType(values, { name, description, valuesMap });
  return values;
}
