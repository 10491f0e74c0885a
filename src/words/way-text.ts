/* The words that a travel plan and a class's journeys share. */
import { counted } from '../city/text.ts';
import { figure } from '../language/formats.ts';
import type { Going, Way } from '../routing/commute/ways.ts';
import { durationText, massText } from './wording.ts';

export const WAY_WORDS: Record<Way, string> = {
  walk: 'Walk',
  cycle: 'Cycle',
  transit: 'Public transport',
  'park-and-ride': 'Park & Ride',
  'car-share': 'Share a car',
  car: 'Car',
};

export const kgText = (kg: number): string => (kg < 999.5 ? `${figure(kg, 0)} kg` : massText(1000 * kg));
export const lengthText = ({ depart, arrive }: Going): string => durationText(arrive - depart);

export const WAY_VERBS: Record<Way, string> = {
  walk: 'walk',
  cycle: 'cycle',
  transit: 'take public transport',
  'park-and-ride': 'use a Park & Ride',
  'car-share': 'share a car',
  car: 'drive',
};

export const CAME_WORDS: Record<Way, string> = {
  walk: 'Walked or scooted',
  cycle: 'Cycled',
  transit: 'Bus, tram or train',
  'park-and-ride': 'Park & Ride',
  'car-share': 'Car, with another pupil',
  car: 'Car',
};

export function pledgeText(pledge?: { way: Way; daysAWeek: number; kgSaved: number }): string {
  if (!pledge) return 'Thank you for counting your journey.';
  return `You will try to ${WAY_VERBS[pledge.way]} on ${counted(pledge.daysAWeek, 'day')} a week, and save ${kgText(pledge.kgSaved)} of CO₂e a year.`;
}
