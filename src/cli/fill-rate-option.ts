import { InvalidArgumentError, Option } from 'commander';
import type { Network } from '../network/network.js';
import { targetsByCell } from '../network/service-targets.js';

/** `0.95`, `95` and `95%` are the same share. */
export function fillRateOf(text: string): number {
  const [, digits, percent] = /^\s*(\d+(?:\.\d+)?|\.\d+)\s*(%?)\s*$/.exec(text) ?? [];
  const share = percent || Number(digits) > 1 ? Number(`${digits}e-2`) : Number(digits);
  if (share > 0 && share < 1) return share;
  throw new InvalidArgumentError('Expected a fill rate above 0 and below 100%, such as 95% or 0.95.');
}

export const fillRateOption = (): Option =>
  new Option('--fill-rate <share>', 'a service target for the whole network, such as 95%').argParser(
    fillRateOf,
  );

/** The network with that target in place of its own network-wide one. Targets for a class or a depot stay. */
export function withFillRate(network: Network, fillRate: number | undefined): Network {
  if (fillRate === undefined) return network;
  const narrower = network.serviceTargets.filter((target) => (target.class ?? target.depot) !== undefined);
  const serviceTargets = [{ fillRate }, ...narrower];
  const targetOf = targetsByCell(serviceTargets, network.sites, network.parts);
  return { ...network, spec: { ...network.spec, serviceTargets }, serviceTargets, targetOf };
}
