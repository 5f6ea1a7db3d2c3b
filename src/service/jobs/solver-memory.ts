import { getHeapStatistics } from 'node:v8';
import { resourceLimits } from 'node:worker_threads';

/** A thread's exit code when its solver has outgrown the limit. */
export const SOLVER_OUT_OF_MEMORY = 77;
const PAGE_BYTES = 65_536;

interface Memory {
  readonly buffer: ArrayBuffer;
  grow: (this: Memory, pages: number) => number;
}

/**
 * Counts WebAssembly's memory, which is where HiGHS works, against this thread's limit. Node counts the heap
 * alone. The thread ends, since HiGHS cannot go on after a refusal and never gives memory back.
 */
export function limitSolverMemory(): void {
  const limitMb = resourceLimits.maxOldGenerationSizeMb;
  if (limitMb === undefined) return;
  const { prototype } = (Reflect.get(globalThis, 'WebAssembly') as { Memory: { prototype: Memory } }).Memory;
  const { grow } = prototype;
  prototype.grow = function (pages) {
    const bytes = getHeapStatistics().used_heap_size + this.buffer.byteLength + pages * PAGE_BYTES;
    if (bytes > limitMb * 2 ** 20) process.exit(SOLVER_OUT_OF_MEMORY);
    return grow.call(this, pages);
  };
}
