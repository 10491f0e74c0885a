/* One address fetched into one file, with patience. */
import { open } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Response } from 'undici';
import { LIMITS, pastLimit } from '../import/limits.ts';
import { InputError } from '../input-error.ts';
import { onPath } from './disk.ts';
import { type Address, Failure, networkFailure, request, type Validators, validatorsOf } from './request.ts';

export interface Patience {
  /** The longest silence. A slow download may take as long as it likes. */
  timeoutSeconds: number;
  /** The wait before each further try. */
  pausesSeconds: readonly number[];
}

const LONGEST_PAUSE_SECONDS = 60;
const PROGRESS_EVERY_MS = 2000;
const LARGE_BYTES = 20e6;

export const megabytes = (bytes: number): string => `${(bytes / 1e6).toFixed(1)} MB`;

async function save(name: string, response: Response, path: string, onBytes: (bytes: number) => void): Promise<void> {
  const file = await onPath(path, () => open(path, 'w'));
  let bytes = 0;
  try {
    for await (const chunk of response.body ?? []) {
      bytes += chunk.length;
      if (Math.max(bytes, Number(response.headers.get('content-length'))) > LIMITS.downloadBytes) {
        throw pastLimit(name, LIMITS.downloadBytes, 'bytes', "give a smaller area's address");
      }
      await onPath(path, () => file.appendFile(chunk));
      onBytes(bytes);
    }
  } finally {
    await file.close();
  }
}

async function tryOnce(
  address: Address,
  path: string,
  known: Validators,
  timeoutSeconds: number,
  progress: (text: string) => void,
): Promise<Validators | 'unchanged'> {
  const abort = new AbortController();
  const silence = setTimeout(() => abort.abort(), timeoutSeconds * 1000);
  try {
    const response = await request(address, known, abort.signal);
    if (response === 'unchanged') return response;
    const header = (key: string): string | undefined => response.headers.get(key) ?? undefined;
    const total =
      header('content-length') && !header('content-encoding')
        ? ` of ${megabytes(Number(header('content-length')))}`
        : '';
    if (total && Number(header('content-length')) >= LARGE_BYTES) progress(`Starting on a large file${total}`);
    let shownAt = 0;
    await save(address.name, response, path, (bytes) => {
      silence.refresh();
      if (Date.now() - shownAt < PROGRESS_EVERY_MS) return;
      shownAt = Date.now();
      progress(`Downloaded ${megabytes(bytes)}${total}`);
    });
    return validatorsOf(response);
  } catch (error) {
    if (error instanceof Failure || error instanceof InputError) throw error;
    throw abort.signal.aborted
      ? new Failure(`the server was silent for ${timeoutSeconds} s`, true)
      : networkFailure(error);
  } finally {
    clearTimeout(silence);
    abort.abort();
  }
}

/** The server says that it has no such file. */
export class NotFound extends InputError {}

export async function download(
  address: Address,
  path: string,
  known: Validators,
  { timeoutSeconds, pausesSeconds }: Patience,
  progress: (text: string) => void,
): Promise<Validators | 'unchanged'> {
  progress(`Downloading ${address.name}`);
  for (let tries = 0; ; tries++) {
    try {
      return await tryOnce(address, path, known, timeoutSeconds, progress);
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      if (!error.mayPass || tries === pausesSeconds.length) {
        throw new (error.status === 404 ? NotFound : InputError)(
          `${address.name} could not be downloaded, as ${error.message}`,
          'try later, or download it yourself and put its path in the recipe',
        );
      }
      progress(`Trying again, as ${error.message}`);
      await sleep(1000 * Math.max(pausesSeconds[tries], Math.min(error.askedPauseSeconds, LONGEST_PAUSE_SECONDS)));
    }
  }
}
