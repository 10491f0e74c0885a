/* Who has won. Only a player's own days count, and every figure is set against what their home allowed. */
import { sum } from '../../city/lists.ts';
import type { Day, Figure, Score } from './scores.ts';

export interface Player {
  seat: number;
  /** Before it, the seat was somebody else's. Absent means the first. */
  firstDay?: number;
}

export const scoreOn = (days: readonly Day[], day: number, { seat, firstDay = 0 }: Player): Score | undefined =>
  day >= firstDay ? days[day]?.scores[seat] : undefined;

export const scoresOf = (days: readonly Day[], player: Player): Score[] =>
  days.flatMap((_, day) => scoreOn(days, day, player) ?? []);

/** The one total: the podium's, the CSV's and, by the last code, the pupil's tablet's. */
export const totalOf = (days: readonly Day[], player: Player): number =>
  sum(scoresOf(days, player).map(({ points }) => points));

export interface Standing {
  seat: number;
  place: number;
  points: number;
  days: number;
}

export function standingsOf(days: readonly Day[], players: readonly Player[]): Standing[] {
  const rows = players
    .map((player) => ({ seat: player.seat, points: totalOf(days, player), days: scoresOf(days, player).length }))
    .filter((row) => row.days > 0);
  return rows
    .map((row) => ({ ...row, place: 1 + rows.filter(({ points }) => points > row.points).length }))
    .toSorted((a, b) => a.place - b.place || a.seat - b.seat);
}

export type Prize = 'quickest' | 'greenest' | 'jam-dodger' | 'most-improved' | 'own-way';

/** Each goes to someone who played every day. Of several who tie, it goes to one who has won nothing yet. */
export function prizesOf(days: readonly Day[], players: readonly Player[]): [Prize, seat: number][] {
  const total = (seat: number, value: (score: Score) => number): number => sum(scoresOf(days, { seat }).map(value));
  const excess = (figure: Figure) => (seat: number) =>
    total(seat, (score) => score[figure] - (score.allowed?.[figure] ?? 0));
  /** Of those who could have gone the same way, the share who did. */
  const alike = (seat: number): number =>
    sum(
      days.map(({ scores }) => {
        const { way } = scores[seat];
        const could = scores.filter(({ allowed }) => allowed?.ways.includes(way) ?? true);
        return scores.filter((score) => score.way === way).length / could.length;
      }),
    );
  const lowest: Record<Prize, (seat: number) => number> = {
    quickest: (seat) => total(seat, ({ seconds, allowed }) => seconds / (allowed?.seconds ?? 1)),
    greenest: excess('grams'),
    'jam-dodger': excess('lostSeconds'),
    'most-improved': (seat) => days[0].scores[seat].points - days.at(-1)!.scores[seat].points,
    'own-way': alike,
  };
  const present = players.filter((player) => scoresOf(days, player).length === days.length).map(({ seat }) => seat);
  const won: [Prize, number][] = [];
  for (const [prize, figure] of Object.entries(lowest) as [Prize, (seat: number) => number][]) {
    const held = (seat: number): number => won.filter(([, winner]) => winner === seat).length;
    const [winner] = present.toSorted((a, b) => figure(a) - figure(b) || held(a) - held(b));
    if (winner !== undefined && (prize !== 'most-improved' || figure(winner) < 0)) won.push([prize, winner]);
  }
  return won;
}
