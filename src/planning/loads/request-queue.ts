/** Where a float's last 32 bits lie on this machine. */
const LOW_WORD = new Uint32Array(Float64Array.of(1).buffer)[0] === 0 ? 0 : 1;

/** A depot asks to have `units` of a part in stock, each worth `value`. Arrays are by request, the highest priority first. */
export interface Requests {
  readonly depot: Int32Array;
  readonly part: Int32Array;
  readonly units: Float64Array;
  readonly value: Float64Array;
}

const FIELDS = 5;

/** Collects requests and puts them in order. A catalogue's day has a hundred thousand, so they are not objects. */
export class RequestQueue {
  private count = 0;
  private fields = new Float64Array(64 * FIELDS);

  add(priority: number, depot: number, part: number, units = 0, value = 0): void {
    let at = FIELDS * this.count++;
    if (at === this.fields.length) {
      const larger = new Float64Array(4 * at);
      larger.set(this.fields);
      this.fields = larger;
    }
    const { fields } = this;
    fields[at++] = priority;
    fields[at++] = depot;
    fields[at++] = part;
    fields[at++] = units;
    fields[at] = value;
  }

  /** Each priority's last bits are replaced by its request's number, so that the native sort can carry that along. */
  inOrder(): Requests {
    const { count, fields } = this;
    const keys = new Float64Array(count);
    const words = new Int32Array(keys.buffer);
    for (let request = 0; request < count; request++) {
      keys[request] = fields[FIELDS * request];
      words[2 * request + LOW_WORD] = count - request;
    }
    keys.sort().reverse();
    const [depot, part] = [new Int32Array(count), new Int32Array(count)];
    const [units, value] = [new Float64Array(count), new Float64Array(count)];
    for (let place = 0; place < count; place++) {
      const at = FIELDS * (count - words[2 * place + LOW_WORD]);
      depot[place] = fields[at + 1];
      part[place] = fields[at + 2];
      units[place] = fields[at + 3];
      value[place] = fields[at + 4];
    }
    return { depot, part, units, value };
  }
}
