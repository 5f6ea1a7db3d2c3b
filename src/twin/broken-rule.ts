/** A policy asked for something that the rules of a day do not allow. */
export class BrokenRule extends Error {
  override readonly name = 'BrokenRule';

  constructor(day: number, fault: string) {
    super(`Day ${day}: ${fault}.`);
  }
}
