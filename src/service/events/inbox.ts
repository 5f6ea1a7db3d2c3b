import { Inject, Injectable } from '@nestjs/common';
import { InputError } from '../../input-error.js';
import type { Network } from '../../network/network.js';
import { checkEvent } from '../../twin/check-event.js';
import { parseEvent, type TwinEvent, twinOfEvent } from '../../twin/events.js';
import { mapInTurns } from '../in-turns.js';
import { queueAdvance } from '../jobs/queue.js';
import { Metrics } from '../monitoring/metrics.js';
import { Database } from '../store/database.js';
import { eventBody } from '../store/documents.js';
import { Networks, unknownTwin } from '../twins/networks.js';
import { decode, MAX_EVENT_BYTES, type Outcome, oversized, refusal, type Refusal } from './refusal.js';

interface Addressed {
  readonly twin: string;
  readonly json: unknown;
}

interface Recipient {
  readonly network: Network;
  readonly closedDay: number;
}

/** A well-formed event for a twin that exists. */
interface Candidate {
  readonly event: TwinEvent;
  readonly key: string;
  readonly body: string;
  /** Why it cannot be applied now. It may still be a copy of one that was, long ago. */
  readonly misfit?: Refusal;
}

interface EventKey {
  readonly twinId: string;
  readonly id: string;
}

/** An id has no control characters, so no two pairs give the same text. */
const keyOf = ({ twinId, id }: EventKey): string => `${twinId}\n${id}`;
const isRefusal = (value: object): value is Refusal => 'status' in value;

/** The one way in for events, from the bus or the API. A batch of any size costs the same few statements. */
@Injectable()
export class Inbox {
  constructor(
    @Inject(Database) private readonly database: Database,
    @Inject(Networks) private readonly networks: Networks,
    @Inject(Metrics) private readonly metrics: Metrics,
  ) {}

  /** Takes unchecked JSON values, and says what became of each. Throws only if the database is away. */
  async report(values: readonly unknown[]): Promise<Outcome[]> {
    return this.admit(await mapInTurns(values, measure));
  }

  /** The same for messages as the bus carries them. */
  async receive(payloads: readonly Uint8Array[]): Promise<Outcome[]> {
    return this.admit(await mapInTurns(payloads, decode));
  }

  private async admit(decoded: readonly ({ json: unknown } | Refusal)[]): Promise<Outcome[]> {
    const addressed = decoded.map((each) => (isRefusal(each) ? each : address(each.json)));
    const recipients = await this.recipients(addressed.flatMap((each) => each.twin ?? []));
    const examined = await mapInTurns(addressed, (each) =>
      isRefusal(each) ? each : examine(each, recipients.get(each.twin)),
    );
    const candidates = examined.filter((each): each is Candidate => !isRefusal(each));

    const inserted = await this.insertNew(candidates);
    const bodies = await this.storedBodies(candidates.filter((each) => !inserted.has(each)));
    // After the commit, so the job sees the events; for duplicates too, in case a crash came between the two.
    await queueAdvance(this.database, [...recipients.keys()]);

    const outcomes = examined.map((each): Outcome => {
      if (isRefusal(each)) return each;
      return inserted.has(each) ? { status: 'stored' } : compare(each, bodies.get(each.key));
    });
    this.metrics.countEvents(outcomes);
    return outcomes;
  }

  private async recipients(ids: readonly string[]): Promise<Map<string, Recipient>> {
    const twins = await this.database.twin.findMany({
      where: { id: { in: [...new Set(ids)] } },
      select: { id: true, instance: true, day: true },
    });
    const recipients = new Map<string, Recipient>();
    for (const twin of twins)
      recipients.set(twin.id, { network: await this.networks.of(twin), closedDay: twin.day });
    return recipients;
  }

  /** Inserts the first candidate under each new id, and returns those. */
  private async insertNew(candidates: readonly Candidate[]): Promise<Set<Candidate>> {
    const firsts = new Map<string, Candidate>();
    for (const each of candidates) if (!each.misfit && !firsts.has(each.key)) firsts.set(each.key, each);
    if (firsts.size === 0) return new Set();
    const rows = [...firsts.values()].map(({ event: { twin, id, day, type }, body }) => ({
      twin,
      id,
      day,
      type,
      body,
    }));
    // In key order, so that two planners that insert the same events cannot deadlock.
    const inserted = await this.database.$queryRaw<EventKey[]>`
      INSERT INTO "Event" ("twinId", id, day, type, body)
      SELECT * FROM json_to_recordset(${JSON.stringify(rows)}::json)
        AS given (twin text, id text, day int, type text, body text)
      ORDER BY twin COLLATE "C", id COLLATE "C"
      ON CONFLICT DO NOTHING
      RETURNING "twinId", id`;
    return new Set(inserted.map((row) => firsts.get(keyOf(row))!));
  }

  private async storedBodies(candidates: readonly Candidate[]): Promise<Map<string, string>> {
    if (candidates.length === 0) return new Map();
    const keys = JSON.stringify(candidates.map(({ event }) => ({ twinId: event.twin, id: event.id })));
    const rows = await this.database.$queryRaw<(EventKey & { body: string })[]>`
      SELECT "twinId", id, body
      FROM json_to_recordset(${keys}::json) AS given ("twinId" text, id text) JOIN "Event" USING ("twinId", id)`;
    return new Map(rows.map((row) => [keyOf(row), row.body]));
  }
}

/** Size comes first: checking an event takes a hundred times its size in memory, if all of it is wrong. */
function measure(json: unknown): { json: unknown } | Refusal {
  return Buffer.byteLength(JSON.stringify(json) ?? '') > MAX_EVENT_BYTES ? oversized() : { json };
}

function address(json: unknown): Addressed | Refusal {
  try {
    return { twin: twinOfEvent(json), json };
  } catch (error) {
    return refusal('malformed', error);
  }
}

function examine({ twin, json }: Addressed, recipient: Recipient | undefined): Candidate | Refusal {
  if (!recipient) return refusal('unknown-twin', unknownTwin(twin), twin);
  let event: TwinEvent;
  try {
    event = parseEvent(json, recipient.network.calendar);
  } catch (error) {
    return refusal('malformed', error, twin);
  }
  const candidate = { event, key: keyOf({ twinId: twin, id: event.id }), body: eventBody(event) };
  try {
    checkEvent(recipient.network, recipient.closedDay, event);
    return candidate;
  } catch (error) {
    return { ...candidate, misfit: refusal('invalid', error, twin) };
  }
}

/** Parsing puts fields in one order and dates as days, so the same event always has the same body. */
function compare({ event, body, misfit }: Candidate, storedBody: string | undefined): Outcome {
  if (body === storedBody) return { status: 'duplicate' };
  if (misfit) return misfit;
  const message = `${JSON.stringify(event.id)} was used for an event with other content`;
  return refusal('conflict', new InputError('The event is refused.', [{ where: 'id', message }]), event.twin);
}
