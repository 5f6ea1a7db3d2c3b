import type { Budget, Clock } from './budget.js';
import { keepsTime, type Task, type TaskResult, type TaskResults } from './tasks.js';

/** Where tasks run. */
export interface Runner {
  readonly threads: number;
  /** An `expendable` task that runs well past its deadline or an interrupt may be given up, as undefined. */
  run(task: Task, budget: Budget, expendable: boolean): Promise<TaskResult | undefined>;
}

export interface Stage {
  /** The share of the solve that is over when this stage ends. It sets the deadline, and measures progress. */
  readonly until: number;
  /** Counted seconds for each task, when there is no time limit. */
  readonly seconds?: number;
  /** With a time limit too, a task gets no more than `seconds`. */
  readonly brief?: boolean;
  /** Seconds that a task needs if it cannot be cut short. It is not begun with less time left. */
  readonly needs?: number;
  /** The first task is run to its end, even if the stage is already over. */
  readonly essential?: boolean;
  /** Seconds for which the stage goes on after an interrupt. */
  readonly windDown?: number;
}

type Result<T extends Task> = TaskResults[T['kind']] | undefined;

/** Runs a solve's stages one after the other, each on all threads and within its share of the time. */
export class Timetable {
  private readonly start: number;
  private interruptedAt = Infinity;
  private progress = 0;

  constructor(
    private readonly runner: Runner,
    readonly clock: Clock,
    /** Seconds from now. Absent, effort is counted and the result depends on the input alone. */
    readonly timeLimit?: number,
  ) {
    this.start = clock.now();
  }

  get threads(): number {
    return this.runner.threads;
  }

  /** Results in the order of `tasks`; undefined for those that there was no time for. */
  async run<T extends Task>(tasks: readonly T[], stage: Stage): Promise<Result<T>[]> {
    const results = new Array<Result<T>>(tasks.length).fill(undefined);
    const budget = this.budgetFor(tasks.length, stage);
    const step = Math.max(0, Math.min(1, stage.until) - this.progress) / tasks.length;
    let next = 0;
    const keepThreadBusy = async (): Promise<void> => {
      while (next < tasks.length && (!this.isOver(stage) || (stage.essential && next === 0))) {
        const at = next++;
        const expendable = !keepsTime(tasks[at]) && !(stage.essential && at === 0);
        results[at] = (await this.runner.run(tasks[at], budget, expendable)) as Result<T>;
        this.progress += step;
      }
    };
    await Promise.all(Array.from({ length: this.threads }, keepThreadBusy));
    return results;
  }

  private isOver({ until, needs = 0, windDown = 0 }: Stage): boolean {
    const now = this.clock.now();
    if (this.clock.interrupted()) this.interruptedAt = Math.min(this.interruptedAt, now);
    return now + needs >= Math.min(this.deadlineOf(until), this.interruptedAt + windDown);
  }

  /** The share of the solve that is over. */
  get spent(): number {
    return this.timeLimit === undefined ? this.progress : (this.clock.now() - this.start) / this.timeLimit;
  }

  private deadlineOf(until: number): number {
    return this.timeLimit === undefined ? Infinity : this.start + until * this.timeLimit;
  }

  private budgetFor(taskCount: number, { until, seconds = Infinity, brief }: Stage): Budget {
    if (this.timeLimit === undefined) return { seconds };
    const deadline = this.deadlineOf(until);
    const slice = (deadline - this.clock.now()) / Math.ceil(taskCount / this.threads);
    return { seconds: brief ? Math.min(seconds, slice) : slice, deadline };
  }
}
