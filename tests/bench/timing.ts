import { quantile } from '../support/samples.ts';

export const rounded = (value) => Number(value.toPrecision(3));
export const megabytes = (bytes) => rounded(bytes / 1e6);
export const summary = (ms) => ({ medianMs: rounded(quantile(ms, 0.5)), p95Ms: rounded(quantile(ms, 0.95)) });

export async function timed(job) {
  const start = performance.now();
  const result = await job();
  return [performance.now() - start, result];
}

/**
 * Times some jobs on each of some cases. They take turns case by case, and take turns to go first, so that whatever else
 * the machine is doing falls on all alike. The first `warmUps` rounds are not counted.
 */
export function interleaved(jobs, cases, { warmUps = 1, rounds = 3 } = {}) {
  const names = Object.keys(jobs);
  const times = Object.fromEntries(names.map((name) => [name, []]));
  for (let round = -warmUps; round < rounds; round++) {
    cases.forEach((each, i) => {
      for (let turn = 0; turn < names.length; turn++) {
        const name = names[(turn + i) % names.length];
        const start = performance.now();
        jobs[name](each);
        if (round >= 0) times[name].push(performance.now() - start);
      }
    });
  }
  return Object.fromEntries(names.map((name) => [name, summary(times[name])]));
}

/** One JSON object with `--json`; otherwise whatever `readably` prints. */
export function report(figures, readably = console.table) {
  if (process.argv.includes('--json')) console.log(JSON.stringify(figures, undefined, 2));
  else readably(figures);
}
