/* Stored game data of an earlier version, in today's shape. Every mark stays as it was given. */
import * as v from 'valibot';
import { BitReader } from './class/bits.ts';
import { readChallenge } from './class/codes.ts';
import { GameData, TeacherData } from './saved.ts';

/** What is not of version 1, or is damaged, goes through as it is, for today's schema to judge. */
function fromVersion1<Old extends object, Value>(
  old: v.GenericSchema<unknown, Old>,
  upgrade: (value: Old) => object,
  today: v.GenericSchema<unknown, Value>,
): v.GenericSchema<unknown, Value> {
  const upgraded = (stored: unknown): unknown => {
    const parsed = v.safeParse(old, stored);
    return parsed.success ? { ...upgrade(parsed.output), version: 2 } : stored;
  };
  return v.pipe(v.unknown(), v.transform(upgraded), today);
}

const Code = v.pipe(
  v.string(),
  v.check((code) => BitReader.of(code) !== undefined),
);

/** Each best was kept under the challenge code of its round. */
export const StoredGameData = fromVersion1(
  v.looseObject({ version: v.literal(1), bests: v.record(Code, v.number()) }),
  (data) => ({
    ...data,
    bests: Object.entries(data.bests).map(([code, score]) => {
      const { boardMark, rounds } = readChallenge(code);
      return { boardMark, choice: 'mission' in rounds[0] ? rounds[0].mission : rounds[0], score };
    }),
  }),
  GameData,
);

const objects = v.array(v.looseObject({}));

/** Attempts that do not give their round are in pairs, without the device and then with it. */
export const StoredTeacherData = fromVersion1(
  v.looseObject({
    version: v.literal(1),
    sessions: v.array(v.looseObject({ results: v.array(v.looseObject({ attempts: objects })) })),
    rushes: v.optional(objects, []),
  }),
  (data) => ({
    ...data,
    sessions: data.sessions.map((session) => ({
      ...session,
      results: session.results.map((result) => ({
        sawAnswer: false,
        ...result,
        attempts: result.attempts.map((attempt, i) => ({ round: i >> 1, withDevice: i % 2 === 1, ...attempt })),
      })),
    })),
    rushes: data.rushes.map(({ measures, ...rush }) => ({
      ...rush,
      policies: measures,
      edition: { version: 2, figures: 0 },
    })),
  }),
  TeacherData,
);
