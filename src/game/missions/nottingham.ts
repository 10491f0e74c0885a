/* The missions for the built-in Nottingham. Each teaches one thing.
 * Challenge codes name them by number, so new ones go at the end and the others keep their places and times. */
import { NONE } from '../../city/city.ts';
import { rowsOf } from '../../city/table.ts';
import { type Message, msg, t } from '../../language/message.ts';
import type { Board } from '../board/board.ts';
import { TITLES } from '../labels.ts';
import * as lessons from './lessons.ts';
import type { Mission } from './mission.ts';
import { WALK_LIMIT_METRES } from './own-round.ts';

type Written = Pick<Mission, 'title' | 'lesson' | 'showsLesson' | 'priority'> &
  Partial<Pick<Mission, 'vehicle' | 'people' | 'weekday' | 'walkLimitMetres' | 'tickets'>> & {
    brief: Message;
    from: string;
    to: string;
    /** Where the car is, if not at the start; "" for no car. */
    carAt?: string;
    leave: string;
    arriveBy: string;
  };

/** As the town's own file names them. */
const JUNCTION_KEYS = {
  beestonSquare: 'Beeston Square',
  bulwellMarket: 'Bulwell Market',
  canningCircus: 'Canning Circus',
  carltonSquare: 'Carlton Square',
  centralAvenue: 'Central Avenue',
  edwalton: 'Edwalton',
  gedling: 'Gedling',
  kimberley: 'Kimberley',
  laceMarket: 'Lace Market',
  oldMarketSquare: 'Old Market Square',
  phoenixPark: 'Phoenix Park',
  sneintonMarket: 'Sneinton Market',
  totonLane: 'Toton Lane',
  trentBridgeSouth: 'Trent Bridge South',
  watnall: 'Watnall',
  wollatonVillage: 'Wollaton Village',
};

