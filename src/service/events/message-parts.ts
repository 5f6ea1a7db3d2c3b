import { createHash } from 'node:crypto';
import { type Bus, type Message, MessageTooLarge, type Topic } from '../../bus/bus.js';
import { EVENT_VERSION } from '../../twin/events.js';

/** Characters of a message in each part, tried in turn. The first fits a broker's default limit. */
const PART_LENGTHS = [2 ** 19, 2 ** 16, 2 ** 13];

/** Publishes in order. A message that the topic will not take whole goes in parts. */
export async function publishAnySize(bus: Bus, topic: Topic, messages: readonly Message[]): Promise<void> {
  for (let rest = messages; rest.length > 0;) {
    const refused = await firstTooLarge(bus, topic, rest);
    if (!refused) return;
    await publishInParts(bus, topic, refused);
    rest = rest.slice(rest.indexOf(refused) + 1);
  }
}

async function publishInParts(bus: Bus, topic: Topic, message: Message): Promise<void> {
  for (const length of PART_LENGTHS.filter((each) => each < message.value.length)) {
    if (!(await firstTooLarge(bus, topic, partsOf(message, length)))) return;
  }
  throw new MessageTooLarge(message);
}

async function firstTooLarge(bus: Bus, topic: Topic, messages: readonly Message[]): Promise<Message | void> {
  try {
    await bus.publish(topic, messages);
  } catch (error) {
    if (error instanceof MessageTooLarge) return error.refused;
    throw error;
  }
}

/** They have a type of their own, so a reader that knows nothing of parts never takes one for the whole. */
export function partsOf({ key, value }: Message, length: number): Message[] {
  const { type: of, twin, day } = JSON.parse(value) as { type: string; twin: string | null; day?: number };
  const id = createHash('sha256').update(`${length} `).update(value).digest('hex');
  const texts: string[] = [];
  for (let from = 0; from < value.length; from += texts.at(-1)!.length) {
    const wouldSplitCharacter = value.codePointAt(from + length - 1)! > 0xffff;
    texts.push(value.slice(from, from + length + Number(wouldSplitCharacter)));
  }
  const envelope = { version: EVENT_VERSION, type: 'message.part', twin, of, day, id, parts: texts.length };
  return texts.map((text, at) => ({ key, value: JSON.stringify({ ...envelope, part: at + 1, text }) }));
}
