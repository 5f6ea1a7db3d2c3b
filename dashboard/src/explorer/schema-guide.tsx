import {
  getNamedType,
  type GraphQLNamedType,
  type GraphQLSchema,
  type GraphQLType,
  isEnumType,
  isUnionType,
} from 'graphql';
import type { ReactNode } from 'react';
import { setParams, usePlace } from '../shell/location';
import { Card, Scroller } from '../ui/card';
import { Select } from '../ui/controls';

interface Member {
  readonly name: string;
  readonly description?: string | null;
  readonly type?: GraphQLType;
  readonly args?: readonly Member[];
}

function membersOf(type: GraphQLNamedType): readonly Member[] {
  if (isEnumType(type)) return type.getValues();
  if (isUnionType(type))
    return type.getTypes().map((each) => ({ name: '… on', description: each.description, type: each }));
  return 'getFields' in type ? Object.values<Member>(type.getFields()) : [];
}

/** The schema's own descriptions, a type at a time. */
export function SchemaGuide({ schema }: { schema: GraphQLSchema }): ReactNode {
  const type = schema.getType(usePlace().params.get('type') ?? '') ?? schema.getQueryType()!;
  const names = Object.keys(schema.getTypeMap())
    .filter((name) => !name.startsWith('__'))
    .sort();
  return (
    <Card
      className="schema-guide"
      title="Schema"
      actions={
        <Select
          aria-label="Type"
          options={names.map((name) => [name, name])}
          value={type.name}
          onChange={(event) => setParams({ type: event.target.value })}
        />
      }
    >
      {type.description && <p className="muted">{type.description}</p>}
      <Scroller label={`Members of ${type.name}`}>
        <ul className="stack">
          {membersOf(type).map((member, index) => (
            <Entry key={index} member={member} />
          ))}
        </ul>
      </Scroller>
    </Card>
  );
}

function Entry({ member: { name, description, type, args = [] } }: { member: Member }): ReactNode {
  return (
    <li>
      <code>
        <strong>{name}</strong>{' '}
        {type && <button onClick={() => setParams({ type: getNamedType(type).name })}>{String(type)}</button>}
      </code>
      <p className="note">{description?.replaceAll('`', '')}</p>
      {args.length > 0 && (
        <ul className="arguments">
          {args.map((argument) => (
            <Entry key={argument.name} member={argument} />
          ))}
        </ul>
      )}
    </li>
  );
}