const MISSIONS: Written[] = [
  {
    title: TITLES.firstDrive.english,
    brief: msg('Drive from Canning Circus to the cricket at Trent Bridge. Head for the flag!'),
    lesson: msg('Every junction is a choice. The advisor tries them all before you set off.'),
    showsLesson: lessons.isShortDrive,
    from: JUNCTION_KEYS.canningCircus,
    to: JUNCTION_KEYS.trentBridgeSouth,
    priority: 'time',
    leave: '11:00',
    arriveBy: '11:30',
  },
  {
    title: TITLES.rushHour.english,
    brief: msg('Be at school in Wollaton by {deadline}. Everyone else is on the road too.'),
    lesson: msg(
      'At rush hour town streets crawl and their lights have queues, so the ring road beats the shortest way.',
    ),
    showsLesson: lessons.shortestQueuesLonger,
    from: JUNCTION_KEYS.edwalton,
    to: JUNCTION_KEYS.wollatonVillage,
    priority: 'time',
    leave: '08:00',
    arriveBy: '08:45',
  },
  {
    title: TITLES.leaveTheCar.english,
    brief: msg('Get from Beeston to the shops in the Old Market Square, making as little CO₂e as you can.'),
    lesson: msg('A tram passenger makes a small share of the CO₂e of someone driving alone in town.'),
    showsLesson: lessons.tramBeatsCar,
    from: JUNCTION_KEYS.beestonSquare,
    to: JUNCTION_KEYS.oldMarketSquare,
    priority: 'pollution',
    leave: '10:00',
    arriveBy: '10:45',
    walkLimitMetres: 300,
  },
  {
    title: TITLES.letItGo.english,
    brief: msg('No car today. Get from the Old Market Square to Bulwell as soon as you can.'),
    lesson: msg('The first one to leave is not always the first to arrive. Waiting can be quicker.'),
    showsLesson: lessons.firstToLeaveIsLater,
    from: JUNCTION_KEYS.oldMarketSquare,
    to: JUNCTION_KEYS.bulwellMarket,
    carAt: '',
    priority: 'time',
    leave: '16:03',
    arriveBy: '17:00',
  },
  {
    title: TITLES.parkAndRide.english,
    brief: msg(
      'There are no buses from Kimberley on this map. Get to the Lace Market with as little CO₂e as you can. Look for a P.',
    ),
    lesson: msg('With no stop near home, driving only as far as the tram still saves most of the CO₂e.'),
    showsLesson: lessons.parkingAndRidingPays,
    from: JUNCTION_KEYS.kimberley,
    to: JUNCTION_KEYS.laceMarket,
    priority: 'pollution',
    leave: '07:50',
    arriveBy: '08:45',
    walkLimitMetres: 300,
    tickets: 1,
  },
  {
    title: TITLES.fetchTheCar.english,
    brief: msg('Work is over, and your car is at Phoenix Park. Ride out, collect it, and drive home to Watnall.'),
    lesson: msg('The way home has to go through the car park where you left the car.'),
    showsLesson: lessons.ridesToCar,
    from: JUNCTION_KEYS.laceMarket,
    to: JUNCTION_KEYS.watnall,
    carAt: JUNCTION_KEYS.phoenixPark,
    priority: 'time',
    leave: '17:10',
    arriveBy: '18:20',
  },
  {
    title: TITLES.fullCar.english,
    brief: msg('Four of you are going from Gedling to Sneinton Market. Car or bus: which makes less CO₂e each?'),
    lesson: msg('Sharing divides a car’s CO₂e. With four in it, a car beats an average bus.'),
    showsLesson: lessons.sharingBeatsBus,
    from: JUNCTION_KEYS.gedling,
    to: JUNCTION_KEYS.sneintonMarket,
    people: 4,
    weekday: 5,
    priority: 'pollution',
    leave: '10:00',
    arriveBy: '10:50',
    walkLimitMetres: 300,
  },
  {
    title: TITLES.electric.english,
    brief: msg('You have an electric car. Get from Toton Lane to the Lace Market with as little CO₂e as you can.'),
    lesson: msg(
      'Making electricity gives off CO₂e too. An electric car is far cleaner than petrol, but the tram is cleaner still.',
    ),
    showsLesson: lessons.tramBeatsElectric,
    from: JUNCTION_KEYS.totonLane,
    to: JUNCTION_KEYS.laceMarket,
    vehicle: 'electric',
    priority: 'pollution',
    leave: '09:00',
    arriveBy: '10:00',
    walkLimitMetres: 300,
    tickets: 1,
  },
  {
    title: TITLES.shortIsNotQuick.english,
    brief: msg('The tank is nearly empty. Drive from Beeston to Kimberley in as few metres as you can.'),
    lesson: msg('The shortest way and the fastest way are often different. Big roads are quick, but go round.'),
    showsLesson: lessons.shortestIsSlower,
    from: JUNCTION_KEYS.beestonSquare,
    to: JUNCTION_KEYS.kimberley,
    priority: 'distance',
    leave: '14:00',
    arriveBy: '14:45',
    walkLimitMetres: 300,
    tickets: 0,
  },
  {
    title: TITLES.allChange.english,
    brief: msg('No car, and no bus goes all the way. Get from Carlton to Beeston for {deadline}.'),
    lesson: msg('When you must change, the best bus is the one that meets the next. It need not be the first to come.'),
    showsLesson: lessons.connectionDecides,
    from: JUNCTION_KEYS.carltonSquare,
    to: JUNCTION_KEYS.beestonSquare,
    carAt: '',
    priority: 'time',
    leave: '07:58',
    arriveBy: '09:00',
  },
  {
    title: TITLES.bestFoot.english,
    brief: msg(
      'Get from the Lace Market to Central Avenue with as little CO₂e as you can. You have one ticket and can walk 2 km, so walk before you ride.',
    ),
    lesson: msg('Walking makes no CO₂e, so spend your walk on the part that would be dirtiest to ride.'),
    showsLesson: lessons.walkingFirstPays,
    from: JUNCTION_KEYS.laceMarket,
    to: JUNCTION_KEYS.centralAvenue,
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
  return MISSIONS.map(({ from, to, carAt = from, leave, arriveBy, brief, ...rest }, number) => ({
    number,
    weekday: 2,
    vehicle: 'petrol',
    people: 1,
    tickets: 2,
    walkLimitMetres: WALK_LIMIT_METRES,
    ...rest,
    brief: (deadline) => t(brief, { deadline }),
    start: junctions.get(from)!,
    goal: junctions.get(to)!,
    car: junctions.get(carAt) ?? NONE,
    startMinute: minuteOf(leave),
    allowedMinutes: minuteOf(arriveBy) - minuteOf(leave),
  }));
}
