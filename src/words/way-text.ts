/* The words that a travel plan and a class's journeys share. */
import { figure } from '../city/text.ts';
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
