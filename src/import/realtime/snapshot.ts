/* The bytes of a GTFS-Realtime feed, plain, gzipped or zipped, as objects. */
import { Gunzip, unzipSync } from 'fflate';
import type { Instant } from '../../calendar/clock.ts';
import { InputError } from '../../input-error.ts';
import { LIMITS, pastLimit } from '../limits.ts';
import {
  type FeedMessage,
  readFeedMessage,
  type ServiceAlert,
  type TripModifications,
  type TripUpdate,
  type VehiclePosition,
} from './messages.ts';

export interface Snapshot {
  at: Instant;
  updates: TripUpdate[];
  vehicles: VehiclePosition[];
  alerts: ServiceAlert[];
  detours: TripModifications[];
}

const DIFFERENTIAL = 1;

/** Zero is no time. Some feeds count milliseconds, against the specification. */
export function instantIn(number = 0): Instant | undefined {
  return number > 0 && number < 1e14 ? Math.round(number < 1e11 ? number : number / 1000) : undefined;
}

const tooLarge = (name: string): InputError =>
  pastLimit(name, LIMITS.snapshotBytes, 'bytes', "give a smaller area's feed");

function gunzipped(bytes: Uint8Array, name: string): Uint8Array {
  const parts: Uint8Array[] = [];
  let size = 0;
  const inflater = new Gunzip((part) => {
    if ((size += part.length) > LIMITS.snapshotBytes) throw tooLarge(name);
    parts.push(part);
  });
  // A little at a time, so that a file that swells is stopped early.
  for (let at = 0; at < bytes.length; at += 1 << 14)
    inflater.push(bytes.subarray(at, at + (1 << 14)), at + (1 << 14) >= bytes.length);
  const whole = new Uint8Array(size);
  parts.reduce((at, part) => (whole.set(part, at), at + part.length), 0);
  return whole;
}

function unpacked(bytes: Uint8Array, name: string): Uint8Array {
  if (bytes.length > LIMITS.snapshotBytes) throw tooLarge(name);
  if (bytes[0] === 0x1f && bytes[1] === 0x8b) return gunzipped(bytes, name);
  if (bytes[0] !== 0x50 || bytes[1] !== 0x4b) return bytes;
  let files = 0;
  const [only] = Object.values(
    unzipSync(bytes, {
      filter: ({ name: path, originalSize }) => {
        if (/\/$|(^|\/)(\.|__MACOSX)/.test(path)) return false;
        if (++files > 1) throw new InputError(`${name} is a zip of several files`, 'give one GTFS-Realtime feed');
        if (originalSize > LIMITS.snapshotBytes) throw tooLarge(name);
        return true;
      },
    }),
  );
  return only ?? new Uint8Array();
}

function decoded(packed: Uint8Array, name: string): FeedMessage {
  let bytes = packed;
  try {
    bytes = unpacked(packed, name);
    return readFeedMessage(bytes);
  } catch (error) {
    if (error instanceof InputError) throw error;
    const start = new TextDecoder().decode(bytes.subarray(0, 2000)).trimStart();
    const kinds: [RegExp, string][] = [
      [/^$/, 'is empty'],
      [/^<[^]*<(\w+:)?Siri/, 'is SIRI, which Wayleaf does not read'],
      [/^</, 'is a web page or XML'],
      [/^[[{]/, 'is JSON'],
    ];
    const cause = kinds.find(([sign]) => sign.test(start))?.[1] ?? 'is not GTFS-Realtime, or is cut short';
    throw new InputError(`${name} ${cause}`, 'give a GTFS-Realtime feed in protocol buffers');
  }
}

/** `name` is for errors. `receivedAt` stands in for the timestamp, which the first version of the format can do without. */
export function readSnapshot(bytes: Uint8Array, name: string, receivedAt: Instant): Snapshot {
  const { header, entity } = decoded(bytes, name);
  if (header.incrementality === DIFFERENTIAL)
    throw new InputError(
      `${name} is a differential feed, which the specification leaves undefined`,
      'give the full one',
    );
  const entities = entity.filter(({ isDeleted }) => !isDeleted);
  return {
    at: instantIn(header.timestamp) ?? receivedAt,
    updates: entities.flatMap(({ tripUpdate }) => tripUpdate ?? []),
    vehicles: entities.flatMap(({ vehicle }) => vehicle ?? []),
    alerts: entities.flatMap(({ alert }) => alert ?? []),
    detours: entities.flatMap(({ tripModifications }) => tripModifications ?? []),
  };
}
