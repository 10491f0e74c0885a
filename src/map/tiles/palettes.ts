import type { LandscapeKind } from '../../city/landscape.ts';

export const DISPLAYS = ['colour', 'lcd', 'backlight'] as const;
export type Display = (typeof DISPLAYS)[number];

type Tint = [red: number, green: number, blue: number, opacity: number];

export interface Palette {
  land: string;
  /** Their roofs, and their walls. */
  buildings: [string, string];
  landscape: Record<LandscapeKind, string>;
  shore: string;
  /** On the steepest slopes that face away from the light, and towards it. */
  hills: { shadow: Tint; light: Tint };
  /** By road class. */
  roads: [fill: string, casing: string][];
  ink: string;
  softInk: string;
  waterInk: string;
  halo: string;
  /** For the car's route, and every other route on a display with no colour. */
  route: string;
  otherRoute: string;
  showsColour: boolean;
  /** Short, long and very long. */
  queues: [string, string, string];
  reach: { car: string; transit: string };
}

const waters = (colour: string): Record<'water' | 'stream' | 'canal' | 'river' | 'coast', string> => ({
  water: colour,
  stream: colour,
  canal: colour,
  river: colour,
  coast: colour,
});

export const PALETTES: Record<Display, Palette> = {
  colour: {
    land: '#eff1df',
    buildings: ['#e0d6c8', '#c9bdac'],
    landscape: {
      'built-up': '#f3e9da',
      industry: '#e6dfdf',
      campus: '#f0e0c4',
      park: '#d0e6b5',
      wood: '#b9d9a2',
      ...waters('#a5d2e8'),
      railway: '#8b8781',
      tramway: '#3f8f7c',
    },
    shore: '#84b9d4',
    hills: { shadow: [98, 104, 66, 0.23], light: [255, 254, 244, 0.5] },
    roads: [
      ['#6fa8dc', '#3c6fa3'],
      ['#93cd95', '#55935d'],
      ['#f7b779', '#c48445'],
      ['#fbe486', '#bfa652'],
      ['#fffbe0', '#b8ad8f'],
      ['#ffffff', '#cbc1ae'],
      ['#ffffff', '#d9d1c1'],
      ['#ebe7ee', '#c4bdc6'],
      ['#ab9d86', ''],
    ],
    ink: '#26292b',
    softInk: '#55524a',
    waterInk: '#2c6888',
    halo: '#fffdf6',
    route: '#27346b',
    otherRoute: '#9aa3c7',
    showsColour: true,
    queues: ['#e8a317', '#e0561f', '#a3122a'],
    reach: { car: '#27346b', transit: '#0b8043' },
  },
  lcd: {
    land: '#b9c4a7',
    buildings: ['#a5b193', '#8f9c7e'],
    landscape: {
      'built-up': '#b1bd9f',
      industry: '#abb79a',
      campus: '#abb79a',
      park: '#a5b393',
      wood: '#9aa989',
      ...waters('#85967c'),
      railway: '#66745d',
      tramway: '#4c5a46',
    },
    shore: '#6f8068',
    hills: { shadow: [44, 58, 44, 0.2], light: [211, 220, 194, 0.3] },
    roads: [
      ['#8b9a7e', '#4c5a46'],
      ['#d3dcc2', '#4c5a46'],
      ['#d3dcc2', '#5d6b55'],
      ['#ced8bd', '#6f7d65'],
      ['#cad4b9', '#7f8d73'],
      ['#c6d0b5', '#97a488'],
      ['#c3cdb2', '#a3af93'],
      ['#c3cdb2', '#97a488'],
      ['#7f8d73', ''],
    ],
    ink: '#161f17',
    softInk: '#2c3a2c',
    waterInk: '#1d2b20',
    halo: '#c9d3b7',
    route: '#161f17',
    otherRoute: '#6f7d65',
    showsColour: false,
    queues: ['#5d6b55', '#364332', '#10160f'],
    reach: { car: '#161f17', transit: '#161f17' },
  },
  backlight: {
    land: '#061a1c',
    buildings: ['#0f3034', '#17444a'],
    landscape: {
      'built-up': '#0a2326',
      industry: '#0d272a',
      campus: '#0d292b',
      park: '#0b2f27',
      wood: '#0c3629',
      ...waters('#0b3a50'),
      railway: '#2d5a5c',
      tramway: '#2a8c7c',
    },
    shore: '#14526c',
    hills: { shadow: [0, 4, 6, 0.5], light: [70, 160, 150, 0.16] },
    roads: [
      ['#2b8197', '#04100f'],
      ['#2c8577', '#04100f'],
      ['#26716a', '#04100f'],
      ['#205f5b', '#04100f'],
      ['#1b504e', '#051617'],
      ['#164040', '#071c1e'],
      ['#123536', '#071c1e'],
      ['#143a3d', '#071c1e'],
      ['#23524f', ''],
    ],
    ink: '#b4fbec',
    softInk: '#83d3c5',
    waterInk: '#7cc6e6',
    halo: '#04120f',
    route: '#8dffe6',
    otherRoute: '#3d8f85',
    showsColour: true,
    queues: ['#f2c94c', '#ff8a3d', '#ff4d6a'],
    reach: { car: '#ffc27a', transit: '#6df0d6' },
  },
};
