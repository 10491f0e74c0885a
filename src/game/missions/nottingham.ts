/* The missions for the built-in Nottingham. Each teaches one thing.
 * Challenge codes name them by number, so new ones go at the end and the others keep their places and times. */
import { NONE } from '../../city/city.ts';
import { rowsOf } from '../../city/table.ts';
import type { Board } from '../board/board.ts';
import * as lessons from './lessons.ts';
import type { Mission } from './mission.ts';
import { WALK_LIMIT_METRES } from './own-round.ts';

type Written = Pick<Mission, 'title' | 'brief' | 'lesson' | 'showsLesson' | 'priority'> &
  Partial<Pick<Mission, 'vehicle' | 'people' | 'weekday' | 'walkLimitMetres' | 'tickets'>> & {
    from: string;
    to: string;
    /** Where the car is, if not at the start; "" for no car. */
    carAt?: string;
    leave: string;
    arriveBy: string;
  };

const MISSIONS: Written[] = [
  {
    title: 'First drive',
    brief: 'Drive from Canning Circus to the cricket at Trent Bridge. Head for the flag!',
    lesson: 'Every junction is a choice. The advisor tries them all before you set off.',
    showsLesson: lessons.isShortDrive,
    from: 'Canning Circus',
    to: 'Trent Bridge South',
    priority: 'time',
    leave: '11:00',
    arriveBy: '11:30',
  },
  {
    title: 'Rush hour',
    brief: 'Be at school in Wollaton by {deadline}. Everyone else is on the road too.',
    lesson: 'At rush hour town streets crawl and their lights have queues, so the ring road beats the shortest way.',
    showsLesson: lessons.shortestQueuesLonger,
    from: 'Edwalton',
    to: 'Wollaton Village',
    priority: 'time',
    leave: '08:00',
    arriveBy: '08:45',
  },
  {
    title: 'Leave the car at home',
    brief: 'Get from Beeston to the shops in the Old Market Square, making as little CO₂e as you can.',
    lesson: 'A tram passenger makes a small share of the CO₂e of someone driving alone in town.',
    showsLesson: lessons.tramBeatsCar,
    from: 'Beeston Square',
    to: 'Old Market Square',
    priority: 'pollution',
    leave: '10:00',
    arriveBy: '10:45',
    walkLimitMetres: 300,
  },
  {
    title: 'Let it go',
    brief: 'No car today. Get from the Old Market Square to Bulwell as soon as you can.',
    lesson: 'The first one to leave is not always the first to arrive. Waiting can be quicker.',
    showsLesson: lessons.firstToLeaveIsLater,
    from: 'Old Market Square',
    to: 'Bulwell Market',
    carAt: '',
    priority: 'time',
    leave: '16:03',
    arriveBy: '17:00',
  },
  {
    title: 'Park and ride',
    brief:
      'There are no buses from Kimberley on this map. Get to the Lace Market with as little CO₂e as you can. Look for a P.',
    lesson: 'With no stop near home, driving only as far as the tram still saves most of the CO₂e.',
    showsLesson: lessons.parkingAndRidingPays,
    from: 'Kimberley',
    to: 'Lace Market',
    priority: 'pollution',
    leave: '07:50',
    arriveBy: '08:45',
    walkLimitMetres: 300,
    tickets: 1,
  },
  {
    title: 'Fetch the car',
    brief: 'Work is over, and your car is at Phoenix Park. Ride out, collect it, and drive home to Watnall.',
    lesson: 'The way home has to go through the car park where you left the car.',
    showsLesson: lessons.ridesToCar,
    from: 'Lace Market',
    to: 'Watnall',
    carAt: 'Phoenix Park',
    priority: 'time',
    leave: '17:10',
    arriveBy: '18:20',
  },
  {
    title: 'A full car',
    brief: 'Four of you are going from Gedling to Sneinton Market. Car or bus: which makes less CO₂e each?',
    lesson: 'Sharing divides a car’s CO₂e. With four in it, a car beats an average bus.',
    showsLesson: lessons.sharingBeatsBus,
    from: 'Gedling',
    to: 'Sneinton Market',
    people: 4,
    weekday: 5,
    priority: 'pollution',
    leave: '10:00',
    arriveBy: '10:50',
    walkLimitMetres: 300,
  },
  {
    title: 'Electric is not zero',
    brief: 'You have an electric car. Get from Toton Lane to the Lace Market with as little CO₂e as you can.',
    lesson:
      'Making electricity gives off CO₂e too. An electric car is far cleaner than petrol, but the tram is cleaner still.',
    showsLesson: lessons.tramBeatsElectric,
    from: 'Toton Lane',
    to: 'Lace Market',
    vehicle: 'electric',
    priority: 'pollution',
    leave: '09:00',
    arriveBy: '10:00',
    walkLimitMetres: 300,
    tickets: 1,
  },
  {
    title: 'Short is not quick',
    brief: 'The tank is nearly empty. Drive from Beeston to Kimberley in as few metres as you can.',
    lesson: 'The shortest way and the fastest way are often different. Big roads are quick, but go round.',
    showsLesson: lessons.shortestIsSlower,
    from: 'Beeston Square',
    to: 'Kimberley',
    priority: 'distance',
    leave: '14:00',
    arriveBy: '14:45',
    walkLimitMetres: 300,
    tickets: 0,
  },
  {
    title: 'All change',
    brief: 'No car, and no bus goes all the way. Get from Carlton to Beeston for {deadline}.',
    lesson: 'When you must change, the best bus is the one that meets the next. It need not be the first to come.',
    showsLesson: lessons.connectionDecides,
    from: 'Carlton Square',
    to: 'Beeston Square',
    carAt: '',
    priority: 'time',
    leave: '07:58',
    arriveBy: '09:00',
  },
  {
    title: 'Best foot forward',
    brief:
      'Get from the Lace Market to Central Avenue with as little CO₂e as you can. You have one ticket and can walk 2 km, so walk before you ride.',
    lesson: 'Walking makes no CO₂e, so spend your walk on the part that would be dirtiest to ride.',
    showsLesson: lessons.walkingFirstPays,
    from: 'Lace Market',
    to: 'Central Avenue',
    carAt: '',
    priority: 'pollution',
    leave: '12:00',
    arriveBy: '13:00',
    tickets: 1,
  },
];

const minuteOf = (clock: string): number => 60 * Number(clock.slice(0, 2)) + Number(clock.slice(3));

/** Undefined for any other city. */
export function nottinghamMissions({ city, roads }: Board): Mission[] | undefined {
  const junctions = new Map(rowsOf(roads.junctions).map((junction) => [roads.junctions.name.at(junction), junction]));
  const isComplete = MISSIONS.every(({ from, to, carAt }) =>
    [from, to, carAt || from].every((name) => junctions.has(name)),
  );
  if (!isComplete || city.header.name !== 'Nottingham' || !city.header.estimated.includes('streets')) return undefined;
  return MISSIONS.map(({ from, to, carAt = from, leave, arriveBy, ...rest }, number) => ({
    number,
    weekday: 2,
    vehicle: 'petrol',
    people: 1,
    tickets: 2,
    walkLimitMetres: WALK_LIMIT_METRES,
    ...rest,
    start: junctions.get(from)!,
    goal: junctions.get(to)!,
    car: junctions.get(carAt) ?? NONE,
    startMinute: minuteOf(leave),
    allowedMinutes: minuteOf(arriveBy) - minuteOf(leave),
  }));
}
