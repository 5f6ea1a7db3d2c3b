import './explorer.css';
import { json } from '@codemirror/lang-json';
import { graphql } from 'cm6-graphql';
import {
  buildClientSchema,
  getIntrospectionQuery,
  type GraphQLSchema,
  type IntrospectionQuery,
} from 'graphql';
import { Braces, Play, Square } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useMemo, useState } from 'react';
import { gql } from 'urql';
import { ONCE, useLive } from '../api/live';
import { setParams, usePlace } from '../shell/location';
import { Card } from '../ui/card';
import { Button, Select } from '../ui/controls';
import { Loaded, Loading, Placeholder } from '../ui/states';
import { Editor } from './editor';
import { EXAMPLES } from './examples';
import { SchemaGuide } from './schema-guide';
import { useRunner } from './use-runner';

const INTROSPECTION = gql<IntrospectionQuery, Record<string, never>>(getIntrospectionQuery());
const JSON_LANGUAGE = json();

export default function ExplorerView(): ReactNode {
  const { params } = usePlace();
  const example = EXAMPLES.find(({ name }) => name === params.get('example')) ?? EXAMPLES[0];
  const query = useLive(INTROSPECTION, {}, ONCE);
  const schema = useMemo(() => query.data && buildClientSchema(query.data), [query.data]);
  return (
    <Loaded query={query} what="the schema">
      {() => (
        <div className="explorer">
          <Workbench key={example.name} schema={schema!} example={example} twin={params.get('twin') ?? ''} />
          <SchemaGuide schema={schema!} />
        </div>
      )}
    </Loaded>
  );
}

function Workbench({
  schema,
  example,
  twin,
}: {
  schema: GraphQLSchema;
  example: (typeof EXAMPLES)[number];
  twin: string;
}): ReactNode {
  const language = useMemo(() => graphql(schema), [schema]);
  const [firstVariables] = useState(JSON.stringify({ twin }));
  const [query, setQuery] = useState(example.query);
  const [variables, setVariables] = useState(firstVariables);
  const { run, stop, isRunning, answer } = useRunner();

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    event.stopPropagation();
    if (!isRunning) run(query, variables);
  }

  return (
    <>
      <section className="card request" aria-label="Request" onKeyDownCapture={onKeyDown}>
        <div className="row apart">
          <Select
            aria-label="Example"
            options={EXAMPLES.map(({ name, title }) => [name, title])}
            value={example.name}
            onChange={(event) => setParams({ example: event.target.value })}
          />
          <Button
            look="primary"
            icon={isRunning ? Square : Play}
            onClick={isRunning ? stop : () => run(query, variables)}
          >
            {isRunning ? 'Stop' : 'Run'}
          </Button>
        </div>
        <Editor label="Operation" text={example.query} language={language} onChange={setQuery} />
        <h2>Variables</h2>
        <Editor label="Variables" text={firstVariables} language={JSON_LANGUAGE} onChange={setVariables} />
      </section>
      <Card title="Answer">
        {answer ? (
          <Editor label="Answer" text={answer} language={JSON_LANGUAGE} />
        ) : isRunning ? (
          <Loading what="the answer" />
        ) : (
          <Placeholder icon={Braces} title="Nothing has run yet">
            Ctrl+Enter runs the operation, and Ctrl+Space suggests fields.
          </Placeholder>
        )}
      </Card>
    </>
  );
}
