import { fstatSync, writeFileSync } from 'node:fs';
import { once } from '../once.ts';

/** Names come from other people's data, and must not be able to send commands to a terminal. */
const plain = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, ' ');

const isToFile = once(() => fstatSync(process.stdout.fd).isFile());

export function print(text: string): void {
  const line = `${plain(text)}\n`;
  try {
    // Node's stream takes a write to a file that was cut short for a whole one.
    if (isToFile()) writeFileSync(process.stdout.fd, line);
    else process.stdout.write(line);
  } catch (error) {
    stopPrinting(error as NodeJS.ErrnoException);
  }
}

/** Progress and faults go to standard error, so that standard output is only ever the answer. */
export function say(text: string): void {
  process.stderr.write(`${plain(text)}\n`);
}

/** Waits for whoever reads the output, so that it does not pile up in memory. */
export async function flushed(): Promise<void> {
  for (const stream of [process.stdout, process.stderr]) await new Promise((done) => stream.write('', done));
}

export function stopPrinting({ code }: NodeJS.ErrnoException): never {
  // A reader such as `head` that has seen enough is not a fault.
  if (code === 'EPIPE' || code === 'ECONNRESET') process.exit();
  say(
    code === 'ENOSPC'
      ? 'The output does not fit on the disk, so it is cut short; free some space.'
      : `The output cannot be written (${code}), so it is cut short; send it somewhere else.`,
  );
  process.exit(1);
}
