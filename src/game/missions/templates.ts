/* The missions that any city may have. Codes name them by their place here, so new ones go at the end. */
import { NONE } from '../../city/city.ts';
import type { Setup } from '../round.ts';
import * as lessons from './lessons.ts';
import type { Mission } from './mission.ts';

export interface Template extends Pick<Mission, 'title' | 'lesson' | 'showsLesson'> {
  task: string;
  settings: Partial<Setup>;
  /** How far apart the ends should be, as a share of a usual round's. */
  reach: number;
  needsStops?: boolean;
}

export const TEMPLATES: Template[] = [
  {
    title: 'First drive',
    task: 'Follow the arrows to drive',
    reach: 0.4,
    settings: { startMinute: 11 * 60 },
    lesson: 'Every junction is a choice. The advisor tries them all before you set off.',
    showsLesson: lessons.isShortDrive,
  },
  {
    title: 'Rush hour',
    task: 'Beat the queues',
    reach: 1,
    settings: {},
    lesson: 'At rush hour, slow roads and queues at the lights count as well as the distance.',
    showsLesson: lessons.shortestQueuesLonger,
  },
  {
    title: 'The short way',
    task: 'Go as few metres as you can',
    reach: 1,
    settings: { priority: 'distance', startMinute: 13 * 60 },
    lesson: 'The shortest way and the fastest way are often different.',
    showsLesson: lessons.shortestIsSlower,
  },
  {
    title: 'No car today',
    task: 'Ride and walk',
    reach: 0.9,
    needsStops: true,
    settings: { car: NONE },
    lesson: 'The first one to leave is not always the first to arrive.',
    showsLesson: lessons.waitingPays,
  },
  {
    title: 'Park and ride',
    task: 'Make as little CO₂e as you can',
    reach: 1.6,
    settings: { priority: 'pollution' },
    lesson: 'When there is no stop near home, driving only part of the way still saves a lot.',
    showsLesson: lessons.parkingAndRidingPays,
  },
  {
    title: 'A full car',
    task: 'Four of you are going. Make as little CO₂e each as you can',
    reach: 1,
    settings: { priority: 'pollution', people: 4 },
    lesson: 'Sharing divides a car’s pollution. A full car can beat an average bus.',
    showsLesson: lessons.sharingBeatsBus,
  },
  {
    title: 'Electric is not zero',
    task: 'Your car is electric. Make as little CO₂e as you can',
    reach: 1,
    needsStops: true,
    settings: { priority: 'pollution', vehicle: 'electric' },
    lesson: 'Making electricity still gives off CO₂e, though far less than burning petrol.',
    showsLesson: lessons.electricIsCleanerNotClean,
  },
];
