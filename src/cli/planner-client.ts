import { userInfo } from 'node:os';
import { createInterface } from 'node:readline/promises';
import { type Command, Option } from 'commander';
import { type Fault, InputError } from '../input-error.js';

const TIMEOUT_MS = 300_000;

export interface PlannerFlags {
  readonly url: string;
}

export interface ChangeFlags extends PlannerFlags {
  readonly by?: string;
}

export interface PreviewFlags extends ChangeFlags {
  readonly preview?: boolean;
  readonly yes?: boolean;
}

export const urlOption = (): Option =>
  new Option('--url <url>', "the planner's address").default(`http://127.0.0.1:${process.env.PORT ?? 3000}`);

export const byOption = (): Option =>
  new Option('--by <name>', 'whom the journal names').default(userName(), 'your user name');

export const yesOption = (): Option => new Option('-y, --yes', 'do not ask first; only a terminal is asked');

/** Adds the flags that are `PreviewFlags`. */
export function withPreviewOptions(command: Command): Command {
  return command
    .option('--preview', 'only show what would change')
    .addOption(yesOption())
    .addOption(byOption())
    .addOption(urlOption());
}

function userName(): string | undefined {
  try {
    return userInfo().username;
  } catch {
    // A container may run under a user id that has no name.
    return undefined;
  }
}

/** SPARETWIN_TOKEN goes with it. Throws an InputError if no planner answers. */
export function request({ url }: PlannerFlags, path: string, body?: object): Promise<Response> {
  const token = process.env.SPARETWIN_TOKEN;
  return fetch(url.replace(/\/$/, '') + path, {
    ...(body && { method: 'POST', body: JSON.stringify(body) }),
    headers: {
      ...(body && { 'content-type': 'application/json' }),
      ...(token && { authorization: `Bearer ${token}` }),
    },
    signal: AbortSignal.timeout(TIMEOUT_MS),
  }).catch(() => {
    throw new InputError(`No planner answers at ${url}. Start one, or give its address with --url.`);
  });
}

export function refusalOf({ status }: Response, text: string): InputError {
  return new InputError(`The planner answered ${status}: ${text.slice(0, 500)}`);
}

export async function ask<Data>(flags: PlannerFlags, query: string, variables: object): Promise<Data> {
  const response = await request(flags, '/graphql', { query, variables });
  if (!response.headers.get('content-type')?.includes('json'))
    throw refusalOf(response, await response.text());
  const { data, errors } = (await response.json()) as { data?: Data; errors?: { message: string }[] };
  if (errors) throw new InputError(errors.map(({ message }) => message).join('\n'));
  if (!data) throw refusalOf(response, 'no data');
  return data;
}

/** The `fields` of a twin. */
export async function askTwin<Twin>(flags: PlannerFlags, id: string, fields: string): Promise<Twin> {
  const { twin } = await ask<{ twin: Twin | null }>(
    flags,
    `query($id: ID!) { twin(id: $id) { ${fields} } }`,
    { id },
  );
  if (!twin) throw new InputError(`The planner has no twin ${JSON.stringify(id)}.`);
  return twin;
}

/** A mutation's field, with the GraphQL type of each argument and what to select of its success. */
export interface Mutation {
  readonly field: string;
  readonly types: Readonly<Record<string, string>>;
  readonly selection: string;
}

/** Throws an InputFailure as an InputError. */
export async function mutate<Result>(
  flags: PlannerFlags,
  { field, types, selection }: Mutation,
  args: object,
): Promise<Result> {
  const names = Object.keys(types);
  const query = `mutation(${names.map((name) => `$${name}: ${types[name]}`).join()}) {
    result: ${field}(${names.map((name) => `${name}: $${name}`).join()}) {
      ${selection} ... on InputFailure { failure: message faults { where message } }
    }
  }`;
  const { result } = await ask<{ result: Result & { failure?: string; faults: Fault[] } }>(
    flags,
    query,
    args,
  );
  if (result.failure !== undefined) throw new InputError(result.failure, result.faults);
  return result;
}

/** `day-first` travels as `DAY_FIRST`. */
export const enumValue = (word: string | undefined): string | undefined =>
  word?.toUpperCase().replaceAll('-', '_');

/** Whether to go on after a preview. A script is not asked. */
export async function goesAhead({ preview, yes }: PreviewFlags, question: string): Promise<boolean> {
  if (preview) return false;
  if (yes || !process.stdin.isTTY) return true;
  const terminal = createInterface(process.stdin, process.stderr);
  const answer = await terminal.question(`${question} [y/N] `).catch(() => 'no');
  terminal.close();
  return /^y(es)?$/i.test(answer.trim());
}
