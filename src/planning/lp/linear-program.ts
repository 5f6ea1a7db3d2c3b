import type { Highs, Model } from './highs.js';

/** A column and its coefficient. A column may appear only once in a row. */
export type Term = readonly [column: number, coefficient: number];

/** A simplex iteration costs about this much of the search's counted work for each row. */
const WORK_PER_ROW_AND_ITERATION = 30;

/** A sparse minimisation problem, built a column and a row at a time. */
export class LinearProgram {
  private readonly colCost: number[] = [];
  private readonly colLower: number[] = [];
  private readonly colUpper: number[] = [];
  private readonly integerColumns: number[] = [];
  private readonly rowLower: number[] = [];
  private readonly rowUpper: number[] = [];
  private readonly starts = [0];
  private readonly indices: number[] = [];
  private readonly values: number[] = [];

  /** A constant added to the objective. */
  offset = 0;

  get columnCount(): number {
    return this.colCost.length;
  }

  /** Adds a continuous variable and returns its index. */
  addColumn(cost: number, upper = Infinity, lower = 0): number {
    this.colLower.push(lower);
    this.colUpper.push(upper);
    return this.colCost.push(cost) - 1;
  }

  addIntegerColumn(cost: number, upper = Infinity, lower = 0): number {
    const column = this.addColumn(cost, upper, lower);
    this.integerColumns.push(column);
    return column;
  }

  /** Adds `lower` ≤ Σ terms ≤ `upper` and returns the row's index. Either limit may be infinite. */
  addRow(terms: Iterable<Term>, lower: number, upper: number): number {
    for (const [column, coefficient] of terms) {
      if (coefficient === 0) continue;
      this.indices.push(column);
      this.values.push(coefficient);
    }
    this.starts.push(this.indices.length);
    this.rowUpper.push(upper);
    return this.rowLower.push(lower) - 1;
  }

  /** The counted work that stands for so many simplex iterations on this program. */
  workOf(iterations: number): number {
    return iterations * this.rowLower.length * WORK_PER_ROW_AND_ITERATION;
  }

  /** Hands the program to HiGHS. The caller disposes the model. */
  load(highs: Highs): Model {
    const { colCost, colLower, colUpper, rowLower, rowUpper, starts, indices, values, offset } = this;
    const size = { numCols: colCost.length, numRows: rowLower.length };
    const integrality = new Int32Array(size.numCols);
    for (const column of this.integerColumns) integrality[column] = highs.constants.variableType.integer;
    const model = highs.createModel();
    model.options.set({ output_flag: false });
    try {
      model.passModel({
        ...size,
        ...{ offset, colCost, colLower, colUpper, rowLower, rowUpper },
        ...(this.integerColumns.length > 0 && { integrality }),
        matrix: { format: 'csr', ...size, starts, indices, values },
      });
    } catch (error) {
      model.dispose();
      throw error;
    }
    return model;
  }

  /** Solves once, to optimality; throws if there is no optimum. */
  solve(highs: Highs): { objective: number; values: Float64Array; duals: Float64Array } {
    if (this.columnCount === 0) {
      const duals = new Float64Array(this.rowLower.length);
      return { objective: this.offset, values: new Float64Array(), duals };
    }
    const model = this.load(highs);
    try {
      runToOptimum(highs, model);
      const { colValue, rowDual } = model.getSolution();
      return { objective: model.getObjectiveValue(), values: colValue, duals: rowDual };
    } finally {
      model.dispose();
    }
  }
}

/** Runs `model` from its last basis, and once more from scratch if that ran into numerical trouble. */
export function runToOptimum(highs: Highs, model: Model): void {
  const { optimal } = highs.constants.modelStatus;
  if (model.run().modelStatus === optimal) return;
  model.clearSolver();
  const { modelStatus } = model.run();
  if (modelStatus !== optimal) throw new Error(`HiGHS found no optimum (model status ${modelStatus}).`);
}
