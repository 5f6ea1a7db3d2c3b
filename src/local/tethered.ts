import { spawn } from 'node:child_process';
import { pause } from '../runtime/retry.js';

/**
 * Runs "$@" and signals it when a line, or the end, arrives on standard input. The kernel closes that pipe
 * however we die, so not even `kill -9` leaves an orphan. The signal is repeated because a server that is
 * still starting may ignore it.
 */
const TETHER = `
  default=$1; shift
  exec 4<&0
  "$@" </dev/null 4<&- & server=$!
  (read signal <&4; while kill -"\${signal:-$default}" $server; do sleep 1; done) >/dev/null 2>&1 & watcher=$!
  wait $server; status=$?
  kill $watcher 2>/dev/null
  exit $status`;

const KEPT_OUTPUT_CHARACTERS = 4000;
const START_TIMEOUT_MS = 180_000;

export interface TetherOptions {
  /** Asks the server for a clean shutdown. */
  readonly stopSignal: 'INT' | 'TERM';
  readonly user?: { uid: number; gid: number };
  readonly env?: NodeJS.ProcessEnv;
  /** An open file that the server gets as descriptor 3. */
  readonly descriptor?: number;
}

/** A server that cannot outlive this process. It has its own process group, so Ctrl-C reaches only us. */
export class TetheredServer {
  /** The end of what it has printed. */
  output = '';
  private running = true;
  private readonly exited: Promise<void>;
  private readonly send: (signal: string) => void;

  constructor(command: readonly string[], { stopSignal, user, env, descriptor }: TetherOptions) {
    const child = spawn('/bin/sh', ['-c', TETHER, 'sh', stopSignal, ...command], {
      ...user,
      env,
      cwd: '/',
      detached: true,
      stdio: ['pipe', 'pipe', 'pipe', descriptor ?? 'ignore'],
    });
    const keep = (text: unknown): void => {
      this.output = (this.output + String(text)).slice(-KEPT_OUTPUT_CHARACTERS);
    };
    child.stdout!.on('data', keep);
    child.stderr!.on('data', keep);
    child.on('error', keep);
    child.stdin!.on('error', () => {});
    this.send = (signal) => child.stdin!.end(`${signal}\n`);
    this.exited = new Promise((resolve) =>
      child.on('close', () => {
        this.running = false;
        resolve();
      }),
    );
  }

  /** True once `answers`; false if the server exits first, or takes too long and is killed. */
  async becomesReady(answers: () => Promise<boolean> | boolean): Promise<boolean> {
    const deadline = Date.now() + START_TIMEOUT_MS;
    while (this.running && Date.now() < deadline) {
      if (await answers()) return true;
      await pause(50);
    }
    await this.stop('KILL');
    return false;
  }

  stop(signal: 'QUIT' | 'KILL' | '' = ''): Promise<void> {
    if (this.running) this.send(signal);
    return this.exited;
  }
}
