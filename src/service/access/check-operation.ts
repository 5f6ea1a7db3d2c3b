import {
  type DocumentNode,
  type ExecutionArgs,
  getNullableType,
  getOperationAST,
  isListType,
  Kind,
  OperationTypeNode,
  type SelectionNode,
  type SelectionSetNode,
} from 'graphql';
import { type ComplexityEstimator, getComplexity } from 'graphql-query-complexity';
import { formatNumber } from '../../format.js';
import type { Role } from './gate.js';
import { LIMITS } from './limits.js';
import { Refusal } from './refusal.js';

/** What a list without a `first` argument, such as a route's stops, is taken to hold. */
const UNPAGED_LENGTH = 5;
/** So that one request cannot queue thousands of solves. */
const MUTATION_COST = 1000;

/** The list of twins is costed by the twins that exist, so that a small site need not page it. */
function fieldCosts(twinCount: number): ComplexityEstimator {
  return ({ type, field, args, childComplexity }) => {
    const own = Number(field.extensions.complexity ?? (type.name === 'Mutation' ? MUTATION_COST : 1));
    if (typeof args.first === 'number') {
      const length = Math.min(args.first, field.name === 'twins' ? twinCount : Infinity);
      return own + Math.max(0, length) * childComplexity;
    }
    const isUnpaged = field.name !== 'nodes' && isListType(getNullableType(field.type));
    return own + (isUnpaged ? UNPAGED_LENGTH : 1) * childComplexity;
  };
}

/** Throws a Refusal unless `role` may run the operation, which must have passed validation. */
export async function checkOperation(
  role: Role,
  request: ExecutionArgs,
  countTwins: () => Promise<number>,
): Promise<void> {
  const { document, operationName } = request;
  const operation = getOperationAST(document, operationName);
  if (!operation) throw new Refusal('BAD_REQUEST', 'operationName must name one operation of the document.');
  if (operation.operation === OperationTypeNode.MUTATION && role !== 'operator') {
    throw new Refusal('FORBIDDEN', "A mutation needs an operator's token.");
  }
  const depth = depthOf(document, operation.selectionSet);
  if (depth > LIMITS.queryDepth) {
    throw new Refusal(
      'TOO_DEEP',
      `The query is ${depth} fields deep, and the limit is ${LIMITS.queryDepth}.`,
    );
  }
  if (costOf(request, Infinity) <= LIMITS.queryCost) return;
  const cost = costOf(request, await countTwins());
  if (cost > LIMITS.queryCost) {
    const figures = `costs ${formatNumber(cost)}, and the limit is ${formatNumber(LIMITS.queryCost)}`;
    throw new Refusal('TOO_COSTLY', `The query ${figures}. Ask for smaller pages or fewer fields.`);
  }
}

function costOf(
  { schema, document, operationName, variableValues }: ExecutionArgs,
  twinCount: number,
): number {
  try {
    return getComplexity({
      schema,
      query: document,
      operationName: operationName ?? undefined,
      variables: variableValues ?? {},
      estimators: [fieldCosts(twinCount)],
    });
  } catch (error) {
    // It reads the variables, and gives up on fragments that multiply without end.
    throw new Refusal('BAD_REQUEST', (error as Error).message);
  }
}

function depthOf(document: DocumentNode, root: SelectionSetNode): number {
  const fragments = new Map(
    document.definitions
      .filter((each) => each.kind === Kind.FRAGMENT_DEFINITION)
      .map(({ name, selectionSet }) => [name.value, selectionSet]),
  );
  const known = new Map<SelectionSetNode, number>();
  const ofSelection = (selection: SelectionNode): number => {
    if (selection.kind === Kind.FRAGMENT_SPREAD) return ofSet(fragments.get(selection.name.value));
    if (selection.kind === Kind.INLINE_FRAGMENT) return ofSet(selection.selectionSet);
    return 1 + ofSet(selection.selectionSet);
  };
  const ofSet = (set: SelectionSetNode | undefined): number => {
    if (!set) return 0;
    if (!known.has(set)) known.set(set, Math.max(...set.selections.map(ofSelection)));
    return known.get(set)!;
  };
  return ofSet(root);
}
