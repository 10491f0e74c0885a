/* The missions that any city may have. Codes name them by their place here, so new ones go at the end. */
import { NONE } from '../../city/city.ts';
import { type Message, msg } from '../../language/message.ts';
import { TITLES } from '../labels.ts';
import type { Setup } from '../round.ts';
import * as lessons from './lessons.ts';
import type { Mission } from './mission.ts';

export interface Template extends Pick<Mission, 'title' | 'lesson' | 'showsLesson'> {
  brief: Message;
  settings: Partial<Setup>;
  /** How far apart the ends should be, as a share of a usual round's. */
  reach: number;
  needsStops?: boolean;
}

export const TEMPLATES: Template[] = [
  {
    title: TITLES.firstDrive.english,
    brief: msg('Follow the arrows to drive, from {start} to {goal}.'),
    reach: 0.4,
    settings: { startMinute: 11 * 60 },
    lesson: msg('Every junction is a choice. The advisor tries them all before you set off.'),
    showsLesson: lessons.isShortDrive,
  },
  {
    title: TITLES.rushHour.english,
    brief: msg('Beat the queues, from {start} to {goal}.'),
    reach: 1,
    settings: {},
    lesson: msg('At rush hour, slow roads and queues at the lights count as well as the distance.'),
    showsLesson: lessons.shortestQueuesLonger,
  },
  {
    title: TITLES.shortWay.english,
    brief: msg('Go as few metres as you can, from {start} to {goal}.'),
    reach: 1,
    settings: { priority: 'distance', startMinute: 13 * 60 },
    lesson: msg('The shortest way and the fastest way are often different.'),
    showsLesson: lessons.shortestIsSlower,
  },
  {
    title: TITLES.noCar.english,
    brief: msg('Ride and walk, from {start} to {goal}.'),
    reach: 0.9,
    needsStops: true,
    settings: { car: NONE },
    lesson: msg('The first one to leave is not always the first to arrive.'),
    showsLesson: lessons.waitingPays,
  },
  {
    title: TITLES.parkAndRide.english,
    brief: msg('Make as little CO₂e as you can, from {start} to {goal}.'),
    reach: 1.6,
    settings: { priority: 'pollution' },
    lesson: msg('When there is no stop near home, driving only part of the way still saves a lot.'),
    showsLesson: lessons.parkingAndRidingPays,
  },
  {
    title: TITLES.fullCar.english,
    brief: msg('Four of you are going. Make as little CO₂e each as you can, from {start} to {goal}.'),
    reach: 1,
    settings: { priority: 'pollution', people: 4 },
    lesson: msg('Sharing divides a car’s pollution. A full car can beat an average bus.'),
    showsLesson: lessons.sharingBeatsBus,
  },
  {
    title: TITLES.electric.english,
    brief: msg('Your car is electric. Make as little CO₂e as you can, from {start} to {goal}.'),
    reach: 1,
    needsStops: true,
    settings: { priority: 'pollution', vehicle: 'electric' },
    lesson: msg('Making electricity still gives off CO₂e, though far less than burning petrol.'),
    showsLesson: lessons.electricIsCleanerNotClean,
  },
];
