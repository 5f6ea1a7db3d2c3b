// The library: no Nest, Kafka or database is loaded. What is exported here keeps working in later releases.

export { type Fault, InputError } from './input-error.js';

// Networks and demand
export type { DemandLaw } from './demand/law.js';
export { readDemand, readScenarios } from './files/read-demand.js';
export { type NetworkOptions, readNetwork } from './files/read-network.js';
export type { Costs } from './network/costs.js';
export { generateNetwork } from './network/generate.js';
export type { Network } from './network/network.js';
export { parseNetwork } from './network/parse.js';
export type { NetworkSpec } from './network/spec.js';
export type { Variant } from './network/variant.js';

// Solving
export type { PlanFile } from './files/plan-file.js';
export { solve, type SolveOptions } from './runtime/solve.js';

// Policies
export type { DayConditions, Outlook, WaitingOrder } from './network/outlook.js';
export type { Route } from './network/route.js';
export { policyNamed } from './policies/index.js';
export type { LoadedRoute, Substitution } from './twin/dispatch.js';
export type { Plan } from './twin/plan.js';
export type { Counters, OrderLine, OrderReason, PlanningContext, Policy } from './twin/policy.js';

// Simulating
export { type SimulatedLedgerDay, simulateDays, type SimulationOptions } from './stress/simulate-days.js';
export type { Shock } from './stress/shock.js';
export type { Kpis } from './twin/kpis.js';
export type { LedgerEntry } from './twin/ledger.js';
