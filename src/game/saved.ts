/* What the game and the class keep on a device. Fields may be added with a default; any other change needs a new version, and a step in upgrades.ts. */
import * as v from 'valibot';
import { VEHICLE_IDS } from '../environment/vehicles.ts';
import { POLICIES } from './rush/choices.ts';
import { AIMS } from '../routing/advice/query.ts';

const numbers = <Key extends string>(...keys: Key[]): Record<Key, v.NumberSchema<undefined>> =>
  Object.fromEntries(keys.map((key) => [key, v.number()])) as Record<Key, v.NumberSchema<undefined>>;

const Edition = v.object(numbers('version', 'figures'));

const Setup = v.object({
  ...numbers('start', 'goal', 'weekday', 'startMinute'),
  priority: v.picklist(AIMS),
  vehicle: v.picklist(VEHICLE_IDS),
  ...numbers('people', 'car'),
});

/** A player's way through one round: without the device, then with it, then the debrief. */
const Go = v.object({
  stage: v.picklist(['briefing', 'playing', 'scored', 'debrief']),
  attempts: v.pipe(v.array(v.object({ moves: v.array(v.number()), thinkingSeconds: v.number() })), v.nonEmpty()),
  /** The moves of the device's way that was chosen. */
  way: v.optional(v.array(v.number())),
  /** Of the attempts that are over. */
  scores: v.optional(v.array(v.number())),
});
export type Go = v.InferOutput<typeof Go>;

export const NEW_GO: Go = { stage: 'briefing', attempts: [{ moves: [], thinkingSeconds: 0 }] };

export const secondGo = (go: Go): Go => ({ ...go, stage: 'playing', attempts: [go.attempts[0], ...NEW_GO.attempts] });

const Choice = v.union([v.number(), Setup]);

export const GameData = v.looseObject({
  version: v.literal(2),
  bests: v.array(v.object({ boardMark: v.number(), choice: Choice, score: v.number() })),
  run: v.optional(v.object({ boardMark: v.number(), edition: v.optional(Edition), choice: Choice, go: Go })),
});
export type GameData = v.InferOutput<typeof GameData>;

const Marked = v.object({
  code: v.string(),
  nickname: v.string(),
  attempts: v.array(
    v.object({
      ...numbers('score', 'stars', 'seconds', 'metres', 'grams', 'thinkingSeconds'),
      ending: v.picklist(['in-time', 'late', 'walked-too-far', 'gave-up']),
      moves: v.array(v.number()),
      route: v.array(v.pipe(v.tuple([v.number(), v.number()]), v.readonly())),
      round: v.number(),
      withDevice: v.boolean(),
    }),
  ),
  sawAnswer: v.boolean(),
});

const Score = v.object({
  ...numbers('way', 'seconds', 'lostSeconds', 'grams', 'coins', 'points'),
  mishap: v.optional(v.picklist(['bus-full', 'car-park-full', 'site-full'])),
  allowed: v.optional(v.object({ ...numbers('way', 'seconds', 'lostSeconds', 'grams'), ways: v.array(v.number()) })),
});

const Without = v.object({ ...numbers('seconds', 'grams'), ways: v.array(v.number()) });
const RushPupil = v.object({
  seat: v.number(),
  nickname: v.string(),
  ...v.partial(v.object(numbers('way', 'tag', 'firstDay'))).entries,
});

const Rush = v.object({
  ...numbers('id', 'boardMark', 'session', 'town', 'days'),
  edition: Edition,
  name: v.string(),
  cityName: v.string(),
  isSolo: v.boolean(),
  corridors: v.array(v.string()),
  pupils: v.array(RushPupil),
  played: v.array(v.object({ ...numbers('seconds', 'grams'), scores: v.array(Score), without: v.optional(Without) })),
  policies: v.array(v.picklist(POLICIES)),
});

export const TeacherData = v.looseObject({
  version: v.literal(2),
  sessions: v.array(
    v.object({
      id: v.number(),
      name: v.optional(v.string()),
      cityName: v.string(),
      code: v.string(),
      roundTitles: v.array(v.string()),
      results: v.array(Marked),
    }),
  ),
  rushes: v.optional(v.array(Rush)),
});

const Pupil = v.object({
  id: v.number(),
  challenge: v.string(),
  /** The rules that it is played under. Turns from before version 3 of them do not say. */
  edition: v.optional(Edition),
  nickname: v.string(),
  goes: v.array(Go),
  hasFinished: v.boolean(),
  /** The round that is being played again with the device, once all have been played without it. */
  deviceRound: v.optional(v.number()),
  sawAnswer: v.optional(v.boolean()),
});
export type Pupil = v.InferOutput<typeof Pupil>;

const Commuter = v.object({
  ...numbers('id', 'seat', 'firstDay'),
  tag: v.optional(v.number()),
  nickname: v.string(),
  /** The latest of the teacher's codes. */
  code: v.string(),
  /** By day. */
  ways: v.record(v.string(), v.number()),
  points: v.record(v.string(), v.number()),
});
export type Commuter = v.InferOutput<typeof Commuter>;

/** Everyone who has taken a turn on this device. */
export const PupilData = v.looseObject({
  version: v.literal(1),
  pupils: v.array(Pupil),
  /** The challenges whose answers the device has shown here. */
  revealed: v.optional(v.array(v.string())),
  commuters: v.optional(v.array(Commuter)),
});
