/* The worksheet's questions and their answers, from a class's own figures. */
import { figure } from '../../language/formats.ts';
import { SCHOOL_DAYS } from '../../routing/commute/ways.ts';
import type { ClassTotals } from './lesson.ts';

/** Grams of CO2e a kilometre, rounded from the UK Government's factors: a petrol car, and a passenger on a local bus. */
const [CAR_GRAMS, BUS_GRAMS] = [210, 160];
const EXAMPLE_KM = 3;

/** For a worksheet that is printed before the lesson. */
export const EXAMPLE_CLASS: ClassTotals = {
  pupils: 30,
  kg: 3600,
  pledges: 8,
  kgSaved: 900,
  ways: [
    { way: 'walk', came: 11, kg: 0, pledged: 5, kgSaved: 500 },
    { way: 'cycle', came: 3, kg: 0, pledged: 3, kgSaved: 400 },
    { way: 'transit', came: 4, kg: 720, pledged: 0, kgSaved: 0 },
    { way: 'car', came: 12, kg: 2880, pledged: 0, kgSaved: 0 },
  ],
};

const about = (value: number): string => `${Number.isInteger(value) ? '' : 'about '}${figure(value, 0)}`;

export function worksheetOf({ pupils, kg, kgSaved, ways }: ClassTotals): [question: string, answer: string][] {
  const byCar = ways.filter(({ way }) => way === 'car' || way === 'car-share').reduce((sum, { came }) => sum + came, 0);
  const dayGrams = 2 * EXAMPLE_KM * CAR_GRAMS;
  const total = figure(kg, 0);
  return [
    [
      'How many pupils came all the way by car, shared or not? What percentage of the class is that?',
      `${byCar} of ${pupils}, which is ${about((100 * byCar) / pupils)}%.`,
    ],
    [
      'How much CO₂e do the class’s journeys make in a year? What is the mean for one pupil?',
      `${total} kg. ${total} ÷ ${pupils} is ${about(kg / pupils)} kg each.`,
    ],
    [
      `The class’s pledges would save ${figure(kgSaved, 0)} kg a year. How much would be left? What percentage would be saved?`,
      kg > 0
        ? `${total} − ${figure(kgSaved, 0)} = ${figure(kg - kgSaved, 0)} kg left, and ${about((100 * kgSaved) / kg)}% saved.`
        : 'None is made, so there is none to save.',
    ],
    [
      `A car makes ${CAR_GRAMS} g of CO₂e for each kilometre. A pupil is driven ${EXAMPLE_KM} km to school, and ${EXAMPLE_KM} km home. How many grams is that in a day? How many kilograms in a year of ${SCHOOL_DAYS} days?`,
      `${2 * EXAMPLE_KM} × ${CAR_GRAMS} = ${figure(dayGrams)} g a day. ${figure(dayGrams / 1000)} × ${SCHOOL_DAYS} is ${about((dayGrams * SCHOOL_DAYS) / 1000)} kg a year.`,
    ],
    [
      `An average bus makes ${BUS_GRAMS} g a kilometre for each passenger. Is that more or less than for each of two pupils who share that car? What if the bus were full?`,
      `More: ${CAR_GRAMS} ÷ 2 = ${CAR_GRAMS / 2} g each. But a full bus shares its fuel among many more people, and it runs whether or not one more gets on.`,
    ],
    [
      'Not everyone can change how they travel. Give two reasons, and one thing that the school or the town could do to help.',
      'For example: distance, no bus, a dangerous road, a disability, or a parent’s hours. A crossing, a cycle path, bike sheds, a walking group or a better-timed bus would help.',
    ],
  ];
}
