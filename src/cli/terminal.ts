/** Names come from other people's data, and must not be able to send commands to a terminal. */
const plain = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, ' ');

export function print(text: string): void {
  process.stdout.write(`${plain(text)}\n`);
}

/** Progress and faults go to standard error, so that standard output is only ever the answer. */
export function say(text: string): void {
  process.stderr.write(`${plain(text)}\n`);
}
