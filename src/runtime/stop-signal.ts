/** `npm start` passes on a Ctrl-C that the terminal has already sent us, so an echo this soon is no second one. */
const ECHO_MS = 1000;
const LINGER_MS = 500;

/** Resolves at the first SIGINT, SIGTERM or SIGHUP, so that the caller can drain. A later one exits at once. */
export function stopSignal(): Promise<void> {
  let firstAt: number | undefined;
  return new Promise((resolve) => {
    const onSignal = (): void => {
      firstAt ??= performance.now();
      if (performance.now() - firstAt > ECHO_MS) process.exit(1);
      resolve();
    };
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, onSignal);
  });
}

/** For after a drain: requests to a server that has fallen silent would keep the process until they time out. */
export function exitSoon(): void {
  setTimeout(() => process.exit(), LINGER_MS).unref();
}
