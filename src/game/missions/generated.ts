/* Missions for a city that has none written for it. The same board always gets the same ones. */
import { NONE } from '../../city/city.ts';
import { metresBetween } from '../../city/geometry.ts';
import { InputError } from '../../city/input-error.ts';
import { rowsOf } from '../../city/table.ts';
import { bestOf } from '../advisor.ts';
import type { Board } from '../board/board.ts';
import type { Mission, Setup } from '../round.ts';
import { gameOf, type Move, replay } from '../rules.ts';
import { roundFor } from './own-round.ts';

interface Template extends Pick<Mission, 'title' | 'lesson'> {
  task: string;
  settings: Partial<Setup>;
  /** How far apart the ends should be, as a share of a usual round's. */
  reach: number;
  needsStops?: boolean;
  /** Whether the best play makes the mission's point. */
  teaches(moves: Move[]): boolean;
}

const count = (moves: Move[], kind: Move['kind']): number => moves.filter((move) => move.kind === kind).length;
const drives = (least: number, most: number) => (moves: Move[]) =>
  count(moves, 'drive') >= least && moves.length <= most;

const TEMPLATES: Template[] = [
  {
    title: 'First drive',
    task: 'Tap the green roads to drive',
    reach: 0.4,
    settings: { startMinute: 11 * 60 },
    teaches: drives(3, 8),
    lesson: 'Every junction is a choice. The advisor tries them all before you set off.',
  },
  {
    title: 'Rush hour',
    task: 'Beat the queues',
    reach: 1,
    settings: {},
    teaches: drives(8, 22),
    lesson: 'At rush hour, slow roads and queues at the lights count as well as the distance.',
  },
  {
    title: 'The short way',
    task: 'Go as few metres as you can',
    reach: 1,
    settings: { priority: 'distance', startMinute: 13 * 60 },
    teaches: drives(8, 22),
    lesson: 'The shortest way and the fastest way are often different.',
  },
  {
    title: 'No car today',
    task: 'Ride and walk',
    reach: 0.9,
    needsStops: true,
    settings: { car: NONE },
    teaches: (moves) => count(moves, 'ride') >= 1,
    lesson: 'The first one to leave is not always the first to arrive.',
  },
  {
    title: 'Park and ride',
    task: 'Make as little CO₂e as you can',
    reach: 1.6,
    settings: { priority: 'pollution' },
    teaches: (moves) => count(moves, 'drive') >= 2 && count(moves, 'ride') >= 1,
    lesson: 'When there is no stop near home, driving only part of the way still saves a lot.',
  },
  {
    title: 'A full car',
    task: 'Four of you are going. Make as little CO₂e each as you can',
    reach: 1,
    settings: { priority: 'pollution', people: 4 },
    teaches: drives(8, 22),
    lesson: 'Sharing divides a car’s pollution. A full car can beat an average bus.',
  },
  {
    title: 'Electric is not zero',
    task: 'Your car is electric. Make as little CO₂e as you can',
    reach: 1,
    needsStops: true,
    settings: { priority: 'pollution', vehicle: 'electric' },
    teaches: (moves) => moves.some(({ milligrams }) => milligrams > 0),
    lesson: 'Making electricity still gives off CO₂e, though far less than burning petrol.',
  },
];

const USUAL_METRES = 5500;
const TRIES = 14;

export function generatedMissions(board: Board): Mission[] {
  const { junctions } = board.roads;
  const all = rowsOf(junctions);
  const served = all.filter((junction) => board.stopsAt.at(junction).length > 0);
  const apart = (a: number, b: number): number => metresBetween(junctions.point.at(a), junctions.point.at(b));
  // Park and Miller's generator, seeded by the board.
  let seed = (board.fingerprint % 2_147_483_646) + 1;
  const pick = (items: number[]): number => items[(seed = (seed * 48_271) % 2_147_483_647) % items.length];
  const usualMetres = Math.min(USUAL_METRES, 0.7 * Math.max(...all.map((junction) => apart(0, junction))));

  const attempt = (template: Template, isChoosy: boolean): Mission | undefined => {
    const { title, task, lesson, settings, reach, needsStops } = template;
    // Goals are where the buses go, which is where people do.
    const goal = pick(served.length > 1 ? served : all);
    const misfit = (junction: number): number => Math.abs(apart(junction, goal) - reach * usualMetres);
    const starts = (needsStops ? served : all)
      .filter((junction) => junction !== goal)
      .toSorted((a, b) => misfit(a) - misfit(b));
    if (starts.length === 0) return undefined;
    const start = pick(starts.slice(0, 12));
    const setup: Setup = {
      start,
      goal,
      weekday: 2,
      startMinute: 8 * 60,
      priority: 'time',
      vehicle: 'petrol',
      people: 1,
      car: start,
      ...settings,
    };
    try {
      const round = roundFor(board, setup);
      const game = gameOf(board, round);
      if (isChoosy && !template.teaches(replay(game, bestOf(game).choices)!.moves)) return undefined;
      return {
        ...round,
        title,
        lesson,
        brief: `${task}, from ${junctions.name.at(start)} to ${junctions.name.at(goal)}.`,
      };
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  };

  return TEMPLATES.flatMap((template, i) => {
    // However small the town, it gets the first two.
    for (let tries = 0; tries < (i < 2 ? 2 * TRIES : TRIES); tries++) {
      const mission = attempt(template, tries < TRIES);
      if (mission) return mission;
    }
    return [];
  });
}
