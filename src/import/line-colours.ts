import type { RideMode } from '../city/timetable.ts';

const PALETTES: Record<RideMode, string[]> = {
  bus: ['#d9480f', '#7048e8', '#1971c2', '#c2255c', '#9c6b1e', '#0b7285', '#862e9c'],
  tram: ['#0b7a5e'],
  metro: ['#1c4fa1'],
  rail: ['#495057'],
  ferry: ['#1098ad'],
};

/** For a line whose timetable gives it no colour. The same name always gets the same one. */
export function defaultColour(mode: RideMode, name: string): string {
  const hash = [...name].reduce((sum, letter) => (31 * sum + letter.codePointAt(0)!) % 9973, 0);
  return PALETTES[mode][hash % PALETTES[mode].length];
}
