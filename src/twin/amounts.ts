/** Amounts for the few cells, or parts, that have one. */
export class Amounts extends Map<number, number> {
  of(key: number): number {
    return this.get(key) ?? 0;
  }

  add(key: number, amount: number): void {
    if (amount !== 0) this.set(key, this.of(key) + amount);
  }

  /** Takes up to `limit` off, and returns how much. */
  take(key: number, limit: number): number {
    const taken = Math.min(limit, this.of(key));
    this.add(key, -taken);
    return taken;
  }

  /** Those above 0, by key: the same figures then give the same sum, in whatever order they came. */
  inOrder(): [key: number, amount: number][] {
    return [...this].filter(([, amount]) => amount > 0).sort(([a], [b]) => a - b);
  }

  total(): number {
    return this.inOrder().reduce((sum, [, amount]) => sum + amount, 0);
  }
}
