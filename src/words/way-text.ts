/* The words that a travel plan and a class's journeys share. */
import { unitText } from '../language/formats.ts';
import { type Message, msg, t } from '../language/message.ts';
import type { Going, Way } from '../routing/commute/ways.ts';
import { durationText, massText } from './wording.ts';

export const WAY_WORDS: Record<Way, Message> = {
  walk: msg('way of travelling|Walk'),
  cycle: msg('way of travelling|Cycle'),
  transit: msg('Public transport'),
  'park-and-ride': msg('Park & Ride'),
  'car-share': msg('Share a car'),
  car: msg('Car'),
};

export const kgText = (kg: number): string => (kg < 999.5 ? unitText(kg, 'kilogram') : massText(1000 * kg));
export const lengthText = ({ depart, arrive }: Going): string => durationText(arrive - depart);

export const CAME_WORDS: Record<Way, Message> = {
  walk: msg('Walked or scooted'),
  cycle: msg('Cycled'),
  transit: msg('Bus, tram or train'),
  'park-and-ride': msg('Park & Ride'),
  'car-share': msg('Car, with another pupil'),
  car: msg('Car'),
};

/** An ICU `select` cannot have a hyphen in a case's name. */
export const wayCase = (way: Way): string => way.replaceAll('-', '_');

export function pledgeText(pledge?: { way: Way; daysAWeek: number; kgSaved: number }): string {
  if (!pledge) return t('Thank you for counting your journey.');
  return t(
    'You will try to {way, select, walk {walk} cycle {cycle} transit {take public transport} park_and_ride {use a Park & Ride} car_share {share a car} other {drive}} on {days, plural, one {# day} other {# days}} a week, and save {mass} of CO₂e a year.',
    { way: wayCase(pledge.way), days: pledge.daysAWeek, mass: kgText(pledge.kgSaved) },
  );
}
