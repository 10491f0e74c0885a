/* A line of JSON out for each line in. A bad line gets one too, so that answers stay level with queries. */
import { figure } from '../language/formats.ts';
import { LIMITS } from '../import/limits.ts';
import { InputError } from '../input-error.ts';
import type { AdviceRequest } from '../questions/request.ts';
import { DEFAULT_PREFERENCES } from '../routing/advice/query.ts';
import { linesAt } from './lines.ts';
import { flushed, print, say } from './terminal.ts';

const REMEDY = 'write each query on one line, like {"from": "Clifton", "to": "Arnold"}';
/** A file with no query in this many lines is some other kind of file. */
const MOST_BEFORE_A_QUERY = 1000;
const TEXT_KEYS = ['from', 'to', 'at', 'priority', 'form', 'parkedAt', 'bikeAt'];
const SWITCH_KEYS = [
  'arriveBy',
  'scheduledOnly',
  'oldTimetables',
  ...Object.entries(DEFAULT_PREFERENCES).flatMap(([key, usual]) => (typeof usual === 'boolean' ? key : [])),
];

type Given = Record<string, unknown>;

/** The object on a line, or why there is none. */
function objectIn(line: string): Given | string {
  if (line.length > LIMITS.rowCharacters)
    return `The line is longer than ${figure(LIMITS.rowCharacters)} characters; ${REMEDY}.`;
  const fault = `This is not a JSON object; ${REMEDY}.`;
  try {
    return line.trim().startsWith('{') ? JSON.parse(line.trim()) : fault;
  } catch {
    return fault;
  }
}

/** Numbers and choices are checked when the request is read. */
function requestIn(given: Given | string): Partial<AdviceRequest> {
  if (typeof given === 'string') throw new InputError(given);
  const entries = Object.entries(given).filter(([, value]) => value !== null);
  for (const [key, value] of entries) {
    if (SWITCH_KEYS.includes(key) && typeof value !== 'boolean')
      throw new InputError(`"${key}" is not a switch`, 'give true or false, without quotation marks');
    if (!TEXT_KEYS.includes(key)) continue;
    if (typeof value !== 'string') throw new InputError(`"${key}" is not text`, 'put it in quotation marks');
    if (value.includes('\uFFFD')) throw new InputError(`"${key}" is not UTF-8 text`, 'save the queries as UTF-8');
  }
  return Object.fromEntries(entries);
}

export async function answerBatch(path: string, answer: (request: Partial<AdviceRequest>) => object): Promise<void> {
  const name = path === '-' ? 'Standard input' : path;
  const waiting: [number, Given | string][] = [];
  let [count, hasQuery] = [0, false];
  for await (const line of linesAt(path, LIMITS.rowCharacters)) {
    count++;
    if (line.trim() === '') continue;
    const parsed = objectIn(line);
    hasQuery ||= typeof parsed !== 'string';
    if (waiting.push([count, parsed]) > MOST_BEFORE_A_QUERY && !hasQuery) break;
    for (const [number, given] of hasQuery ? waiting.splice(0) : []) {
      try {
        print(JSON.stringify(answer(requestIn(given))));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        print(JSON.stringify({ journeys: [], notes: [error.message], error: error.message }));
        say(`${name}, line ${number}: ${error.message}`);
        process.exitCode = 1;
      }
      await flushed();
    }
  }
  const forLists = /\.(csv|xlsx)$/i.test(name) ? ', or give a list of homes to "wayleaf travel-plan"' : '';
  if (!hasQuery) throw new InputError(`${name} has no queries`, REMEDY + forLists);
}
