import type { FlowProblem } from './flow-problem.js';
import type { SparseVector } from './sparse-vector.js';

/** A row this close to its capacity is full. */
const ROOM_TOLERANCE = 1e-7;

/** The room that a problem's flow takes in each row. */
export class RowLoads {
  private readonly byRow: Float64Array;

  constructor(private readonly problem: FlowProblem) {
    this.byRow = new Float64Array(problem.maxRows + 1);
  }

  measure(): void {
    const { arcCount, rowCount, flow, room, firstRow, endRow } = this.problem;
    const { byRow } = this;
    // Summed as steps from one row to the next, since an arc can lie in many rows.
    byRow.fill(0, 0, rowCount + 1);
    for (let arc = 0; arc < arcCount; arc++) {
      if (flow[arc] === 0 || firstRow[arc] === endRow[arc]) continue;
      byRow[firstRow[arc]] += flow[arc] * room[arc];
      byRow[endRow[arc]] -= flow[arc] * room[arc];
    }
    for (let row = 1; row < rowCount; row++) byRow[row] += byRow[row - 1];
  }

  add({ touched, values, count }: SparseVector, times: number): void {
    for (let at = 0; at < count; at++) this.byRow[touched[at]] += times * values[touched[at]];
  }

  /** Below 0 if the row overflows. */
  roomLeftIn(row: number): number {
    return this.problem.capacity[row] - this.byRow[row];
  }

  isFull(row: number): boolean {
    return Math.abs(this.roomLeftIn(row)) <= ROOM_TOLERANCE;
  }

  overflows(row: number): boolean {
    return this.roomLeftIn(row) < -ROOM_TOLERANCE;
  }
}
